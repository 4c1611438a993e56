//! The symbols around a match, for DFAs with anchors, word boundaries or look-ahead.

use crate::engine::compiled::Compiled;
use crate::engine::run::step;
use automata_kernels::dfa::state::{Progress, State};
use automata_kernels::dfa::table::Numbers;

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
    #[inline(always)]
    pub(crate) fn at_edge(&self, state: State) -> State {
        State(self.on_edge.get(state.0 as usize))
    }

    #[inline(always)]
    pub(crate) fn at_invalid(&self, state: State) -> State {
        State(self.on_invalid.get(state.0 as usize))
    }
}

/// Where a scan at `start` begins.
#[inline(always)]
pub fn enter<D: Compiled>(input: &[u8], start: usize) -> Progress {
    let state = match (D::CONTEXT, input.get(..start)) {
        (Some(context @ Context { behind: Some(state), .. }), Some(before @ [_, ..])) => {
            match D::MODE.last_symbol(before) {
                Some((_, len)) => step::<D>(Progress { state, offset: start - len }, input)
                    .map_or(State::DEAD, |next| next.state),
                None => context.at_invalid(state),
            }
        }
        _ => D::START,
    };
    Progress { state, offset: start }
}

/// The match that ends where a scan has stopped for lack of a symbol, if there is one.
#[inline(always)]
pub fn leave<D: Compiled>(context: &Context, input: &[u8], stop: Progress) -> Option<Progress> {
    let state = match input.get(stop.offset..)? {
        [] => context.at_edge(stop.state),
        rest if D::MODE.first_symbol(rest).is_none() => context.at_invalid(stop.state),
        _ => State::DEAD,
    };
    D::accepts(state).then_some(Progress { state, ..stop })
}
