//! The construction in Markdown, as a textbook would set it out.

use super::markup::{MAX_COLUMNS, MAX_ROWS, cut, escaped, list, literal, table};
use super::picture::{Picture, Size};
use super::{Construction, letters};
use crate::automaton::{
    Budget, Closure, DEFAULT_MAX_STATES, Dfa, Nfa, StateId, SymbolSet, distinguishing_string,
};
use crate::notation;
use crate::sort::sort_distinct;

/// The states whose pairs are told apart, and the pairs that each search may visit.
const MAX_COMPARED: usize = 12;
const MAX_SEARCHED: usize = 1_000;

/// Draws a picture into the text, if pictures are wanted.
type Illustrate = fn(&dyn Fn(Size) -> Picture, &str) -> String;

impl Construction {
    pub fn markdown(&self) -> String {
        self.sections(|_, _| String::new())
    }

    /// The same for rustdoc, with pictures under the `diagram` feature.
    pub fn page(&self) -> String {
        #[cfg(not(feature = "diagram"))]
        return self.markdown();
        #[cfg(feature = "diagram")]
        self.sections(|picture, title| {
            let picture = picture(super::svg::SIZE);
            let svg = super::svg::svg(&picture, title)
                .unwrap_or_else(|| "The picture could not be laid out.".into());
            let note = picture.note.map(|note| note + "\n\n").unwrap_or_default();
            format!("<div style=\"overflow-x: auto\">{svg}</div>\n\n{note}")
        })
    }

    fn sections(&self, illustrate: Illustrate) -> String {
        let mut text = String::from("# The NFA\n\n");
        text += &illustrate(&|size| self.nfa_picture(size), "The NFA");
        text += "→ marks a start state, and \\* an accepting one.\n\n";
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
        text += "# Minimization\n\n";
        let merged = self.merged_subsets();
        let name = |state: StateId| letters(merged[state.index()][0]);
        text += &self.merges(&merged);
        text += &self.distinctions(&name);
        text += "# The minimal DFA\n\n";
        text += &illustrate(&|size| self.dfa_picture(size), "The minimal DFA");
        text += &self.minimal_table(&name);
        text.trim_end().to_string() + "\n"
    }

    /// The classes of `dfa`, and then the rest of the alphabet.
    fn columns(&self, dfa: &Dfa) -> Vec<SymbolSet> {
        let rest = self.alphabet.difference(&SymbolSet::union(&dfa.classes));
        dfa.classes.iter().cloned().chain((!rest.is_empty()).then_some(rest)).collect()
    }

    fn headings(&self, leading: &[&str], columns: &[SymbolSet]) -> Vec<String> {
        let labels = columns.iter().take(MAX_COLUMNS).map(|symbols| escaped(&self.label(symbols)));
        leading.iter().map(|&heading| heading.into()).chain(labels).collect()
    }

    fn set(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let mut states: Vec<_> = states.into_iter().collect();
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
            for symbol in columns.iter().take(MAX_COLUMNS).filter_map(SymbolSet::first) {
                row.push(self.set(
                    nfa.moves(state).filter(|step| step.0.contains(symbol)).map(|step| step.1),
                ));
            }
            row.extend(has_epsilons.then(|| self.set(nfa.epsilon_moves(state).iter().copied())));
            row
        });
        table(&headings, rows, columns.len())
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
        let rows = (0..self.subsets.len()).map(StateId::new).map(|subset| {
            let live = Some(subset).filter(|subset| subset.index() < dfa.len());
            let marks =
                marks(subset == StateId::START, live.is_some_and(|live| dfa.is_accepting(live)));
            let targets =
                targets(dfa, live, &columns).map(|target| target.map_or_else(|| "{}".into(), set));
            [marks, letters(subset), set(subset)].into_iter().chain(targets).collect()
        });
        table(&self.headings(&["", "Name", "Subset"], &columns), rows, columns.len())
    }

    fn merges(&self, merged: &[Vec<StateId>]) -> String {
        let described = |subsets: &[StateId]| {
            let describe = |&subset: &StateId| {
                format!(
                    "{} = {}",
                    letters(subset),
                    self.set(self.subsets[subset.index()].iter().copied())
                )
            };
            list(subsets.iter().map(describe), subsets.len(), "; ")
        };
        let groups: Vec<_> = merged.iter().filter(|group| group.len() > 1).collect();
        let mut text = match groups[..] {
            [] => "No two live subsets accept the same strings, so none merge.\n\n".into(),
            _ => {
                let rows = groups.iter().map(|group| vec![letters(group[0]), described(group)]);
                table(&["State".into(), "Subsets that merge into it".into()], rows, 0)
            }
        };
        let is_dead =
            |subset: &StateId| self.merged_into.get(subset.index()).is_none_or(Option::is_none);
        let dead: Vec<_> = (0..self.subsets.len()).map(StateId::new).filter(is_dead).collect();
        if !dead.is_empty() {
            text += &format!(
                "The dead state, from which nothing is accepted, is left out: {}.\n\n",
                described(&dead)
            );
        }
        text
    }

    fn distinctions(&self, name: &dyn Fn(StateId) -> String) -> String {
        let dfa = &*self.minimal;
        let compared: Vec<_> = dfa.states().take(MAX_COMPARED).collect();
        let Some((_, earlier @ [_, ..])) = compared.split_last() else { return String::new() };
        let rows = compared[1..].iter().map(|&row| {
            let cells = earlier.iter().map(|&column| match column < row {
                true => distinguishing_string(dfa, [Some(column), Some(row)], MAX_SEARCHED)
                    .filter(|string| string.len() <= MAX_ROWS)
                    .map_or_else(
                        || "(cut)".into(),
                        |string| literal(&notation::string(self.mode, &string)),
                    ),
                false => String::new(),
            });
            [format!("**{}**", name(row))].into_iter().chain(cells).collect()
        });
        let headings: Vec<_> =
            [String::new()].into_iter().chain(earlier.iter().map(|&state| name(state))).collect();
        "For each pair of the remaining states, \
         a shortest string that exactly one of the two accepts:\n\n"
            .to_string()
            + &table(&headings, rows, 0)
            + &cut(MAX_COMPARED, dfa.len(), "states")
    }

    fn minimal_table(&self, name: &dyn Fn(StateId) -> String) -> String {
        let (dfa, columns) = (&*self.minimal, self.columns(&self.minimal));
        if dfa.is_empty() {
            return "The machine accepts nothing, so only the dead state is left.\n\n".into();
        }
        let rows = (0..dfa.len()).map(StateId::new).map(|state| {
            let targets = targets(dfa, Some(state), &columns)
                .map(|target| target.map_or_else(|| "dead".into(), name));
            [marks(state == StateId::START, dfa.is_accepting(state)), name(state)]
                .into_iter()
                .chain(targets)
                .collect()
        });
        table(&self.headings(&["", "State"], &columns), rows, columns.len())
    }
}

/// Where `state` goes in each column that is shown.
fn targets(
    dfa: &Dfa,
    state: Option<StateId>,
    columns: &[SymbolSet],
) -> impl Iterator<Item = Option<StateId>> {
    columns
        .iter()
        .take(MAX_COLUMNS)
        .map(move |symbols| dfa.step_on_symbol(state?, symbols.first()?))
}

fn marks(is_start: bool, is_accepting: bool) -> String {
    format!("{}{}", if is_start { "→" } else { "" }, if is_accepting { "\\*" } else { "" })
}
