//! Picks the offsets from a pivot at which a search looks.

use super::frequency::Frequencies;
use super::survey::{DEPTH, Nibbles, Survey};
use crate::automaton::{Mode, Nfa, StateId, SymbolSet};
use crate::list::ToList;
use crate::sort::sort_by_key;

const BUCKETS: usize = 8;
const MAX_PROBES: usize = 12;
const MAX_COMPARISONS: usize = 4;

/// A probe costs as much as one candidate in this many places.
const PROBE_COST: f64 = 1.0 / 5000.0;
const COMPARISON_COST: f64 = PROBE_COST / 2.0;

/// Text that has something as rare as this tends to have the common things around it too. So a
/// further probe that passes most bytes would turn away fewer candidates than the odds say.
const RARE: f64 = 1.0 / 200.0;

/// The runtime's types of the same names give the meaning of each field.
pub enum Probes {
    Buckets(Vec<Probe>),
    Comparisons(Vec<Comparison>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Probe {
    pub offset: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

impl Probe {
    /// Passes the bytes that are `wanted`. High halves with the same low halves share a bucket, so it
    /// passes others only if there are more than eight kinds of those.
    pub fn passing(wanted: &[bool; 256]) -> Self {
        let mut probe = Self { offset: 0, low: [0; 16], high: [0; 16] };
        for (kind, part) in Nibbles::parts_of(wanted).into_iter().enumerate() {
            probe.admit(part, kind % BUCKETS);
        }
        probe
    }

    fn admit(&mut self, bytes: Nibbles, bucket: usize) {
        for half in 0..16 {
            self.low[half] |= ((bytes.low >> half) as u8 & 1) << bucket;
            self.high[half] |= ((bytes.high >> half) as u8 & 1) << bucket;
        }
    }
}

pub struct Comparison {
    pub offset: u8,
    pub mask: u8,
    pub value: u8,
}

impl Probes {
    pub const BYTES: usize = MAX_PROBES * size_of::<Probe>();

    /// The most telling probes for a pivot, and the odds that a place passes them. A candidate
    /// there costs as much as `cost` at the start of a match.
    pub fn new(
        nfa: &Nfa,
        mode: Mode,
        pivot: &mut [(&SymbolSet, StateId)],
        frequencies: &Frequencies,
        cost: f64,
    ) -> (Self, f64) {
        // Moves on like symbols should share a bucket.
        sort_by_key(pivot, |(label, _)| label.first().unwrap_or_default());
        let mut survey = Survey::new(nfa, mode);
        let groups = pivot.chunks(pivot.len().div_ceil(BUCKETS).max(1));
        let (mut buckets, mut spare) = (Vec::new(), BUCKETS - groups.len());
        for moves in groups {
            let bucket = survey.bucket(moves);
            let mut firsts = bucket[0].exact_parts(moves);
            if firsts.is_empty() || firsts.len() > spare + 1 {
                firsts = vec![bucket[0]];
            }
            spare -= firsts.len() - 1;
            for first in firsts {
                let mut part = bucket;
                part[0] = first;
                buckets.push(part);
            }
        }
        let odds_at = |offset: usize| {
            (offset, buckets.iter().map(|bytes| bytes[offset].frequency(frequencies)).to_list())
        };
        let (mut all, mut comparable) = (Vec::new(), Vec::new());
        for offset in 0..survey.depth {
            all.push(odds_at(offset));
            // The bytes beyond ASCII go together too often for their odds to be weighed so finely.
            if comparison(&buckets, offset).is_some_and(|it| it.value.is_ascii()) {
                comparable.push(all[offset].clone());
            }
        }
        let (offsets, odds) = most_telling(all, buckets.len(), PROBE_COST / cost);
        let (mut compared, mut by_comparing) = (offsets.clone(), odds);
        if compared.iter().any(|&offset| comparison(&buckets, offset).is_none()) {
            // For `Baker|Bank`, comparing `B` and `a` beats probing for `B` and `k|n`.
            (compared, by_comparing) = most_telling(comparable, buckets.len(), PROBE_COST / cost);
        }
        let total = |odds: f64, tests: usize, each: f64| odds * cost + tests as f64 * each;
        if (1..=MAX_COMPARISONS).contains(&compared.len())
            && total(by_comparing, compared.len(), COMPARISON_COST)
                <= total(odds, offsets.len(), PROBE_COST)
        {
            let comparisons = compared.iter().filter_map(|&offset| comparison(&buckets, offset));
            return (Self::Comparisons(comparisons.to_list()), by_comparing);
        }
        (Self::Buckets(offsets.into_iter().map(|offset| probe(&buckets, offset)).to_list()), odds)
    }
}

/// Takes the best offset for as long as that pays. Each has the odds that it passes in each bucket.
fn most_telling(
    mut unused: Vec<(usize, Vec<f64>)>,
    buckets: usize,
    probe_cost: f64,
) -> (Vec<usize>, f64) {
    let (mut chosen, mut odds) = (Vec::<usize>::new(), vec![1.0; buckets]);
    while chosen.len() < MAX_PROBES {
        let passing = |more: &[f64]| odds.iter().zip(more).map(|(a, b)| a * b).sum::<f64>();
        // Neighbouring rare bytes go together far more often than by chance.
        let expected = |(offset, more): &(usize, Vec<f64>)| {
            let is_neighbour = chosen.iter().any(|other| offset.abs_diff(*other) == 1);
            passing(more) * if is_neighbour && more[0] < 0.25 { 2.0 } else { 1.0 }
        };
        let Some(best) = (0..unused.len())
            .min_by(|&a, &b| expected(&unused[a]).total_cmp(&expected(&unused[b])))
        else {
            break;
        };
        let (offset, more) = unused.remove(best);
        let (before, after) = (odds.iter().sum::<f64>(), passing(&more));
        let is_weak = before < RARE && after > before / 2.0;
        if !chosen.is_empty() && (is_weak || before - after < probe_cost) {
            break;
        }
        odds.iter_mut().zip(more).for_each(|(odds, more)| *odds *= more);
        chosen.push(offset);
    }
    (chosen, odds.iter().sum())
}

/// `None` unless the bytes of all buckets at `offset` are one, or two that differ in a bit.
fn comparison(buckets: &[[Nibbles; DEPTH]], offset: usize) -> Option<Comparison> {
    let mut all = Nibbles::default();
    buckets.iter().for_each(|bytes| all.add(bytes[offset]));
    let first = all.bytes().next()?;
    let varying = all.bytes().fold(0, |bits, byte| bits | byte ^ first) as u8;
    (varying.count_ones() <= 1).then_some(Comparison {
        offset: offset as u8,
        mask: !varying,
        value: first as u8 & !varying,
    })
}

fn probe(buckets: &[[Nibbles; DEPTH]], offset: usize) -> Probe {
    let mut probe = Probe { offset: offset as u8, low: [0; 16], high: [0; 16] };
    for (bucket, bytes) in buckets.iter().enumerate() {
        probe.admit(bytes[offset], bucket);
    }
    probe
}
