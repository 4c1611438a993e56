//! From the marks of a chunk to a bit for each.

use super::{CHUNK, CHUNK_BLOCKS, Sweep};
use crate::BLOCK;
use crate::vector::{Kernel, Vector};

/// For each block of a chunk, a bit for each mark. A mark stands at the offset where its piece ends.
#[derive(Clone)]
pub struct Ends {
    pub all: [u64; CHUNK_BLOCKS],
    /// All but [`Sweep::SKIP`].
    pub wanted: [u64; CHUNK_BLOCKS],
    /// Those of rules.
    pub matched: [u64; CHUNK_BLOCKS],
}

impl Ends {
    pub const NONE: Self = Self { all: [0; _], wanted: [0; _], matched: [0; _] };
}

/// Finds the bits from the marks.
pub struct Summarize<'a>(pub &'a [u8; CHUNK], pub &'a mut Ends);

impl Summarize<'_> {
    #[inline(always)]
    fn by(self, at_least: impl Fn(&[u8; BLOCK], u8) -> u64) {
        let Self(marks, ends) = self;
        for (index, block) in marks.as_chunks().0.iter().enumerate().take(CHUNK_BLOCKS) {
            ends.all[index] = at_least(block, Sweep::SKIP);
            ends.wanted[index] = at_least(block, Sweep::RESCAN);
            ends.matched[index] = at_least(block, Sweep::FIRST_RULE);
        }
    }
}

impl Kernel for Summarize<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<V: Vector>(self) {
        // SAFETY: the caller vouches for the instructions.
        self.by(
            #[inline(always)]
            |block, floor| unsafe { V::load(block) }.at_least(floor),
        );
    }

    fn run_portably(self) {
        self.by(|block, floor| {
            let words = block.as_chunks().0.iter().rev();
            words.fold(0, |bits, &word| bits << 8 | u64::from(at_least(word, floor)))
        });
    }
}

/// A bit for each of eight bytes that is at least `floor`, which is at most 128.
#[inline(always)]
const fn at_least(bytes: [u8; 8], floor: u8) -> u8 {
    const fn in_each_byte(byte: u8) -> u64 {
        u64::from_ne_bytes([byte; 8])
    }
    /// Has bit `7 * i` for each `i`, so a product with it has bit 7 of byte `i` in bit `56 + i`.
    const GATHER: u64 = 0x0002_0408_1020_4081;

    let word = u64::from_le_bytes(bytes);
    // Seven bits that are at least `floor` carry into the eighth, and never beyond it.
    let carries = (word & in_each_byte(0x7F)) + in_each_byte(0x80 - floor);
    let top_bits = (carries | word) & in_each_byte(0x80);
    (top_bits.wrapping_mul(GATHER) >> 56) as u8
}
