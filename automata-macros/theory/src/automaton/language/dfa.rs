//! Deterministic automata over symbol classes.

use crate::automaton::ids::WayId;
use crate::automaton::rows::Rows;
use crate::automaton::{ClassId, RuleId, StateId, Symbol, SymbolSet};
use crate::list::ToList;
use crate::sort::sort_by_key;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    pub class: ClassId,
    pub target: StateId,
}

impl Edge {
    /// An edge for each of `classes`, to the target of its way.
    pub fn by_ways(classes: &[(ClassId, WayId)], targets: &[StateId]) -> Box<[Self]> {
        let (mut edges, mut index) = (vec![Self::default(); classes.len()].into_boxed_slice(), 0);
        while index < classes.len() {
            let (class, way) = classes[index];
            edges[index] = Self { class, target: targets[way.index()] };
            index += 1;
        }
        edges
    }
}

/// A partial DFA: a missing edge leads to the dead state, which is not stored. The DFA of the
/// empty language may have no states at all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dfa {
    /// Disjoint, in the order of their first symbols.
    pub classes: Vec<SymbolSet>,
    /// The rule that each state accepts as.
    pub accepts: Vec<Option<RuleId>>,
    /// The edges out of each state, by ascending class.
    pub(in crate::automaton) edges: Rows<Edge>,
}

impl Dfa {
    /// A DFA with no states, for those who only classify symbols.
    pub fn of_classes(classes: &[SymbolSet]) -> Self {
        Self { classes: classes.to_vec(), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.accepts.is_empty()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.total()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    pub fn start(&self) -> Option<StateId> {
        (!self.is_empty()).then_some(StateId::START)
    }

    #[inline(always)]
    pub fn edges(&self, state: StateId) -> &[Edge] {
        self.edges.row(state.index())
    }

    /// The length of the shortest string of a minimal DFA, or 0 if it has none.
    pub fn fewest_symbols(&self) -> usize {
        // States are in breadth-first order, so the first edge into each is on a shortest path.
        let mut depths = vec![0; self.len()];
        for state in self.states() {
            if self.is_accepting(state) {
                return depths[state.index()];
            }
            for edge in self.edges(state) {
                if edge.target > state && depths[edge.target.index()] == 0 {
                    depths[edge.target.index()] = depths[state.index()] + 1;
                }
            }
        }
        0
    }

    pub fn rule(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state.index()]
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.rule(state).is_some()
    }

    pub fn accepts_empty_string(&self) -> bool {
        self.start().is_some_and(|start| self.is_accepting(start))
    }

    pub fn symbols(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class.index()]
    }

    pub fn step(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let edges = self.edges(state);
        let index = edges.binary_search_by_key(&class, |edge| edge.class).ok()?;
        Some(edges[index].target)
    }

    pub fn step_on_symbol(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let edge = self.edges(state).iter().find(|edge| self.symbols(edge.class).contains(symbol));
        edge.map(|edge| edge.target)
    }

    /// The rule that accepts `string`.
    pub fn run(&self, string: &[Symbol]) -> Option<RuleId> {
        let step = |state, &symbol| self.step_on_symbol(state, symbol);
        self.rule(string.iter().try_fold(self.start()?, step)?)
    }

    /// The edges out of `state` with parallel ones merged, in the order of their first symbols.
    pub fn arrows(&self, state: StateId) -> Vec<(Vec<ClassId>, StateId)> {
        let mut edges = self.edges(state).to_vec();
        sort_by_key(&mut edges, |edge| edge.target.0);
        let mut parallel = edges.chunk_by(|a, b| a.target == b.target).to_list();
        sort_by_key(&mut parallel, |edges| edges[0].class.0);
        let arrow =
            |edges: &[Edge]| (edges.iter().map(|edge| edge.class).to_list(), edges[0].target);
        parallel.into_iter().map(arrow).to_list()
    }

    /// The symbols of `classes` together.
    pub fn label(&self, classes: &[ClassId]) -> SymbolSet {
        SymbolSet::union(classes.iter().map(|&class| self.symbols(class)))
    }

    /// The symbols of a minimal DFA whose strings are all one symbol long.
    pub fn as_symbols(&self) -> Option<SymbolSet> {
        let one_step = self.len() == 2
            && !self.accepts_empty_string()
            && self.edges(StateId(1)).is_empty()
            && self.edges(StateId::START).iter().all(|edge| edge.target == StateId(1));
        (one_step || self.is_empty()).then(|| SymbolSet::union(&self.classes))
    }

    /// Whether a minimal DFA accepts finitely many strings. It then has no cycle, so taking away
    /// the states that no edge enters leaves none.
    pub fn is_finite(&self) -> bool {
        let mut entering = vec![0; self.len()];
        for state in self.states() {
            self.edges(state).iter().for_each(|edge| entering[edge.target.index()] += 1);
        }
        let mut free = self.states().filter(|it| entering[it.index()] == 0).to_list();
        while let Some(state) = free.pop() {
            for edge in self.edges(state) {
                entering[edge.target.index()] -= 1;
                free.extend((entering[edge.target.index()] == 0).then_some(edge.target));
            }
        }
        entering.iter().all(|&edges| edges == 0)
    }

    /// Whether a minimal DFA accepts a string of two symbols or more.
    pub fn has_longer_strings(&self) -> bool {
        let continues = |edge: &Edge| !self.edges(edge.target).is_empty();
        self.start().is_some_and(|start| self.edges(start).iter().any(continues))
    }
}
