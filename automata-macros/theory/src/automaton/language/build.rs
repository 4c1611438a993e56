//! From a term to its minimal DFA, by a route that avoids needless blow-ups.

use std::rc::Rc;

use crate::automaton::{
    Budget, Dfa, Graph, Limit, Members, Nfa, Subsets, Term, Transition, minimize,
};

impl Term {
    /// The minimal DFA of this language.
    ///
    /// Most terms determinize in one go into about as many states as they have. If this one does
    /// not, its parts are minimized first, which forgets what they track in vain. If that fails
    /// too, the way round by the reverse language may still be short (Brzozowski).
    pub fn minimal(&self, budget: &mut Budget) -> Result<Rc<Dfa>, Limit> {
        if let Self::Dfa(dfa) = self {
            return Ok(Rc::clone(dfa));
        }
        match Nfa::new([self], budget) {
            Ok(nfa) => {
                let (states, steps) = (nfa.len() * 2 + 500, nfa.size() * 100 + 500_000);
                if let Some(dfa) = budget.trial(states, steps, |budget| determinize(&nfa, budget)) {
                    return Ok(Rc::new(minimize(&dfa, budget)?.dfa));
                }
            }
            Err(Limit::NfaStates) => {}
            Err(limit) => return Err(limit),
        }
        let simpler = self.with_minimal_parts(budget)?;
        match simpler.minimal_in_one_go(budget) {
            Err(Limit::DfaStates) => simpler.minimal_by_reversal(budget).or(Err(Limit::DfaStates)),
            outcome => outcome,
        }
    }

    /// The same language as a leaf.
    pub fn reduced(&self, budget: &mut Budget) -> Result<Self, Limit> {
        if self.is_leaf() { Ok(self.clone()) } else { self.minimal(budget).map(Self::dfa) }
    }

    /// A counted symbol is minimal as it is, and as a DFA it would lose its [`Nfa::counts`].
    fn reduced_but_for_counts(&self, budget: &mut Budget) -> Result<Self, Limit> {
        if self.is_counted_symbol() { Ok(self.clone()) } else { self.reduced(budget) }
    }

    fn minimal_in_one_go(&self, budget: &mut Budget) -> Result<Rc<Dfa>, Limit> {
        let dfa = determinize(&Nfa::new([self], budget)?, budget)?;
        Ok(Rc::new(minimize(&dfa, budget)?.dfa))
    }

    /// Determinizing the reverse of a DFA never builds more states than the minimum.
    fn minimal_by_reversal(self, budget: &mut Budget) -> Result<Rc<Dfa>, Limit> {
        let backwards = Self::Reverse(Box::new(self)).minimal_in_one_go(budget)?;
        Self::Reverse(Box::new(Self::Dfa(backwards))).minimal_in_one_go(budget)
    }

    fn with_minimal_parts(&self, budget: &mut Budget) -> Result<Self, Limit> {
        Ok(match self {
            Self::Symbols(_) | Self::Word(_) | Self::Dfa(_) => self.clone(),
            Self::Concat(parts) => Self::Concat(
                parts
                    .iter()
                    .map(|part| part.reduced_but_for_counts(budget))
                    .collect::<Result<_, _>>()?,
            ),
            // By halves, since the alternatives of a union blow up together, not one by one.
            Self::Union(alternatives) => {
                let halves = alternatives.chunks(alternatives.len().div_ceil(2));
                let halves = halves.map(|half| Self::union(half.to_vec()).reduced(budget));
                Self::Union(halves.collect::<Result<_, _>>()?)
            }
            Self::Repeat { body, min, max } => body.reduced(budget)?.repeat(*min, *max),
            // The body's own DFA may be exponentially larger than that of its reverse.
            Self::Reverse(body) => Self::Reverse(Box::new(body.with_minimal_parts(budget)?)),
            Self::Graph(graph) => {
                let transitions = graph.transitions.iter().map(|transition| {
                    Ok(Transition {
                        label: transition.label.reduced(budget)?,
                        ..transition.clone()
                    })
                });
                Self::Graph(Graph {
                    states: graph.states,
                    starts: graph.starts.clone(),
                    accepting: graph.accepting.clone(),
                    transitions: transitions.collect::<Result<_, _>>()?,
                })
            }
        })
    }
}

fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, Limit> {
    Ok(Subsets::of(nfa, Members::Important, budget)?.to_dfa())
}
