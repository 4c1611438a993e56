//! Symbols and sets of them.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::index::mix;
use crate::list::ToList;
use crate::sort::sort_by_key;

/// A Unicode scalar value or a byte, according to the [`Mode`].
pub type Symbol = u32;

/// What a machine's symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Text,
    Bytes,
}

impl Mode {
    pub fn last_symbol(self) -> Symbol {
        match self {
            Self::Text => char::MAX.into(),
            Self::Bytes => u8::MAX.into(),
        }
    }

    /// The greatest symbol that takes one byte of the input.
    pub fn last_one_byte_symbol(self) -> u8 {
        match self {
            Self::Text => 0x7F,
            Self::Bytes => u8::MAX,
        }
    }

    /// The default alphabet.
    pub fn all_symbols(self) -> SymbolSet {
        match self {
            Self::Text => SymbolSet::of([(0, 0xD7FF), (0xE000, self.last_symbol())]),
            Self::Bytes => SymbolSet::of([(0, self.last_symbol())]),
        }
    }
}

/// The first and last symbol of a range.
pub type SymbolRange = (Symbol, Symbol);

/// A set of symbols. Cloning and hashing take constant time, since `\w` alone has 800 ranges.
#[derive(Clone, Debug, Eq)]
pub struct SymbolSet {
    fingerprint: u64,
    /// Ascending, with a gap between neighbours.
    ranges: Rc<[SymbolRange]>,
}

impl PartialEq for SymbolSet {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint
            && (Rc::ptr_eq(&self.ranges, &other.ranges) || self.ranges == other.ranges)
    }
}

impl Hash for SymbolSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint);
    }
}

impl SymbolSet {
    /// The union of ranges that come in any order.
    pub fn of(ranges: impl IntoIterator<Item = SymbolRange>) -> Self {
        Self::of_list(ranges.into_iter().to_list())
    }

    fn of_list(mut ranges: Vec<SymbolRange>) -> Self {
        sort_by_key(&mut ranges, |range| range.0);
        let (slots, mut kept, mut next, mut fingerprint) = (&mut ranges[..], 0, 0, 0u64);
        while next < slots.len() {
            let (first, mut last) = slots[next];
            while next < slots.len() && slots[next].0 <= last + 1 {
                last = if slots[next].1 > last { slots[next].1 } else { last };
                next += 1;
            }
            slots[kept] = (first, last);
            kept += 1;
            fingerprint = mix(fingerprint, (first as u64) << 32 | last as u64);
        }
        Self { fingerprint, ranges: slots[..kept].into() }
    }

    pub fn empty() -> Self {
        Self::of([])
    }

    pub fn single(symbol: Symbol) -> Self {
        Self::of([(symbol, symbol)])
    }

    pub fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let sets = sets.into_iter().to_list();
        match sets[..] {
            [only] => only.clone(),
            _ => {
                let mut ranges = Vec::new();
                sets.iter().for_each(|set| ranges.extend_from_slice(set.ranges()));
                Self::of_list(ranges)
            }
        }
    }

    pub fn ranges(&self) -> &[SymbolRange] {
        &self.ranges
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    pub fn len(&self) -> usize {
        self.ranges.iter().map(|(first, last)| (last - first) as usize + 1).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = Symbol> {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    pub fn first(&self) -> Option<Symbol> {
        self.ranges.first().map(|range| range.0)
    }

    pub fn last(&self) -> Option<Symbol> {
        self.ranges.last().map(|range| range.1)
    }

    /// The least member that is at least `floor`.
    pub fn first_from(&self, floor: Symbol) -> Option<Symbol> {
        let index = self.ranges.partition_point(|range| range.1 < floor);
        self.ranges.get(index).map(|range| range.0.max(floor))
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.first_from(symbol) == Some(symbol)
    }

    /// With the other case of each ASCII letter in it.
    pub fn in_either_ascii_case(&self) -> Self {
        let mut ranges = self.ranges().to_vec();
        for &(first, last) in self.ranges() {
            for [a, z] in [*b"az", *b"AZ"] {
                let (first, last) = (first.max(a.into()), last.min(z.into()));
                ranges.extend((first <= last).then_some((first ^ 0x20, last ^ 0x20)));
            }
        }
        Self::of(ranges)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (self.ranges(), other.ranges());
        let mut shared = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if a.0 <= b.1 && b.0 <= a.1 {
                shared.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 { left = left_rest } else { right = right_rest }
        }
        Self::of_list(shared)
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(first, last) in other.ranges() {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        gaps.push((next, Symbol::MAX - 1));
        self.intersection(&Self::of_list(gaps))
    }
}
