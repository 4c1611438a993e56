//! Runs a DFA over a whole input, on the fastest kernel that suits each part of it.
//!
//! | Kernel | For | Idea |
//! |---|---|---|
//! | `chain` | Up to 64 bytes of a fixed shape | Test all positions at once |
//! | `short` | Up to 64 bytes | One load and a fixed number of steps, so no branch depends on the input |
//! | `blocks` | Long inputs | Classify 64 bytes at once, then take one step for up to eight symbols |
//! | `streams` | Long inputs, where each step is a load | Guess the state further on, and read four parts at once |

mod blocks;
mod chain;
mod packer;
mod row_offsets;
mod short;
mod streams;
mod strides;

pub use self::blocks::Blocks;
pub use self::chain::Chain;
pub use self::packer::{Alphabet, Symbols};
pub use self::short::Short;
use crate::BLOCK;
use crate::dfa::{Dense, Progress, State};

/// Below this length, a few plain steps beat the fixed number that the short kernel takes.
const SHORTEST_VECTOR_TAIL: usize = 6;

/// Names one machine's tables for short inputs.
///
/// Those two kernels are all that is compiled for each machine. They take some 60 instructions, and
/// were a third slower when they had to load their constants.
pub trait Front {
    /// The table that [`Chain::new`] has made for this type.
    const CHAIN: Option<&'static Chain>;
    /// The table that [`Short::new`] has made for it.
    const SHORT: Option<&'static Short>;
}

/// A DFA with its tables for whole inputs.
///
/// Its methods are the front of each machine. They are inlined, so the optimizer knows the tables,
/// and leaves tests of the length, calls of kernels, and a plain loop.
pub struct Whole {
    /// The transitions.
    pub dense: &'static Dense,
    /// The start state.
    pub start: State,
    /// The states from this one on accept.
    pub first_accepting: State,
    /// For short inputs of a fixed shape.
    pub chain: Option<&'static Chain>,
    /// For short inputs.
    pub short: Option<&'static Short>,
    /// For long inputs.
    pub blocks: Option<&'static Blocks>,
}

impl Whole {
    /// Whether the whole input is accepted. `run` is [`Self::run`], of which a machine keeps one copy.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn matches(&self, input: &[u8], run: impl FnOnce(State, &[u8]) -> Progress) -> bool {
        if let Some(verdict) = self.matches_short(input) {
            return verdict;
        }
        let Progress { state, offset } = match input.len() {
            ..=BLOCK => self.run_plainly(Progress { state: self.start, offset: 0 }, input),
            _ => run(self.start, input),
        };
        offset == input.len() && state.0 >= self.first_accepting.0
    }

    /// [`Self::matches`] if the input is short, and a kernel can tell.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn matches_short(&self, input: &[u8]) -> Option<bool> {
        let 1..=BLOCK = input.len() else { return None };
        if let Some(chain) = self.chain
            && let Some(verdict) = (chain.matches)(input)
        {
            return Some(verdict);
        }
        Some(self.run_short(self.start, input)?.0 >= self.first_accepting.0)
    }

    /// Reads up to the end of the input, the first invalid UTF-8, or the symbol that kills the machine.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn run(&self, state: State, input: &[u8]) -> Progress {
        let progress = match self.blocks {
            Some(blocks) if input.len() >= BLOCK => blocks.run(state, input),
            _ => Progress { state, offset: 0 },
        };
        if let Some(tail) = input.get(progress.offset..)
            && let SHORTEST_VECTOR_TAIL..=BLOCK = tail.len()
            && let Some(state) = self.run_short(progress.state, tail)
            && !state.is_dead()
        {
            return Progress { state, offset: input.len() };
        }
        self.run_plainly(progress, input)
    }

    /// The state after up to a block, unless that takes decoding.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn run_short(&self, mut state: State, input: &[u8]) -> Option<State> {
        if let Some(short) = self.short {
            return short.run(state, input);
        }
        if !self.dense.is_bytewise() {
            return None;
        }
        for &byte in input {
            state = self.dense.step_class(state, self.dense.classes[byte as usize]);
        }
        Some(state)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn run_plainly(&self, mut progress: Progress, input: &[u8]) -> Progress {
        while let Some(next) = self.dense.advance(progress, input) {
            progress = next;
        }
        progress
    }
}
