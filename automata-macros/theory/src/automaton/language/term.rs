//! Regular expressions over symbols, with finished DFAs among their leaves.

use std::rc::Rc;

use crate::automaton::{Dfa, StateId, Symbol, SymbolSet};

/// A regular language. Intersections and differences have no variant: they are worked out on the
/// spot, and enter as [`Term::Dfa`].
#[derive(Clone, Debug)]
pub enum Term {
    /// Any one of these symbols.
    Symbols(SymbolSet),
    /// One string that is not a single symbol.
    Word(Rc<[Symbol]>),
    /// The language of a minimal DFA.
    Dfa(Rc<Dfa>),
    Concat(Vec<Term>),
    Union(Vec<Term>),
    Repeat {
        body: Box<Term>,
        min: u32,
        max: Option<u32>,
    },
    Reverse(Box<Term>),
    Graph(Graph),
}

/// An automaton as its author wrote it, with a whole language on each transition.
#[derive(Clone, Debug)]
pub struct Graph {
    pub states: usize,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub transitions: Vec<Transition>,
}

/// A transition from each of the sources to each of the targets.
#[derive(Clone, Debug)]
pub struct Transition {
    pub sources: Vec<StateId>,
    pub targets: Vec<StateId>,
    pub label: Term,
}

impl Transition {
    /// Each source with each target.
    pub fn ends(&self) -> impl Iterator<Item = [StateId; 2]> {
        self.sources.iter().flat_map(|&from| self.targets.iter().map(move |&to| [from, to]))
    }
}

impl Term {
    pub fn nothing() -> Self {
        Self::Symbols(SymbolSet::empty())
    }

    pub fn epsilon() -> Self {
        Self::word(&[])
    }

    pub fn word(symbols: &[Symbol]) -> Self {
        match symbols {
            [only] => Self::Symbols(SymbolSet::single(*only)),
            _ => Self::Word(symbols.into()),
        }
    }

    pub fn dfa(minimal: Rc<Dfa>) -> Self {
        minimal.as_symbols().map_or(Self::Dfa(minimal), Self::Symbols)
    }

    pub fn concat(parts: Vec<Self>) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match part {
                Self::Concat(inner) => flat.extend(inner),
                _ if part.is_epsilon() => {}
                _ => flat.push(part),
            }
        }
        match flat.len() {
            0 => Self::epsilon(),
            1 => flat.remove(0),
            _ => Self::Concat(flat),
        }
    }

    /// Single symbols among the alternatives become one set.
    pub fn union(alternatives: Vec<Self>) -> Self {
        let (mut sets, mut others) = (Vec::new(), Vec::new());
        for alternative in alternatives {
            match alternative {
                Self::Symbols(set) => sets.push(set),
                Self::Union(inner) => others.extend(inner),
                other => others.push(other),
            }
        }
        if !sets.is_empty() || others.is_empty() {
            others.push(Self::Symbols(SymbolSet::union(&sets)));
        }
        if others.len() == 1 { others.remove(0) } else { Self::Union(others) }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        if self.is_epsilon() { self } else { Self::Repeat { body: Box::new(self), min, max } }
    }

    pub fn is_epsilon(&self) -> bool {
        matches!(self, Self::Word(symbols) if symbols.is_empty())
    }

    /// None of its strings has fewer symbols.
    pub fn fewest_symbols(&self) -> usize {
        match self {
            Self::Symbols(_) => 1,
            Self::Word(symbols) => symbols.len(),
            Self::Dfa(dfa) => dfa.fewest_symbols(),
            Self::Concat(parts) => {
                parts.iter().fold(0, |sum, part| part.fewest_symbols().saturating_add(sum))
            }
            Self::Union(alternatives) => {
                alternatives.iter().fold(usize::MAX, |least, part| part.fewest_symbols().min(least))
            }
            Self::Repeat { body, min, .. } => body.fewest_symbols().saturating_mul(*min as usize),
            Self::Reverse(body) => body.fewest_symbols(),
            Self::Graph(_) => 0,
        }
    }

    /// Whether this is `x{m,n}` for a set of symbols `x`.
    pub fn is_counted_symbol(&self) -> bool {
        matches!(self, Self::Repeat { body, max: Some(_), .. } if matches!(**body, Self::Symbols(_)))
    }

    /// Whether the term is deterministic and minimal as it stands.
    pub fn is_leaf(&self) -> bool {
        matches!(self, Self::Symbols(_) | Self::Word(_) | Self::Dfa(_))
    }
}
