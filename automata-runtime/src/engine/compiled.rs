//! What the macro tells the runtime about a DFA.

use automata_kernels::dfa::{Context, Dense, Mode, Numbers, State};
use automata_kernels::scan::{Loops, StateSet};
use automata_kernels::search::{Prefilter, Reversed};
use automata_kernels::sweep::Sweep;
use automata_kernels::whole::{Blocks, Chain, Short};

/// A minimal DFA. [`Self::step`] defines it, and its optional tables run it faster.
///
/// rustc only evaluates the constants that a program uses, and the linker only keeps those.
/// Wrong values give wrong answers, but never undefined behaviour.
pub trait Compiled: Sized + 'static {
    /// What the symbols are.
    const MODE: Mode;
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
    type StateSet: StateSet;

    /// The whole transition table. The tables below need it.
    const DENSE: Option<&'static Dense> = None;
    /// The symbols allowed at each position, for short inputs of a fixed shape.
    const CHAIN: Option<&'static Chain> = None;
    /// Transitions for short inputs.
    const SHORT: Option<&'static Short> = None;
    /// Transitions over several symbols at once, for long inputs.
    const BLOCKS: Option<&'static Blocks> = None;
    /// The states that a scan can skip through.
    const LOOPS: Option<Loops> = None;
    /// The bytes that every match has, for search.
    const PREFILTER: Option<&'static Prefilter> = None;
    /// The only match there can be, which a search compares its candidates with.
    const LITERAL: Option<&'static [u8]> = None;
    /// Every match backwards, if all of them end with the input.
    const SUFFIX: Option<Reversed> = None;
    /// The table for lexing, and for search where candidates are dense.
    const SWEEP: Option<&'static Sweep> = None;

    /// The state after `symbol`.
    fn step(state: State, symbol: u32) -> State;

    /// Whether `state` accepts.
    #[inline(always)]
    fn accepts(state: State) -> bool {
        state.0 >= Self::FIRST_ACCEPTING.0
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
