//! The subset construction, over reachable subsets only.
//!
//! Each state of the DFA is a set of states of the NFA. [`Subsets::expand`] takes the next set,
//! follows its moves on each symbol and then all ε-moves, and numbers each set that is new.

use super::dfa::Edge;
use super::nfa::Move;
use crate::automaton::classes::Classes;
use crate::automaton::fan::Fan;
use crate::automaton::ids::WayId;
use crate::automaton::index::Index;
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, Closure, Dfa, Limit, Nfa, RuleId, StateId, SymbolSet};
use crate::list::ToList;
use crate::sort::sort_by_key;

/// Which NFA states a subset is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Members {
    /// The whole closure, as in a textbook.
    All,
    /// Only states that read a symbol or accept, and of those in one counted repetition only the
    /// earliest. The others make no difference to the language. `_{0,50} 'a' _{0,50}` would have a
    /// subset for each way to place the `a`s, where only the last one matters.
    Important,
}

/// The steps that one way out of a subset costs, beside its closure.
const STEPS_PER_WAY: usize = 8;

/// A subset construction under way. Subsets are numbered and expanded breadth first.
pub struct Subsets<'n> {
    nfa: &'n Nfa,
    classes: Vec<SymbolSet>,
    kind: Members,
    closure: Closure<'n>,
    is_kept: Box<[bool]>,
    members: Rows<StateId>,
    edges: Rows<Edge>,
    index: Index,
    /// Scratch space: the moves out of the subset in hand, and a candidate subset.
    fan: Fan<StateId>,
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
            fan: Fan::new(classes.of_label, classes.symbols.len()),
            classes: classes.symbols,
            kind: members,
            closure: Closure::new(nfa),
            is_kept: nfa.states().map(is_kept).collect(),
            members: Rows::default(),
            edges: Rows::default(),
            index: Index::new(),
            candidate: vec![StateId::START; nfa.len()].into(),
        };
        subsets.closure.of(&nfa.starts, budget)?;
        subsets.intern_closure(budget)?;
        Ok(subsets)
    }

    /// The subset that [`Self::expand`] takes next.
    pub fn pending(&self) -> Option<StateId> {
        (self.edges.len() < self.members.len()).then(|| StateId::new(self.edges.len()))
    }

    /// Finds the edges out of the pending subset.
    pub fn expand(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        self.gather_moves();
        let ways = self.fan.spread(None, budget)?;
        budget.spend((1 + ways) * STEPS_PER_WAY)?;
        let mut targets = vec![StateId::START; ways].into_boxed_slice();
        for way in 0..ways {
            self.closure.of(self.fan.targets(WayId::new(way)), budget)?;
            targets[way] = self.intern_closure(budget)?;
        }
        self.edges.push(&Edge::by_ways(self.fan.classes(), &targets));
        Ok(())
    }

    /// Puts the moves out of the pending subset in the fan.
    fn gather_moves(&mut self) {
        let (nfa, mut counted) = (self.nfa, Vec::<Move>::new());
        let mut members = self.members.row(self.edges.len());
        while let [member, later @ ..] = members {
            let mut moves = nfa.moves.row(member.index());
            while let [step, rest @ ..] = moves {
                match (nfa.counts[step.target.index()], self.kind) {
                    (Some(_), Members::Important) => counted.push(*step),
                    _ => self.fan.add(step.label, step.target),
                }
                moves = rest;
            }
            members = later;
        }
        sort_by_key(&mut counted, |step| step.target.0);
        let mut previous = None;
        for Move { label, target } in counted {
            let count = nfa.counts[target.index()];
            if std::mem::replace(&mut previous, count) != count {
                self.fan.add(label, target);
            }
        }
    }

    /// The number of the subset that is the latest closure.
    fn intern_closure(&mut self, budget: &mut Budget) -> Result<StateId, Limit> {
        // The hash is a sum and equality asks the closure, so that no subset is ever sorted.
        let (mut len, mut hash) = (0, 0u64);
        let mut reached = self.closure.states();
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
        if let Some(known) = self.index.find(hash, &is_same) {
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
            classes: self.classes.clone(),
            accepts: (0..self.members.len()).map(StateId::new).map(verdict).to_list(),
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
