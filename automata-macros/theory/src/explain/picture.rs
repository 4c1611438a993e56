//! State diagrams, apart from any format.

use super::markup::list;
use super::{Construction, Note, breadth_first};
use crate::automaton::{StateId, SymbolSet};
use crate::list::ToList;
use crate::notation;
use crate::sort::sort_by_key;

/// How much of a machine a picture shows.
#[derive(Clone, Copy)]
pub struct Size {
    pub states: usize,
    pub arrows: usize,
}

pub struct Picture {
    pub nodes: Vec<Node>,
    /// At most one from each node to each other.
    pub arrows: Vec<Arrow>,
    /// Says what is missing, if anything is.
    pub note: Option<String>,
}

pub struct Node {
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
}

/// Its ends are places in [`Picture::nodes`].
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Construction {
    pub(super) fn nfa_picture(&self, size: Size) -> Picture {
        let nfa = &self.nfa;
        let node = |state| Node {
            name: self.name(state),
            is_start: nfa.starts.contains(&state),
            is_accepting: nfa.is_accepting(state),
        };
        let moves = |state| {
            let epsilons = nfa.epsilon_moves(state).iter().map(|&target| (None, target));
            nfa.moves(state)
                .map(|(symbols, target)| (Some(symbols.clone()), target))
                .chain(epsilons)
                .to_list()
        };
        self.picture(&breadth_first(nfa), size, &node, &moves, &|from, to| {
            self.notes_between(from, to)
        })
    }

    /// The complete DFA of subsets, with the empty set as textbooks draw it. Every state may have
    /// an arrow there, so their labels are kept short.
    pub(super) fn subset_drawing(&self, size: Size) -> Picture {
        const OTHER: &str = "other";
        let (mut picture, empty_set) = (self.subset_picture(size), self.subset_dfa.len());
        picture.nodes.get_mut(empty_set).into_iter().for_each(|node| node.name = "∅".into());
        let has_more =
            |from| from != empty_set && !self.subset_dfa.edges(StateId::new(from)).is_empty();
        for Arrow { from, to, label } in &mut picture.arrows {
            if *to == empty_set && label.len() > OTHER.len() && has_more(*from) {
                *label = OTHER.into();
            }
        }
        picture
    }

    /// The complete DFA of subsets.
    pub(super) fn subset_picture(&self, size: Size) -> Picture {
        let dfa = &self.subset_dfa;
        let node = |subset: StateId| {
            let members = &self.subsets[subset.index()];
            let names = list(members.iter().map(|&state| self.name(state)), members.len(), ",");
            Node {
                name: format!("{{{names}}}"),
                is_start: subset == StateId::START,
                is_accepting: self.accepts(subset),
            }
        };
        let moves = |subset: StateId| {
            let edges = if subset.index() < dfa.len() { dfa.edges(subset) } else { &[] };
            let mut moves = edges
                .iter()
                .map(|edge| (Some(dfa.symbols(edge.class).clone()), edge.target))
                .to_list();
            let rest =
                self.alphabet.difference(&SymbolSet::union(moves.iter().flat_map(|it| &it.0)));
            moves.extend((!rest.is_empty()).then(|| (Some(rest), StateId::new(dfa.len()))));
            moves
        };
        let notes = |from, _| self.notes_from(&[from]);
        self.picture(&self.all_subsets().to_list(), size, &node, &moves, &notes)
    }

    pub(super) fn dfa_picture(&self, size: Size) -> Picture {
        let (dfa, merged) = (&*self.minimal, self.merged_subsets());
        let node = |state: StateId| Node {
            name: self.subset_name(merged[state.index()][0]),
            is_start: state == StateId::START,
            is_accepting: dfa.is_accepting(state),
        };
        let moves = |state| {
            dfa.edges(state)
                .iter()
                .map(|edge| (Some(dfa.symbols(edge.class).clone()), edge.target))
                .to_list()
        };
        let notes = |from: StateId, _| self.notes_from(&merged[from.index()]);
        let mut picture = self.picture(&dfa.states().to_list(), size, &node, &moves, &notes);
        if dfa.is_empty() {
            picture.nodes.push(Node {
                name: self.dead_name(),
                is_start: true,
                is_accepting: false,
            });
        }
        picture
    }

    /// `moves` gives `None` for the symbols of an ε-move.
    fn picture<'n>(
        &self,
        states: &[StateId],
        size: Size,
        node: &dyn Fn(StateId) -> Node,
        moves: &dyn Fn(StateId) -> Vec<(Option<SymbolSet>, StateId)>,
        notes: &dyn Fn(StateId, StateId) -> Vec<&'n Note>,
    ) -> Picture {
        let shown = &states[..states.len().min(size.states)];
        let mut places = vec![None; states.len()];
        shown.iter().enumerate().for_each(|(place, state)| places[state.index()] = Some(place));
        let all_moves = shown.iter().map(|&state| moves(state)).to_list();
        let mut moved = Vec::new();
        for (from, moves) in all_moves.iter().enumerate() {
            for (symbols, target) in moves {
                moved.extend(places[target.index()].map(|to| ((from, to), symbols.as_ref())));
            }
        }
        sort_by_key(&mut moved, |((from, to), _)| (from * shown.len() + to) as u32);
        let parallel = moved.chunk_by(|a, b| a.0 == b.0).to_list();
        let note = (states.len() > size.states || parallel.len() > size.arrows).then(|| {
            format!(
                "Cut: the machine has {} states, \
                 and a picture shows at most {} states and {} arrows.",
                notation::count(states.len()),
                size.states,
                notation::count(size.arrows)
            )
        });
        let arrows = parallel.into_iter().take(size.arrows).map(|moves| {
            let (from, to) = moves[0].0;
            let symbols = SymbolSet::union(moves.iter().filter_map(|step| step.1));
            let epsilon = moves.iter().any(|step| step.1.is_none()).then(|| "ε".into());
            let annotated = self.annotated(&symbols, &notes(shown[from], shown[to]));
            let label = annotated.or_else(|| (!symbols.is_empty()).then(|| self.label(&symbols)));
            let parts = epsilon.into_iter().chain(label);
            Arrow { from, to, label: parts.to_list().join(", ") }
        });
        Picture { nodes: shown.iter().copied().map(node).to_list(), arrows: arrows.to_list(), note }
    }
}
