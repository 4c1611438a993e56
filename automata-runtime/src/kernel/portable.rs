//! The vector operations as plain loops, which the compiler vectorizes where it can.

use super::vector::{Shuffle, Vector};
use super::{BLOCK, Probe};
use crate::compiled::Mode;

#[derive(Clone, Copy)]
pub struct Portable([u8; BLOCK]);

impl Vector for Portable {
    const SHUFFLE_LANES: usize = 0;
    type Narrow = NoShuffle;
    type Wide = NoShuffle;

    #[inline(always)]
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self {
        Self(*bytes)
    }

    #[inline(always)]
    fn to_bytes(self) -> [u8; BLOCK] {
        self.0
    }

    #[inline(always)]
    fn classify(mut self, classes: &[u8; 256], _: Mode) -> Self {
        for byte in &mut self.0 {
            *byte = classes[*byte as usize];
        }
        self
    }

    #[inline(always)]
    fn at_least(self, floor: u8) -> u64 {
        const ONES: u64 = u64::MAX / 0xFF;
        if self.0.iter().fold(0, |greatest, &byte| byte.max(greatest)) < floor {
            return 0;
        }
        self.0.as_chunks().0.iter().rev().fold(0, |bits, &word| {
            let word = u64::from_le_bytes(word);
            let carries = (word & (ONES * 0x7F)) + ONES * u64::from(0x80 - floor);
            // The multiplication gathers the top bit of each byte.
            bits << 8 | ((carries | word) & (ONES * 0x80)).wrapping_mul(0x0002_0408_1020_4081) >> 56
        })
    }

    #[inline(always)]
    fn pack<const STRIDE: usize>(mut self, radix: u8, scale: u16) -> Self {
        for group in self.0.as_chunks_mut::<STRIDE>().0 {
            let number =
                group.iter().fold(0, |high, &digit| high * u16::from(radix) + u16::from(digit));
            if let Some(first_two) = group.first_chunk_mut() {
                *first_two = (number * scale).to_ne_bytes();
            }
        }
        self
    }

    #[inline(always)]
    fn buckets(mut self, probe: &Probe) -> Self {
        for byte in &mut self.0 {
            *byte = probe.buckets(*byte);
        }
        self
    }

    #[inline(always)]
    fn and(mut self, other: Self) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(byte, other)| *byte &= other);
        self
    }
}

/// A function on no states at all.
#[derive(Clone, Copy)]
pub struct NoShuffle;

impl Shuffle for NoShuffle {
    unsafe fn load(_: *const u8) -> Self {
        Self
    }

    fn then(self, _: Self) -> Self {
        self
    }

    fn apply(self, state: u8) -> u8 {
        state
    }
}
