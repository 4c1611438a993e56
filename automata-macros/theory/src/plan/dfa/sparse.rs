//! Tables that grow with the live transitions alone.

use crate::automaton::{Dfa, Mode, Symbol, SymbolSet};
use crate::plan::{Numbering, Numbers};
use crate::sort::sort_by_key;

/// All symbols, as runs of one class.
#[derive(Default)]
pub struct Cuts {
    /// The first symbol of each run, from 0 up.
    pub starts: Vec<Symbol>,
    /// The class of each run. Symbols that the machine never reads get the number after the last.
    pub classes: Vec<u32>,
}

impl Cuts {
    pub fn new(classes: &[SymbolSet], mode: Mode) -> Self {
        let mut ranges = Vec::new();
        for (class, symbols) in (0..).zip(classes) {
            let mut own = symbols.ranges();
            while let [range, rest @ ..] = own {
                ranges.push((*range, class));
                own = rest;
            }
        }
        sort_by_key(&mut ranges, |(range, _)| range.0);
        // The end of the last range may leave a gap too.
        let (unread, end) = (classes.len() as u32, mode.last_symbol() + 1);
        ranges.push(((end, end), unread));
        let (mut cuts, mut next, mut previous) = (Self::default(), 0, None);
        let mut start_run = |start: Symbol, class: u32| {
            if start < end && !matches!(previous, Some(previous) if previous == class) {
                cuts.starts.push(start);
                cuts.classes.push(class);
                previous = Some(class);
            }
        };
        for ((first, last), class) in ranges {
            if next < first {
                start_run(next, unread);
            }
            start_run(first, class);
            // No symbol is a surrogate, so those belong to the run before them.
            next = if last == 0xD7FF { 0xE000 } else { last + 1 };
        }
        cuts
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
