//! Machines given by transitions.

use super::definition::{NO_ACCEPTING_STATE, Written};
use super::ranks::Route;
use crate::automaton::{Graph, Limit, StateId, Term, Transition};
use crate::error::Error;
use crate::list::ToList;
use crate::lower::check::deterministic::Fault;
use crate::lower::check::place::Place;
use crate::lower::resolve::enums::Question;
use crate::lower::scope::{Failure, Lowering};
use crate::map::{Map, Set};
use crate::syntax::{self, State, StateList};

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
        let from_anywhere = written.transitions.iter().filter(|it| it.sources.has_wildcard);
        self.budget.spend(from_anywhere.count().saturating_mul(states.len() * 50))?;
        let mut graph = unlabelled(written, &states);

        let mut errors = self.stray_states(written, &graph, &states);
        let labels = self.each(&written.transitions, |this, written| {
            this.language(&written.label, Place::LABEL)
        });
        let routes = labels.and_then(|labels| {
            graph.transitions.iter_mut().zip(labels).for_each(|(to, label)| to.label = label);
            let routes = self.resolve_ranks(&written.transitions, &mut graph)?;
            errors.extend(self.determinism_errors(written, &graph, &routes, &states)?);
            Ok(routes)
        });
        // A stray state often empties the language, which is then no news. An empty `accept:` is.
        if !errors.is_empty() && written.accepts_nowhere() && self.is_machine() {
            _ = self.refuse_empty_language(NO_ACCEPTING_STATE);
        }
        let routes = self.fail_with(errors).and(routes)?;
        let state_names = states.iter().map(|state| state.text.clone()).to_list();
        Ok(Written { graph, state_names, routes })
    }

    /// Transitions that may fail are tried in turn, so only what is certain can clash or complete.
    fn determinism_errors(
        &mut self,
        written: &syntax::Graph,
        graph: &Graph,
        routes: &[Route],
        states: &[&State],
    ) -> Result<Vec<Error>, Limit> {
        if !self.is_deterministic() {
            return Ok(Vec::new());
        }
        let mut certain = graph.clone();
        for (transition, route) in certain.transitions.iter_mut().zip(routes) {
            if let Some(symbols) = &route.certain {
                transition.label = Term::Symbols(symbols.clone());
            }
        }
        let (mut errors, mut clashes_from_anywhere) = (Vec::new(), Set::new());
        let transition = |position: usize| &written.transitions[routes[position].written];
        for fault in self.determinism_faults(&certain)? {
            let mut message = fault.message(&self.notation(), |state| &states[state.index()].text);
            let sites = match fault {
                Fault::Missing { state, symbol, .. } => {
                    let site = states[state.index()].site;
                    if Some(symbol) == self.notation().other_variants() {
                        self.ask(Question::IsCovered(site));
                        continue;
                    }
                    let may_take_it = |it: &Transition| {
                        it.sources == [state]
                            && matches!(&it.label, Term::Symbols(set) if set.contains(symbol))
                    };
                    self.budget.spend(routes.len())?;
                    if graph.transitions.iter().any(may_take_it) {
                        message += ". One that a guard or a pattern can refuse does not count";
                    }
                    vec![site]
                }
                Fault::SecondStart { position } => vec![written.starts[position].site],
                Fault::Epsilon { transition: position } => vec![transition(position).label.site],
                Fault::LongLabel { transition: position } => {
                    if self.symbol_enum.is_some() {
                        message += ". To look at a variant's fields, write `match` for `on`";
                    }
                    vec![transition(position).label.site]
                }
                Fault::Clash { transitions, .. } => {
                    let [first, second] = transitions.map(|position| routes[position].written);
                    if written.transitions[first].sources.has_wildcard
                        && !clashes_from_anywhere.insert([first, second])
                    {
                        continue;
                    }
                    transitions.map(|position| transition(position).site).into()
                }
            };
            errors.extend(sites.into_iter().map(|site| site.error(&message)));
        }
        Ok(errors)
    }
}

/// The states of a graph by their names.
pub struct StateIds<'s>(Map<&'s str, StateId>);

impl<'s> StateIds<'s> {
    pub fn new(states: &[&'s State]) -> Self {
        Self(
            states.iter().enumerate().map(|(id, state)| (&*state.text, StateId::new(id))).collect(),
        )
    }

    fn all(&self) -> Vec<StateId> {
        (0..self.0.len()).map(StateId::new).to_list()
    }

    fn of(&self, states: &[State]) -> Vec<StateId> {
        states.iter().map(|state| self.0[&*state.text]).to_list()
    }

    /// For a list in which `_` is every state.
    pub fn of_list(&self, list: &StateList) -> Vec<StateId> {
        if list.has_wildcard { self.all() } else { self.of(&list.named) }
    }
}

/// The graph with the empty language on each transition. `states` gives the states their numbers.
fn unlabelled(written: &syntax::Graph, states: &[&State]) -> Graph {
    let ids = StateIds::new(states);
    let transitions = written.transitions.iter().map(|transition| Transition {
        sources: ids.of_list(&transition.sources),
        targets: ids.of(&transition.targets.named),
        label: Term::nothing(),
    });
    Graph {
        states: states.len(),
        starts: ids.of(&written.starts),
        accepting: written.accepting.as_ref().map_or_else(|| ids.all(), |states| ids.of(states)),
        transitions: transitions.to_list(),
    }
}
