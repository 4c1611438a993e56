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

use crate::dfa::state::Mode;
use crate::vector::{Kernel, Vector, dispatch};
use crate::{BLOCK, HALF, Probe, Tables};

/// The bytes that a machine allows at each position.
#[derive(Clone, Copy)]
pub struct Chain {
    buckets: &'static [u8; 256],
    /// The same, by the halves of a byte.
    halves: Probe,
    positions: &'static [u8; BLOCK],
    lengths: u64,
}

impl Chain {
    /// `buckets` has a bit for each bucket that a byte is in. Bit `i` of `lengths` says that a
    /// string may end after `i + 1` bytes.
    pub const fn new(
        buckets: &'static [u8; 256],
        positions: &'static [u8; BLOCK],
        lengths: u64,
    ) -> Self {
        let (mut halves, mut byte) = (Probe { offset: 0, low: [0; 16], high: [0; 16] }, 0);
        while byte < 256 {
            halves.low[byte % 16] |= buckets[byte];
            halves.high[byte / 16] |= buckets[byte];
            byte += 1;
        }
        Self { buckets, halves, positions, lengths }
    }

    #[inline(always)]
    fn may_end(&self, input: &[u8]) -> bool {
        self.lengths >> (input.len().wrapping_sub(1) % BLOCK) & 1 == 1
    }

    /// A bit for each of the first 32 `bytes` that is in no bucket of its position.
    #[inline(always)]
    fn strays<V: Vector>(&self, bytes: V, positions: V) -> u32 {
        bytes.buckets(&self.halves).and(positions).equal(0) as u32
    }
}

/// Whether a machine of a fixed shape accepts a short input.
#[inline(always)]
pub fn check_shape<D: Tables>(input: &[u8]) -> Option<bool> {
    if const { D::CHAIN.is_some() } && matches!(input.len(), 1..=BLOCK) {
        return dispatch(CheckPositions::<D>(input, PhantomData));
    }
    None
}

/// A chain knows only single bytes, so it cannot reject text that has longer characters.
struct CheckPositions<'a, D>(&'a [u8], PhantomData<D>);

impl<D: Tables> CheckPositions<'_, D> {
    const DECODES: bool = !matches!(D::DENSE, Some(dense) if dense.is_bytewise(D::MODE))
        && matches!(D::MODE, Mode::Text);
}

impl<D: Tables> Kernel for CheckPositions<'_, D> {
    type Output = Option<bool>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<bool> {
        let (chain, input) = (D::CHAIN.as_ref()?, self.0);
        let positions = chain.positions.get(..input.len())?;
        // SAFETY: the caller vouches for the instructions.
        let (strays, head, tail) = unsafe {
            let all_positions = V::load(chain.positions);
            // Of an input that fills a half, the two ends are whole halves, which may overlap.
            if let (Some(head), Some(tail), Some(last_positions)) =
                (input.first_chunk(), input.last_chunk(), positions.last_chunk())
            {
                let (head, tail) = (V::load_half(head), V::load_half(tail));
                let strays = chain.strays(head, all_positions)
                    | chain.strays(tail, V::load_half(last_positions));
                (strays, head, tail)
            } else {
                let bytes = V::load_partial(input);
                (
                    chain.strays(bytes, all_positions) & !(u32::MAX << (input.len() % HALF)),
                    bytes,
                    bytes,
                )
            }
        };
        if Self::DECODES && head.any_at_least(0x80) | tail.any_at_least(0x80) {
            return None;
        }
        Some((strays == 0) & chain.may_end(input))
    }

    #[inline(always)]
    fn run_portably(self) -> Option<bool> {
        let (chain, input) = (D::CHAIN.as_ref()?, self.0);
        let fits = |(byte, buckets): (&u8, &u8)| chain.buckets[*byte as usize] & buckets != 0;
        // Where only one length will do, saying so lets the optimizer unroll the loop.
        let len = match chain.lengths.count_ones() {
            1 => chain.lengths.trailing_zeros() as usize + 1,
            _ => input.len(),
        };
        let is_accepted =
            chain.may_end(input) && input.get(..len)?.iter().zip(chain.positions).all(fits);
        (is_accepted || !Self::DECODES).then_some(is_accepted)
    }
}
