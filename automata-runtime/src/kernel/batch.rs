//! Lexing without a branch for each token.
//!
//! Where a token ends, its state and the next symbol lead straight to that symbol's state in the
//! next token. So the loop runs through a block at one load a symbol, and notes the ends as bits.
//! It gets stuck at an error, or where a scan would have to fall back to a shorter match.

use super::BLOCK;
use crate::compiled::{Compiled, State};
use crate::run::{Progress, classify, skip_loop};
use crate::table::{Dense, Numbers};

/// A token this long at the end of a block is likely to go on, as strings and comments do.
const LONG_TOKEN: usize = 16;

/// The table that goes on from each token to the next.
#[derive(Clone, Copy)]
pub struct Restarts {
    /// Like [`Dense::next`], but an accepting state that would die moves as the start state does.
    pub next: Numbers,
    /// The states from this one on accept as `skip` rules.
    pub first_skip: State,
}

/// The tokens that end in one block.
#[derive(Clone)]
pub struct Batch {
    /// Where the block starts, and where the token that runs into it does.
    base: usize,
    first_start: usize,
    /// A bit for each offset at which a token ends, and those of them that are still to be given out.
    ends: u64,
    pending: u64,
    /// The state at each offset.
    states: [u16; BLOCK],
    /// Where the token after the last end starts, and how far it has been read.
    pub open_start: usize,
    pub open: Progress,
}

impl Batch {
    pub const fn new<D: Compiled>() -> Self {
        let open = Progress { state: D::START, len: 0 };
        Self {
            base: 0,
            first_start: 0,
            ends: 0,
            pending: 0,
            states: [0; BLOCK],
            open_start: 0,
            open,
        }
    }

    /// The start and the end of the next token that is not skipped.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, Progress)> {
        let offset = self.pending.trailing_zeros() as usize;
        let state = State(u32::from(*self.states.get(offset)?));
        let earlier = self.ends & !(u64::MAX << offset);
        let after_earlier = self.base + (earlier | 1).ilog2() as usize;
        self.pending &= self.pending - 1;
        let start = core::hint::select_unpredictable(earlier == 0, self.first_start, after_earlier);
        Some((start, Progress { state, len: self.base + offset }))
    }

    /// Reads the next block. Returns false if it is stuck, or at the end of the input.
    pub fn fill<D: Compiled>(&mut self, input: &[u8]) -> bool {
        let (Some(dense), Some(restarts)) = (&D::DENSE, &D::RESTARTS) else { return false };
        let restarting = Dense { next: restarts.next, ..*dense };
        if self.open.len - self.open_start >= LONG_TOKEN {
            self.open = skip_loop::<D>(self.open, input);
        }
        let Progress { mut state, len: base } = self.open;
        let rest = input.get(base..).unwrap_or_default();
        let (mut offset, mut ends, mut skips) = (0, 0u64, 0u64);
        while offset < rest.len().min(BLOCK) {
            let Some((class, width)) = classify::<D>(dense, rest, offset) else { break };
            let next = restarting.step_class(state, class);
            if next.is_dead() {
                break;
            }
            ends |= u64::from(dense.step_class(state, class).is_dead()) << offset;
            skips |= u64::from(state >= restarts.first_skip) << offset;
            self.states[offset] = state.0 as u16;
            (state, offset) = (next, offset + width);
        }
        (self.base, self.first_start, self.ends, self.pending) =
            (base, self.open_start, ends, ends & !skips);
        self.open = Progress { state, len: base + offset };
        self.open_start = ends.checked_ilog2().map_or(self.open_start, |last| base + last as usize);
        offset > 0
    }
}
