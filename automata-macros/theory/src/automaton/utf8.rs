//! Text languages as languages of bytes.

use super::{Budget, Dfa, Graph, Limit, Symbol, SymbolRange, SymbolSet, Term, Transition};
use crate::list::ToList;

/// The last character of each encoded length but the longest.
const LENGTH_LIMITS: [Symbol; 3] = [0x7F, 0x7FF, 0xFFFF];

/// Gives `visit` the encodings of `characters`, as sequences of byte ranges.
pub fn for_each_sequence(characters: &SymbolSet, visit: &mut dyn FnMut(&[SymbolRange])) {
    for &(mut first, end) in characters.ranges() {
        while first <= end {
            let mut last = end;
            while let Some(middle) = split_point(first, last) {
                last = middle;
            }
            let ((from, len), (to, _)) = (bytes(first), bytes(last));
            visit(&[(from[0], to[0]), (from[1], to[1]), (from[2], to[2]), (from[3], to[3])][..len]);
            first = last + 1;
        }
    }
}

/// Where to cut a range whose encodings are not yet all combinations of some byte ranges.
fn split_point(first: Symbol, last: Symbol) -> Option<Symbol> {
    let len = encoded_len(first);
    if len < encoded_len(last) {
        return Some(LENGTH_LIMITS[len - 1]);
    }
    // Where an earlier byte differs, the trailing bytes must run through all their values.
    let mut bits = 0x3F;
    while len > 1 && first & !bits != last & !bits {
        if first & bits != 0 {
            return Some(first | bits);
        } else if last & bits != bits {
            return Some((last & !bits) - 1);
        }
        bits = bits << 6 | 0x3F;
    }
    None
}

#[inline(always)]
fn encoded_len(character: Symbol) -> usize {
    let [one, two, three] = LENGTH_LIMITS;
    1 + (character > one) as usize + (character > two) as usize + (character > three) as usize
}

/// The bytes of one character, and how many of them count.
fn bytes(character: Symbol) -> ([Symbol; 4], usize) {
    let len = encoded_len(character);
    let (mut bytes, mut rest, mut index) = ([0; 4], character, len - 1);
    while index > 0 {
        bytes[index] = 0x80 | rest & 0x3F;
        (rest, index) = (rest >> 6, index - 1);
    }
    bytes[0] = [0, 0xC0, 0xE0, 0xF0][len - 1] | rest;
    (bytes, len)
}

/// The bytes of one character.
pub fn encode(character: Symbol) -> Vec<Symbol> {
    let (bytes, len) = bytes(character);
    bytes[..len].to_vec()
}

/// The bytes that each of `characters` takes, if they all take the same.
pub fn common_len(characters: &SymbolSet) -> Option<usize> {
    let least = encoded_len(characters.first()?);
    (encoded_len(characters.last()?) == least).then_some(least)
}

/// The encoding of any one of `characters`.
pub fn encode_symbols(characters: &SymbolSet, budget: &mut Budget) -> Result<Term, Limit> {
    let byte = |range: &SymbolRange| Term::Symbols(SymbolSet::of([*range]));
    let mut sequences = Vec::new();
    for_each_sequence(characters, &mut |ranges| {
        sequences.push(Term::concat(ranges.iter().map(byte).to_list()));
    });
    Term::union(sequences).reduced(budget)
}

/// The encodings of the strings that `text` accepts.
pub fn encode_dfa(text: &Dfa, budget: &mut Budget) -> Result<Term, Limit> {
    let labels = text.classes.iter().map(|class| encode_symbols(class, budget));
    let labels = labels.collect::<Result<Vec<_>, _>>()?;
    let transitions = text.states().flat_map(|state| {
        let labels = &labels;
        text.edges(state).iter().map(move |edge| Transition {
            sources: vec![state],
            targets: vec![edge.target],
            label: labels[edge.class.index()].clone(),
        })
    });
    let graph = Graph {
        states: text.len(),
        starts: text.start().into_iter().to_list(),
        accepting: text.states().filter(|&state| text.is_accepting(state)).to_list(),
        transitions: transitions.to_list(),
    };
    Term::Graph(graph).reduced(budget)
}
