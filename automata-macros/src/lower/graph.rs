//! Machines given by transitions.

use std::collections::HashMap;

use super::definition::{NO_ACCEPTING_STATE, Written};
use super::deterministic::{self, Fault};
use super::place::Place;
use super::scope::{Failure, Lowering};
use crate::automaton::{Graph, StateId, Term, Transition};
use crate::error::Error;
use crate::syntax::{self, State};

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
}

impl Lowering<'_> {
    pub fn is_deterministic(&self) -> bool {
        self.item.attributes.deterministic.or(self.block.attributes.deterministic).is_some()
    }

    pub fn graph(&mut self, written: &syntax::Graph) -> Result<Written, Failure> {
        // With a statement lost, checks on the states would only raise false alarms.
        if !written.is_whole {
            self.each(&written.transitions, |this, written| {
                this.language(&written.label, Place::LABEL)
            })?;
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

        let mut errors = self.stray_states(&graph, &states.mentions);
        let labels = self.each(&written.transitions, |this, written| {
            this.language(&written.label, Place::LABEL)
        });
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
