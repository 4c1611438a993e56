//! Hands out the pieces that a sweep has found.
//!
//! ```text
//! input     a b _ + c d      `_` is a skipped space
//! ends      . . 1 1 1 .      a piece starts at the end before its own
//! ready     . . 1 . 1 .      the pieces to give out: 0..2 and 3..4
//! ```
//!
//! A sweep starts afresh at every mark. So whoever leaves the pieces, to scan one or to read on by
//! hand, can join them again at any later mark, and no byte is swept twice.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::{CHUNK, CHUNK_BLOCKS, ChunkEnds, Ends, Entry, Marks, Sweep};
use crate::BLOCK;
use crate::scan::Goal;

/// The lanes cost the same however little of their chunk is filled, so they get no less than this.
pub const SHORTEST_SWEEP: usize = CHUNK / 8;

/// A lexer's last few bytes are scanned.
const SHORTEST_BRIEF_SWEEP: usize = 8;

/// A scan can skip through a piece that is longer than this, or stop early in it.
const LONGEST_PIECE: usize = 4 * CHUNK;

#[derive(Clone)]
pub struct Batch {
    /// The ends of the matches in the block in hand that are still to be given out.
    ready: u64,
    /// A bit for each offset of that block at which a piece ends.
    ends: u64,
    /// Where that block starts, and where the piece that runs into it does.
    block: usize,
    first_start: usize,
    /// Where its marks start among those of the chunk.
    first_mark: usize,
    then: Then,
    /// `None` until the first sweep, which a short input never has.
    chunk: Option<Chunk>,
}

/// What comes after the matches that are ready.
#[derive(Clone, Copy)]
enum Then {
    /// The block of this number. Past the last, that takes another sweep.
    Block(usize),
    /// A piece that only a scan can tell, which starts here.
    Scan(usize),
    /// The owner has gone its own way.
    Nothing,
}

/// What the last sweep found.
#[derive(Clone)]
struct Chunk {
    swept: Range<usize>,
    /// The row after it.
    row: Entry,
    ends: ChunkEnds,
}

