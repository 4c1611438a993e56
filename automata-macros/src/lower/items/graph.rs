//! Machines given by transitions.

use super::definition::{NO_ACCEPTING_STATE, Written};
use crate::automaton::{Graph, StateId, Term, Transition};
use crate::error::Error;
use crate::lower::check::deterministic::Fault;
use crate::lower::check::place::Place;
use crate::lower::resolve::enums::Question;
use crate::lower::scope::{Failure, Lowering};
use crate::map::Map;
use crate::syntax::{self, State};

impl Lowering<'_> {
    pub fn graph(&mut self, written: &syntax::Graph) -> Result<Written, Failure> {
        // With a statement lost, checks on the states would only raise false alarms.
        if !written.is_whole {
            self.each(&written.transitions, |this, written| {
                this.language(&written.label, Place::LABEL)
            })?;
            return Err(Failure::Reported);
        }
        let states = written.states();
        let mut graph = unlabelled(written, &states);

        let mut errors = self.stray_states(&graph, &states);
        let labels = self.each(&written.transitions, |this, written| {
            this.language(&written.label, Place::LABEL)
        });
        let labelled = labels.and_then(|labels| {
            graph.transitions.iter_mut().zip(labels).for_each(|(to, label)| to.label = label);
            for fault in self.determinism_faults(&graph)? {
                errors.extend(self.describe(&fault, written, &states));
            }
            Ok(())
        });
        // A stray state often empties the language, which is then no news. An empty `accept:` is.
        if !errors.is_empty() && written.accepts_nowhere() && self.is_machine() {
            _ = self.refuse_empty_language(NO_ACCEPTING_STATE);
        }
        self.fail_with(errors).and(labelled)?;
        let state_names = states.iter().map(|state| state.text.clone()).collect();
        Ok(Written { graph, state_names })
    }

    fn describe(
        &mut self,
        fault: &Fault,
        written: &syntax::Graph,
        states: &[&State],
    ) -> Vec<Error> {
        let name = |state: StateId| &*states[state.index()].text;
        let sites = match *fault {
            Fault::Missing { state, symbol, .. } => {
                let site = states[state.index()].site;
                if Some(symbol) == self.notation().other_variants() {
                    self.ask(Question::IsCovered(site));
                    return Vec::new();
                }
                vec![site]
            }
            Fault::SecondStart { position } => vec![written.starts[position].site],
            Fault::Epsilon { transition } | Fault::LongLabel { transition } => {
                vec![written.transitions[transition].label.site]
            }
            Fault::Clash { transitions: [a, b], .. } if a == b => vec![written.transitions[a].site],
            Fault::Clash { transitions, .. } => {
                transitions.map(|index| written.transitions[index].site).into()
            }
        };
        let message = fault.message(&self.notation(), name);
        sites.into_iter().map(|site| site.error(&message)).collect()
    }
}

/// The graph with the empty language on each transition. `states` gives the states their numbers.
fn unlabelled(written: &syntax::Graph, states: &[&State]) -> Graph {
    let all = || (0..states.len()).map(StateId::new);
    let ids: Map<_, _> = states.iter().map(|state| &state.text).zip(all()).collect();
    let number = |list: &Vec<State>| list.iter().map(|state| ids[&state.text]).collect();
    let transitions = written.transitions.iter().map(|transition| Transition {
        sources: number(&transition.sources),
        targets: number(&transition.targets),
        label: Term::nothing(),
    });
    Graph {
        states: states.len(),
        starts: number(&written.starts),
        accepting: written.accepting.as_ref().map_or_else(|| all().collect(), number),
        transitions: transitions.collect(),
    }
}
