//! Skips through states that stay as they are on many bytes, such as the inside of a string.

use super::BLOCK;
use super::vector::{Kernel, Vector, dispatch};
use crate::kernel::dfa::state::{Mode, State};

/// A scan that has gone this many bytes without a token's end is likely to be in a long loop.
pub const LONG_RUN: usize = 16;

/// Up to eight looping states.
#[derive(Clone, Copy)]
pub struct Loops {
    /// The states.
    pub states: &'static [State],
    /// For each byte, a bit for each of the states that it leaves as it is.
    pub bytes: &'static [u8; 256],
}

impl Loops {
    /// How many bytes at the start of `input` leave `state` as it is, or fewer.
    #[inline(always)]
    pub(crate) fn skip(&self, state: State, input: &[u8]) -> usize {
        match self.states.iter().rev().fold(0, |bits, &known| bits << 1 | u8::from(known == state))
        {
            0 => 0,
            bit => dispatch(Skip { bytes: self.bytes, bit, input }),
        }
    }
}

struct Skip<'a> {
    bytes: &'a [u8; 256],
    bit: u8,
    input: &'a [u8],
}

impl Kernel for Skip<'_> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> usize {
        let mut skipped = 0;
        for block in self.input.as_chunks().0 {
            // SAFETY: the caller vouches for the instructions.
            let block = unsafe { V::load(block) };
            let exits = block.classify(self.bytes, Mode::Bytes).and(block.splat(self.bit)).equal(0);
            if exits != 0 {
                return skipped + exits.trailing_zeros() as usize;
            }
            skipped += BLOCK;
        }
        skipped
    }

    #[inline]
    fn run_portably(self) -> usize {
        self.input.iter().take_while(|&&byte| self.bytes[byte as usize] & self.bit != 0).count()
    }
}
