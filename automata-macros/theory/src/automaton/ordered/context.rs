//! DFAs that read the neighbours of a match, taken apart for those who run them.

use std::rc::Rc;

use crate::automaton::language::dfa::Edge;
use crate::automaton::rows::Rows;
use crate::automaton::{
    Budget, ClassId, Dfa, EDGE, INVALID, Limit, Mode, OrderedTerm, Preference, Reach,
};
use crate::automaton::{RuleId, StateId, Symbol, SymbolSet, Term, minimize};
use crate::list::ToList;

/// What a DFA that reads neighbours does on the two that are no symbols. Its start state reads the
/// neighbour before a match, and a state accepts if a match ended before the last symbol.
#[derive(PartialEq, Eq)]
pub struct Context {
    pub on_edge: Vec<Option<StateId>>,
    pub on_invalid: Vec<Option<StateId>>,
    /// Whether the neighbour before a match makes any difference.
    pub looks_behind: bool,
}

/// A minimal DFA to scan with: its longest match is the one that is wanted.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Scanning {
    pub dfa: Rc<Dfa>,
    pub context: Option<Rc<Context>>,
}

impl Scanning {
    pub fn new(dfa: Rc<Dfa>, reach: Reach) -> Self {
        if reach == Reach::Match || dfa.is_empty() {
            return Self { dfa, context: None };
        }
        let column = |symbol: Symbol| {
            let class = dfa.classes.iter().position(|class| class.contains(symbol));
            dfa.states().map(|state| dfa.step(state, ClassId::new(class?))).to_list()
        };
        let (on_edge, on_invalid): (Vec<_>, _) = (column(EDGE), column(INVALID));
        let first_edges = dfa.edges(StateId::START);
        let reads_all = matches!(reach, Reach::Neighbours(mode)
            if first_edges.len() == dfa.classes.len() && SymbolSet::union(&dfa.classes) == mode.neighbours());
        let looks_behind =
            !reads_all || first_edges.iter().any(|edge| Some(edge.target) != on_edge[0]);
        let context = Some(Rc::new(Context { on_edge, on_invalid, looks_behind }));
        Self { dfa: Rc::new(on_symbols_alone(&dfa)), context }
    }

    /// The state in which a scan at the start of the input begins.
    pub fn start(&self) -> Option<StateId> {
        self.context.as_ref().map_or(self.dfa.start(), |context| context.on_edge[0])
    }

    /// The minimal DFA of the inputs that are one whole match.
    pub fn whole(&self, budget: &mut Budget) -> Result<Rc<Dfa>, Limit> {
        let Self { dfa, context: Some(context) } = self else { return Ok(Rc::clone(&self.dfa)) };
        let Some(start) = self.start() else { return Ok(Rc::default()) };
        // Nothing leads back to the state that reads the first neighbour, so `start` takes its place.
        let (mut edges, mut accepts) = (Rows::default(), Vec::<Option<RuleId>>::new());
        for state in [start].into_iter().chain(dfa.states().skip(1)) {
            edges.push(dfa.edges(state));
            accepts.push(context.on_edge[state.index()].and_then(|end| dfa.rule(end)));
        }
        Ok(Rc::new(minimize(&Dfa { classes: dfa.classes.clone(), accepts, edges }, budget)?.dfa))
    }
}

/// The same states, with no edges on [`EDGE`] and [`INVALID`].
fn on_symbols_alone(dfa: &Dfa) -> Dfa {
    let markers = SymbolSet::of([(EDGE, INVALID)]);
    let mut classes = dfa.classes.iter().map(|class| class.difference(&markers)).to_list();
    // Classes are in the order of their first symbols, so those of markers alone come last.
    classes.retain(|class| !class.is_empty());
    let mut edges = Rows::default();
    for state in dfa.states() {
        let all = dfa.edges(state);
        edges.push(&all[..all.partition_point(|edge: &Edge| edge.class.index() < classes.len())]);
    }
    Dfa { classes, accepts: dfa.accepts.clone(), edges }
}

impl OrderedTerm {
    /// How much an automaton for this pattern must read.
    pub fn reach(&self, mode: Mode) -> Reach {
        if self.features.has_looks { Reach::Neighbours(mode) } else { Reach::Match }
    }

    pub fn scanning(
        &self,
        preference: Preference,
        mode: Mode,
        budget: &mut Budget,
    ) -> Result<Scanning, Limit> {
        let reach = self.reach(mode);
        Ok(Scanning::new(self.preferred(preference, reach, budget)?.minimal(budget)?, reach))
    }

    /// The strings that it matches as a whole input.
    pub fn language(&self, mode: Mode, budget: &mut Budget) -> Result<Term, Limit> {
        let (inner, _) = self.split_anchors(mode);
        if !inner.features.has_looks {
            return Ok(inner.relaxed());
        }
        Ok(Term::dfa(inner.scanning(Preference::Longest, mode, budget)?.whole(budget)?))
    }
}
