//! Cuts a chunk of input into tokens, or into matches and gaps, with no branch for any of them.
//!
//! The table never dies. Where a piece ends, it leads straight into the next one, and has a mark
//! that says what the piece was. So one loop runs through the chunk and only stores the marks.
//!
//! Each step of that loop waits for the load before it. So the chunk is cut into lanes that run side
//! by side, each from a guess. The guess starts a few symbols early, and so is mostly in the true row
//! by the start of its lane. Otherwise the true run is taken up there, until it has a mark where the
//! guess has one too. Both start afresh there, and so agree from there on.
//!
//! ```text
//! input    … / / _ a _ b \n c …     a guess starts inside a comment
//! guess            0 N S N  S …     it takes the words for names
//! truth    …       0 0 0 C  S …     they meet at the end of the comment
//! ```
//!
//! As they cannot meet inside a comment or a string, the true run skips to the way out.

mod batch;
mod classify;
mod ends;

pub(crate) use self::batch::{Batch, SHORTEST_SWEEP};
use self::classify::Classify;
use self::ends::{ChunkEnds, Ends, Summarize};
use crate::BLOCK;
use crate::dfa::Dense;
use crate::layout::{
    EDGE_COLUMN, EXITS_COLUMN, FIRST_RULE_MARK, INVALID_COLUMN, RESCAN_MARK, SKIP_MARK, SLACK,
};
use crate::scan::{Goal, skip};
use crate::target::IS_SMALL;
use crate::vector::{Kernel, Probe, Vector, dispatch};

/// An iterator holds a chunk's marks, and a small target has little stack for them.
const LANES: usize = if IS_SMALL { 1 } else { 8 };
const LANE: usize = if IS_SMALL { BLOCK } else { 2 * BLOCK };

/// The symbols that a guess reads before its lane.
const RUN_UP: usize = 8;

/// The bytes that are swept at a time.
pub(crate) const CHUNK: usize = LANES * LANE;
const CHUNK_BLOCKS: usize = CHUNK / BLOCK;

/// For each offset of a chunk, the mark of the piece that ends there, or else 0.
pub(crate) type Marks = [u8; CHUNK];

/// A table with a row for each state, and a column for each class of the machine's [`Dense`] table.
/// Three more follow those, which the module `layout` names.
///
/// An entry has a mark in its low byte, and in its top bits the index at which the next row starts.
/// Row 0 reads the symbol before the first piece. The table is padded to have an entry for any such
/// index plus any byte, so no step needs a bounds check.
#[derive(Clone, Copy)]
pub struct Sweep {
    dense: &'static Dense,
    entries: &'static [[u8; 4]],
    /// The bits of an entry below the index.
    shift: u32,
    /// For the rows that most symbols leave as they are: passes at least the other classes.
    exits: &'static [Probe],
    /// Whether some marks tell of a match that ended a byte before them.
    has_late_marks: bool,
}

/// An entry of a [`Sweep`], which stands for the row that it leads to.
#[derive(Clone, Copy)]
struct Entry(u32);

impl Entry {
    /// Leads to row 0.
    const FIRST: Self = Self(0);

    #[inline(always)]
    fn mark(self) -> u8 {
        self.0 as u8
    }
}

impl Sweep {
    /// Reads `table` as entries.
    ///
    /// # Panics
    ///
    /// While compiling, unless there are enough for an index of one bit.
    pub const fn new(
        dense: &'static Dense,
        table: &'static [u8],
        exits: &'static [Probe],
        has_late_marks: bool,
    ) -> Self {
        let entries = table.as_chunks().0;
        assert!(entries.len() >= 2 + SLACK);
        let index_bits = (entries.len() - SLACK).ilog2();
        assert!(index_bits <= u32::BITS - u8::BITS);
        Self { dense, entries, shift: u32::BITS - index_bits, exits, has_late_marks }
    }

    #[inline(always)]
    fn step(&self, from: Entry, column: u8) -> Entry {
        let index = ((from.0 >> self.shift) + column as u32) as usize;
        // SAFETY: `new` has chosen the shift so that any row is followed by an entry for any byte.
        Entry(u32::from_le_bytes(unsafe { *self.entries.get_unchecked(index) }))
    }

    /// The column that comes so far after those of the classes.
    #[inline(always)]
    fn extra_column(&self, distance: u8) -> u8 {
        self.dense.dead_class.wrapping_add(distance)
    }

    /// The row in which a sweep starts after `before`.
    fn start(&self, before: &[u8]) -> Entry {
        let column = match self.dense.mode.last_symbol(before) {
            Some((symbol, _)) => self.dense.class(symbol),
            None if before.is_empty() => self.extra_column(EDGE_COLUMN),
            None => self.extra_column(INVALID_COLUMN),
        };
        self.step(Entry::FIRST, column)
    }

    /// Goes on from `row` over the start of `input`. Gives the bytes that it took.
    fn run(&self, row: &mut Entry, input: &[u8], marks: &mut Marks, ends: &mut ChunkEnds) -> usize {
        let mut classes = [self.dense.idle_class; CHUNK];
        let len = dispatch(Classify { dense: self.dense, input, classes: &mut classes });
        let lanes = dispatch(Guess { sweep: *self, first: *row, classes: &classes, marks });
        *row = self.correct(&lanes, &classes, marks);
        dispatch(Summarize { marks: marks.as_chunks().0, ends, may_be_late: self.has_late_marks });
        len
    }

