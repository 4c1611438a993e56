//! A DFA as a sweep sees it.

use super::{DEAD, is_long_loop};
use crate::automaton::{RuleId, Scanning};
use crate::plan::layout::{EDGE_COLUMN, INVALID_COLUMN};
use crate::plan::{Dense, Numbering};

/// A DFA by the numbers that its states have at run time, whether it accepts late or not.
pub struct Numbered<'d> {
    pub dense: &'d Dense,
    start: u32,
    rules: Box<[Option<RuleId>]>,
    /// Only if it accepts late: the columns for invalid UTF-8 and for the edge.
    markers: Option<[Vec<u32>; 2]>,
    /// Whether anything at all leads out of each state.
    goes_on: Box<[bool]>,
}

impl<'d> Numbered<'d> {
    pub fn new(
        Scanning { dfa, context }: &Scanning,
        dense: &'d Dense,
        numbering: &Numbering,
    ) -> Self {
        let markers = context
            .as_ref()
            .map(|it| [&it.on_invalid, &it.on_edge].map(|column| numbering.column(column)));
        let (mut rules, mut goes_on) = (vec![None], vec![false]);
        for (number, &state) in (1..).zip(&numbering.order) {
            rules.push(dfa.rule(state));
            goes_on.push(
                !dfa.edges(state).is_empty()
                    || markers.iter().flatten().any(|column| column[number] != DEAD),
            );
        }
        Self {
            dense,
            start: numbering.start(),
            rules: rules.into(),
            markers,
            goes_on: goes_on.into(),
        }
    }

    #[inline(always)]
    fn target(&self, state: u32, column: usize) -> u32 {
        let dead_class = self.dense.dead_class as usize;
        if column <= dead_class {
            return self.dense.next[column * self.dense.state_count + state as usize];
        }
        match (column - dead_class, &self.markers) {
            (INVALID_COLUMN, Some([on_invalid, _])) => on_invalid[state as usize],
            (EDGE_COLUMN, Some([_, on_edge])) => on_edge[state as usize],
            _ => DEAD,
        }
    }

    /// The state nearest to the start that loops over most text, and does not accept.
    pub fn inside_of_string(&self, scanning: &Scanning, numbering: &Numbering) -> Option<u32> {
        let mut states = scanning.dfa.states().map(|state| numbering.of(state));
        states.find(|&state| {
            is_long_loop(self.dense, |class| self.step(state, class.into()) == (None, state))
        })
    }

    /// Whether it reads neighbours, and some symbol ends a scan in `state` with no match before it.
    pub fn can_fail_late(&self, state: u32) -> bool {
        let mut columns = 0..usize::from(self.dense.idle_class);
        self.markers.is_some()
            && columns.any(|column| matches!(self.step(state, column), (None, DEAD)))
    }

    /// The state in which a scan starts after this symbol.
    pub fn start_after(&self, column: usize) -> u32 {
        if self.markers.is_some() { self.target(self.start, column) } else { self.start }
    }

    /// The rule of a match that ends before the symbol, and the state in which the scan goes on.
    #[inline(always)]
    pub fn step(&self, state: u32, column: usize) -> (Option<RuleId>, u32) {
        let target = self.target(state, column);
        match self.markers {
            None => (self.rules[state as usize], target),
            Some(_) if self.goes_on[target as usize] => (self.rules[target as usize], target),
            Some(_) => (self.rules[target as usize], DEAD),
        }
    }
}
