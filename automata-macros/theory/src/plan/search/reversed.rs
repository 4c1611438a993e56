//! DFAs that read backwards.

use crate::automaton::{Budget, Mode, Term};
use crate::plan::{Cuts, Dense, Numbering};

/// A reversed DFA can be exponentially larger than its machine, and is only a speed-up.
const MAX_STATES: usize = 256;
const MAX_STEPS: usize = 1_000_000;

/// The runtime's `Reversed` gives the meaning of each field.
pub struct Reversed {
    pub dense: Dense,
    pub start: u32,
    pub first_accepting: u32,
}

impl Reversed {
    pub fn new(language: Term, mode: Mode) -> Option<Self> {
        let backwards = Term::Reverse(Box::new(language));
        let dfa = Budget::new(MAX_STATES * 16)
            .trial(MAX_STATES, MAX_STEPS, |budget| backwards.minimal(budget))?;
        let numbering = Numbering::new(&dfa);
        let dense = Dense::new(&dfa, mode, &numbering, &Cuts::new(&dfa.classes, mode))?;
        Some(Self { dense, start: numbering.start(), first_accepting: numbering.first_accepting })
    }

    /// Whether some state survives any number of copies of `text`.
    pub fn can_keep_reading(&self, text: &[u8]) -> bool {
        let Self { dense, .. } = self;
        (1..dense.state_count as u32).any(|mut state| {
            // After as many symbols as there are states, it has gone round a cycle.
            (0..dense.state_count + text.len()).all(|offset| {
                let class = dense.classes[usize::from(text[offset % text.len()])];
                state = dense.column(class)[state as usize];
                state != Numbering::DEAD
            })
        })
    }
}
