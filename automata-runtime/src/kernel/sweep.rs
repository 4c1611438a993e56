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

use super::dfa::state::Mode;
use super::dfa::table::Dense;
use super::loops::skip;
use super::strides::SLACK;
use super::vector::{Kernel, Vector, dispatch};
use super::{BLOCK, Probe, Tables, text};

/// An iterator holds a chunk's marks, and a small target has little stack for them.
const IS_SMALL: bool = cfg!(any(target_os = "none", target_pointer_width = "16"));
const LANES: usize = if IS_SMALL { 1 } else { 8 };
const LANE: usize = if IS_SMALL { BLOCK } else { 2 * BLOCK };

/// The bytes that are swept at a time.
pub const CHUNK: usize = LANES * LANE;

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
    pub(crate) const SKIP: u8 = 1;
    /// The mark after a piece that only a scan can tell, such as one that has to fall back.
    pub(crate) const RESCAN: u8 = 2;
    /// The mark after a match of rule 0. Those of the other rules follow it.
    pub(crate) const FIRST_RULE: u8 = 3;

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
    pub(crate) fn start<D: Tables>(&self, dense: &Dense, before: &[u8]) -> Entry {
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
    pub(crate) fn run<D: Tables>(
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

/// For each block of a chunk, a bit for each mark. A mark stands at the offset where its piece ends.
#[derive(Clone)]
pub struct Ends {
    pub all: [u64; CHUNK / BLOCK],
    /// All but [`Sweep::SKIP`].
    pub wanted: [u64; CHUNK / BLOCK],
    /// Those of rules.
    pub matched: [u64; CHUNK / BLOCK],
}

impl Ends {
    pub const NONE: Self = Self { all: [0; _], wanted: [0; _], matched: [0; _] };
}

/// The column and the length of the symbol at `offset`.
#[inline(always)]
fn class_at(dense: &Dense, mode: Mode, input: &[u8], offset: usize) -> (u8, usize) {
    let rest = input.get(offset..).unwrap_or_default();
    match mode.first_symbol(rest) {
        Some((symbol, 1)) => (dense.classes[symbol as u8 as usize], 1),
        Some((character, len)) => (dense.wide_class(character), len),
        // More input may yet complete it, so it must end no piece.
        None if mode.is_cut_off(rest) => (dense.idle_class, rest.len()),
        None => (dense.dead_class.wrapping_add(1), 1),
    }
}

/// Puts the class of each symbol at its first byte. Gives the length of those that start in the chunk.
struct Classify<'a> {
    dense: &'a Dense,
    mode: Mode,
    input: &'a [u8],
    classes: &'a mut [u8; CHUNK],
}

impl Classify<'_> {
    /// Takes the symbols that start in one block from `offset` on. Gives the offset after them.
    #[inline(never)]
    fn one_by_one(&mut self, mut offset: usize) -> usize {
        let (dense, end) = (*self.dense, (offset + BLOCK).min(self.input.len()).min(CHUNK));
        if let (Some(bytes), Some(classes)) =
            (self.input.get(offset..end), self.classes.get_mut(offset..end))
            && (self.mode == Mode::Bytes || bytes.is_ascii())
        {
            classes
                .iter_mut()
                .zip(bytes)
                .for_each(|(class, &byte)| *class = dense.classes[byte as usize]);
            return end;
        }
        while offset < end {
            let (class, len) = class_at(&dense, self.mode, self.input, offset);
            self.classes[offset % CHUNK] = class;
            offset += len;
        }
        offset
    }
}

impl Kernel for Classify<'_> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run<V: Vector>(mut self) -> usize {
        let (dense, mut offset) = (*self.dense, 0);
        while offset < self.input.len().min(CHUNK) {
            let rest = self.input.get(offset..).unwrap_or_default();
            let slot = self.classes.get_mut(offset..).and_then(<[u8]>::first_chunk_mut);
            if let (Some(block), Some(slot)) = (rest.first_chunk(), slot) {
                // SAFETY: the caller vouches for the instructions.
                let bytes = unsafe { V::load(block) };
                let classes = bytes.classify(dense.classes, self.mode);
                let is_plain = self.mode == Mode::Bytes || bytes.at_least(0x80) == 0;
                let classified = if is_plain {
                    Some((classes, BLOCK))
                } else {
                    text::classify_block(&dense, dense.idle_class, rest, bytes, classes)
                };
                if let Some((classes, len)) = classified {
                    (*slot, offset) = (classes.to_bytes(), offset + len);
                    continue;
                }
            }
            offset = self.one_by_one(offset);
        }
        offset
    }

    fn run_portably(mut self) -> usize {
        let mut offset = 0;
        while offset < self.input.len().min(CHUNK) {
            offset = self.one_by_one(offset);
        }
        offset
    }
}

/// Finds the bits from the marks.
struct Summarize<'a>(&'a [u8; CHUNK], &'a mut Ends);

impl Summarize<'_> {
    #[inline(always)]
    fn by(self, at_least: impl Fn(&[u8; BLOCK], u8) -> u64) {
        let Self(marks, ends) = self;
        for (index, block) in marks.as_chunks().0.iter().enumerate().take(CHUNK / BLOCK) {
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
