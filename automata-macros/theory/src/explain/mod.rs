//! The construction of a DFA, as tables and pictures.

#[cfg(feature = "diagram")]
mod diagram;
mod dot;
mod jflap;
mod label;
mod markdown;
mod markup;
mod minimization;
mod naming;
mod notes;
mod picture;
mod rounds;

use std::rc::Rc;

#[cfg(feature = "diagram")]
pub use self::diagram::html;
pub use self::markdown::Part;
use self::naming::Naming;
pub use self::notes::Note;
use crate::automaton::{
    Budget, DEFAULT_MAX_STATES, Dfa, Limit, Members, Mode, Nfa, StateId, Subsets,
};
use crate::automaton::{Method, Symbol, SymbolSet, Term, minimize, without_epsilons};
use crate::list::ToList;
use crate::notation::Notation;
use crate::sort::sort_by_key;

/// The steps that each name in `SUBSETS` is charged, for the time that rustc takes over it.
const STEPS_PER_NAME: usize = 200;

/// One run of the subset construction and of minimization, with every stage kept.
/// Its minimal DFA is the one that the machine runs.
#[derive(Clone)]
pub struct Construction {
    pub mode: Mode,
    pub notation: Notation,
    alphabet: SymbolSet,
    nfa: Nfa,
    /// The name of each state of the NFA.
    pub names: Vec<String>,
    /// The place of each state of the NFA in a list of them.
    ranks: Vec<u32>,
    /// What the subsets are built from in the two-step method.
    epsilon_free: Option<Nfa>,
    /// The states of `subset_dfa`, and then the empty set if the alphabet reaches it.
    pub subsets: Vec<Vec<StateId>>,
    naming: Naming,
    pub subset_dfa: Dfa,
    merged_into: Vec<Option<StateId>>,
    pub minimal: Rc<Dfa>,
    /// Those on the moves out of each state of the NFA, or none at all.
    notes: Vec<Vec<Note>>,
}

impl Construction {
    /// `names` are those of the term's own states, if it is a graph.
    pub fn new(
        term: &Term,
        names: Vec<String>,
        (mode, alphabet): (Mode, SymbolSet),
        method: Method,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let nfa = Nfa::new([term], budget)?;
        let (names, ranks) = name_states(&nfa, names);
        let epsilon_free = match method {
            Method::Closures => None,
            Method::TwoStep => Some(without_epsilons(&nfa, budget)?),
        };
        let built = Subsets::of(epsilon_free.as_ref().unwrap_or(&nfa), Members::All, budget)?;
        let subset_dfa = built.to_dfa();
        let minimized = minimize(&subset_dfa, budget)?;

        budget.spend(
            subset_dfa.states().map(|subset| built.members(subset).len() * STEPS_PER_NAME).sum(),
        )?;
        let mut subsets =
            subset_dfa.states().map(|subset| built.members(subset).to_vec()).to_list();
        subsets.iter_mut().for_each(|subset| sort_by_key(subset, |state| ranks[state.index()]));
        let is_total = subset_dfa.edge_count() == subset_dfa.len() * subset_dfa.classes.len()
            && SymbolSet::union(&subset_dfa.classes) == alphabet;
        subsets.extend((!is_total).then(Vec::new));

        let naming = Naming::choose(&names, &subsets);
        let (merged_into, minimal) = (minimized.merged_into, Rc::new(minimized.dfa));
        Ok(Self {
            mode,
            notation: Notation::Literals(mode),
            alphabet,
            nfa,
            names,
            ranks,
            epsilon_free,
            subsets,
            naming,
            subset_dfa,
            merged_into,
            minimal,
            notes: Vec::new(),
        })
    }

    pub fn spelt_in(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// What a machine with errors has, so that its explanation's items still exist.
    pub fn stub() -> Option<Rc<Self>> {
        let (symbols, budget) =
            ((Mode::Text, SymbolSet::empty()), &mut Budget::new(DEFAULT_MAX_STATES));
        Self::new(&Term::nothing(), Vec::new(), symbols, Method::Closures, budget).ok().map(Rc::new)
    }

    /// The NFA's states, in the order in which they are listed.
    fn listed_states(&self) -> Vec<StateId> {
        let mut states = self.nfa.states().to_list();
        sort_by_key(&mut states, |state| self.ranks[state.index()]);
        states
    }

    /// The states of the complete DFA of subsets, which has the empty set if it needs it.
    fn all_subsets(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.subsets.len()).map(StateId::new)
    }

    fn next_subset(&self, subset: StateId, symbol: Symbol) -> StateId {
        let empty_set = StateId::new(self.subset_dfa.len());
        let next = (subset != empty_set).then(|| self.subset_dfa.step_on_symbol(subset, symbol));
        next.flatten().unwrap_or(empty_set)
    }

    fn accepts(&self, subset: StateId) -> bool {
        self.subset_dfa.accepts.get(subset.index()).is_some_and(Option::is_some)
    }

    /// Whether nothing is accepted from `subset`.
    fn is_dead(&self, subset: StateId) -> bool {
        self.merged_into.get(subset.index()).is_none_or(Option::is_none)
    }

    /// For each state of the minimal DFA, the subsets that merge into it.
    fn merged_subsets(&self) -> Vec<Vec<StateId>> {
        let mut groups = vec![Vec::new(); self.minimal.len()];
        for (subset, state) in self.subset_dfa.states().zip(&self.merged_into) {
            state.iter().for_each(|state| groups[state.index()].push(subset));
        }
        groups
    }
}

/// Without the feature, no picture is ever described.
#[cfg(not(feature = "diagram"))]
pub fn html(_description: &str) -> Option<String> {
    None
}

/// The NFA's states from the start outwards, then those that nothing reaches.
fn breadth_first(nfa: &Nfa) -> Vec<StateId> {
    let mut is_seen = vec![false; nfa.len()];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut is_seen[state.index()], true);
    let mut order = nfa.starts.iter().copied().filter(&mut is_new).to_list();
    let mut visited = 0;
    while let Some(&state) = order.get(visited) {
        let targets = nfa.moves(state).map(|(_, target)| target);
        order.extend(targets.chain(nfa.epsilon_moves(state).iter().copied()).filter(&mut is_new));
        visited += 1;
    }
    order.extend(nfa.states().filter(is_new));
    order
}

/// Names the invented states, and ranks all: the author's first, `q2` before `q10`.
fn name_states(nfa: &Nfa, mut names: Vec<String>) -> (Vec<String>, Vec<u32>) {
    let mut listed = (0..names.len()).map(StateId::new).to_list();
    listed.sort_by_cached_key(|state| {
        let name = &*names[state.index()];
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, name.len(), name)
    });
    // Only a file can have names that start with `#`.
    let hashes = names.iter().map(|name| name.len() - name.trim_start_matches('#').len()).max();
    let prefix = "#".repeat(hashes.unwrap_or(0).min(label::MAX_NAME) + 1);
    let written = names.len();
    names.resize(nfa.len(), String::new());
    for (number, state) in
        (1..).zip(breadth_first(nfa).into_iter().filter(|q| q.index() >= written))
    {
        names[state.index()] = format!("{prefix}{number}");
        listed.push(state);
    }
    let mut ranks = vec![0; nfa.len()];
    listed.iter().enumerate().for_each(|(rank, state)| ranks[state.index()] = rank as u32);
    (names, ranks)
}
