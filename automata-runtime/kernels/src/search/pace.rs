//! When a search sweeps, and when it scans from candidates.
//!
//! Scans win while candidates are far apart, and a sweep wins where they are not. So scans earn
//! credit for each byte that they pass, and spend it on each candidate. When it runs out, a sweep
//! takes over for a while.

use crate::sweep::CHUNK;

/// What a candidate costs, and each byte that is scanned from it, in bytes that could be swept in
/// the same time. A scan that goes on for longer than [`MAX_CHARGED`] is likely to be skipping.
const CANDIDATE_COST: usize = 20;
const SCANNED_BYTE_COST: usize = 2;
const MAX_CHARGED: usize = 64;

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
    /// A short input is over before scans have spent their usual credit.
    #[inline(always)]
    pub const fn new(len: usize) -> Self {
        Self::Scanning { credit: if len < 2 * CREDIT { len / 2 + CANDIDATE_COST } else { CREDIT } }
    }

    /// Sets a scan of `scanned` bytes, which took the search from `from` to `to`, against the sweep
    /// that it saved.
    #[inline(always)]
    pub fn charge(&mut self, from: usize, to: usize, scanned: usize) {
        let Self::Scanning { credit } = *self else { return };
        let cost = CANDIDATE_COST + scanned.min(MAX_CHARGED) * SCANNED_BYTE_COST;
        *self = match (credit + (to - from)).checked_sub(cost) {
            Some(credit) => Self::Scanning { credit: credit.min(CREDIT * 4) },
            None => Self::Sweeping { until: to.saturating_add(SWEEP_SPAN) },
        };
    }

    /// Says that a sweep has left the rest to a scan at `position`.
    #[inline(always)]
    pub fn hand_over(&mut self, position: usize) {
        if matches!(*self, Self::Sweeping { until } if position >= until) {
            *self = Self::Scanning { credit: CREDIT / 2 };
        }
    }
}
