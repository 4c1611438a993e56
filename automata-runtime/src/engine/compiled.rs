//! What the macro tells the runtime about a DFA.

use crate::engine::context::Context;
use automata_kernels::Tables;
use automata_kernels::dfa::state::State;
use automata_kernels::dfa::table::Numbers;

/// A minimal DFA. [`Self::step`] defines it, and its [`Tables`] run it faster.
///
/// Wrong values give wrong answers, but never undefined behaviour.
pub trait Compiled: Tables {
    /// The start state, at the start of the input.
    const START: State;
    /// The states from this one on accept.
    const FIRST_ACCEPTING: State;
    /// From 0 up, each symbol that may behave differently from the one before it.
    const CUTS: Numbers;

    /// Whether this is a text machine that dies on all but ASCII, and so need not decode UTF-8.
    const IS_ASCII: bool = false;
    /// For an enum, the rule of each accepting state.
    const RULES: Numbers = Numbers::U8(&[]);
    /// Only if the DFA reads the symbols around a match.
    const CONTEXT: Option<Context> = None;
    /// Whether a search only finds matches at the start of the input.
    const ANCHORED_START: bool = false;
    /// Whether a search only finds matches that reach the end of the input.
    const ANCHORED_END: bool = false;
    /// No match has fewer bytes.
    const SHORTEST: usize = 0;
    /// The most symbols that a scan can overshoot by before it goes round a cycle.
    const OVERSHOOT_LEAD: usize = 0;
    /// `[u64; N]` with a bit for each state, or `[u64; 0]` if no scan can run far past its match.
    type StateSet: Copy + Send + Sync + AsRef<[u64]> + AsMut<[u64]>;
    /// A [`Self::StateSet`] of zeros.
    const NO_STATES: Self::StateSet;

    /// The state after `symbol`.
    fn step(state: State, symbol: u32) -> State;

    /// Whether `state` accepts.
    #[inline(always)]
    fn accepts(state: State) -> bool {
        state.0 >= Self::FIRST_ACCEPTING.0
    }

    /// The rule that an accepting state accepts as. A machine has only rule 0.
    #[inline(always)]
    fn rule(state: State) -> u32 {
        Self::RULES.get(state.0.wrapping_sub(Self::FIRST_ACCEPTING.0) as usize)
    }
}

/// The DFA of the inputs that a machine accepts whole. Its other DFAs are often the same one.
pub trait Machine: Compiled {
    /// Its longest match is the longest that the machine accepts.
    type Prefix: Compiled;
    /// Its longest match is the one that a search prefers.
    type Search: Compiled;
    /// Whether a prefix only counts if it is the whole input.
    const PREFIX_REACHES_END: bool = false;
}
