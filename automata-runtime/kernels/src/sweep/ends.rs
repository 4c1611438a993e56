//! From the marks of a chunk to a bit for each.

use super::CHUNK_BLOCKS;
use crate::BLOCK;
use crate::layout::{FIRST_RULE_MARK, LATE_MARK, LATE_PAIR_MARK, RESCAN_MARK, SKIP_MARK};
use crate::vector::{Kernel, Vector};

/// A bit for each mark of a block. A mark stands at the offset where its piece ends.
#[derive(Clone, Copy)]
pub struct Ends {
    pub all: u64,
    /// Those of the pieces that only a scan can tell. One that is not among `all` starts no piece.
    pub unknown: u64,
    /// Those of rules.
    pub matched: u64,
}

pub type ChunkEnds = [Ends; CHUNK_BLOCKS];

impl Ends {
    pub const NONE: Self = Self { all: 0, unknown: 0, matched: 0 };
}

/// Finds the bits from the marks, block by block.
pub struct Summarize<'a> {
    pub marks: &'a [[u8; BLOCK]],
    pub ends: &'a mut [Ends],
    pub may_be_late: bool,
}

impl Summarize<'_> {
    #[inline(always)]
    fn by(self, at_least: impl Fn(&[u8; BLOCK], u8) -> u64) {
        // The bit of a late mark moves down by one, perhaps out of its block.
        let (mut index, mut carry) = (self.marks.len().min(self.ends.len()), 0);
        while index > 0 {
            index -= 1;
            let (Some(block), Some(ends)) = (self.marks.get(index), self.ends.get_mut(index))
            else {
                break;
            };
            let (all, matched) = (at_least(block, SKIP_MARK), at_least(block, LATE_PAIR_MARK));
            *ends = Ends { all, unknown: at_least(block, RESCAN_MARK) ^ matched, matched };
            if self.may_be_late {
                let late = (at_least(block, LATE_MARK) ^ all)
                    | (matched ^ at_least(block, FIRST_RULE_MARK));
                let moved = late >> 1 | carry << (BLOCK - 1);
                (ends.all, ends.matched, carry) = (all | moved, matched | moved, late & 1);
            }
        }
        // The chunk before has been given out.
        if let [first, ..] = self.ends {
            first.unknown |= carry;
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
            let (mut words, mut bits) = (block.as_chunks().0, 0);
            while let [earlier @ .., word] = words {
                (words, bits) = (earlier, bits << 8 | at_least(*word, floor) as u64);
            }
            bits
        });
    }
}

/// A bit for each of eight bytes that is at least `floor`, which is at most 128.
#[inline(always)]
const fn at_least(bytes: [u8; 8], floor: u8) -> u8 {
    const IN_EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    /// Has bit `7 * i` for each `i`, so a product with it has bit 7 of byte `i` in bit `56 + i`.
    const GATHER: u64 = 0x0002_0408_1020_4081;

    let word = u64::from_le_bytes(bytes);
    // Seven bits that are at least `floor` carry into the eighth, and never beyond it.
    let carries = (word & (0x7F * IN_EACH_BYTE)) + (0x80 - floor as u64) * IN_EACH_BYTE;
    let top_bits = (carries | word) & (0x80 * IN_EACH_BYTE);
    (top_bits.wrapping_mul(GATHER) >> 56) as u8
}
