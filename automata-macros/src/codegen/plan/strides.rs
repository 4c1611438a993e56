//! The tables that take several symbols in one step.

use super::layout::BLOCK;
use super::{Dense, Numbers};

/// The kernels pack classes with signed byte arithmetic.
const MAX_RADIX: u8 = 127;

/// A shuffle has a lane for each state.
const NARROWEST_SHUFFLE: usize = 16;
const WIDEST_SHUFFLE: usize = BLOCK;

/// Calls on short inputs are scattered, so their table must stay small to stay in the cache.
const SHORT_BYTES: usize = 8 << 10;

/// The runtime's module `strides` gives the layout.
pub struct Strides {
    pub stride: usize,
    /// The classes below this have rows.
    pub radix: u8,
    /// The class that stands for the later bytes of a character.
    pub filler: u8,
    pub pitch: usize,
    pub table: Vec<u8>,
}

impl Strides {
    /// The table for long inputs, unless none that fits in `room` bytes is faster than `dense`.
    pub fn for_blocks(dense: &Dense, room: usize) -> Option<Self> {
        // One class more can halve the stride, so the idle class is the filler of last resort.
        let filler =
            (0..dense.idle_class).find(|&class| can_fill(dense, class)).unwrap_or(dense.idle_class);
        let strides: &[usize] =
            if dense.state_count <= WIDEST_SHUFFLE { &[8, 4, 2, 1] } else { &[8, 4, 2] };
        Self::longest(dense, strides, dense.idle_class.max(filler + 1), filler, room)
    }

    /// The table for short inputs, which has the idle and the dead class too.
    pub fn for_short(dense: &Dense, room: usize) -> Option<Self> {
        let radix =
            dense.dead_class.checked_add(1).filter(|_| dense.state_count <= WIDEST_SHUFFLE)?;
        Self::longest(dense, &[4, 2, 1], radix, dense.idle_class, room.min(SHORT_BYTES))
    }

    fn longest(
        dense: &Dense,
        strides: &[usize],
        radix: u8,
        filler: u8,
        room: usize,
    ) -> Option<Self> {
        if radix > MAX_RADIX {
            return None;
        }
        let fits = |stride: usize, pitch: usize| {
            let rows = usize::from(radix).saturating_pow(stride as u32);
            rows.saturating_mul(pitch) <= room.saturating_sub(BLOCK)
        };
        let row_bytes = dense.state_count * dense.width();
        let stride = *strides.iter().find(|&&stride| fits(stride, row_bytes))?;
        // A shuffle loads faster from a row that does not straddle two cache lines.
        let pitch =
            [NARROWEST_SHUFFLE, WIDEST_SHUFFLE].into_iter().find(|&lanes| row_bytes <= lanes);
        let pitch = pitch.filter(|&pitch| fits(stride, pitch)).unwrap_or(row_bytes);

        let mut composed = dense.next[..usize::from(radix) * dense.state_count].to_vec();
        for _ in 0..stride.ilog2() {
            composed = all_pairs(&composed, dense.state_count);
        }
        let mut table = vec![0; composed.len() / dense.state_count * pitch + BLOCK];
        let rows = Numbers::with_width(dense.width(), &composed).bytes;
        for (slot, row) in table.chunks_mut(pitch).zip(rows.chunks(row_bytes)) {
            slot[..row_bytes].copy_from_slice(row);
        }
        Some(Self { stride, radix, filler, pitch, table })
    }
}

/// Whether `class` changes nothing when it follows a character beyond ASCII.
fn can_fill(dense: &Dense, class: u8) -> bool {
    let filler = dense.column(class);
    let mut reached = dense.wide_classes.iter().flat_map(|&wide| dense.column(wide));
    reached.all(|&state| filler[state as usize] == state)
}

/// Each of the functions on `state_count` states, followed by each of them.
fn all_pairs(functions: &[u32], state_count: usize) -> Vec<u32> {
    let mut pairs = vec![0; functions.len() * functions.len() / state_count];
    let (slots, mut filled) = (&mut pairs[..], 0);
    for first in functions.chunks(state_count) {
        for second in functions.chunks(state_count) {
            let mut state = 0;
            while state < state_count {
                slots[filled + state] = second[first[state] as usize];
                state += 1;
            }
            filled += state_count;
        }
    }
    pairs
}
