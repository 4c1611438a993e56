//! The subset construction with outputs, for machines that take one step at a time.
//!
//! A transition with an output gets a marker: `a -> b on "xy" => Done` becomes `a -> m on "xy"` and
//! `m -> b on eps`. No label with an output is empty, so `m` is in a subset only just after the `y`.
//! The markers in the target of an edge are thus its outputs, and once they have been read off,
//! subsets that differ only in markers are one state: `{m, b}` and `{b}` are both `{b}`.

use std::collections::BTreeMap;

use crate::automaton::{Budget, Dfa, Graph, Limit, Members, Nfa, RuleId, StateId, Subsets};
use crate::automaton::{Symbol, SymbolSet, Term, Transition, shortest_string};
use crate::list::ToList;
use crate::map::Map;
use crate::sort::sort_by_key;

/// Each clash costs a search for its example.
const MAX_CLASHES: usize = 5;

/// Outputs with the same number are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutputId(pub usize);

/// A partial DFA with outputs on its arrows. It has a state, and the first is the start.
pub struct Mealy {
    pub states: Vec<State>,
}

#[derive(Default)]
pub struct State {
    /// The states of the graph that the machine is in, ascending.
    pub members: Vec<StateId>,
    pub is_accepting: bool,
    /// No two have a symbol in common.
    pub arrows: Vec<Arrow>,
}

impl State {
    /// The symbols that it does not refuse.
    pub fn expected(&self) -> SymbolSet {
        SymbolSet::union(self.arrows.iter().map(|arrow| &arrow.symbols))
    }
}

pub struct Arrow {
    pub symbols: SymbolSet,
    pub target: StateId,
    pub output: Option<OutputId>,
}

/// Two transitions, by their positions, that give different outputs at the end of `input`.
pub struct Clash {
    pub transitions: [usize; 2],
    pub input: Vec<Symbol>,
}

impl Mealy {
    /// The machine that refuses every symbol.
    pub fn stuck() -> Self {
        Self { states: vec![State::default()] }
    }

    /// A minimal DFA as it is, with no outputs.
    pub fn of_dfa(dfa: &Dfa, budget: &mut Budget) -> Result<Self, Limit> {
        let mut states = Vec::new();
        for state in dfa.states() {
            let arrows = arrows(dfa, state, &|target| (target, None), budget)?;
            states.push(State {
                members: Vec::new(),
                is_accepting: dfa.is_accepting(state),
                arrows,
            });
        }
        Ok(if states.is_empty() { Self::stuck() } else { Self { states } })
    }
}

/// The subsets of a graph with markers.
pub struct Marked<'g> {
    graph: &'g Graph,
    dfa: Dfa,
    /// For each subset, its members but for the markers, ascending.
    members: Vec<Vec<StateId>>,
    /// For each subset, the transitions that its markers stand for, ascending, with their outputs.
    completed: Vec<Vec<(usize, OutputId)>>,
}

impl<'g> Marked<'g> {
    /// `outputs` has an entry for each transition. The labels must be leaves, so that a step into
    /// one can always be completed, and those with outputs must not hold the empty string.
    pub fn new(
        graph: &'g Graph,
        outputs: &[Option<OutputId>],
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let (mut markers, mut transitions) = (Vec::new(), Vec::new());
        for (position, transition) in graph.transitions.iter().enumerate() {
            let mut transition = transition.clone();
            if let Some(output) = outputs[position] {
                let marker = vec![StateId::new(graph.states + markers.len())];
                let targets = std::mem::replace(&mut transition.targets, marker.clone());
                transitions.push(Transition { sources: marker, targets, label: Term::epsilon() });
                markers.push((position, output));
            }
            transitions.push(transition);
        }
        // A subset keeps its accepting members, and so this way all that are written or markers.
        let states = graph.states + markers.len();
        let accepting = (0..states).map(StateId::new).to_list();
        let marked = Graph { states, starts: graph.starts.clone(), accepting, transitions };
        let nfa = Nfa::new([&Term::Graph(marked)], budget)?;
        let subsets = Subsets::of(&nfa, Members::Important, budget)?;

        let dfa = subsets.to_dfa();
        let (mut members, mut completed) = (Vec::new(), Vec::new());
        let marker =
            |state: &StateId| markers.get(state.index().checked_sub(graph.states)?).copied();
        for subset in dfa.states() {
            let mut all = subsets.members(subset).to_vec();
            budget.spend(all.len() * 50)?;
            sort_by_key(&mut all, |state| state.0);
            completed.push(all.iter().filter_map(marker).to_list());
            all.retain(|state| marker(state).is_none());
            members.push(all);
        }
        Ok(Self { graph, dfa, members, completed })
    }

