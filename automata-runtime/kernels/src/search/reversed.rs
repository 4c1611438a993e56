//! Reads backwards, from where a match must end or pass, to where it could have started.

use core::ops::Range;

use crate::dfa::state::{Mode, State};
use crate::dfa::table::Dense;

/// The DFA of some strings read backwards.
#[derive(Clone, Copy)]
pub struct Reversed {
    /// Its transitions.
    pub dense: &'static Dense,
    /// The start state.
    pub start: State,
    /// The states from this one on accept.
    pub first_accepting: State,
}

impl Reversed {
    /// Reports where each of its strings starts that ends with `span` and lies within it, the
    /// shortest first.
    #[inline(always)]
    pub fn starts(
        &self,
        mode: Mode,
        input: &[u8],
        span: Range<usize>,
        mut report: impl FnMut(usize),
    ) {
        let (mut state, mut unread) = (self.start, input.get(span.clone()).unwrap_or_default());
        while !state.is_dead() {
            if state >= self.first_accepting {
                report(span.start + unread.len());
            }
            let Some((symbol, len)) = mode.last_symbol(unread) else { break };
            let class = if len == 1 {
                self.dense.classes[symbol as u8 as usize]
            } else {
                self.dense.wide_class(symbol)
            };
            state = self.dense.step_class(state, class);
            unread = unread.get(..unread.len().wrapping_sub(len)).unwrap_or_default();
        }
    }
}
