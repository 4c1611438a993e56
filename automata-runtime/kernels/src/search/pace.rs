//! When a search sweeps, and when it scans from candidates.
//!
//! Scans win while candidates are far apart, and a sweep wins where they are not. So scans earn
//! credit for each byte that they pass, and spend it on each candidate. When it runs out, a sweep
//! takes over for a while.

use core::ops::Range;

use crate::BLOCK;
use crate::sweep::{CHUNK, SHORTEST_SWEEP};

/// What a candidate costs, and each byte that is scanned from it, in bytes that could be swept in
/// the same time. A scan that goes on for longer than [`MAX_CHARGED`] is likely to be skipping.
const CANDIDATE_COST: usize = 20;
const SCANNED_BYTE_COST: usize = 2;
const MAX_CHARGED: usize = 64;

/// What a candidate costs that was found by reading back from a pivot.
const LEAD_IN_COST: usize = 3 * CANDIDATE_COST;

/// A short rest is swept in one lane, where a candidate costs as much as so many bytes.
const LANE_BYTES: usize = 10;

/// How far scans may fall behind a sweep before it takes over.
const CREDIT: usize = CHUNK / 2;

/// The bytes that are swept before the candidates get another chance.
const SWEEP_SPAN: usize = 31 * CHUNK;

#[derive(Clone, Copy)]
pub enum Pace {
    Scanning { credit: usize },
    Sweeping { until: usize },
}

impl Pace {
    pub const NEW: Self = Self::Scanning { credit: CREDIT };

    /// Sets the bytes read for a candidate, which took the search `moved` bytes on, against the
    /// sweep that it saved. `rest` is what is left, and `candidates` has a bit for each one known in it.
    #[inline(always)]
    pub fn charge(
        &mut self,
        moved: usize,
        (read_back, scanned): (usize, usize),
        rest: Range<usize>,
        candidates: u64,
    ) {
        let Self::Scanning { credit } = *self else { return };
        let setting_out = if read_back == 0 { CANDIDATE_COST } else { LEAD_IN_COST };
        let cost = setting_out + (read_back + scanned).min(MAX_CHARGED) * SCANNED_BYTE_COST;
        let len = rest.len();
        // A short rest is over before the credit is spent. One scan tends to take a run of candidates.
        let is_crowded = len < SHORTEST_SWEEP && candidates != 0 && {
            let runs = (candidates & !(candidates << 1)).count_ones() as usize;
            (runs - 1) * LANE_BYTES > len.min(BLOCK)
        };
        *self = match (credit + moved).checked_sub(cost) {
            Some(credit) if !is_crowded => Self::Scanning { credit: credit.min(CREDIT * 4) },
            _ => Self::Sweeping { until: rest.start.saturating_add(SWEEP_SPAN) },
        };
    }

    /// Says that a sweep has left the rest to a scan at `position`.
    #[inline(always)]
    pub fn hand_over(&mut self, position: usize, is_stuck: bool) {
        if is_stuck {
            *self = Self::Scanning { credit: CREDIT * 4 };
        } else if matches!(*self, Self::Sweeping { until } if position >= until) {
            *self = Self::Scanning { credit: CREDIT / 2 };
        }
    }
}
