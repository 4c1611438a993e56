//! Short inputs of a fixed shape, such as a UUID or an identifier: all positions at once.
//!
//! In such a machine the state depends on the position alone, so each position has a set of bytes.
//! The sets are made of up to eight buckets, each of which is some low four bits with some high
//! four bits, because two shuffles can find those. This is `[0-9a-f]{2} ':' [0-9]{1,2}`, with
//! `0-9`, `a-f` and `:` in buckets 0, 1 and 2:
//!
//! ```text
//! positions   011 011 100 001 001 000 …      the byte at each offset must be in one of these
//! lengths      0   0   0   1   1   0  …
//! ```

use core::marker::PhantomData;

use super::Front;
use crate::dfa::Dense;
use crate::vector::{Kernel, Probe, Vector, dispatch};
use crate::{BLOCK, HALF};

/// The bytes that a machine allows at each position.
pub struct Chain {
    buckets: &'static [u8; 256],
    /// The same, by the halves of a byte.
    halves: Probe,
    positions: &'static [u8; BLOCK],
    lengths: u64,
    /// A chain knows only single bytes, so it cannot reject text that has longer characters.
    decodes: bool,
    /// Whether an input of one byte to a block is accepted, unless that takes decoding.
    pub(super) matches: fn(&[u8]) -> Option<bool>,
}

impl Chain {
    /// `buckets` has a bit for each bucket that a byte is in. Bit `i` of `lengths` says that a
    /// string may end after `i + 1` bytes.
    pub const fn new<F: Front>(
        dense: &Dense,
        buckets: &'static [u8; 256],
        positions: &'static [u8; BLOCK],
        lengths: u64,
    ) -> Self {
        let (mut low, mut high, mut byte) = ([0; 16], [0; 16], 0);
        while byte < 256 {
            low[byte % 16] |= buckets[byte];
            high[byte / 16] |= buckets[byte];
            byte += 1;
        }
        let (halves, decodes) = (Probe::new(&low, &high), !dense.is_bytewise());
        Self { buckets, halves, positions, lengths, decodes, matches: matches::<F> }
    }

    #[inline(always)]
    fn may_end(&self, input: &[u8]) -> bool {
        self.lengths >> (input.len().wrapping_sub(1) % BLOCK) & 1 == 1
    }

    /// A bit for each of `bytes` that is in no bucket of its position.
    #[inline(always)]
    fn strays<V: Vector>(&self, bytes: V, positions: V) -> u64 {
        bytes.buckets(&self.halves).and(positions).equal(0)
    }
}

#[inline(always)]
fn matches<F: Front>(input: &[u8]) -> Option<bool> {
    dispatch(CheckPositions::<F>(input, PhantomData))
}

struct CheckPositions<'a, F>(&'a [u8], PhantomData<F>);

impl<F: Front> Kernel for CheckPositions<'_, F> {
    type Output = Option<bool>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<bool> {
        let (chain, input) = (F::CHAIN?, self.0);
        let positions = chain.positions.get(..input.len())?;
        // SAFETY: the caller vouches for the instructions.
        let (strays, bytes) = unsafe {
            // Of an input that fills a half, the two ends are whole halves, which may overlap.
            if let (Some(head), Some(tail), Some(first), Some(last)) = (
                input.first_chunk(),
                input.last_chunk(),
                positions.first_chunk(),
                positions.last_chunk(),
            ) {
                let bytes = V::load_halves(head, tail);
                (chain.strays(bytes, V::load_halves(first, last)), bytes)
            } else {
                let bytes = V::load_partial(input);
                let strays = chain.strays(bytes, V::load(chain.positions)) as u32;
                (u64::from(strays & !(u32::MAX << (input.len() % HALF))), bytes)
            }
        };
        if chain.decodes && bytes.any_at_least(0x80) {
            return None;
        }
        Some((strays == 0) & chain.may_end(input))
    }

    #[inline(always)]
    fn run_portably(self) -> Option<bool> {
        let (chain, input) = (F::CHAIN?, self.0);
        let fits = |(byte, buckets): (&u8, &u8)| chain.buckets[*byte as usize] & buckets != 0;
        // Where only one length will do, saying so lets the optimizer unroll the loop.
        let len = match chain.lengths.count_ones() {
            1 => chain.lengths.trailing_zeros() as usize + 1,
            _ => input.len(),
        };
        let is_accepted =
            chain.may_end(input) && input.get(..len)?.iter().zip(chain.positions).all(fits);
        (is_accepted || !chain.decodes).then_some(is_accepted)
    }
}
