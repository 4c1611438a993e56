//! Reads backwards, from where a match must end or pass, to where it could have started.

use core::ops::Range;

use super::dfa::state::{Mode, State};
use super::dfa::table::Dense;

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
    /// Where the longest of its strings starts that ends with `span`, and lies within it.
    #[inline(always)]
    pub(crate) fn earliest_start(
        &self,
        mode: Mode,
        input: &[u8],
        span: Range<usize>,
    ) -> Option<usize> {
        let (mut state, mut unread, mut earliest) = (self.start, input.get(span.clone())?, None);
        while !state.is_dead() {
            if state >= self.first_accepting {
                earliest = Some(span.start + unread.len());
            }
            let Some((symbol, len)) = mode.last_symbol(unread) else { break };
            let class = if len == 1 {
                self.dense.classes[symbol as u8 as usize]
            } else {
                self.dense.wide_class(symbol)
            };
            (state, unread) =
                (self.dense.step_class(state, class), unread.get(..unread.len() - len)?);
        }
        earliest
    }
}
