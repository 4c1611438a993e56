//! Which bytes a match can have at each offset from its pivot.

use std::collections::BTreeSet;

use crate::automaton::{ClassId, Dfa, Mode, StateId, utf8};

/// How far past the pivot the probes may look, and how many edges are followed to find out.
pub const DEPTH: usize = 16;
const MAX_EDGES: usize = 2_000;

/// A set of bytes, rounded up to all combinations of its low and high halves.
#[derive(Clone, Copy, Default)]
pub struct Nibbles {
    pub low: u16,
    pub high: u16,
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

    pub fn frequency(self, frequencies: &[f64; 256]) -> f64 {
        let members = |bits: u16| (0..16).filter(move |half| bits >> half & 1 == 1);
        let bytes =
            members(self.high).flat_map(|high| members(self.low).map(move |low| high * 16 + low));
        bytes.map(|byte| frequencies[byte]).sum::<f64>().min(1.0)
    }
}

/// The bytes of a class's symbols, for each length that they have.
type Spelling = Vec<Vec<Nibbles>>;

pub struct Survey<'d> {
    dfa: &'d Dfa,
    mode: Mode,
    spellings: Vec<Option<Spelling>>,
    /// Every match has this many bytes from its pivot on, and the buckets know them all.
    pub depth: usize,
}

impl<'d> Survey<'d> {
    pub fn new(dfa: &'d Dfa, mode: Mode) -> Self {
        Self { dfa, mode, spellings: vec![None; dfa.classes.len()], depth: DEPTH }
    }

    /// The bytes at each offset from a pivot that is one of `first_steps`.
    pub fn bucket(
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
