//! Nondeterministic automata.

use crate::automaton::ids::{CountId, LabelId};
use crate::automaton::rows::Rows;
use crate::automaton::{Graph, RuleId, StateId, SymbolSet, Term, Transition};
use crate::list::ToList;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Move {
    pub label: LabelId,
    pub target: StateId,
}

/// An NFA with ε-moves and any number of start states.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub starts: Vec<StateId>,
    /// The rule that each state accepts as.
    pub accepts: Vec<Option<RuleId>>,
    pub(in crate::automaton) labels: Vec<SymbolSet>,
    pub(in crate::automaton) moves: Rows<Move>,
    pub(in crate::automaton) epsilons: Rows<StateId>,
    /// Marks the states of `x{m,n}`, for a set of symbols `x`, from which it may be left. Of two
    /// with the same mark, the earlier has more turns to go, and accepts all that the later does.
    pub(in crate::automaton) counts: Box<[Option<CountId>]>,
}

impl Nfa {
    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    /// States and moves together.
    pub fn size(&self) -> usize {
        self.len() + self.moves.total() + self.epsilons.total()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepts[state.index()].is_some()
    }

    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (&SymbolSet, StateId)> {
        let moves = self.moves.row(state.index()).iter();
        moves.map(|step| (&self.labels[step.label.index()], step.target))
    }

    pub fn labels_mut(&mut self) -> &mut [SymbolSet] {
        &mut self.labels
    }

    /// The part of an NFA with no ε-moves that is nearest to its start, with at most `moves` moves.
    /// The states at its border accept, so every accepted string starts with one that the part accepts.
    pub fn near_start(&self, mut moves: usize) -> Self {
        let (mut queue, mut numbers) = (Vec::new(), vec![None; self.len()]);
        let mut number = |state: StateId, queue: &mut Vec<StateId>| {
            *numbers[state.index()].get_or_insert_with(|| {
                queue.push(state);
                StateId::new(queue.len() - 1)
            })
        };
        let (mut starts, mut accepts, mut rows) = (Vec::new(), Vec::new(), Rows::default());
        for &start in &self.starts {
            starts.push(number(start, &mut queue));
        }
        while let Some(&state) = queue.get(accepts.len()) {
            let mut row = self.moves.row(state.index()).to_vec();
            // One wide fork must leave room for the other paths to catch up with it.
            let is_border = self.is_accepting(state) || row.len() > moves / 2;
            row.truncate(if is_border { 0 } else { row.len() });
            for step in &mut row {
                step.target = number(step.target, &mut queue);
            }
            moves -= row.len();
            rows.push(&row);
            accepts.push(is_border.then_some(RuleId::FIRST));
        }
        let (epsilons, counts) = (Rows::grouped(queue.len(), &[]), vec![None; queue.len()].into());
        Self { starts, accepts, labels: self.labels.clone(), moves: rows, epsilons, counts }
    }

    /// The language of an NFA that has no ε-moves.
    pub fn to_term(&self) -> Term {
        let transitions = self.states().flat_map(|from| {
            self.moves(from).map(move |(label, to)| Transition {
                sources: vec![from],
                targets: vec![to],
                label: Term::Symbols(label.clone()),
            })
        });
        let accepting = self.states().filter(|&state| self.is_accepting(state)).to_list();
        Term::Graph(Graph {
            states: self.len(),
            starts: self.starts.clone(),
            accepting,
            transitions: transitions.to_list(),
        })
    }

    pub fn epsilon_moves(&self, state: StateId) -> &[StateId] {
        self.epsilons.row(state.index())
    }
}
