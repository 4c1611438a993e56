//! The steps of a deterministic machine. Its states are those that are written, even the ones
//! that only `starting_at` reaches.

use super::definition::Written;
use super::stepped::{Choice, Stepped};
use crate::automaton::mealy::{self, Arrow, Mealy, OutputId};
use crate::automaton::{Graph, StateId, SymbolSet, Term};
use crate::error::Error;
use crate::list::ToList;
use crate::lower::scope::{Failure, Lowering};
use crate::map::{Map, Set};
use crate::sort::sort_distinct;
use crate::syntax::{self, Transition};

/// A transition with no pattern and no guard, from one state to one other.
struct Move<'b> {
    written: &'b Transition,
    symbols: SymbolSet,
    stays: bool,
    output: Option<OutputId>,
}

impl Lowering<'_> {
    /// Fills in the machine and the choices of `stepped`. The labels are sets of symbols.
    pub fn dispatch<'b>(
        &mut self,
        source: &'b syntax::Graph,
        Written { graph, routes, .. }: &Written,
        stepped: &mut Stepped<'b>,
    ) -> Result<(), Failure> {
        let mut moves: Map<[StateId; 2], Vec<Move>> = Map::new();
        let (mut choices, mut places) = (Vec::new(), Map::new());
        for (transition, route) in graph.transitions.iter().zip(routes) {
            let Term::Symbols(symbols) = &transition.label else { continue };
            let (written, stays) = (&source.transitions[route.written], route.stays);
            for ends @ [from, to] in transition.ends().filter(|_| !symbols.is_empty()) {
                let output = stepped.effects.of_step(route, ends, &mut self.budget)?;
                let symbols = symbols.clone();
                let Some(certain) = route.certain.clone() else {
                    let step = Move { written, symbols, stays, output };
                    moves.get_or_insert_with(ends, Vec::new).push(step);
                    continue;
                };
                mealy::charge_pattern(&symbols, &mut self.budget)?;
                let key = (route.written, symbols.clone(), output);
                let place = *places.get_or_insert_with(key, || {
                    let (sources, target) = (Vec::new(), (!stays).then_some(to));
                    choices.push(Choice { written, sources, symbols, certain, target, output });
                    choices.len() - 1
                });
                choices[place].sources.push(from);
            }
        }
        // A state that is listed twice would try the guard twice.
        choices.iter_mut().for_each(|choice| sort_distinct(&mut choice.sources, |state| state.0));

        let state = |id| mealy::State { members: vec![StateId::new(id)], ..Default::default() };
        let mut states = (0..graph.states).map(state).to_list();
        graph.accepting.iter().for_each(|state| states[state.index()].is_accepting = true);
        let mut clashes = Vec::new();
        // rustc tests ranges in the order of their arms, so that stays close to the order written.
        for ([from, target], moves) in moves.into_entries() {
            for (first, symbols) in self.parallel(&moves, stepped, from, &mut clashes)? {
                mealy::charge_pattern(&symbols, &mut self.budget)?;
                states[from.index()].arrows.push(Arrow { symbols, target, output: first.output });
            }
        }
        if !clashes.is_empty() {
            let is_reachable = reachable(graph);
            let (errors, others): (Vec<_>, _) =
                clashes.into_iter().partition(|(state, _)| is_reachable.contains(state));
            others.into_iter().for_each(|(_, clash)| self.warn(clash.site, clash.message));
            self.fail_with(errors.into_iter().map(|(_, error)| error).to_list())?;
        }
        (stepped.machine, stepped.choices) = (Mealy { states }, choices);
        Ok(())
    }

    /// Of the `moves` between two states, one for each output, with all its symbols. Labels may
    /// overlap if they do the same, or if only one of them is written with an output.
    fn parallel<'m, 'b>(
        &mut self,
        moves: &'m [Move<'b>],
        stepped: &Stepped,
        from: StateId,
        clashes: &mut Vec<(StateId, Error)>,
    ) -> Result<Vec<(&'m Move<'b>, SymbolSet)>, Failure> {
        let is_silent = |it: &&Move| it.written.outputs.is_empty();
        let mut groups = Map::new();
        for step in moves.iter().filter(|it| !is_silent(it)).chain(moves.iter().filter(is_silent)) {
            let key = (is_silent(&step), step.output, step.stays);
            groups.get_or_insert_with(key, Vec::new).push(step);
        }
        let mut earlier: Vec<(&Move, SymbolSet)> = Vec::new();
        for (_, alike) in groups.into_entries() {
            let mut symbols = SymbolSet::union(alike.iter().map(|it| &it.symbols));
            for (first, taken) in &earlier {
                self.budget.spend(20 + symbols.ranges().len() + taken.ranges().len())?;
                let Some(shared) = symbols.intersection(taken).example() else { continue };
                let second =
                    alike.iter().find(|it| it.symbols.contains(shared)).unwrap_or(&alike[0]);
                let gives_way = is_silent(second) && second.stays == first.stays;
                if first.output != second.output && !gives_way {
                    let [a, b] = [first, second].map(|it| stepped.effects.text(it.output));
                    let message = format!(
                        "two transitions for one step: on {}, `{}` gives both `{a}` and `{b}`; \
                         keep one of the two",
                        self.notation().cite_symbol(shared),
                        stepped.state_names[from.index()]
                    );
                    clashes.push((from, second.written.site.error(message)));
                }
                symbols = symbols.difference(taken);
            }
            earlier.extend((!symbols.is_empty()).then_some((alike[0], symbols)));
        }
        Ok(earlier)
    }
}

fn reachable(graph: &Graph) -> Set<StateId> {
    let mut targets = vec![Vec::<StateId>::new(); graph.states];
    for transition in &graph.transitions {
        if !matches!(&transition.label, Term::Symbols(symbols) if symbols.is_empty()) {
            transition.ends().for_each(|[from, to]| targets[from.index()].push(to));
        }
    }
    let (mut seen, mut pending) = (Set::new(), graph.starts.clone());
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            pending.extend(&targets[state.index()]);
        }
    }
    seen
}
