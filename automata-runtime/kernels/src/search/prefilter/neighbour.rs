//! Tests that also look at the byte beside a match, where a look-around makes that the rare one.
//!
//! At the edge of the input there is no such byte, so one place passes untested.
//!
//! ```text
//! input           a _ b _ \n _ c _      `_` is a space
//! (?m)^_          ? . . . .  1 . .      the tests are for `\n_`, and the match is a byte later
//! (?m)_$          . . . 1 .  . . ?      the tests are for `_\n`
//! ```

use super::{Prefilter, Window};
use crate::BLOCK;

/// A side of a match.
#[derive(Clone, Copy)]
pub enum Neighbour {
    /// The byte before it is the pivot, so there is no lead-in.
    Before,
    /// A test may look at the byte after it.
    After,
}

impl Neighbour {
    #[inline(never)]
    pub(super) fn next_window(self, prefilter: &Prefilter, input: &[u8], from: usize) -> Window {
        match self {
            Self::Before if from == 0 => Window::only(0),
            Self::Before => {
                let Window { bits, end } = prefilter.next_passing(input, from - 1);
                Window { bits, end: end + 1 }
            }
            Self::After => {
                let window @ Window { bits, end } = prefilter.next_passing(input, from);
                match input.len().checked_sub(prefilter.reach) {
                    Some(untested) if bits == 0 && untested >= from => Window::only(untested),
                    Some(untested) if bits != 0 && untested < end => {
                        Window { bits: bits | 1 << (BLOCK - (end - untested)), end }
                    }
                    _ => window,
                }
            }
        }
    }
}
