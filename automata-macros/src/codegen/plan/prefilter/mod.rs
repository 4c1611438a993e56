//! Which bytes a search should look for.

mod survey;

use self::survey::{DEPTH, Nibbles, Survey};
use crate::automaton::{ClassId, Dfa, Mode, StateId};
use crate::sort::sort_distinct;

const BUCKETS: usize = 8;
const MAX_PROBES: usize = 3;

/// With fewer candidates for each byte than this, another probe costs more than it saves.
const RARE_ENOUGH: f64 = 1.0 / 4000.0;

/// A candidate inside a match costs about this many at its start, for the scans that lead in to it.
const INNER_COST: f64 = 8.0;

/// The edges that may be followed in looking for a pivot inside the matches.
const MAX_PIVOT_WORK: usize = 20_000;

/// The runtime's types of the same names give the meaning of each field.
pub struct Prefilter {
    pub probes: Vec<Probe>,
    pub lead_in: Option<[bool; 256]>,
}

#[derive(Clone, Copy)]
pub struct Probe {
    pub offset: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// The steps that a pivot can be, in groups that go on alike.
type Pivot = Vec<(Vec<ClassId>, StateId)>;

impl Prefilter {
    pub const BYTES: usize = MAX_PROBES * size_of::<Probe>() + 256;

    /// `None` if a match can be empty.
    pub fn new(dfa: &Dfa, mode: Mode) -> Option<Self> {
        let start = dfa.start().filter(|&start| !dfa.is_accepting(start))?;
        let frequencies = byte_frequencies();
        let (probes, mut cost) = probes(dfa, mode, &dfa.arrows(start), &frequencies);
        let mut best = Self { probes, lead_in: None };
        let affordable = MAX_PIVOT_WORK / (dfa.edge_count() + dfa.classes.len() * DEPTH);
        let narrow = (0..dfa.classes.len())
            .map(ClassId::new)
            .filter(|&class| dfa.symbols(class).len() <= 16);
        for class in narrow.take(affordable) {
            if cost > RARE_ENOUGH * INNER_COST
                && let Some((pivot, lead_in)) = inner_pivot(dfa, mode, class)
                && let (probes, odds) = self::probes(dfa, mode, &pivot, &frequencies)
                && odds * INNER_COST < cost
            {
                (best, cost) = (Self { probes, lead_in: Some(lead_in) }, odds * INNER_COST);
            }
        }
        Some(best)
    }
}

/// If every match has a symbol of `class`: the steps on its first, and the bytes before that.
fn inner_pivot(dfa: &Dfa, mode: Mode, class: ClassId) -> Option<(Pivot, [bool; 256])> {
    let (mut is_reached, mut is_before) = (vec![false; dfa.len()], vec![false; dfa.classes.len()]);
    let (mut stack, mut targets) = (vec![StateId::START], Vec::new());
    while let Some(state) = stack.pop() {
        if dfa.is_accepting(state) {
            return None;
        }
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            for edge in dfa.edges(state) {
                if edge.class == class {
                    targets.push(edge.target);
                } else {
                    is_before[edge.class.index()] = true;
                    stack.push(edge.target);
                }
            }
        }
    }
    sort_distinct(&mut targets, |state| state.0);
    let mut lead_in = [false; 256];
    let before = dfa.classes.iter().zip(is_before).filter(|(_, is_before)| *is_before);
    for &(first, last) in before.flat_map(|(symbols, _)| symbols.ranges()) {
        let is_wide = mode == Mode::Text && last >= 0x80;
        let bytes = if is_wide { first.min(0x80)..=0xFF } else { first..=last };
        lead_in[*bytes.start() as usize..=*bytes.end() as usize].fill(true);
    }
    Some((targets.into_iter().map(|target| (vec![class], target)).collect(), lead_in))
}

/// The most telling probes for a pivot, and the odds that a place passes them.
fn probes(dfa: &Dfa, mode: Mode, pivot: &Pivot, frequencies: &[f64; 256]) -> (Vec<Probe>, f64) {
    let mut survey = Survey::new(dfa, mode);
    let bucket = |group: &[(Vec<ClassId>, StateId)]| {
        survey.bucket(
            group.iter().flat_map(|(classes, to)| classes.iter().map(|&class| (class, *to))),
        )
    };
    let buckets: Vec<_> = pivot.chunks(pivot.len().div_ceil(BUCKETS).max(1)).map(bucket).collect();

    let odds_at =
        |offset: usize| buckets.iter().map(|bytes| bytes[offset].frequency(frequencies)).collect();
    let mut unused: Vec<(usize, Vec<f64>)> =
        (0..survey.depth).map(|offset| (offset, odds_at(offset))).collect();
    let mut odds = vec![1.0; buckets.len()];
    let mut probes: Vec<Probe> = Vec::new();
    while probes.len() < MAX_PROBES && odds.iter().sum::<f64>() > RARE_ENOUGH {
        let passing = |(offset, more): &(usize, Vec<f64>)| {
            // Neighbouring bytes go together far more often than by chance.
            let is_neighbour = probes.iter().any(|probe| offset.abs_diff(probe.offset.into()) == 1);
            odds.iter().zip(more).map(|(a, b)| a * b).sum::<f64>()
                * if is_neighbour { 2.0 } else { 1.0 }
        };
        let best =
            (0..unused.len()).min_by(|&a, &b| passing(&unused[a]).total_cmp(&passing(&unused[b])));
        let Some((offset, more)) = best.map(|best| unused.remove(best)) else { break };
        odds.iter_mut().zip(more).for_each(|(odds, more)| *odds *= more);
        probes.push(probe(&buckets, offset));
    }
    (probes, odds.iter().sum())
}

fn probe(buckets: &[[Nibbles; DEPTH]], offset: usize) -> Probe {
    let mut probe = Probe { offset: offset as u8, low: [0; 16], high: [0; 16] };
    for (bucket, bytes) in buckets.iter().enumerate() {
        for half in 0..16 {
            probe.low[half] |= ((bytes[offset].low >> half) as u8 & 1) << bucket;
            probe.high[half] |= ((bytes[offset].high >> half) as u8 & 1) << bucket;
        }
    }
    probe
}

/// A rough guess at how common each byte is in the kind of text where it occurs at all.
fn byte_frequencies() -> [f64; 256] {
    const LETTERS_BY_FREQUENCY: &[u8] = b"etaoinshrdlcumwfgypbvkxjqz";
    let mut frequencies = std::array::from_fn(|byte| match byte as u8 {
        b' ' => 0.15,
        b'\n' | b',' | b'.' | b'"' | 0 => 0.02,
        b'0'..=b'9' | 0x80..=0xBF => 0.01,
        0xC0.. => 0.2,
        _ => 0.002,
    });
    for (rank, letter) in (0..).zip(LETTERS_BY_FREQUENCY) {
        let frequency = 0.1 * 0.86f64.powi(rank);
        frequencies[usize::from(*letter)] = frequency;
        frequencies[usize::from(letter.to_ascii_uppercase())] = 0.001 + frequency / 25.0;
    }
    frequencies
}
