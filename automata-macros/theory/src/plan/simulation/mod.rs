//! How a pattern runs if its DFA is too large: as an NFA, behind a filter.

mod nfa;

use std::rc::Rc;

pub use self::nfa::{MAX_NFA_STATES, NfaTables};
use super::search::prefilter::Frequencies;
use super::{Cuts, Dense, Numbering, Plan};
use crate::automaton::{
    Anchors, Automata, Budget, DEFAULT_MAX_STATES, End, Limit, Look, Mode, OrderedTerm, Shape,
};

/// A pattern that spells out this many symbols seldom matches by chance.
const KEYWORD: usize = 3;

/// By how many states, and with how much work, a DFA may outgrow its NFA and still be cheap.
const SPARE_STATES: usize = 128;
const SPARE_STEPS: usize = 1_000_000;
const STEPS_PER_STATE: usize = 1500;

/// A filter may have the states of its NFA and the spare ones, but no more than this.
const MAX_FILTER_STATES: usize = 4096;

/// A sieve may have so many states for each of its NFA, up to a table of about 256 KiB.
const SIEVE_STATES_PER_STATE: usize = 8;
/// With a power of two, the likeliest entries of all columns would fall in the same sets of a cache.
const MAX_SIEVE_STATES: usize = 2015;
const MAX_SIEVE_STEPS: usize = 40_000_000;

/// What a `pattern!` runs on.
pub enum Engine {
    Dfa(Rc<Automata>),
    Nfa(Simulation),
}

/// The runtime's `Simulation` gives the meaning of each field.
pub struct Simulation {
    pub nfa: NfaTables,
    /// Only its search is of use.
    pub filter: Rc<Automata>,
    pub exact_below: usize,
    pub is_leftmost_first: bool,
    pattern: OrderedTerm,
    mode: Mode,
}

impl Engine {
    /// DFAs if they are within `max_states`, and otherwise a simulation.
    ///
    /// Tables have hundreds of rules such as `Mozilla.{1,200}Mobile`, and each would take a second
    /// to reach the default limit. Their filters leave the simulation little to do. So unless a
    /// limit is stated, such a rule only gets a DFA that is about as small as its NFA.
    pub fn new(
        pattern: &OrderedTerm,
        is_leftmost_first: bool,
        mode: Mode,
        max_states: Option<usize>,
    ) -> Result<Self, Limit> {
        let build = |budget: &mut Budget| {
            Automata::new(pattern, is_leftmost_first, mode, budget, |term, budget| {
                term.minimal(budget)
            })
            .map(Rc::new)
        };
        let budget = || Budget::new(max_states.unwrap_or(0).max(DEFAULT_MAX_STATES));
        let nfa = NfaTables::new(pattern, mode);
        let small = nfa.as_ref().map(|nfa| nfa.len() + SPARE_STATES);
        let (states, steps) = match (small, max_states) {
            (None, _) => return build(&mut budget()).map(Self::Dfa),
            (_, Some(stated)) => (stated, usize::MAX),
            (Some(small), None)
                if pattern.has_wide_count() && pattern.spelt_symbols() >= KEYWORD =>
            {
                (small, small * STEPS_PER_STATE + SPARE_STEPS)
            }
            (Some(_), None) => (DEFAULT_MAX_STATES, usize::MAX),
        };
        match (budget().trial(states, steps, build), nfa) {
            (Some(automata), _) => Ok(Self::Dfa(automata)),
            (None, Some(nfa)) => {
                Simulation::new(pattern, is_leftmost_first, mode, nfa).map(Self::Nfa)
            }
            (None, None) => Err(Limit::DfaStates),
        }
    }

    /// Whether it is plain to see that nothing matches.
    pub fn is_known_empty(&self) -> bool {
        let (Self::Dfa(automata) | Self::Nfa(Simulation { filter: automata, .. })) = self;
        automata.search.dfa.is_empty()
    }
}

impl Simulation {
    fn new(
        pattern: &OrderedTerm,
        is_leftmost_first: bool,
        mode: Mode,
        nfa: NfaTables,
    ) -> Result<Self, Limit> {
        // A filter stops early, so it cannot leave a `$` to the search.
        let (mut inner, anchors) = pattern.split_anchors(mode);
        if anchors.end {
            let end = OrderedTerm::new(Shape::Look(Look::anchor(mode, End::Finish)));
            inner = OrderedTerm::new(Shape::Concat(vec![inner, end]));
        }
        let attempt = |states| inner.filter(mode, states, &mut Budget::new(DEFAULT_MAX_STATES));
        // Huge subsets can use up the budget before the states.
        let filter =
            attempt(MAX_FILTER_STATES.min(nfa.len() + SPARE_STATES)).or_else(|_| attempt(1))?;
        Ok(Self {
            nfa,
            filter: Rc::new(Automata {
                search: filter.scanning,
                anchors: Anchors { end: false, ..anchors },
                outline: Some(filter.outline),
                ..Automata::default()
            }),
            exact_below: filter.exact_below,
            is_leftmost_first: is_leftmost_first || pattern.features.is_lazy,
            pattern: inner,
            mode,
        })
    }

    /// The table of a sieve, if the `filter` would have to scan from too many places.
    pub fn sieve(&self, filter: &Plan) -> Option<Dense> {
        if filter.anchors.start || filter.prefilter.as_ref().is_some_and(|it| !it.is_weak()) {
            return None;
        }
        let (mode, frequencies) = (self.mode, Frequencies::new());
        let states = MAX_SIEVE_STATES.min(self.nfa.len() * SIEVE_STATES_PER_STATE);
        let dfa = Budget::new(DEFAULT_MAX_STATES).trial(usize::MAX, MAX_SIEVE_STEPS, |budget| {
            self.pattern.sieve(mode, states, &|it| frequencies.of_symbols(it, mode), budget)
        })?;
        dfa.start()?;
        Dense::new(&dfa, mode, &Numbering::new(&dfa), &Cuts::new(&dfa.classes, mode))
    }
}
