//! Cuts a chunk of input into tokens, or into matches and gaps, with no branch for any of them.
//!
//! The table never dies. Where a piece ends, it leads straight into the next one, and has a mark
//! that says what the piece was. So one loop runs through the chunk and only stores the marks.
//!
//! Each step of that loop waits for the load before it. So the chunk is cut into lanes that run side
//! by side, each from a guess. Afterwards the true run is taken up at the start of each lane, until
//! it has a mark where the guess has one too. Both start afresh there, and so agree from there on.
//!
//! ```text
//! input    … = _ | n t _ + _ 1 …     a lane starts inside the name `count`
//! guess            0 0 N S P S …     it takes `t` for a name of its own
//! truth    …       0 0 N             they meet at the end of the name
//! ```
//!
//! Inside a comment or a string they cannot meet, so there the true run skips to the way out.

mod classify;
mod ends;

use self::classify::{Classify, class_at};
pub use self::ends::Ends;
use self::ends::Summarize;
use crate::dfa::table::Dense;
use crate::scan::loops::skip;
use crate::vector::dispatch;
use crate::whole::strides::SLACK;
use crate::{BLOCK, Probe, Tables};

/// An iterator holds a chunk's marks, and a small target has little stack for them.
const IS_SMALL: bool = cfg!(any(target_os = "none", target_pointer_width = "16"));
const LANES: usize = if IS_SMALL { 1 } else { 8 };
const LANE: usize = if IS_SMALL { BLOCK } else { 2 * BLOCK };

/// The bytes that are swept at a time.
pub const CHUNK: usize = LANES * LANE;
pub const CHUNK_BLOCKS: usize = CHUNK / BLOCK;

/// A table with a row for each state, and a column for each class of the machine's [`Dense`] table.
/// Three more follow those: for a byte of invalid UTF-8, for the start of the input, and for the
/// row's probe in `exits`. That one has the probe's number, from 1, in place of a mark.
///
/// An entry has a mark in its low byte, and in its top bits the index at which the next row starts.
/// Row 0 reads the symbol before the first piece. The table is padded to have an entry for any such
/// index plus any byte, so no step needs a bounds check.
#[derive(Clone, Copy)]
pub struct Sweep {
    entries: &'static [[u8; 4]],
    /// The bits of an entry below the index.
    shift: u32,
    /// For the rows that most symbols leave as they are: passes at least the other classes.
    exits: &'static [Probe],
}

/// An entry of a [`Sweep`], which stands for the row that it leads to.
#[derive(Clone, Copy)]
pub struct Entry(u32);

impl Entry {
    /// Leads to row 0.
    pub const FIRST: Self = Self(0);

    #[inline(always)]
    fn mark(self) -> u8 {
        self.0 as u8
    }
}

impl Sweep {
    /// The mark after a piece that nobody wants: a `skip` rule's, or a gap between matches.
    pub const SKIP: u8 = 1;
    /// The mark after a piece that only a scan can tell, such as one that has to fall back.
    pub const RESCAN: u8 = 2;
    /// The mark after a match of rule 0. Those of the other rules follow it.
    pub const FIRST_RULE: u8 = 3;

    /// Reads `table` as entries.
    ///
    /// # Panics
    ///
    /// While compiling, unless there are enough for an index of one bit.
    pub const fn new(table: &'static [u8], exits: &'static [Probe]) -> Self {
        let entries = table.as_chunks().0;
        assert!(entries.len() >= 2 + SLACK);
        let index_bits = (entries.len() - SLACK).ilog2();
        assert!(index_bits <= u32::BITS - u8::BITS);
        Self { entries, shift: u32::BITS - index_bits, exits }
    }

    #[inline(always)]
    fn step(&self, from: Entry, column: u8) -> Entry {
        let index = ((from.0 >> self.shift) + u32::from(column)) as usize;
        // SAFETY: `new` has chosen the shift so that any row is followed by an entry for any byte.
        Entry(u32::from_le_bytes(unsafe { *self.entries.get_unchecked(index) }))
    }

    /// The row in which a sweep starts after `before`.
    #[inline]
    pub fn start<D: Tables>(&self, dense: &Dense, before: &[u8]) -> Entry {
        let column = match D::MODE.last_symbol(before) {
            Some((_, len)) => class_at(dense, D::MODE, before, before.len() - len).0,
            None if before.is_empty() => dense.dead_class.wrapping_add(2),
            None => dense.dead_class.wrapping_add(1),
        };
        self.step(Entry::FIRST, column)
    }

    /// Goes on from `row` over the start of `input`, with the tables of `D`. Gives the bytes that
    /// it took.
    #[inline(never)]
    pub fn run<D: Tables>(
        row: &mut Entry,
        input: &[u8],
        marks: &mut [u8; CHUNK],
        ends: &mut Ends,
    ) -> usize {
        let (Some(sweep), Some(dense)) = (&D::SWEEP, &D::DENSE) else { return 0 };
        let mut classes = [dense.idle_class; CHUNK];
        let len = dispatch(Classify { dense, mode: D::MODE, input, classes: &mut classes });
        let lane_ends = sweep.guess(*row, &classes, marks);
        *row = sweep.correct(&lane_ends, dense.dead_class.wrapping_add(3), &classes, marks);
        dispatch(Summarize(marks, ends));
        len
    }

    /// Runs all lanes side by side, and gives the row after each. Only the first is sure to be right.
    #[inline(always)]
    fn guess(
        &self,
        first: Entry,
        classes: &[u8; CHUNK],
        marks: &mut [u8; CHUNK],
    ) -> [Entry; LANES] {
        let mut rows = [Entry::FIRST; LANES];
        rows[0] = first;
        for offset in 0..LANE {
            for (lane, row) in rows.iter_mut().enumerate() {
                *row = self.step(*row, classes[lane * LANE + offset]);
                marks[lane * LANE + offset] = row.mark();
            }
        }
        rows
    }

    /// Takes the true run into each further lane, until it meets the guess. Gives its last row.
    #[inline(always)]
    fn correct(
        &self,
        lane_ends: &[Entry; LANES],
        exits_column: u8,
        classes: &[u8; CHUNK],
        marks: &mut [u8; CHUNK],
    ) -> Entry {
        let (mut row, mut offset) = (lane_ends[0], LANE);
        while offset < CHUNK {
            let probe = usize::from(self.step(row, exits_column).mark()).wrapping_sub(1);
            if let Some(exits) = self.exits.get(probe) {
                offset += skip_and_clear(exits, &classes[offset..], &mut marks[offset..]);
            }
            let Some((&class, mark)) = classes.get(offset).zip(marks.get_mut(offset)) else {
                break;
            };
            row = self.step(row, class);
            let guessed = core::mem::replace(mark, row.mark());
            (row, offset) = match guessed.min(row.mark()) {
                0 => (row, offset + 1),
                _ => (lane_ends[offset / LANE], (offset / LANE + 1) * LANE),
            };
        }
        row
    }
}

/// Gives the number of classes before the first exit, and clears as many marks.
#[inline(never)]
fn skip_and_clear(exits: &Probe, classes: &[u8], marks: &mut [u8]) -> usize {
    let len = skip(exits, classes);
    marks.iter_mut().take(len).for_each(|mark| *mark = 0);
    len
}
