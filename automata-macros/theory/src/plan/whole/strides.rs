//! The tables that take several symbols in one step.

use crate::plan::layout::{BLOCK, SLACK};
use crate::plan::{Dense, Numbering, Numbers};
use crate::sort::sort_distinct;

/// The kernels pack classes with signed byte arithmetic.
const MAX_RADIX: u8 = 127;

/// Four bits hold so many classes, and a value for all others.
const SMALL_CLASSES: u8 = 15;

/// A shuffle has a lane for each state.
const SHUFFLES: [usize; 3] = [16, 32, WIDEST_SHUFFLE];
const WIDEST_SHUFFLE: usize = BLOCK;

/// A larger machine is taken to accept long strings, since finding out would slow its build.
const MAX_SURVEYED_ENTRIES: usize = 4096;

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
    /// `None` if the rows are the columns of the dense table as they stand.
    pub table: Option<Vec<u8>>,
    /// The bits of a state, rounded up to where the kernels change their method.
    pub state_bits: u32,
    /// Whether the classes that have rows fit in four bits, and all bytes beyond ASCII are in one.
    pub is_small: bool,
}

impl Strides {
    /// What the runtime adds to the table for long inputs, for its portable kernel.
    pub const DIGITS_BYTES: usize = 2304;

    pub fn bytes(&self) -> usize {
        self.table.as_ref().map_or(0, Vec::len)
    }

    /// The table for long inputs, with the longest stride that fits in `room` bytes.
    pub fn for_blocks(dense: &Dense, start: u32, room: usize) -> Option<Self> {
        if accepts_only_short_strings(dense, start) {
            return None;
        }
        // One class more can halve the stride, so the idle class is the filler of last resort.
        let filler =
            (0..dense.idle_class).find(|&class| can_fill(dense, class)).unwrap_or(dense.idle_class);
        let (radix, room) =
            (dense.idle_class.max(filler + 1), room.checked_sub(Self::DIGITS_BYTES)?);
        match dense.width() {
            1 => Self::longest(dense, &[8, 4, 2, 1], radix, filler, room),
            // Entries of two bytes need no slack, so the dense table can serve for a stride of 1.
            2 if radix <= MAX_RADIX => Self::longest(dense, &[8, 4, 2], radix, filler, room)
                .or_else(|| {
                    let pitch = dense.state_count * 2;
                    Some(Self {
                        stride: 1,
                        radix,
                        filler,
                        pitch,
                        table: None,
                        state_bits: state_bits(dense),
                        is_small: is_small(dense, radix),
                    })
                }),
            _ => None,
        }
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
            rows.saturating_mul(pitch) <= room.saturating_sub(SLACK)
        };
        let row_bytes = dense.state_count * dense.width();
        let stride = *strides.iter().find(|&&stride| fits(stride, row_bytes))?;
        // A shuffle loads faster from a row that does not straddle two cache lines.
        let pitch = SHUFFLES.into_iter().find(|&lanes| row_bytes <= lanes);
        let pitch = pitch.filter(|&pitch| fits(stride, pitch)).unwrap_or(row_bytes);

        let mut composed = dense.next[..usize::from(radix) * dense.state_count].to_vec();
        for _ in 0..stride.ilog2() {
            composed = all_pairs(&composed, dense.state_count);
        }
        let mut table = vec![0; composed.len() / dense.state_count * pitch + SLACK];
        let rows = Numbers::with_width(dense.width(), &composed).bytes;
        for (slot, row) in table.chunks_mut(pitch).zip(rows.chunks(row_bytes)) {
            slot[..row_bytes].copy_from_slice(row);
        }
        Some(Self {
            stride,
            radix,
            filler,
            pitch,
            table: Some(table),
            state_bits: state_bits(dense),
            is_small: is_small(dense, radix),
        })
    }
}

fn is_small(dense: &Dense, radix: u8) -> bool {
    radix <= SMALL_CLASSES
        && dense.classes[0x80..].iter().all(|&class| class == dense.classes[0x80])
}

fn state_bits(dense: &Dense) -> u32 {
    let lanes = SHUFFLES.into_iter().find(|&lanes| dense.state_count <= lanes);
    lanes.map_or(dense.width() as u32 * u8::BITS, usize::ilog2)
}

/// Whether every string of over a block of symbols kills the machine.
fn accepts_only_short_strings(dense: &Dense, start: u32) -> bool {
    if dense.next.len() > MAX_SURVEYED_ENTRIES {
        return false;
    }
    let mut reached = vec![start];
    for _ in 0..=BLOCK {
        let mut next = Vec::new();
        for class in 0..dense.idle_class {
            let column = dense.column(class);
            for &state in &reached {
                match column[state as usize] {
                    Numbering::DEAD => {}
                    target if target == state => return false,
                    target => next.push(target),
                }
            }
        }
        sort_distinct(&mut next, |state| state);
        reached = next;
    }
    reached.is_empty()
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
