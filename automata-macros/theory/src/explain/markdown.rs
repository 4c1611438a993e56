//! The construction in Markdown, as a textbook would set it out.

use super::markup::{MAX_COLUMNS, escaped, list, table};
use super::picture::{Picture, Size};
use super::{Construction, Note};
use crate::automaton::{Budget, Closure, DEFAULT_MAX_STATES, Dfa, Nfa, StateId, SymbolSet};
use crate::list::ToList;
use crate::notation;
use crate::sort::sort_distinct;

/// A part of the rustdoc page.
pub enum Part {
    Markdown(String),
    /// The description of a picture, to be laid out if rustdoc asks for it.
    Diagram(String),
}

/// Is given the text so far, and the picture that belongs after it with its title.
type Illustrate<'a> = &'a mut dyn FnMut(&mut String, &dyn Fn(Size) -> Picture, &str);

impl Construction {
    pub fn markdown(&self) -> String {
        self.sections(&mut |_, _, _| {})
    }

    #[cfg(not(feature = "diagram"))]
    pub fn page(&self) -> Vec<Part> {
        vec![Part::Markdown(self.markdown())]
    }

    /// The same for rustdoc, with pictures.
    #[cfg(feature = "diagram")]
    pub fn page(&self) -> Vec<Part> {
        let mut parts = Vec::new();
        let rest = self.sections(&mut |text, picture, title| {
            let picture = picture(super::diagram::SIZE);
            parts.push(Part::Markdown(std::mem::take(text)));
            parts.push(Part::Diagram(picture.describe(title)));
            text.extend(picture.note.map(|note| note + "\n\n"));
        });
        parts.push(Part::Markdown(rest));
        parts
    }

    fn sections(&self, illustrate: Illustrate) -> String {
        let mut text = String::from("# The NFA\n\n");
        illustrate(&mut text, &|size| self.nfa_picture(size), "The NFA");
        text += "→ marks a start state, and \\* an accepting one.\n\n";
        if !self.notes.is_empty() {
            text += "Conditions and outputs are shown on the steps that complete their labels. The \
                construction sees only the language, in which any guard may hold or fail, so an \
                arrow of a DFA shows those of all the transitions that it stands for.\n\n";
        }
        text += &self.nfa_table(&self.nfa);
        text += "# ε-closures\n\n";
        text += &self.closures();
        if let Some(nfa) = &self.epsilon_free {
            text += "# The NFA without ε-moves\n\n\
                Each state has the moves of its whole ε-closure, \
                and accepts if any state of it does.\n\n";
            text += &self.nfa_table(nfa);
        }
        text += "# The subset construction\n\n";
        text += match self.epsilon_free {
            Some(_) => "The subsets are built from the NFA without ε-moves.\n\n",
            None => {
                "The start is the ε-closure of the start states, \
                and every move ends with an ε-closure.\n\n"
            }
        };
        text += &self.subset_table();
        illustrate(&mut text, &|size| self.subset_drawing(size), "The DFA of subsets");
        text += &self.subset_count();
        text += "# Minimization\n\n";
        text += &self.minimization();
        text += "# The minimal DFA\n\n";
        illustrate(&mut text, &|size| self.dfa_picture(size), "The minimal DFA");
        text += &self.state_counts();
        text += &self.minimal_table();
        text.trim_end().to_string() + "\n"
    }

    /// The classes of `dfa`, and then the rest of the alphabet.
    pub(super) fn columns(&self, dfa: &Dfa) -> Vec<SymbolSet> {
        let rest = self.alphabet.difference(&SymbolSet::union(&dfa.classes));
        dfa.classes.iter().cloned().chain((!rest.is_empty()).then_some(rest)).to_list()
    }

    fn headings(&self, leading: &[&str], columns: &[SymbolSet]) -> Vec<String> {
        let labels = columns.iter().take(MAX_COLUMNS).map(|symbols| escaped(&self.label(symbols)));
        leading.iter().map(|&heading| heading.into()).chain(labels).to_list()
    }

    pub(super) fn set(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let mut states = states.into_iter().to_list();
        sort_distinct(&mut states, |state| self.ranks[state.index()]);
        let names = states.iter().map(|&state| escaped(&self.name(state)));
        format!("{{{}}}", list(names, states.len(), ","))
    }

    fn nfa_table(&self, nfa: &Nfa) -> String {
        let columns = self.columns(&self.subset_dfa);
        let has_epsilons = nfa.states().any(|state| !nfa.epsilon_moves(state).is_empty());
        let mut headings = self.headings(&["", "State"], &columns);
        headings.extend(has_epsilons.then(|| "ε".into()));
        let rows = self.listed_states().into_iter().map(|state| {
            let mut row = vec![
                marks(nfa.starts.contains(&state), nfa.is_accepting(state)),
                escaped(&self.name(state)),
            ];
            for symbols in columns.iter().take(MAX_COLUMNS) {
                let moves = nfa
                    .moves(state)
                    .filter(|step| symbols.first().is_some_and(|it| step.0.contains(it)));
                row.push(self.nfa_cell(state, symbols, moves.map(|step| step.1).to_list()));
            }
            row.extend(has_epsilons.then(|| self.set(nfa.epsilon_moves(state).iter().copied())));
            row
        });
        table(&headings, rows, columns.len())
    }

