//! ε-closures, and the removal of ε-moves.

use crate::automaton::rows::Rows;
use crate::automaton::{Budget, Limit, Nfa, StateId};
use crate::list::ToList;
use crate::sort::{sort_by_key, sort_distinct};

/// How a subset construction deals with ε-moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Every move ends with a closure.
    Closures,
    /// They are removed first.
    TwoStep,
}

/// Computes one ε-closure after another without clearing anything in between.
pub struct Closure<'n> {
    nfa: &'n Nfa,
    /// A state is in the current closure if its stamp is the current one.
    stamps: Box<[u64]>,
    stamp: u64,
    /// The first `len` entries are the current closure.
    found: Box<[StateId]>,
    len: usize,
    has_epsilons: Box<[bool]>,
}

impl<'n> Closure<'n> {
    pub fn new(nfa: &'n Nfa) -> Self {
        Self {
            nfa,
            stamps: vec![0; nfa.len()].into(),
            stamp: 0,
            found: vec![StateId::START; nfa.len()].into(),
            len: 0,
            has_epsilons: nfa.states().map(|state| !nfa.epsilon_moves(state).is_empty()).collect(),
        }
    }

    /// The states that ε-moves reach from `seeds`, in no particular order.
    pub fn of(&mut self, seeds: &[StateId], budget: &mut Budget) -> Result<&[StateId], Limit> {
        self.stamp += 1;
        self.len = 0;
        self.include(seeds);
        let (mut visited, mut steps) = (0, seeds.len());
        while visited < self.len {
            let state = self.found[visited];
            if self.has_epsilons[state.index()] {
                let targets = self.nfa.epsilon_moves(state);
                steps += 1 + targets.len();
                self.include(targets);
            }
            visited += 1;
        }
        budget.spend(steps)?;
        Ok(self.states())
    }

    /// The closure computed last.
    pub fn states(&self) -> &[StateId] {
        &self.found[..self.len]
    }

    /// Whether `state` is in the closure computed last.
    #[inline(always)]
    pub fn contains(&self, state: StateId) -> bool {
        self.stamps[state.index()] == self.stamp
    }

    #[inline(always)]
    fn include(&mut self, mut states: &[StateId]) {
        while let [state, rest @ ..] = states {
            if !self.contains(*state) {
                self.stamps[state.index()] = self.stamp;
                self.found[self.len] = *state;
                self.len += 1;
            }
            states = rest;
        }
    }
}

/// The NFA in which each state has the moves of its whole closure, and accepts if any of it does.
pub fn without_epsilons(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, Limit> {
    let mut closure = Closure::new(nfa);
    let (mut moves, mut accepts) = (Rows::default(), Vec::new());
    for state in nfa.states() {
        let reached = closure.of(&[state], budget)?;
        let mut row = reached.iter().flat_map(|p| nfa.moves.row(p.index())).copied().to_list();
        budget.spend(row.len() * 16)?;
        sort_by_key(&mut row, |step| step.target.0);
        sort_distinct(&mut row, |step| step.label.0);
        moves.push(&row);
        accepts.push(reached.iter().filter_map(|p| nfa.accepts[p.index()]).min());
    }
    let epsilons = Rows::grouped(nfa.len(), &[]);
    let (starts, labels, counts) = (nfa.starts.clone(), nfa.labels.clone(), nfa.counts.clone());
    Ok(Nfa { starts, accepts, labels, moves, epsilons, counts })
}
