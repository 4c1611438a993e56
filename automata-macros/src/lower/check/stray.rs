//! Unreachable states and dead ends, which are how a misspelt state shows.
//!
//! The two often come as a pair. In `accept: q3; q0 -> q1 on 'a'; q1 -> q2 on 'a';`, `q2` is a dead
//! end and `q3` is unreachable, so each is the best guess at what the other should have been.

use super::final_states::STAYING;
use crate::automaton::Graph;
use crate::error::{Error, nearest_ranked};
use crate::list::ToList;
use crate::lower::resolve::names::MAX_SUGGESTIONS;
use crate::lower::scope::Lowering;
use crate::notation;
use crate::syntax::{self, Lint, State};

impl Lowering<'_> {
    /// `states` has the first mention of each state of `graph`.
    pub fn stray_states(
        &mut self,
        written: &syntax::Graph,
        graph: &Graph,
        states: &[&State],
    ) -> Vec<Error> {
        let mut transitions_from = vec![Vec::new(); graph.states];
        for (index, transition) in graph.transitions.iter().enumerate() {
            transition.sources.iter().for_each(|from| transitions_from[from.index()].push(index));
        }
        let is_unreachable = unreachable(graph, &transitions_from);
        let mut is_dead_end = transitions_from.iter().map(Vec::is_empty).to_list();
        graph.accepting.iter().for_each(|state| is_dead_end[state.index()] = false);

        let mut errors = Vec::new();
        if !self.allows(Lint::UnreachableStates) {
            errors.extend(Suspects { states, are: &is_unreachable, partners: &is_dead_end }.blame(
                "is unreachable from the start",
                "add a transition into it, or write `#[allow(unreachable_states)]`",
            ));
        }
        if !self.allows(Lint::DeadEnds) {
            let partners = &first_unreachable(graph, is_unreachable);
            errors.extend(Suspects { states, are: &is_dead_end, partners }.blame(
                "is a dead end: it does not accept, and no transition leaves it",
                "add it to `accept:`, give it a transition, or write `#[allow(dead_ends)]`",
            ));
        }
        if errors.is_empty() {
            self.warn_of_final_states(written, states);
        }
        errors
    }
}

fn unreachable(graph: &Graph, transitions_from: &[Vec<usize>]) -> Vec<bool> {
    let mut is_unreachable = vec![true; graph.states];
    let mut is_taken = vec![false; graph.transitions.len()];
    let mut stack = graph.starts.clone();
    while let Some(state) = stack.pop() {
        if std::mem::take(&mut is_unreachable[state.index()]) {
            for &index in &transitions_from[state.index()] {
                if !std::mem::replace(&mut is_taken[index], true) {
                    stack.extend(&graph.transitions[index].targets);
                }
            }
        }
    }
    is_unreachable
}

/// The unreachable states that no other state leads to. The rest only follow from these.
fn first_unreachable(graph: &Graph, mut is_unreachable: Vec<bool>) -> Vec<bool> {
    for transition in &graph.transitions {
        for target in transition.targets.iter().filter(|&&target| transition.sources != [target]) {
            is_unreachable[target.index()] = false;
        }
    }
    is_unreachable
}

/// The states that have one fault.
struct Suspects<'a> {
    states: &'a [&'a State],
    /// Whether each state has it.
    are: &'a [bool],
    /// Whether each state has the opposite fault.
    partners: &'a [bool],
}

impl Suspects<'_> {
    /// An error for each of the first few.
    fn blame(&self, problem: &str, advice: &str) -> Vec<Error> {
        let blame = |state: &State| {
            let mend = match self.meant_by(state) {
                _ if state.text == "self" => format!("{STAYING}. Otherwise {advice}"),
                Some(meant) => format!("did you mean `{meant}`? If not, {advice}"),
                None => advice.into(),
            };
            state.site.error(format!("the state `{}` {problem}; {mend}", state.text))
        };
        let suspects = self.select(self.are);
        let mut errors = suspects.iter().copied().take(MAX_SUGGESTIONS).map(blame).to_list();
        let more = suspects.len() - errors.len();
        if let (Some(last), 1..) = (errors.last_mut(), more) {
            last.message += &format!(" (and likewise for {} more states)", notation::count(more));
        }
        errors
    }

    fn meant_by(&self, suspect: &State) -> Option<&str> {
        let others = self.states.iter().zip(self.partners);
        let mut ranked = others.map(|(other, is_partner)| (&*other.text, u8::from(!is_partner)));
        nearest_ranked(&suspect.text, &mut ranked).or_else(|| {
            // A lone pair belongs together, however unlike the names are.
            match (&self.select(self.are)[..], &self.select(self.partners)[..]) {
                ([_], [partner]) if partner.text != suspect.text => Some(&partner.text),
                _ => None,
            }
        })
    }

    fn select(&self, wanted: &[bool]) -> Vec<&State> {
        self.states
            .iter()
            .zip(wanted)
            .filter(|(_, wanted)| **wanted)
            .map(|(state, _)| *state)
            .to_list()
    }
}
