//! Lexing without a branch for each token.
//!
//! Where a token ends, a lexer's table leads straight into the next token, and has a mark. So the
//! loop runs through a block at one dependent load a symbol, and only stores the marks. It gets
//! stuck at an error, or where a scan would have to fall back to a shorter match.

use core::ops::Range;

use super::level::dispatch;
use super::vector::{Kernel, Vector};
use super::{BLOCK, LONG_RUN, Tables};
use crate::kernel::dfa::state::{Progress, State};
use crate::kernel::dfa::table::Dense;

/// The tokens that end in one block.
#[derive(Clone)]
pub struct Batch {
    /// Where the block starts, and where the token that runs into it does.
    base: usize,
    first_start: usize,
    /// The mark at each offset.
    marks: [u8; BLOCK],
    /// A bit for each offset at which a token ends, and those of them still to be given out.
    ends: u64,
    pending: u64,
    /// Where the token after the last end starts, and how far it has been read.
    pub open_start: usize,
    pub open: Progress,
}

impl Batch {
    pub const fn new(start: State) -> Self {
        let open = Progress { state: start, offset: 0 };
        Self {
            base: 0,
            first_start: 0,
            marks: [0; BLOCK],
            ends: 0,
            pending: 0,
            open_start: 0,
            open,
        }
    }

    /// The variant and the span of the next token that is not skipped.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, Range<usize>)> {
        if self.pending == 0 {
            return None;
        }
        let offset = self.pending.trailing_zeros() as usize;
        let earlier = self.ends & (self.pending - 1) & !self.pending;
        self.pending &= self.pending - 1;
        let after_earlier = self.base + (earlier | 1).ilog2() as usize;
        let start = core::hint::select_unpredictable(earlier == 0, self.first_start, after_earlier);
        Some((
            self.marks[offset].wrapping_sub(Dense::FIRST_TOKEN_MARK) as usize,
            start..self.base + offset,
        ))
    }

    /// Reads the next block. Returns false if it is stuck, or at the end of the input.
    pub fn fill<D: Tables>(&mut self, input: &[u8]) -> bool {
        let Some(dense @ Dense { marks: Some(_), .. }) = &D::DENSE else { return false };
        let Progress { mut state, offset: base } = self.open;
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
        (self.base, self.first_start) = (base, self.open_start);
        self.open = Progress { state, offset: base + offset };
        [self.ends, self.pending] = dispatch(Masks(&self.marks));
        self.open_start =
            self.ends.checked_ilog2().map_or(self.open_start, |last| base + last as usize);
        offset > 0
    }
}

/// Finds all the marks, and those of tokens.
struct Masks<'a>(&'a [u8; BLOCK]);

impl Kernel for Masks<'_> {
    type Output = [u64; 2];

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> [u64; 2] {
        // SAFETY: the caller vouches for the instructions.
        let marks = unsafe { V::load(self.0) };
        [marks.at_least(1), marks.at_least(Dense::FIRST_TOKEN_MARK)]
    }

    #[inline]
    fn run_portably(self) -> [u64; 2] {
        const ONES: u64 = u64::MAX / 0xFF;
        [1, Dense::FIRST_TOKEN_MARK].map(|floor| {
            self.0.as_chunks().0.iter().rev().fold(0, |bits, &word| {
                let word = u64::from_le_bytes(word);
                let carries = (word & (ONES * 0x7F)) + ONES * u64::from(0x80 - floor);
                // The multiplication gathers the top bit of each byte.
                bits << 8
                    | ((carries | word) & (ONES * 0x80)).wrapping_mul(0x0002_0408_1020_4081) >> 56
            })
        })
    }
}