    /// `{a,b}`, or with notes `{a (x => A), b}`.
    fn nfa_cell(&self, from: StateId, symbols: &SymbolSet, mut targets: Vec<StateId>) -> String {
        sort_distinct(&mut targets, |state| self.ranks[state.index()]);
        let notes = targets.iter().map(|&to| self.notes_between(from, to)).to_list();
        if notes.iter().all(|notes| self.annotated(symbols, notes).is_none()) {
            return self.set(targets);
        }
        let cells = targets.iter().zip(&notes);
        let cells = cells.map(|(&to, notes)| self.cell(escaped(&self.name(to)), symbols, notes));
        format!("{{{}}}", list(cells, targets.len(), ", "))
    }

    /// The `target` on `symbols`, and what the `notes` say about the way there.
    fn cell(&self, target: String, symbols: &SymbolSet, notes: &[&Note]) -> String {
        match self.annotated(symbols, notes) {
            Some(label) => format!("{target} ({})", escaped(&label)),
            None => target,
        }
    }

    fn closures(&self) -> String {
        if self.nfa.states().all(|state| self.nfa.epsilon_moves(state).is_empty()) {
            return "There are no ε-moves, so the closure of each state is that state alone.\n\n"
                .into();
        }
        let (mut closure, mut budget) = (Closure::new(&self.nfa), Budget::new(DEFAULT_MAX_STATES));
        let rows = self.listed_states().into_iter().map(|state| {
            let reached =
                closure.of(&[state], &mut budget).map(|states| self.set(states.iter().copied()));
            vec![escaped(&self.name(state)), reached.unwrap_or_else(|_| "(cut)".into())]
        });
        table(&["State".into(), "ε-closure".into()], rows, 0)
    }

    fn subset_table(&self) -> String {
        let (dfa, columns) = (&self.subset_dfa, self.columns(&self.subset_dfa));
        let set = |subset: StateId| self.set(self.subsets[subset.index()].iter().copied());
        let rows = self.all_subsets().map(|subset| {
            let live = Some(subset).filter(|subset| subset.index() < dfa.len());
            let marks = marks(subset == StateId::START, self.accepts(subset));
            let notes = self.notes_from(&[subset]);
            let targets = targets(dfa, live, &columns).map(|(symbols, target)| {
                target.map_or_else(|| "{}".into(), |it| self.cell(set(it), symbols, &notes))
            });
            [marks, escaped(&self.subset_name(subset)), set(subset)]
                .into_iter()
                .chain(targets)
                .to_list()
        });
        table(&self.headings(&["", "Name", "Subset"], &columns), rows, columns.len())
    }

    fn subset_count(&self) -> String {
        let count = self.subsets.len();
        let states =
            format!("{} state{}", notation::count(count), if count == 1 { "" } else { "s" });
        match self.subsets.iter().any(Vec::is_empty) {
            true => format!(
                "The DFA of subsets has {states} with the empty set, and {} without it.\n\n",
                notation::count(count - 1)
            ),
            false => {
                format!("The DFA of subsets has {states}, and never reaches the empty set.\n\n")
            }
        }
    }

    fn minimal_table(&self) -> String {
        let (merged, dead) = (self.merged_subsets(), self.dead_name());
        let name = |state: StateId| escaped(&self.subset_name(merged[state.index()][0]));
        let (dfa, columns) = (&*self.minimal, self.columns(&self.minimal));
        if dfa.is_empty() {
            return "The machine accepts nothing, so only the dead state is left.\n\n".into();
        }
        let rows = (0..dfa.len()).map(StateId::new).map(|state| {
            let notes = self.notes_from(&merged[state.index()]);
            let targets = targets(dfa, Some(state), &columns).map(|(symbols, target)| {
                target.map_or_else(|| dead.clone(), |it| self.cell(name(it), symbols, &notes))
            });
            [marks(state == StateId::START, dfa.is_accepting(state)), name(state)]
                .into_iter()
                .chain(targets)
                .to_list()
        });
        table(&self.headings(&["", "State"], &columns), rows, columns.len())
    }
}

/// Where `state` goes in each column that is shown.
fn targets<'c>(
    dfa: &Dfa,
    state: Option<StateId>,
    columns: &'c [SymbolSet],
) -> impl Iterator<Item = (&'c SymbolSet, Option<StateId>)> {
    let target = move |symbols: &SymbolSet| dfa.step_on_symbol(state?, symbols.first()?);
    columns.iter().take(MAX_COLUMNS).map(move |symbols| (symbols, target(symbols)))
}

fn marks(is_start: bool, is_accepting: bool) -> String {
    format!("{}{}", if is_start { "→" } else { "" }, if is_accepting { "\\*" } else { "" })
}