    /// The first few pairs of transitions that clash, each with a shortest input.
    pub fn clashes(&self) -> Vec<Clash> {
        let clash = |completed: &Vec<(usize, OutputId)>| {
            let &(first, output) = completed.first()?;
            completed.iter().find(|other| other.1 != output).map(|&(second, _)| [first, second])
        };
        let pairs = self.completed.iter().map(clash).to_list();
        let mut clashes: Vec<Clash> = Vec::new();
        for &transitions in pairs.iter().flatten() {
            if clashes.len() < MAX_CLASHES && clashes.iter().all(|it| it.transitions != transitions)
            {
                let mut dfa = self.dfa.clone();
                let accepts =
                    |pair: &Option<_>| (*pair == Some(transitions)).then_some(RuleId::FIRST);
                dfa.accepts = pairs.iter().map(accepts).to_list();
                clashes
                    .extend(shortest_string(&dfa).map(|(input, _)| Clash { transitions, input }));
            }
        }
        clashes
    }

    /// The machine, if there are no clashes.
    pub fn without_markers(&self, budget: &mut Budget) -> Result<Mealy, Limit> {
        // The start comes first, and then the states in the order in which they are written.
        let mut order = self.dfa.states().to_list();
        sort_by_key(&mut order[1..], |it| {
            self.members[it.index()].first().map_or(0, |first| first.0)
        });
        let (mut numbers, mut representatives) = (Map::new(), Vec::new());
        let mut merged_into = vec![StateId::START; order.len()];
        for subset in order {
            let members = &self.members[subset.index()];
            merged_into[subset.index()] = *numbers.get_or_insert_with(members, || {
                representatives.push(subset);
                StateId::new(representatives.len() - 1)
            });
        }
        let effect = |target: StateId| {
            let output = self.completed[target.index()].first().map(|&(_, output)| output);
            (merged_into[target.index()], output)
        };
        let mut accepts = vec![false; self.graph.states];
        self.graph.accepting.iter().for_each(|state| accepts[state.index()] = true);
        let mut states = Vec::new();
        for subset in representatives {
            let mut members = self.members[subset.index()].clone();
            members.retain(|member| member.index() < self.graph.states);
            let is_accepting = members.iter().any(|member| accepts[member.index()]);
            states.push(State {
                members,
                is_accepting,
                arrows: arrows(&self.dfa, subset, &effect, budget)?,
            });
        }
        Ok(Mealy { states })
    }
}

/// Pays for the time that rustc takes over one pattern of the `match`.
pub fn charge_pattern(symbols: &SymbolSet, budget: &mut Budget) -> Result<(), Limit> {
    budget.spend(symbols.ranges().len() * 1000)
}

/// The edges out of `state`, joined where their targets have the same `effect`.
fn arrows(
    dfa: &Dfa,
    state: StateId,
    effect: &dyn Fn(StateId) -> (StateId, Option<OutputId>),
    budget: &mut Budget,
) -> Result<Vec<Arrow>, Limit> {
    let mut classes: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for edge in dfa.edges(state) {
        classes.entry(effect(edge.target)).or_default().push(edge.class);
    }
    let mut arrows = Vec::new();
    for ((target, output), classes) in classes {
        let symbols = dfa.label(&classes);
        charge_pattern(&symbols, budget)?;
        arrows.push(Arrow { symbols, target, output });
    }
    arrows.sort_by_key(|arrow| arrow.symbols.first());
    Ok(arrows)
}
