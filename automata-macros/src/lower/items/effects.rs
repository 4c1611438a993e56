//! What each step gives: the outputs of `exit:`, of the transition and of `enter:`, in that order.

use super::graph::StateIds;
use super::ranks::Route;
use crate::automaton::mealy::OutputId;
use crate::automaton::{Budget, Limit, StateId};
use crate::list::ToList;
use crate::map::Map;
use crate::syntax::{Graph, Moment, Output};

/// The steps that one output of one step is charged, for the time that rustc takes over it.
const STEPS_PER_OUTPUT: usize = 500;

/// Outputs without fields are the same if their variants are. Those with fields are code.
#[derive(PartialEq, Eq, Hash)]
enum Identity<'b> {
    Variant(&'b str),
    Written(*const Output),
}

/// The lists of outputs that steps give, each once.
#[derive(Default)]
pub struct Effects<'b> {
    graph: Option<&'b Graph>,
    /// For each state, the positions of the `enter:` and `exit:` statements that name it.
    hooks: Vec<Vec<usize>>,
    /// Whether any step gives the outputs of each of those.
    pub is_hook_used: Vec<bool>,
    pub lists: Vec<Vec<&'b Output>>,
    ids: Map<Vec<Identity<'b>>, OutputId>,
}

impl<'b> Effects<'b> {
    pub fn new(graph: &'b Graph, budget: &mut Budget) -> Result<Self, Limit> {
        let states = graph.states();
        let (ids, mut hooks) = (StateIds::new(&states), vec![Vec::new(); states.len()]);
        for (position, hook) in graph.hooks.iter().enumerate() {
            for state in ids.of_list(&hook.states) {
                budget.spend(STEPS_PER_OUTPUT)?;
                hooks[state.index()].push(position);
            }
        }
        hooks.iter_mut().for_each(Vec::dedup);
        let is_hook_used = vec![false; graph.hooks.len()];
        Ok(Self { graph: Some(graph), hooks, is_hook_used, ..Self::default() })
    }

    /// What a step along `route` gives, unless that is nothing.
    pub fn of_step(
        &mut self,
        route: &Route,
        [source, target]: [StateId; 2],
        budget: &mut Budget,
    ) -> Result<Option<OutputId>, Limit> {
        let Some(graph) = self.graph else { return Ok(None) };
        let mut of_hooks = |state: StateId, moment| {
            let mut outputs = Vec::new();
            for &position in &self.hooks[state.index()] {
                if !route.stays && graph.hooks[position].moment == moment {
                    self.is_hook_used[position] = true;
                    outputs.extend(&graph.hooks[position].outputs);
                }
            }
            outputs
        };
        let mut list = of_hooks(source, Moment::Exit);
        list.extend(&graph.transitions[route.written].outputs);
        list.extend(of_hooks(target, Moment::Enter));
        if list.is_empty() {
            return Ok(None);
        }
        budget.spend((list.len() - 1) * STEPS_PER_OUTPUT)?;
        let identity = |&output: &&'b Output| match output.fields {
            None => Identity::Variant(output.name.last_segment()),
            Some(_) => Identity::Written(output),
        };
        Ok(Some(*self.ids.get_or_insert_with(list.iter().map(identity).to_list(), || {
            self.lists.push(list);
            OutputId(self.lists.len() - 1)
        })))
    }

    pub fn get(&self, id: Option<OutputId>) -> &[&'b Output] {
        id.map_or(&[], |OutputId(id)| &self.lists[id])
    }

    /// `A, B(x)`.
    pub fn text(&self, id: Option<OutputId>) -> String {
        Vec::from_iter(self.get(id).iter().map(|output| output.text())).join(", ")
    }
}
