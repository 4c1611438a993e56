//! One pass over the input, for a pattern that has no rare bytes to look for.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::dfa::{Dense, State};

/// The likeliest states of two DFAs that start a thread at every symbol, each for some of the ways in
/// which a match can start. One dies where a match may end, and where it would need another state.
pub struct Sieve(pub &'static Dense);

/// The state of each in which it has no threads.
const IDLE: [State; 2] = [State(1), State(2)];

impl Sieve {
    /// The next stretch from `offset` on in which a match could start. None starts before it.
    #[inline(never)]
    pub(super) fn next(&self, input: &[u8], mut offset: usize) -> Option<Range<usize>> {
        let (dense, [mut one, mut other], mut start) = (*self.0, IDLE, offset);
        // Its entries are always this wide.
        let next = dense.entries::<2>();
        while offset < input.len() {
            if let Some((class, len)) = dense.classify(input, offset) {
                let column = class as usize * dense.state_count;
                (one, other, offset) =
                    (next.step(column, one), next.step(column, other), offset + len);
            } else {
                ([one, other], offset) = (IDLE, offset + 1);
            }
            if one.is_dead() || other.is_dead() {
                return Some(start..offset);
            }
            // No other two states have so small a sum.
            start = select_unpredictable(one.0 + other.0 == IDLE[0].0 + IDLE[1].0, offset, start);
        }
        None
    }
}
