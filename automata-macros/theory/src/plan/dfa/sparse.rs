//! Tables that grow with the live transitions alone.

use crate::automaton::{Dfa, Mode, Symbol, SymbolSet};
use crate::plan::{Numbering, Numbers};
use crate::sort::sort_by_key;

/// All symbols, as runs of one class.
pub struct Cuts {
    /// The first symbol of each run, from 0 up.
    pub starts: Vec<Symbol>,
    /// The class of each run. Symbols that the machine never reads get the number after the last.
    pub classes: Vec<u32>,
}

impl Cuts {
    pub fn new(classes: &[SymbolSet], mode: Mode) -> Self {
        let unread = mode.all_symbols().difference(&SymbolSet::union(classes));
        let mut runs = Vec::new();
        for (class, symbols) in (0..).zip(classes.iter().chain([&unread])) {
            runs.extend(symbols.ranges().iter().map(|range| (range.0, class)));
        }
        sort_by_key(&mut runs, |run| run.0);
        runs.dedup_by_key(|run| run.1);
        let (starts, classes) = runs.into_iter().unzip();
        Self { starts, classes }
    }

    /// The index of the run that holds `symbol`.
    pub fn run_of(&self, symbol: Symbol) -> usize {
        self.starts.partition_point(|&start| start <= symbol) - 1
    }
}

pub struct Sparse {
    pub rows: Numbers,
    pub classes: Numbers,
    pub targets: Numbers,
}

impl Sparse {
    pub fn new(dfa: &Dfa, numbering: &Numbering) -> Self {
        // The dead state's row is empty.
        let (mut rows, mut classes, mut targets) = (vec![0, 0], Vec::new(), Vec::new());
        for &state in &numbering.order {
            for edge in dfa.edges(state) {
                classes.push(edge.class.0);
                targets.push(numbering.of(edge.target));
            }
            rows.push(targets.len() as u32);
        }
        Self {
            rows: Numbers::new(&rows),
            classes: Numbers::new(&classes),
            targets: Numbers::new(&targets),
        }
    }
}
