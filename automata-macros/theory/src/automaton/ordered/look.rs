//! Conditions on the two symbols around a position: anchors, word boundaries and look-around.

use crate::automaton::{Budget, Limit, Mode, Symbol, SymbolSet};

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

/// The steps that splitting a case costs, for each of its ranges.
const STEPS_PER_RANGE: usize = 32;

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

    /// Holds where this does not. No two of its cases share a neighbour on the left, which keeps
    /// them few however deep looks nest.
    pub fn negated(&self, mode: Mode, budget: &mut Budget) -> Result<Self, Limit> {
        let mut cases = vec![[mode.neighbours(), mode.neighbours()]];
        for [left, right] in &self.cases {
            for [before, after] in std::mem::take(&mut cases) {
                let ranges = [left, right, &before, &after].map(|set| set.ranges().len());
                budget.spend(ranges.iter().sum::<usize>() * STEPS_PER_RANGE)?;
                let parts = [
                    [before.intersection(left), after.difference(right)],
                    [before.difference(left), after],
                ];
                cases
                    .extend(parts.into_iter().filter(|case| !case.iter().any(SymbolSet::is_empty)));
            }
        }
        Ok(Self { cases })
    }

    pub fn holds(&self, before: Symbol, after: Symbol) -> bool {
        self.cases.iter().any(|[left, right]| left.contains(before) && right.contains(after))
    }
}
