//! The subset construction, over reachable subsets only.

use super::dfa::Edge;
use crate::automaton::classes::Classes;
use crate::automaton::index::Index;
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, ClassId, Closure, Dfa, Limit, Nfa, RuleId, StateId};
use crate::sort::sort_by_key;

/// Which NFA states a subset is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Members {
    /// The whole closure, as in a textbook.
    All,
    /// Only states that read a symbol or accept. The others make no difference to the language,
    /// and leaving them out gives fewer and smaller subsets.
    Important,
}

/// The steps that one edge of the DFA costs, beside its closure.
const STEPS_PER_EDGE: usize = 8;

/// A subset construction under way. Subsets are numbered and expanded breadth first.
pub struct Subsets<'n> {
    nfa: &'n Nfa,
    classes: Classes,
    closure: Closure<'n>,
    is_kept: Box<[bool]>,
    members: Rows<StateId>,
    edges: Rows<Edge>,
    index: Index,
    /// Scratch space: the targets of the subset in hand on each class, and a candidate subset.
    targets: Box<[Vec<StateId>]>,
    candidate: Box<[StateId]>,
}

impl<'n> Subsets<'n> {
    /// Runs the whole construction.
    pub fn of(nfa: &'n Nfa, members: Members, budget: &mut Budget) -> Result<Self, Limit> {
        let mut subsets = Self::start(nfa, members, budget)?;
        while subsets.pending().is_some() {
            subsets.expand(budget)?;
        }
        Ok(subsets)
    }

    /// Finds the start subset alone.
    pub fn start(nfa: &'n Nfa, members: Members, budget: &mut Budget) -> Result<Self, Limit> {
        let classes = Classes::new(&nfa.labels, budget)?;
        let is_kept = |state: StateId| {
            members == Members::All
                || nfa.is_accepting(state)
                || !nfa.moves.row(state.index()).is_empty()
        };
        let mut subsets = Self {
            nfa,
            targets: vec![Vec::new(); classes.symbols.len()].into(),
            classes,
            closure: Closure::new(nfa),
            is_kept: nfa.states().map(is_kept).collect(),
            members: Rows::default(),
            edges: Rows::default(),
            index: Index::new(),
            candidate: vec![StateId::START; nfa.len()].into(),
        };
        subsets.intern(&nfa.starts, budget)?;
        Ok(subsets)
    }

    /// The subset that [`Self::expand`] takes next.
    pub fn pending(&self) -> Option<StateId> {
        (self.edges.len() < self.members.len()).then(|| StateId::new(self.edges.len()))
    }

    /// Finds the edges out of the pending subset.
    pub fn expand(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        let mut live: Vec<ClassId> = Vec::new();
        for member in self.members.row(self.edges.len()) {
            for step in self.nfa.moves.row(member.index()) {
                let mut classes = self.classes.of_label.row(step.label.index());
                budget.spend(2 + classes.len() / 2)?;
                while let [class, rest @ ..] = classes {
                    let targets = &mut self.targets[class.index()];
                    if targets.is_empty() {
                        live.push(*class);
                    }
                    targets.push(step.target);
                    classes = rest;
                }
            }
        }
        sort_by_key(&mut live, |class| class.0);
        budget.spend((1 + live.len()) * STEPS_PER_EDGE)?;
        let mut edges = Vec::with_capacity(live.len());
        for class in live {
            let mut targets = std::mem::take(&mut self.targets[class.index()]);
            edges.push(Edge { class, target: self.intern(&targets, budget)? });
            targets.clear();
            self.targets[class.index()] = targets;
        }
        self.edges.push(&edges);
        Ok(())
    }

    /// The number of the subset that is the closure of `seeds`.
    fn intern(&mut self, seeds: &[StateId], budget: &mut Budget) -> Result<StateId, Limit> {
        // The hash is a sum and equality asks the closure, so that no subset is ever sorted.
        let (mut len, mut hash) = (0, 0u64);
        let mut reached = self.closure.of(seeds, budget)?;
        while let [state, rest @ ..] = reached {
            if self.is_kept[state.index()] {
                self.candidate[len] = *state;
                len += 1;
                hash = hash.wrapping_add(scramble(*state));
            }
            reached = rest;
        }
        let is_same = |known: StateId| {
            let mut members = self.members.row(known.index());
            let same_size = members.len() == len;
            while let [member, rest @ ..] = members
                && self.closure.contains(*member)
            {
                members = rest;
            }
            same_size && members.is_empty()
        };
        if let Some(known) = self.index.find(hash, is_same) {
            return Ok(known);
        }
        self.members.push(&self.candidate[..len]);
        budget.admit_dfa(self.members.len())?;
        budget.spend(len)?;
        Ok(self.index.insert(hash))
    }

    /// The NFA states of a subset, in no particular order.
    pub fn members(&self, subset: StateId) -> &[StateId] {
        self.members.row(subset.index())
    }

    /// The first and the last rule that a subset's members accept as.
    pub fn rules(&self, subset: StateId) -> Option<(RuleId, RuleId)> {
        let accepts = self.nfa.accepts.as_slice();
        let mut rules: Option<(RuleId, RuleId)> = None;
        for member in self.members(subset) {
            if let Some(rule) = accepts[member.index()] {
                rules = Some(rules.map_or((rule, rule), |(a, z)| (a.min(rule), z.max(rule))));
            }
        }
        rules
    }

    /// Every rule that a subset's members accept as, in no particular order.
    pub fn all_rules(&self, subset: StateId) -> impl Iterator<Item = RuleId> {
        self.members(subset).iter().filter_map(|member| self.nfa.accepts[member.index()])
    }

    /// The DFA in which the earliest rule wins.
    pub fn to_dfa(&self) -> Dfa {
        self.to_dfa_judged(|first, _| Some(first))
    }

    /// The DFA in which `judge` decides from [`Self::rules`] what each subset accepts as.
    /// Subsets that were not expanded have no edges.
    pub fn to_dfa_judged(&self, judge: impl Fn(RuleId, RuleId) -> Option<RuleId>) -> Dfa {
        let verdict = |subset| self.rules(subset).and_then(|(first, last)| judge(first, last));
        let mut edges = self.edges.clone();
        (edges.len()..self.members.len()).for_each(|_| edges.push(&[]));
        Dfa {
            classes: self.classes.symbols.clone(),
            accepts: (0..self.members.len()).map(StateId::new).map(verdict).collect(),
            edges,
        }
    }
}

#[inline(always)]
fn scramble(state: StateId) -> u64 {
    let spread = (state.0 as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let spread = (spread ^ (spread >> 32)).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    spread ^ (spread >> 32)
}
