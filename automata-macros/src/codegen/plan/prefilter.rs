//! Which bytes a search should look for.

use std::collections::BTreeSet;

use crate::automaton::{ClassId, Dfa, Mode, StateId, utf8};

const BUCKETS: usize = 8;
const MAX_PROBES: usize = 3;
pub const MAX_BYTES: usize = MAX_PROBES * size_of::<Probe>();

/// How far into a match the probes may look, and how many edges are followed to find out.
const DEPTH: usize = 12;
const MAX_EDGES: usize = 2_000;

/// With fewer candidates for each byte than this, another probe costs more than it saves.
const RARE_ENOUGH: f64 = 1.0 / 4000.0;

/// The runtime's `Probe` gives the meaning of each field.
#[derive(Clone, Copy)]
pub struct Probe {
    pub offset: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// A set of bytes, rounded up to all combinations of its low and high halves.
#[derive(Clone, Copy, Default)]
struct Nibbles {
    low: u16,
    high: u16,
}

impl Nibbles {
    fn add(&mut self, other: Self) {
        *self = Self { low: self.low | other.low, high: self.high | other.high };
    }

    fn of_range(first: u32, last: u32) -> Self {
        let run = |from: u32, to: u32| (2u32 << to) - (1 << from);
        let low = run(first % 16, first % 16 + (last - first).min(15));
        Self { low: (low | low >> 16) as u16, high: run(first / 16, last / 16) as u16 }
    }

    fn frequency(self, frequencies: &[f64; 256]) -> f64 {
        let members = |bits: u16| (0..16).filter(move |half| bits >> half & 1 == 1);
        let bytes =
            members(self.high).flat_map(|high| members(self.low).map(move |low| high * 16 + low));
        bytes.map(|byte| frequencies[byte]).sum::<f64>().min(1.0)
    }
}

/// The bytes of a class's symbols, for each length that they have.
type Spelling = Vec<Vec<Nibbles>>;

/// The most telling probes, or none if a match can be empty.
pub fn probes(dfa: &Dfa, mode: Mode) -> Vec<Probe> {
    if dfa.accepts_empty_string() {
        return Vec::new();
    }
    let mut survey = Survey { dfa, mode, spellings: vec![None; dfa.classes.len()], depth: DEPTH };
    let mut buckets = Vec::new();
    let arrows = dfa.arrows(StateId::START);
    for group in arrows.chunks(arrows.len().div_ceil(BUCKETS).max(1)) {
        let first_steps =
            group.iter().flat_map(|(classes, to)| classes.iter().map(|&class| (class, *to)));
        buckets.push(survey.bucket(first_steps));
    }

    let frequencies = byte_frequencies();
    let odds_at =
        |offset: usize| buckets.iter().map(|bytes| bytes[offset].frequency(&frequencies)).collect();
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
        let table = |half: fn(&Nibbles) -> u16| {
            let allowing = |value| {
                buckets
                    .iter()
                    .rev()
                    .fold(0, |bits, b| bits << 1 | (half(&b[offset]) >> value) as u8 & 1)
            };
            std::array::from_fn(allowing)
        };
        probes.push(Probe {
            offset: offset as u8,
            low: table(|set| set.low),
            high: table(|set| set.high),
        });
    }
    probes
}

struct Survey<'d> {
    dfa: &'d Dfa,
    mode: Mode,
    spellings: Vec<Option<Spelling>>,
    /// Every match has this many bytes, and the buckets know them all.
    depth: usize,
}

impl Survey<'_> {
    /// The bytes at each offset of the matches that begin with one of `first_steps`.
    fn bucket(
        &mut self,
        first_steps: impl Iterator<Item = (ClassId, StateId)>,
    ) -> [Nibbles; DEPTH] {
        let mut bytes = [Nibbles::default(); DEPTH];
        let mut pending = BTreeSet::new();
        for (class, target) in first_steps {
            pending.extend(self.place(class, 0, &mut bytes).map(|end| (end, target)));
        }
        let mut edges = 0;
        while let Some((offset, state)) = pending.pop_first().filter(|next| next.0 < self.depth) {
            edges += self.dfa.edges(state).len();
            if self.dfa.is_accepting(state) || edges > MAX_EDGES {
                self.depth = offset;
                break;
            }
            for edge in self.dfa.edges(state) {
                pending.extend(
                    self.place(edge.class, offset, &mut bytes).map(|end| (end, edge.target)),
                );
            }
        }
        bytes
    }

    /// Adds a symbol of `class` at `offset`, and gives the offsets at which it may end.
    fn place(
        &mut self,
        class: ClassId,
        offset: usize,
        bytes: &mut [Nibbles],
    ) -> impl Iterator<Item = usize> {
        let spelling = self.spellings[class.index()].get_or_insert_with(|| {
            let symbols = self.dfa.symbols(class);
            let sequences = match self.mode {
                Mode::Text => utf8::sequences(symbols),
                Mode::Bytes => symbols.ranges().iter().map(|&range| vec![range]).collect(),
            };
            let alike = sequences.chunk_by(|a, b| a.len() == b.len());
            let merge = |alike: &[Vec<_>]| {
                let mut merged = vec![Nibbles::default(); alike[0].len()];
                for (index, &(first, last)) in
                    alike.iter().flat_map(|ranges| ranges.iter().enumerate())
                {
                    merged[index].add(Nibbles::of_range(first, last));
                }
                merged
            };
            alike.map(merge).collect()
        });
        for form in &*spelling {
            bytes[offset..].iter_mut().zip(form).for_each(|(slot, set)| slot.add(*set));
        }
        spelling.iter().map(move |form| offset + form.len())
    }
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