impl Batch {
    /// As a constant, it would be copied whole.
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            ready: 0,
            ends: 0,
            block: 0,
            first_start: 0,
            first_mark: 0,
            then: Then::Nothing,
            chunk: None,
        }
    }

    /// The next match, if the block in hand has it.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Range<usize>> {
        if self.ready == 0 {
            return None;
        }
        let span =
            self.start_of_first(self.ready)..self.block + self.ready.trailing_zeros() as usize;
        self.ready &= self.ready - 1;
        Some(span)
    }

    /// Whether the block in hand has a match to pop.
    #[inline(always)]
    pub fn has_ready(&self) -> bool {
        self.ready != 0
    }

    /// Where the mark of that match is among those of its chunk. With none, it is anywhere.
    #[inline(always)]
    pub fn next_mark(&self) -> usize {
        (self.first_mark + self.ready.trailing_zeros() as usize) % CHUNK
    }

    /// Whether `offset` is in the last chunk.
    #[inline]
    pub fn has_swept(&self, offset: usize) -> bool {
        self.chunk.as_ref().is_some_and(|chunk| chunk.swept.contains(&offset))
    }

    /// Says that the owner has gone its own way.
    #[inline(always)]
    pub fn leave(&mut self) {
        (self.ready, self.then) = (0, Then::Nothing);
    }

    /// Moves on to the next block of the chunk that has a match to pop, if there is one.
    #[inline(always)]
    pub fn turn_page(&mut self) -> bool {
        while self.ready == 0 {
            let Then::Block(index @ ..CHUNK_BLOCKS) = self.then else { return false };
            self.first_start = self.last_of(self.ends);
            self.open(index, u64::MAX);
        }
        true
    }

    /// Makes sure that there is a match to pop, or else leaves, and gives the offset at which to scan.
    /// `position` is where the owner is. No chunk is started from `limit` on. An owner that tells
    /// rules apart keeps the `marks`.
    pub fn refill(
        &mut self,
        sweep: &Sweep,
        (input, position, limit): (&[u8], usize, usize),
        mut marks: Option<&mut Option<Marks>>,
    ) -> Result<(), usize> {
        let is_worth =
            |from: usize| from < limit && input.len().saturating_sub(from) >= SHORTEST_SWEEP;
        match (self.then, &self.chunk) {
            (Then::Nothing, Some(chunk)) if position < chunk.swept.end => {
                self.join(position).ok_or(position)?
            }
            (Then::Nothing, _) if is_worth(position) => self.begin(sweep, input, position),
            (Then::Nothing, _) => return Err(position),
            _ => {}
        }
        while !self.turn_page() {
            let open_piece =
                if let Then::Scan(start) = self.then { start } else { self.last_of(self.ends) };
            let (Then::Block(_), Some(Chunk { swept, row, ends })) = (self.then, &mut self.chunk)
            else {
                self.leave();
                return Err(open_piece);
            };
            if !is_worth(swept.end) || swept.end - open_piece > LONGEST_PIECE {
                self.leave();
                return Err(open_piece);
            }
            let (rest, mut unkept) = (input.get(swept.end..).unwrap_or_default(), None);
            let marks =
                marks.as_deref_mut().unwrap_or(&mut unkept).get_or_insert_with(|| [0; CHUNK]);
            *swept = swept.end..swept.end + sweep.run(row, rest, marks, ends);
            self.first_start = open_piece;
            self.open(0, u64::MAX);
        }
        Ok(())
    }

    /// [`Self::refill`] for a search. Of a rest that is too short for the lanes, it sweeps a block.
    pub fn refill_for_search(
        &mut self,
        sweep: &Sweep,
        (input, position, limit): (&[u8], usize, usize),
        goal: Goal,
    ) -> Result<(), usize> {
        match self.then {
            Then::Scan(start) => {
                self.leave();
                return Err(start);
            }
            Then::Nothing if position + SHORTEST_SWEEP > input.len() => {}
            _ => return self.refill(sweep, (input, position, limit), None),
        }
        let Ends { all, unknown, matched } =
            sweep.run_briefly(input, position, goal, &mut [0; BLOCK]);
        let known = below_lowest_bit(unknown);
        (self.ends, self.ready) = (all & known, matched & known);
        (self.block, self.first_start) = (position, position);
        let open_piece = self.last_of(self.ends);
        if self.ready == 0 {
            return Err(open_piece);
        }
        self.then = Then::Scan(open_piece);
        Ok(())
    }

    /// For a lexer whose input is all there: unless `position` is swept already, this makes a chunk of
    /// one block. That is slower than the lanes, but quicker than a scan for each token.
    #[inline(always)]
    pub fn sweep_block(
        &mut self,
        sweep: &Sweep,
        (input, position): (&[u8], usize),
        marks: &mut Option<Marks>,
    ) {
        if position + SHORTEST_BRIEF_SWEEP <= input.len()
            && matches!(self.then, Then::Nothing)
            && self.chunk.as_ref().is_none_or(|chunk| chunk.swept.end <= position)
            && let Some(marks) = marks.get_or_insert_with(|| [0; CHUNK]).first_chunk_mut()
        {
            let mut found = sweep.run_briefly(input, position, Goal::Longest, marks);
            // The piece that is open at the end of the block is left to a scan.
            found.unknown |= 1 << (BLOCK - 1);
            let swept = position..position + (found.all | 1).ilog2() as usize;
            self.chunk.insert(Chunk { swept, row: Entry::FIRST, ends: [Ends::NONE; _] }).ends[0] =
                found;
            self.first_start = position;
            self.open(0, u64::MAX);
        }
    }

    /// Stands at the end of an empty chunk at `position`.
    fn begin(&mut self, sweep: &Sweep, input: &[u8], position: usize) {
        let row = sweep.start(input.get(..position).unwrap_or_default());
        self.chunk = Some(Chunk { swept: position..position, row, ends: [Ends::NONE; _] });
        (self.ends, self.first_start, self.then) = (0, position, Then::Block(CHUNK_BLOCKS));
    }

    /// Goes on with the pieces after `position`, if one ends there.
    fn join(&mut self, position: usize) -> Option<()> {
        let chunk = self.chunk.as_ref()?;
        let offset = position.checked_sub(chunk.swept.start)?;
        (chunk.ends.get(offset / BLOCK)?.all >> (offset % BLOCK) & 1 == 1).then(|| {
            self.first_start = position;
            self.open(offset / BLOCK, !1 << (offset % BLOCK));
        })
    }

    /// Takes a block of the chunk in hand, with those of its marks that are in `mask`.
    #[inline(always)]
    fn open(&mut self, index: usize, mask: u64) {
        let Some(Chunk { swept, ends, .. }) = &self.chunk else { return self.leave() };
        let Ends { all, unknown, matched } = ends[index % CHUNK_BLOCKS];
        let unknown = unknown & mask;
        self.first_mark = index * BLOCK;
        self.block = swept.start + self.first_mark;
        self.ends = all & mask;
        self.ready = matched & mask & below_lowest_bit(unknown);
        self.then = if unknown == 0 {
            Then::Block(index + 1)
        } else {
            Then::Scan(self.start_of_first(unknown))
        };
    }

    /// Where the first of the pieces with these ends starts.
    #[inline(always)]
    fn start_of_first(&self, ends: u64) -> usize {
        self.last_of(self.ends & below_lowest_bit(ends))
    }

    /// The last of these ends in the block in hand, or else the last end before it.
    #[inline(always)]
    fn last_of(&self, ends: u64) -> usize {
        // Setting bit 0 spares a branch for the case that there is no bit.
        let highest = (u64::BITS - 1 - (ends | 1).leading_zeros()) as usize;
        select_unpredictable(ends == 0, self.first_start, self.block + highest)
    }
}

/// `0b10100` gives `0b00011`, and 0 gives all bits.
#[inline(always)]
const fn below_lowest_bit(bits: u64) -> u64 {
    bits.wrapping_sub(1) & !bits
}
