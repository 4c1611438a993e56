//! Hands out the pieces that a sweep has found.
//!
//! ```text
//! input     a b _ + c d      `_` is a skipped space
//! ends      . . 1 1 1 .      a piece starts at the end before its own
//! pending   . . 1 . 1 .      the pieces to give out: 0..2 and 3..4
//! ```
//!
//! A sweep starts afresh at every mark. So whoever leaves the pieces, to scan one or to read on by
//! hand, can join them again at any later mark, and no byte is swept twice.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::kernel::{BLOCK, CHUNK, Ends, Row, Sweep, Tables};

/// A sweep costs the same however little of its chunk is filled, so less than this is scanned.
const SHORTEST_SWEEP: usize = CHUNK / 8;

/// `MARKS` is [`CHUNK`] to tell rules apart, and 0 if there is only one. An iterator is moved about,
/// which for a search in a short line can cost more than the search.
#[derive(Clone, Default)]
pub struct Batch<const MARKS: usize> {
    /// `None` until the first sweep, which a short input never has.
    chunk: Option<(Ends, [u8; MARKS])>,
    /// The part of the input that the marks are for, and the row after it.
    swept: Range<usize>,
    row: Row,
    /// Whether the next piece starts where its owner is.
    is_joined: bool,
    /// Where the block in hand starts, and where the piece that runs into it does.
    block: usize,
    first_start: usize,
    /// A bit for each offset of the block at which a piece ends.
    ends: u64,
    /// The ends of the pieces that are still to be given out.
    pending: u64,
}

/// A piece, and the rule that matches it, unless only a scan can tell.
pub type Piece = (Option<u32>, Range<usize>);

impl<const MARKS: usize> Batch<MARKS> {
    /// The next piece that is not skipped, if it is at hand.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Piece> {
        let (ends, marks) = self.chunk.as_ref().filter(|_| self.pending != 0)?;
        let end = self.block + self.pending.trailing_zeros() as usize;
        let earlier_ends = self.ends & below_lowest_bit(self.pending);
        self.pending = without_lowest_bit(self.pending);
        let previous_end = self.block + highest_bit_or_zero(earlier_ends);
        let start = select_unpredictable(earlier_ends == 0, self.first_start, previous_end);
        let offset = end.wrapping_sub(self.swept.start) % CHUNK;
        let rule = match marks.get(offset) {
            Some(mark) => mark.checked_sub(Sweep::FIRST_RULE).map(u32::from),
            None => has_bit(&ends.matched, offset).then_some(0),
        };
        Some((rule, start..end))
    }

    /// Says that the owner has gone its own way.
    #[inline(always)]
    pub fn leave(&mut self) {
        (self.is_joined, self.pending) = (false, 0);
    }

    /// Moves on to the next block with pieces, if it has been swept.
    #[inline(always)]
    pub fn turn_page(&mut self) -> bool {
        while self.is_joined && self.block + BLOCK < self.swept.end {
            self.first_start = self.last_end();
            self.open(self.block + BLOCK, u64::MAX);
            if self.pending != 0 {
                return true;
            }
        }
        false
    }

    /// Makes sure that there is a piece to pop, or else gives the offset at which to scan.
    /// `position` is where the owner is. No chunk is started from `sweeps_until` on.
    #[inline(always)]
    pub fn refill<D: Tables>(
        &mut self,
        input: &[u8],
        position: usize,
        sweeps_until: usize,
    ) -> Result<(), usize> {
        let (Some(sweep), Some(dense)) = (D::SWEEP, &D::DENSE) else { return Err(position) };
        let is_worth =
            |from: usize| from < sweeps_until && input.len().saturating_sub(from) >= SHORTEST_SWEEP;
        if !self.is_joined && position < self.swept.end {
            self.join(position).ok_or(position)?;
        } else if !self.is_joined {
            is_worth(position).then_some(()).ok_or(position)?;
            self.row = sweep.start::<D>(dense, input.get(..position).unwrap_or_default());
            (self.swept, self.block, self.first_start) = (position..position, position, position);
            (self.is_joined, self.ends) = (true, 0);
        }
        while self.pending == 0 && !self.turn_page() {
            let (start, open_piece) = (self.swept.end, self.last_end());
            // A scan can skip through a very long piece, or stop early in it.
            if !is_worth(start) || start - open_piece > CHUNK {
                self.leave();
                return Err(open_piece);
            }
            let (rest, mut unkept) = (input.get(start..).unwrap_or_default(), None);
            let (ends, marks) = self.chunk.get_or_insert((Ends::NONE, [0; MARKS]));
            let marks = marks.first_chunk_mut().unwrap_or_else(|| unkept.insert([0; CHUNK]));
            self.swept = start..start + sweep.run(dense, D::MODE, &mut self.row, rest, marks, ends);
            self.first_start = open_piece;
            self.open(start, u64::MAX);
        }
        Ok(())
    }

    /// Goes on with the pieces after `position`, if one ends there.
    #[inline]
    fn join(&mut self, position: usize) -> Option<()> {
        let offset = position.checked_sub(self.swept.start)?;
        has_bit(&self.chunk.as_ref()?.0.all, offset).then_some(())?;
        (self.is_joined, self.first_start) = (true, position);
        self.open(position - offset % BLOCK, !1 << (offset % BLOCK));
        Some(())
    }

    /// Takes the block at `block` in hand, with those of its marks that are in `mask`.
    #[inline(always)]
    fn open(&mut self, block: usize, mask: u64) {
        let index = block.wrapping_sub(self.swept.start) / BLOCK;
        let bits = self
            .chunk
            .as_ref()
            .and_then(|(ends, _)| ends.all.get(index).zip(ends.wanted.get(index)));
        let (ends, wanted) = bits.unwrap_or((&0, &0));
        (self.block, self.ends, self.pending) = (block, ends & mask, wanted & mask);
    }

    /// Where the piece starts that runs out of the block in hand.
    #[inline(always)]
    fn last_end(&self) -> usize {
        select_unpredictable(
            self.ends == 0,
            self.first_start,
            self.block + highest_bit_or_zero(self.ends),
        )
    }
}

#[inline(always)]
fn has_bit(words: &[u64], index: usize) -> bool {
    words.get(index / BLOCK).is_some_and(|word| word >> (index % BLOCK) & 1 == 1)
}

/// `0b10100` gives `0b00011`.
#[inline(always)]
const fn below_lowest_bit(bits: u64) -> u64 {
    bits.wrapping_sub(1) & !bits
}

/// `0b10100` gives `0b10000`.
#[inline(always)]
const fn without_lowest_bit(bits: u64) -> u64 {
    bits.wrapping_sub(1) & bits
}

/// `0b10100` gives 4. Setting bit 0 spares a branch for the case that there is no bit.
#[inline(always)]
const fn highest_bit_or_zero(bits: u64) -> usize {
    (bits | 1).ilog2() as usize
}
