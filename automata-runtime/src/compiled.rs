//! What the macro tells the runtime about a DFA.

use crate::kernel::{Blocks, Chain, Loops, Prefilter, Short};
use crate::table::{Dense, Numbers};
use crate::utf8;

/// A state of a DFA. The dead state comes first and the accepting states last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

impl State {
    /// The state from which nothing is accepted.
    pub const DEAD: Self = Self(0);

    /// Whether this is [`Self::DEAD`].
    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == Self::DEAD.0
    }
}

/// What a machine's symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Characters, read from UTF-8.
    Text,
    /// Bytes.
    Bytes,
}

impl Mode {
    /// The symbol that `input` starts with, and its length.
    #[inline(always)]
    pub(crate) fn first_symbol(self, input: &[u8]) -> Option<(u32, usize)> {
        match (self, input) {
            (Self::Bytes, [byte, ..]) => Some((*byte as u32, 1)),
            _ => utf8::decode(input),
        }
    }

    /// The length of the first symbol, where a byte of invalid UTF-8 counts as one.
    #[inline]
    pub(crate) fn first_len(self, input: &[u8]) -> usize {
        self.first_symbol(input).map_or(1, |(_, len)| len)
    }
}

/// A minimal DFA. [`Self::step`] defines it, and the optional tables run it faster.
///
/// Wrong values give wrong answers, but never undefined behaviour.
pub trait Compiled: 'static {
    /// What the symbols are.
    const MODE: Mode;
    /// The start state.
    const START: State;
    /// The states from this one on accept.
    const FIRST_ACCEPTING: State;
    /// From 0 up, each symbol that may behave differently from the one before it.
    const CUTS: Numbers;

    /// In a lexer, the variant of each accepting state. `skip` rules come after the last variant.
    const RULES: Numbers = Numbers::U8(&[]);
    /// Whether a search only finds matches at the start of the input.
    const ANCHORED_START: bool = false;
    /// Whether a search only finds matches that reach the end of the input.
    const ANCHORED_END: bool = false;
    /// The most symbols that a scan can overshoot by before it goes round a cycle.
    const OVERSHOOT_LEAD: usize = 0;
    /// `[u64; N]` with a bit for each state, or `[u64; 0]` if no scan can run far past its match.
    type StateSet: Copy + Send + Sync + AsRef<[u64]> + AsMut<[u64]>;
    /// A [`Self::StateSet`] of zeros.
    const NO_STATES: Self::StateSet;

    /// The whole transition table.
    const DENSE: Option<Dense> = None;
    /// Transitions over several symbols at once, for long inputs.
    const BLOCKS: Option<Blocks> = None;
    /// Transitions for short inputs.
    const SHORT: Option<Short> = None;
    /// The symbols allowed at each position, for short inputs of a fixed shape.
    const CHAIN: Option<Chain> = None;
    /// The states that a scan can skip through.
    const LOOPS: Option<Loops> = None;
    /// The bytes that every match has, for search.
    const PREFILTER: Option<Prefilter> = None;

    /// The state after `symbol`.
    fn step(state: State, symbol: u32) -> State;

    /// Whether `state` accepts.
    #[inline(always)]
    fn accepts(state: State) -> bool {
        state.0 >= Self::FIRST_ACCEPTING.0
    }
}

/// Whether one of the ascending `ranges` holds `symbol`.
pub const fn in_ranges(mut ranges: &[(char, char)], symbol: char) -> bool {
    while let (below, [(first, last), above @ ..]) = ranges.split_at(ranges.len() / 2) {
        if symbol < *first {
            ranges = below;
        } else if symbol > *last {
            ranges = above;
        } else {
            return true;
        }
    }
    false
}

/// The first character of `input` and the rest, unless it is empty or starts with invalid UTF-8.
pub const fn split_char(input: &[u8]) -> Option<(char, &[u8])> {
    let Some((value, len)) = utf8::decode(input) else { return None };
    match (char::from_u32(value), input.split_at_checked(len)) {
        (Some(character), Some((_, rest))) => Some((character, rest)),
        _ => None,
    }
}

/// The first byte of `input` and the rest.
pub const fn split_byte(input: &[u8]) -> Option<(u8, &[u8])> {
    if let [byte, rest @ ..] = input { Some((*byte, rest)) } else { None }
}
