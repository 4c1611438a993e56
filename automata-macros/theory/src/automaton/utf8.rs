//! Text languages as languages of bytes.

use super::{Budget, Dfa, Graph, Limit, Symbol, SymbolRange, SymbolSet, Term, Transition};

/// The last character of each encoded length but the longest.
const LENGTH_LIMITS: [Symbol; 3] = [0x7F, 0x7FF, 0xFFFF];

/// The encodings of `characters`, as sequences of byte ranges.
pub fn sequences(characters: &SymbolSet) -> Vec<Vec<SymbolRange>> {
    let mut sequences = Vec::new();
    let mut pending: Vec<_> = characters.ranges().iter().rev().copied().collect();
    while let Some((first, last)) = pending.pop() {
        match split_point(first, last) {
            Some(middle) => pending.extend([(middle + 1, last), (first, middle)]),
            None => sequences.push(encode(first).into_iter().zip(encode(last)).collect()),
        }
    }
    sequences
}

/// Where to cut a range whose encodings are not yet all combinations of some byte ranges.
fn split_point(first: Symbol, last: Symbol) -> Option<Symbol> {
    let length_limit = LENGTH_LIMITS.into_iter().find(|limit| (first..last).contains(limit));
    if length_limit.is_some() || last <= LENGTH_LIMITS[0] {
        return length_limit;
    }
    // Where an earlier byte differs, the trailing bytes must run through all their values.
    let trailing_bits = [0x3F, 0xFFF, 0x3FFFF].into_iter();
    trailing_bits.filter(|bits| first & !bits != last & !bits).find_map(|bits| {
        if first & bits != 0 {
            Some(first | bits)
        } else {
            (last & bits != bits).then(|| (last & !bits) - 1)
        }
    })
}

/// The bytes of one character.
pub fn encode(character: Symbol) -> Vec<Symbol> {
    let character = char::from_u32(character).unwrap_or_default();
    character.encode_utf8(&mut [0; 4]).bytes().map(Symbol::from).collect()
}

/// The bytes that each of `characters` takes, if they all take the same.
pub fn common_len(characters: &SymbolSet) -> Option<usize> {
    let len = |character| 1 + LENGTH_LIMITS.iter().filter(|&&limit| limit < character).count();
    Some(len(characters.first()?)).filter(|&least| characters.last().map(len) == Some(least))
}

/// The encoding of any one of `characters`.
pub fn encode_symbols(characters: &SymbolSet, budget: &mut Budget) -> Result<Term, Limit> {
    let byte = |range| Term::Symbols(SymbolSet::of([range]));
    let sequence = |ranges: Vec<_>| Term::concat(ranges.into_iter().map(byte).collect());
    Term::union(sequences(characters).into_iter().map(sequence).collect()).reduced(budget)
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
        starts: text.start().into_iter().collect(),
        accepting: text.states().filter(|&state| text.is_accepting(state)).collect(),
        transitions: transitions.collect(),
    };
    Term::Graph(graph).reduced(budget)
}
