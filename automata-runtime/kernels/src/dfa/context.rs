//! The symbols around a match, for DFAs with anchors, word boundaries or look-around.

use super::{Numbers, State};

/// Marks a DFA that reads the symbol after a match too. It accepts one symbol late.
#[derive(Clone, Copy)]
pub struct Context {
    /// The state that reads the symbol before a match, if that makes a difference.
    pub behind: Option<State>,
    /// Where each state goes at the end of the input.
    pub on_edge: Numbers,
    /// Where each state goes on a byte of invalid UTF-8.
    pub on_invalid: Numbers,
}

impl Context {
    /// The state after the end of the input.
    #[inline(always)]
    pub fn at_edge(&self, state: State) -> State {
        State(self.on_edge.get(state.0 as usize))
    }

    #[inline(always)]
    pub(crate) fn at_invalid(&self, state: State) -> State {
        State(self.on_invalid.get(state.0 as usize))
    }
}
