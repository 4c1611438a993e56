//! Reads backwards, from where a match must end or pass, to where it could have started.

use core::ops::Range;

use crate::dfa::{Dense, State};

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
    /// Whether the last byte of `input` is enough to tell that none of its strings ends there.
    #[inline(always)]
    pub(super) fn dies_at_once(&self, input: &[u8]) -> bool {
        let [.., byte @ ..0x80] = input else { return false };
        self.start.0 < self.first_accepting.0 && self.dense.step(self.start, *byte as u32).is_dead()
    }

    /// Reports where each of its strings starts that ends with `span` and lies within it, the
    /// shortest first.
    #[inline(always)]
    pub(super) fn starts(&self, input: &[u8], span: Range<usize>, mut report: impl FnMut(usize)) {
        let (mut state, mut unread) = (self.start, input.get(span.clone()).unwrap_or_default());
        while !state.is_dead() {
            if state.0 >= self.first_accepting.0 {
                report(span.start + unread.len());
            }
            (state, unread) = match unread {
                [before @ .., byte @ ..0x80] => {
                    (self.dense.step_class(state, self.dense.classes[*byte as usize]), before)
                }
                _ => {
                    let Some((symbol, len)) = self.dense.mode.last_symbol(unread) else { break };
                    (
                        self.dense.step(state, symbol),
                        unread.get(..unread.len().wrapping_sub(len)).unwrap_or_default(),
                    )
                }
            };
        }
    }
}
