//! Lexing without a branch for each token.
//!
//! Where a token ends, a lexer's table leads straight into the next token, and has a mark. So the
//! loop runs through a block at one dependent load a symbol, and only stores the marks. It gets
//! stuck at an error, or where a scan would have to fall back to a shorter match.
//!
//! A mark is at the offset where its token ends. With `Name` as variant 0 and `Plus` as variant 1:
//!
//! ```text
//! input     a b _ + c d      `_` is a skipped space
//! marks     0 0 2 1 3 0
//! ends      . . 1 1 1 .      a token starts at the end before its own
//! pending   . . 1 . 1 .      the tokens to give out: `Name` at 0..2 and `Plus` at 3..4
//! open              c d      goes on in the next block
//! ```

use core::hint::select_unpredictable;
use core::ops::Range;

use super::vector::{Kernel, Vector, dispatch};
use super::{BLOCK, LONG_RUN, Tables};
use crate::kernel::dfa::state::{Progress, State};
use crate::kernel::dfa::table::Dense;

/// The token after the last end, of which a part may have been read.
#[derive(Clone, Copy)]
pub struct OpenToken {
    pub start: usize,
    pub progress: Progress,
}

impl OpenToken {
    const fn unread(start: usize, state: State) -> Self {
        Self { start, progress: Progress { state, offset: start } }
    }
}

/// The tokens that end in one block.
#[derive(Clone)]
pub struct Batch {
    /// Where the block starts.
    base: usize,
    /// Where the token that runs into the block starts.
    first_start: usize,
    /// The mark at each offset.
    marks: [u8; BLOCK],
    /// A bit for each offset at which a token ends.
    ends: u64,
    /// The ends of the tokens that are still to be given out.
    pending: u64,
    open: OpenToken,
}

impl Batch {
    pub const fn new(start: State) -> Self {
        let open = OpenToken::unread(0, start);
        Self { base: 0, first_start: 0, marks: [0; BLOCK], ends: 0, pending: 0, open }
    }

    #[inline(always)]
    pub const fn open_token(&self) -> OpenToken {
        self.open
    }

    /// Forgets all that was read ahead, and goes on at `offset` in the state `start`.
    #[inline(always)]
    pub const fn restart(&mut self, offset: usize, start: State) {
        self.pending = 0;
        self.open = OpenToken::unread(offset, start);
    }

    /// The variant and the span of the next token that is not skipped.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, Range<usize>)> {
        if self.pending == 0 {
            return None;
        }
        let end = self.pending.trailing_zeros() as usize;
        let earlier_ends = self.ends & below_lowest_bit(self.pending);
        self.pending = without_lowest_bit(self.pending);
        let previous_end = self.base + highest_bit_or_zero(earlier_ends);
        let start = select_unpredictable(earlier_ends == 0, self.first_start, previous_end);
        let variant = self.marks[end].wrapping_sub(Dense::FIRST_TOKEN_MARK);
        Some((variant as usize, start..self.base + end))
    }

    /// Reads the next block. Returns false if it is stuck, or at the end of the input.
    pub fn fill<D: Tables>(&mut self, input: &[u8]) -> bool {
        let Some(dense @ Dense { marks: Some(_), .. }) = &D::DENSE else { return false };
        let Progress { mut state, offset: base } = self.open.progress;
        let rest = input.get(base..).unwrap_or_default();
        let (mut offset, limit) = (0, rest.len().min(BLOCK));
        self.marks = [0; BLOCK];
        'block: while offset < limit {
            let (round_end, mut any_mark) = (limit.min(offset + LONG_RUN), 0);
            while offset < round_end {
                let Some((class, width)) = dense.classify(D::MODE, rest, offset) else {
                    break 'block;
                };
                let (next @ State(1..), mark) = dense.entry(state, class) else { break 'block };
                self.marks[offset] = mark;
                (state, offset, any_mark) = (next, offset + width, any_mark | mark);
            }
            if let (0, Some(loops)) = (any_mark, &D::LOOPS) {
                offset += loops.skip(state, rest.get(offset..).unwrap_or_default());
            }
        }
        (self.base, self.first_start) = (base, self.open.start);
        [self.ends, self.pending] = dispatch(Masks(&self.marks));
        if self.ends != 0 {
            self.open.start = base + highest_bit_or_zero(self.ends);
        }
        self.open.progress = Progress { state, offset: base + offset };
        offset > 0
    }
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

/// Finds all the marks, and those of tokens.
struct Masks<'a>(&'a [u8; BLOCK]);

impl Kernel for Masks<'_> {
    type Output = [u64; 2];

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> [u64; 2] {
        // SAFETY: the caller vouches for the instructions.
        let marks = unsafe { V::load(self.0) };
        [marks.at_least(Dense::SKIP_MARK), marks.at_least(Dense::FIRST_TOKEN_MARK)]
    }

    #[inline]
    fn run_portably(self) -> [u64; 2] {
        [Dense::SKIP_MARK, Dense::FIRST_TOKEN_MARK].map(|floor| {
            let words = self.0.as_chunks().0.iter().rev();
            words.fold(0, |bits, &word| bits << 8 | u64::from(at_least(word, floor)))
        })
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
