//! Which bytes a match can have at each offset from its pivot.

use super::frequency::Frequencies;
use crate::automaton::{Mode, Nfa, StateId, SymbolRange, SymbolSet, utf8};
use crate::list::ToList;
use crate::map::Map;
use crate::sort::sort_distinct;

/// How far past the pivot the probes may look, and how many moves are followed to find out.
pub const DEPTH: usize = 24;
const MAX_MOVES: usize = 6_000;

/// A set of bytes, rounded up to all combinations of its low and high halves.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Nibbles {
    pub low: u16,
    pub high: u16,
}

impl Nibbles {
    pub fn add(&mut self, other: Self) {
        *self = Self { low: self.low | other.low, high: self.high | other.high };
    }

    fn of_range(first: u32, last: u32) -> Self {
        let run = |from: u32, to: u32| (2u32 << to) - (1 << from);
        let low = run(first % 16, first % 16 + (last - first).min(15));
        Self { low: (low | low >> 16) as u16, high: run(first / 16, last / 16) as u16 }
    }

    /// These first bytes of `moves`, in parts that have no ASCII character from rounding. As one
    /// set, `[<>&"']` would let in `,` and `.`, and as the parts `[&"']` and `[<>]` it does not.
    pub fn exact_parts(self, moves: &[(&SymbolSet, StateId)]) -> Vec<Self> {
        let mut lows = [self.low; 16];
        lows[..8].fill(0);
        for (label, _) in moves {
            for &(first, last) in label.ranges().iter().take_while(|range| range.0 < 0x80) {
                for byte in first..last.min(0x7F) + 1 {
                    lows[byte as usize / 16] |= 1 << (byte % 16);
                }
            }
        }
        Self::grouped(lows, self.high)
    }

    /// Parts that together have just the bytes that are `wanted`.
    pub fn parts_of(wanted: &[bool; 256]) -> Vec<Self> {
        let (mut lows, mut highs) = ([0; 16], 0);
        for byte in (0..256).filter(|&byte| wanted[byte]) {
            lows[byte / 16] |= 1 << (byte % 16);
            highs |= 1 << (byte / 16);
        }
        Self::grouped(lows, highs)
    }

    /// Those of the `highs` that have the same `lows` share a part.
    fn grouped(lows: [u16; 16], highs: u16) -> Vec<Self> {
        let mut parts: Vec<Self> = Vec::new();
        for high in (0..16).filter(|high| highs >> high & 1 == 1) {
            match parts.iter_mut().find(|part| part.low == lows[high]) {
                Some(part) => part.high |= 1 << high,
                None => parts.push(Self { low: lows[high], high: 1 << high }),
            }
        }
        parts
    }

    pub fn bytes(self) -> impl Iterator<Item = usize> {
        let members = |bits: u16| (0..16).filter(move |half| bits >> half & 1 == 1);
        members(self.high).flat_map(move |high| members(self.low).map(move |low| high * 16 + low))
    }

    /// Even all letters together leave room for spaces.
    pub fn frequency(self, frequencies: &Frequencies) -> f64 {
        let (mut total, mut has_space) = (0.0, false);
        for byte in self.bytes() {
            total += frequencies.of_byte(byte);
            has_space |= byte == usize::from(b' ');
        }
        f64::min(total, if has_space { 1.0 } else { 0.8 })
    }
}

/// The bytes of a label's symbols, for each length that they have.
type Spelling = Vec<Vec<Nibbles>>;

/// Surveys an NFA that has no ε-moves.
pub struct Survey<'n> {
    nfa: &'n Nfa,
    mode: Mode,
    spellings: Map<SymbolSet, Spelling>,
    /// Every match has this many bytes from its pivot on, and the buckets know them all.
    pub depth: usize,
}

impl<'n> Survey<'n> {
    pub fn new(nfa: &'n Nfa, mode: Mode) -> Self {
        Self { nfa, mode, spellings: Map::new(), depth: DEPTH }
    }

    /// The bytes at each offset from a pivot that is one of `first_moves`.
    pub fn bucket(&mut self, first_moves: &[(&SymbolSet, StateId)]) -> [Nibbles; DEPTH] {
        let (mut bytes, mut moves) = ([Nibbles::default(); DEPTH], 0);
        // The states that a match can be in at each offset.
        let mut reached = vec![Vec::new(); DEPTH + 4];
        first_moves.iter().for_each(|&step| self.follow(step, &mut bytes, &mut reached));
        for offset in 1..self.depth {
            let mut states = std::mem::take(&mut reached[offset]);
            sort_distinct(&mut states, |state| state.0);
            if moves > MAX_MOVES || states.iter().any(|&state| self.nfa.is_accepting(state)) {
                self.depth = offset;
                break;
            }
            for step in states.into_iter().flat_map(|state| self.nfa.moves(state)) {
                self.follow(step, &mut bytes[offset..], &mut reached[offset..]);
                moves += 1;
            }
        }
        bytes
    }

    /// Adds a move to `bytes` and `reached`, both of which start where it does.
    fn follow(
        &mut self,
        (label, target): (&SymbolSet, StateId),
        bytes: &mut [Nibbles],
        reached: &mut [Vec<StateId>],
    ) {
        if let [(first, last @ ..0x80)] = *label.ranges() {
            bytes[0].add(Nibbles::of_range(first, last));
            reached[1].push(target);
            return;
        }
        for form in
            &*self.spellings.get_or_insert_with(label.clone(), || spelling(label, self.mode))
        {
            bytes.iter_mut().zip(form).for_each(|(slot, set)| slot.add(*set));
            reached[form.len()].push(target);
        }
    }
}

fn spelling(symbols: &SymbolSet, mode: Mode) -> Spelling {
    let mut by_len = [[Nibbles::default(); 4]; 4];
    let mut add = |sequence: &[SymbolRange]| {
        for (index, &(first, last)) in sequence.iter().enumerate() {
            by_len[sequence.len() - 1][index].add(Nibbles::of_range(first, last));
        }
    };
    match mode {
        Mode::Text => utf8::for_each_sequence(symbols, &mut add),
        Mode::Bytes => symbols.ranges().chunks(1).for_each(add),
    }
    let forms = (1..).zip(by_len).filter(|(_, bytes)| bytes[0].low != 0);
    forms.map(|(len, bytes)| bytes[..len].to_vec()).to_list()
}
