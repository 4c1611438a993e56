//! Machines given by transitions, and the checks that catch misspelt states.

use std::collections::HashMap;

use super::definition::{NO_ACCEPTING_STATE, Written};
use super::deterministic::{self, Fault};
use super::names::MAX_SUGGESTIONS;
use super::scope::{Failure, Lowering};
use crate::automaton::{Graph, StateId, Term, Transition};
use crate::error::{Error, nearest};
use crate::notation;
use crate::syntax::{self, Lint, State};

/// The states of a machine, in the order of their first mention.
#[derive(Default)]
struct States<'s> {
    mentions: Vec<&'s State>,
    ids: HashMap<&'s str, StateId>,
}

impl<'s> States<'s> {
    fn declare(&mut self, states: &'s [State]) -> Vec<StateId> {
        let declare = |state: &'s State| {
            *self.ids.entry(&state.text).or_insert_with(|| {
                self.mentions.push(state);
                StateId::new(self.mentions.len() - 1)
            })
        };
        states.iter().map(declare).collect()
    }

    /// An error for each of the first states that are not `fine`, with the nearest other name.
    fn complain(&self, fine: &[bool], problem: &str, advice: &str) -> Vec<Error> {
        let mut suspects = self.mentions.iter().zip(fine).filter(|(_, fine)| !**fine);
        let complain = |(state, _): (&&State, _)| {
            let names = self.mentions.iter().map(|other| &*other.text);
            let mend = match nearest(&state.text, names) {
                Some(near) => format!("did you mean `{near}`? If not, {advice}"),
                None => advice.into(),
            };
            state.site.error(format!("the state `{}` {problem}; {mend}", state.text))
        };
        let mut errors: Vec<_> = suspects.by_ref().take(MAX_SUGGESTIONS).map(complain).collect();
        if let (Some(last), more @ 1..) = (errors.last_mut(), suspects.count()) {
            last.message += &format!(" (and likewise for {} more states)", notation::count(more));
        }
        errors
    }
}

impl Lowering<'_> {
    pub fn is_deterministic(&self) -> bool {
        self.item.attributes.deterministic.or(self.block.attributes.deterministic).is_some()
    }

    pub fn graph(&mut self, written: &syntax::Graph) -> Result<Written, Failure> {
        // With a statement lost, checks on the states would only raise false alarms.
        if !written.is_whole {
            self.each(&written.transitions, |this, written| this.expr(&written.label))?;
            return Err(Failure::Reported);
        }
        let mut states = States::default();
        let starts = states.declare(&written.starts);
        let accepting = states.declare(&written.accepting);
        let transitions = written.transitions.iter().map(|transition| Transition {
            sources: states.declare(&transition.sources),
            targets: states.declare(&transition.targets),
            label: Term::nothing(),
        });
        let transitions = transitions.collect();
        let mut graph = Graph { states: states.mentions.len(), starts, accepting, transitions };

        let mut errors = self.stray_states(&graph, &states);
        let labels = self.each(&written.transitions, |this, written| this.expr(&written.label));
        let labelled = labels.and_then(|labels| {
            graph.transitions.iter_mut().zip(labels).for_each(|(to, label)| to.label = label);
            if self.is_deterministic() {
                let faults = deterministic::faults(&graph, &mut self.budget)?;
                errors
                    .extend(faults.iter().flat_map(|fault| self.describe(fault, written, &states)));
            }
            Ok(())
        });
        // A stray state often empties the language, which is then no news. An empty `accept:` is.
        if !errors.is_empty() && written.accepting.is_empty() && self.is_machine() {
            _ = self.refuse_empty_language(NO_ACCEPTING_STATE);
        }
        self.fail_with(errors).and(labelled)?;
        let state_names = states.mentions.iter().map(|state| state.text.clone()).collect();
        Ok(Written { state_names, ..Term::Graph(graph).into() })
    }

    fn stray_states(&self, graph: &Graph, states: &States) -> Vec<Error> {
        let mut transitions_from = vec![Vec::new(); graph.states];
        for (index, transition) in graph.transitions.iter().enumerate() {
            transition.sources.iter().for_each(|from| transitions_from[from.index()].push(index));
        }
        let mut errors = Vec::new();
        if !self.allows(Lint::UnreachableStates) {
            let mut is_reached = vec![false; graph.states];
            let mut is_taken = vec![false; graph.transitions.len()];
            let mut stack = graph.starts.clone();
            while let Some(state) = stack.pop() {
                if !std::mem::replace(&mut is_reached[state.index()], true) {
                    for &index in &transitions_from[state.index()] {
                        if !std::mem::replace(&mut is_taken[index], true) {
                            stack.extend(&graph.transitions[index].targets);
                        }
                    }
                }
            }
            errors.extend(states.complain(
                &is_reached,
                "is unreachable from the start",
                "add a transition into it, or write `#[allow(unreachable_states)]`",
            ));
        }
        if !self.allows(Lint::DeadEnds) {
            let mut goes_on: Vec<_> = transitions_from.iter().map(|out| !out.is_empty()).collect();
            graph.accepting.iter().for_each(|state| goes_on[state.index()] = true);
            errors.extend(states.complain(
                &goes_on,
                "is a dead end: it does not accept, and no transition leaves it",
                "add it to `accept:`, give it a transition, or write `#[allow(dead_ends)]`",
            ));
        }
        errors
    }

    fn describe(&self, fault: &Fault, written: &syntax::Graph, states: &States) -> Vec<Error> {
        let name = |state: StateId| &*states.mentions[state.index()].text;
        let sites = match *fault {
            Fault::SecondStart { position } => vec![written.starts[position].site],
            Fault::Epsilon { transition } | Fault::LongLabel { transition } => {
                vec![written.transitions[transition].label.site]
            }
            Fault::Clash { transitions: [a, b], .. } if a == b => vec![written.transitions[a].site],
            Fault::Clash { transitions, .. } => {
                transitions.map(|index| written.transitions[index].site).into()
            }
        };
        let message = fault.message(self.scope.mode, name);
        sites.into_iter().map(|site| site.error(&message)).collect()
    }
}
