//! Skips through states that stay as they are on many bytes, such as the inside of a string.

use crate::dfa::state::State;
use crate::vector::{Kernel, Vector, dispatch};
use crate::{BLOCK, Probe};

/// A scan that has gone this many bytes without a token's end is likely to be in a long loop.
pub const LONG_RUN: usize = 16;

/// Up to eight looping states.
#[derive(Clone, Copy)]
pub struct Loops {
    /// The states.
    pub states: &'static [State],
    /// For each state, a probe that passes at least the bytes that leave it.
    pub exits: &'static [Probe],
}

impl Loops {
    /// How many bytes at the start of `input` leave `state` as it is, or fewer.
    #[inline(always)]
    pub fn skip(&self, state: State, input: &[u8]) -> usize {
        let index = self.states.iter().position(|&known| known == state);
        index.and_then(|index| self.exits.get(index)).map_or(0, |exits| skip(exits, input))
    }
}

/// The number of bytes before the first that `exits` passes.
#[inline(always)]
pub fn skip(exits: &Probe, input: &[u8]) -> usize {
    dispatch(Skip { exits, input })
}

struct Skip<'a> {
    exits: &'a Probe,
    input: &'a [u8],
}

impl Kernel for Skip<'_> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> usize {
        let Some(last) = self.input.len().checked_sub(BLOCK) else { return self.run_portably() };
        let mut start = 0;
        while let Some(block) = self.input.get(start..).and_then(<[u8]>::first_chunk) {
            // SAFETY: the caller vouches for the instructions.
            let exits = unsafe { V::load(block) }.buckets(self.exits).at_least(1);
            if exits != 0 {
                return start + exits.trailing_zeros() as usize;
            } else if start == last {
                break;
            }
            // The last block overlaps the one before it.
            start = last.min(start + BLOCK);
        }
        self.input.len()
    }

    #[inline]
    fn run_portably(self) -> usize {
        self.input.iter().take_while(|&&byte| self.exits.buckets(byte) == 0).count()
    }
}