    /// Sweeps a whole input from `start` on, in one lane, over less than a block. It may stop after a
    /// piece that only a scan can tell.
    fn run_briefly(&self, input: &[u8], start: usize, goal: Goal, marks: &mut [u8; BLOCK]) -> Ends {
        let (before, rest) = input.split_at_checked(start).unwrap_or((input, &[]));
        let (sweep, mut row, classes) = (*self, self.start(before), self.dense.classes);
        let block = rest.get(..BLOCK).unwrap_or(rest);
        let last_stop = if let Goal::Shortest = goal { FIRST_RULE_MARK } else { RESCAN_MARK };
        let mut offset = 0;
        *marks = [0; BLOCK];
        'sweep: while offset <= rest.len() && offset < BLOCK {
            while offset < block.len() && block[offset] < 0x80 {
                row = sweep.step(row, classes[block[offset] as usize]);
                marks[offset % BLOCK] = row.mark();
                if row.mark().wrapping_sub(RESCAN_MARK) <= last_stop - RESCAN_MARK {
                    break 'sweep;
                }
                offset += 1;
            }
            let Some(mark) = marks.get_mut(offset) else { break };
            let (column, len) = self.rare_column(rest, offset);
            row = sweep.step(row, column);
            (*mark, offset) = (row.mark(), offset + len);
            if len > 1 {
                row = sweep.step(row, self.dense.idle_class);
            }
        }
        let mut ends = [Ends::NONE];
        let marks = core::array::from_ref(&*marks);
        dispatch(Summarize { marks, ends: &mut ends, may_be_late: self.has_late_marks });
        ends[0]
    }

    /// The column and the length of what is at `offset` of a whole input, if that is no ASCII.
    #[inline(always)]
    fn rare_column(&self, input: &[u8], offset: usize) -> (u8, usize) {
        let Some(rest @ [_, ..]) = input.get(offset..) else {
            return (self.extra_column(EDGE_COLUMN), 1);
        };
        match self.dense.mode.first_symbol(rest) {
            Some((symbol, len)) => (self.dense.class(symbol), len),
            None => (self.extra_column(INVALID_COLUMN), 1),
        }
    }

    /// Takes the true run into each further lane, until it meets the guess. Gives its last row.
    #[inline(always)]
    fn correct(&self, lanes: &Lanes, classes: &[u8; CHUNK], marks: &mut Marks) -> Entry {
        let (mut row, mut offset) = (lanes.ends[0], LANE);
        while offset < CHUNK {
            if offset % LANE == 0 && row.0 == lanes.starts[offset / LANE].0 {
                (row, offset) = (lanes.ends[offset / LANE], offset + LANE);
                continue;
            }
            let probe =
                usize::from(self.step(row, self.extra_column(EXITS_COLUMN)).mark()).wrapping_sub(1);
            if let Some(exits) = self.exits.get(probe) {
                let len = skip(exits, &classes[offset..]);
                marks[offset..].iter_mut().take(len).for_each(|mark| *mark = 0);
                offset += len;
            }
            let Some((&class, mark)) = classes.get(offset).zip(marks.get_mut(offset)) else {
                break;
            };
            row = self.step(row, class);
            let guessed = core::mem::replace(mark, row.mark());
            (row, offset) = match guessed.min(row.mark()) {
                ..SKIP_MARK => (row, offset + 1),
                _ => (lanes.ends[offset / LANE], (offset / LANE + 1) * LANE),
            };
        }
        row
    }
}

/// The row before and after each lane.
struct Lanes {
    starts: [Entry; LANES],
    ends: [Entry; LANES],
}

/// Runs all lanes side by side. Only the first is sure to be right.
///
/// It uses no vectors. It is a kernel for the sake of BMI2, which shifts by any register.
struct Guess<'a> {
    sweep: Sweep,
    first: Entry,
    classes: &'a [u8; CHUNK],
    marks: &'a mut Marks,
}

impl Kernel for Guess<'_> {
    type Output = Lanes;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Self::Output {
        self.run_portably()
    }

    #[inline(always)]
    fn run_portably(self) -> Self::Output {
        let Self { sweep, first, classes, marks } = self;
        let mut rows = [Entry::FIRST; LANES];
        let mut offset = LANE - RUN_UP;
        while offset < LANE {
            let mut lane = 1;
            while lane < LANES {
                rows[lane] = sweep.step(rows[lane], classes[(lane - 1) * LANE + offset]);
                lane += 1;
            }
            offset += 1;
        }
        rows[0] = first;
        let (starts, mut offset) = (rows, 0);
        while offset < LANE {
            let mut lane = 0;
            while lane < LANES {
                rows[lane] = sweep.step(rows[lane], classes[lane * LANE + offset]);
                marks[lane * LANE + offset] = rows[lane].mark();
                lane += 1;
            }
            offset += 1;
        }
        Lanes { starts, ends: rows }
    }
}
