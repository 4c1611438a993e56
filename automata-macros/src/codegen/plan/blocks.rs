//! The table that takes several symbols in one step, for the runtime's long-input kernel.

use super::{BLOCK, Dense, Numbers};

/// The kernel packs classes with signed byte arithmetic.
const MAX_RADIX: u8 = 127;

/// The state counts at which the kernel changes its method: two shuffles, then two table widths.
const SIZES: [usize; 4] = [16, 64, 256, 65_536];
const WIDEST_SHUFFLE: usize = SIZES[1];

pub struct Blocks {
    pub stride: usize,
    /// The first of [`SIZES`] that holds all the states.
    pub size: usize,
    pub radix: u8,
    pub filler: u8,
    pub pitch: u16,
    pub rows: Vec<u8>,
}

impl Blocks {
    /// The longest stride whose table fits in `room` bytes, unless it is no faster than `dense`.
    pub fn new(dense: &Dense, room: usize) -> Option<Self> {
        let size = SIZES.into_iter().find(|&size| dense.states <= size)?;
        // One class more can halve the stride, so the idle class is the filler of last resort.
        let filler = (0..dense.idle).find(|&class| can_fill(dense, class)).unwrap_or(dense.idle);
        let radix = Some(dense.idle.max(filler + 1)).filter(|&radix| radix <= MAX_RADIX)?;
        let fits = |stride: usize, pitch: usize| {
            let rows = usize::from(radix).saturating_pow(stride as u32);
            rows.saturating_mul(pitch) <= room.saturating_sub(BLOCK)
        };
        let row_bytes = dense.states * dense.width();
        let strides: &[usize] = if size <= WIDEST_SHUFFLE { &[8, 4, 2, 1] } else { &[8, 4, 2] };
        let stride = *strides.iter().find(|&&stride| fits(stride, row_bytes))?;
        // A shuffle loads faster from a row that does not straddle two cache lines.
        let pitch = if size <= WIDEST_SHUFFLE && fits(stride, size) { size } else { row_bytes };

        let mut composed = dense.next[..usize::from(radix) * dense.states].to_vec();
        for _ in 0..stride.ilog2() {
            composed = all_pairs(&composed, dense.states);
        }
        let mut rows = Vec::new();
        for row in Numbers::with_width(dense.width(), &composed).bytes.chunks(row_bytes) {
            rows.extend_from_slice(row);
            rows.resize(rows.len() + pitch - row_bytes, 0);
        }
        rows.resize(rows.len() + BLOCK, 0);
        Some(Self { stride, size, radix, filler, pitch: pitch as u16, rows })
    }
}

/// Whether `class` changes nothing when it follows a character beyond ASCII.
fn can_fill(dense: &Dense, class: u8) -> bool {
    let filler = dense.column(class);
    let mut reached = dense.wide_classes.iter().flat_map(|&wide| dense.column(wide));
    reached.all(|&state| filler[state as usize] == state)
}

/// Each of the functions on `states` states, followed by each of them.
fn all_pairs(functions: &[u32], states: usize) -> Vec<u32> {
    let mut pairs = vec![0; functions.len() * functions.len() / states];
    let (slots, mut filled) = (&mut pairs[..], 0);
    for first in functions.chunks(states) {
        for second in functions.chunks(states) {
            let mut state = 0;
            while state < states {
                slots[filled + state] = second[first[state] as usize];
                state += 1;
            }
            filled += states;
        }
    }
    pairs
}
