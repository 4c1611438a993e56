//! Conditions on the two symbols around a position: anchors, word boundaries and look-ahead.

use crate::automaton::{Mode, Symbol, SymbolSet};

/// Stands for the missing neighbour at either end of the input.
pub const EDGE: Symbol = char::MAX as Symbol + 1;

/// Stands for a byte of invalid UTF-8.
pub const INVALID: Symbol = EDGE + 1;

/// Holds between two neighbours if one of its cases has the first on the left and the second on
/// the right. `\b` has two cases: a word character and anything else, and the other way round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Look {
    pub cases: Vec<[SymbolSet; 2]>,
}

/// A side of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Start,
    Finish,
}

impl Mode {
    /// All that can stand beside a match.
    pub fn neighbours(self) -> SymbolSet {
        SymbolSet::union([&self.all_symbols(), &SymbolSet::of([(EDGE, INVALID)])])
    }
}

impl Look {
    /// Holds where the neighbour at `end` is one of `symbols`, whatever the other is.
    pub fn one_sided(mode: Mode, end: End, symbols: SymbolSet) -> Self {
        let case = match end {
            End::Start => [symbols, mode.neighbours()],
            End::Finish => [mode.neighbours(), symbols],
        };
        Self { cases: vec![case] }
    }

    /// `\A` or `\z`.
    pub fn anchor(mode: Mode, end: End) -> Self {
        Self::one_sided(mode, end, SymbolSet::single(EDGE))
    }

    pub fn holds(&self, before: Symbol, after: Symbol) -> bool {
        self.cases.iter().any(|[left, right]| left.contains(before) && right.contains(after))
    }
}
