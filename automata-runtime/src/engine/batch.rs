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

use crate::engine::marks::Marks;
use automata_kernels::{BLOCK, CHUNK, CHUNK_BLOCKS, Ends, Entry, Sweep, Tables};

/// A sweep costs the same however little of its chunk is filled, so less than this is scanned.
const SHORTEST_SWEEP: usize = CHUNK / 8;

/// A scan can skip through a piece that is longer than this, or stop early in it.
const LONGEST_PIECE: usize = 4 * CHUNK;

#[derive(Clone)]
pub struct Batch<M: Marks> {
    /// `None` until the first sweep, which a short input never has.
    chunk: Option<(Ends, M)>,
    /// The part of the input that the marks are for, and the row after it.
    swept: Range<usize>,
    row: Entry,
    /// Whether the next piece starts where its owner is.
    is_joined: bool,
    /// The number of the block after the one in hand. It is past the last if the owner has left.
    next_block: usize,
    /// Where the block in hand starts, and where the piece that runs into it does.
    block: usize,
    first_start: usize,
    page: M::Page,
    /// A bit for each offset of the block at which a piece ends.
    ends: u64,
    /// The ends of the pieces that are still to be given out.
    pending: u64,
}

/// A piece, and the rule that matches it, unless only a scan can tell.
pub type Piece = (Option<u32>, Range<usize>);

impl<M: Marks> Batch<M> {
    /// As a constant, it would be copied whole.
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            chunk: None,
            swept: 0..0,
            row: Entry::FIRST,
            is_joined: false,
            next_block: CHUNK_BLOCKS,
            block: 0,
            first_start: 0,
            page: M::BLANK_PAGE,
            ends: 0,
            pending: 0,
        }
    }

    /// The next piece that is not skipped, if it has been swept. There are so many `rules`.
    #[inline(always)]
    pub fn pop(&mut self, rules: u32) -> Option<Piece> {
        while self.pending == 0 {
            self.turn_page()?;
        }
        let (bit, earlier_ends) =
            (self.pending.trailing_zeros() as usize, self.ends & below_lowest_bit(self.pending));
        self.pending = without_lowest_bit(self.pending);
        let rule = Some(M::rule(&self.page, bit)).filter(|&rule| rule < rules);
        Some((rule, self.last_of(earlier_ends)..self.block + bit))
    }

    /// Says that the owner has gone its own way.
    #[inline(always)]
    pub fn leave(&mut self) {
        (self.is_joined, self.next_block, self.pending) = (false, CHUNK_BLOCKS, 0);
    }

    /// Moves on to the next block, if it has been swept.
    #[inline(always)]
    fn turn_page(&mut self) -> Option<()> {
        (self.next_block < CHUNK_BLOCKS).then(|| {
            self.first_start = self.last_of(self.ends);
            self.open(self.next_block, u64::MAX);
        })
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
        let (Some(sweep), Some(dense)) = (&D::SWEEP, &D::DENSE) else { return Err(position) };
        let is_worth =
            |from: usize| from < sweeps_until && input.len().saturating_sub(from) >= SHORTEST_SWEEP;
        if !self.is_joined && position < self.swept.end {
            self.join(position).ok_or(position)?;
        } else if !self.is_joined {
            is_worth(position).then_some(()).ok_or(position)?;
            self.row = sweep.start::<D>(dense, input.get(..position).unwrap_or_default());
            (self.swept, self.first_start) = (position..position, position);
            (self.is_joined, self.ends) = (true, 0);
        }
        while self.pending == 0 {
            if self.turn_page().is_some() {
                continue;
            }
            let (start, open_piece) = (self.swept.end, self.last_of(self.ends));
            if !is_worth(start) || start - open_piece > LONGEST_PIECE {
                self.leave();
                return Err(open_piece);
            }
            let (rest, mut unkept) = (input.get(start..).unwrap_or_default(), None);
            let (ends, marks) = self.chunk.get_or_insert((Ends::NONE, M::BLANK));
            let marks = marks.all().unwrap_or_else(|| unkept.insert([0; CHUNK]));
            self.swept = start..start + Sweep::run::<D>(&mut self.row, rest, marks, ends);
            self.first_start = open_piece;
            self.open(0, u64::MAX);
        }
        Ok(())
    }

    /// Goes on with the pieces after `position`, if one ends there.
    #[inline]
    fn join(&mut self, position: usize) -> Option<()> {
        let offset = position.checked_sub(self.swept.start)?;
        has_bit(&self.chunk.as_ref()?.0.all, offset).then_some(())?;
        (self.is_joined, self.first_start) = (true, position);
        self.open(offset / BLOCK, !1 << (offset % BLOCK));
        Some(())
    }

    /// Takes a block of the chunk in hand, with those of its marks that are in `mask`.
    #[inline(always)]
    fn open(&mut self, index: usize, mask: u64) {
        let index = index % CHUNK_BLOCKS;
        if let Some((ends, marks)) = &self.chunk {
            (self.ends, self.pending) = (ends.all[index] & mask, ends.wanted[index] & mask);
            self.page = marks.page(ends, index);
        }
        (self.block, self.next_block) = (self.swept.start + index * BLOCK, index + 1);
    }

    /// The last of these ends in the block in hand, or else the last end before it.
    #[inline(always)]
    fn last_of(&self, ends: u64) -> usize {
        select_unpredictable(ends == 0, self.first_start, self.block + highest_bit_or_zero(ends))
    }
}

#[inline(always)]
fn has_bit(words: &[u64], index: usize) -> bool {
    words.get(index / BLOCK).is_some_and(|word| word >> (index % BLOCK) & 1 == 1)
}

/// `0b10100` gives `0b00011`.
#[inline(always)]
const fn below_lowest_bit(bits: u64) -> u64 {
    bits.wrapping_sub(1) ^ without_lowest_bit(bits)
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
