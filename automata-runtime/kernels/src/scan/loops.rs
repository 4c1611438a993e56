//! Skips through states that stay as they are on many bytes, such as the inside of a string.

use crate::BLOCK;
use crate::dfa::State;
use crate::vector::{Kernel, Probe, Vector, dispatch};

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
    #[inline]
    pub(super) fn skip(&self, state: State, input: &[u8]) -> usize {
        let mut index = 0;
        while index < self.states.len() && index < self.exits.len() {
            if self.states[index].0 == state.0 {
                return skip(&self.exits[index], input);
            }
            index += 1;
        }
        0
    }
}

/// The number of bytes before the first that `exits` passes.
#[inline(never)]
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
        let mut len = 0;
        while len < self.input.len() && self.exits.buckets(self.input[len]) == 0 {
            len += 1;
        }
        len
    }
}
