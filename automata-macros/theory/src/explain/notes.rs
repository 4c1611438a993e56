//! The conditions and the outputs of a machine's transitions, on the arrows of all its automata.

use super::Construction;
use super::label::one_line;
use super::markup::list;
use crate::automaton::{StateId, SymbolSet};
use crate::list::ToList;
use crate::map::Set;

/// The characters of a pattern, a guard or a list of outputs that are shown.
const MAX_CODE: usize = 80;

/// What is written on a move of the NFA beside its symbols.
#[derive(Clone)]
pub struct Note {
    pub from: StateId,
    pub symbols: SymbolSet,
    pub to: StateId,
    /// It is shown in place of the symbols.
    pub pattern: Option<String>,
    pub guard: Option<String>,
    pub outputs: Option<String>,
}

impl Note {
    fn is_blank(&self) -> bool {
        self.pattern.is_none() && self.guard.is_none() && self.outputs.is_none()
    }
}

impl Construction {
    /// Gives it the `notes`, which are in the order in which their transitions are tried.
    pub fn annotate(&mut self, notes: Vec<Note>) {
        self.notes = vec![Vec::new(); if notes.is_empty() { 0 } else { self.nfa.len() }];
        for note in notes {
            self.notes[note.from.index()].push(note);
        }
    }

    /// The notes on the moves from one state of the NFA to another.
    pub(super) fn notes_between(&self, from: StateId, to: StateId) -> Vec<&Note> {
        self.notes.get(from.index()).into_iter().flatten().filter(|note| note.to == to).to_list()
    }

    /// The notes on the moves out of any of the `subsets`.
    pub(super) fn notes_from(&self, subsets: &[StateId]) -> Vec<&Note> {
        if self.notes.is_empty() {
            return Vec::new();
        }
        let mut pending = subsets
            .iter()
            .flat_map(|subset| &self.subsets[subset.index()])
            .rev()
            .copied()
            .to_list();
        let (mut notes, mut seen) = (Vec::new(), Set::new());
        // In the two-step method, a subset is not closed under ε-moves.
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                notes.extend(&self.notes[state.index()]);
                pending.extend(self.nfa.epsilon_moves(state));
            }
        }
        notes
    }

    /// `Coin if paid => Open; Push`, for an arrow on `symbols`, if any of the `notes` is about it.
    pub(super) fn annotated(&self, symbols: &SymbolSet, notes: &[&Note]) -> Option<String> {
        let (mut parts, mut seen) = (Vec::new(), Set::new());
        let (mut noted, mut blank) = (Vec::new(), Vec::new());
        for note in notes {
            let shared = note.symbols.intersection(symbols);
            if note.is_blank() {
                blank.push(shared);
            } else if !shared.is_empty() {
                let code = |code: &Option<String>, prefix: &str| {
                    code.as_ref().map(|code| format!("{prefix}{}", one_line(code, MAX_CODE)))
                };
                let mut part = code(&note.pattern, "").unwrap_or_else(|| self.label(&shared));
                part.extend(
                    code(&note.guard, " if ").into_iter().chain(code(&note.outputs, " => ")),
                );
                parts.extend(seen.insert(part.clone()).then_some(part));
                noted.push(shared);
            }
        }
        blank.push(symbols.difference(&SymbolSet::union(&noted)));
        let bare = SymbolSet::union(&blank);
        parts.extend((!bare.is_empty()).then(|| self.label(&bare)));
        let count = parts.len();
        (!noted.is_empty()).then(|| list(parts.into_iter(), count, "; "))
    }
}
