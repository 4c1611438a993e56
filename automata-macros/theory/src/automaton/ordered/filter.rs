//! A small DFA that keeps most text away from a pattern whose own DFA is too large.
//!
//! It accepts a prefix of every match, and is kept small in three ways. For `id=.{0,80}key.{40}`:
//!
//! | It | Which leaves |
//! |---|---|
//! | Forgets the upper bounds of wide counts | `id=.*key.{40}` |
//! | Stops at the first match | The same, with no match inside a longer one |
//! | Accepts wherever the subset construction runs out of states | About `id=.*key.{20}` |

use std::rc::Rc;

use super::subset::{Extent, determinize};
use crate::automaton::{
    Budget, Limit, Mode, OrderedTerm, Preference, Program, Scanning, Shape, Term, minimize,
};
use crate::list::ToList;

/// From this many turns on, a counted repetition multiplies the states of what overlaps it.
const WIDE_COUNT: u32 = 16;

/// A letter in either case, of which `k` and `s` have a third.
pub const MAX_SPELLINGS: usize = 3;

pub struct Filter {
    pub scanning: Scanning,
    /// Has every match of the pattern in it. With no wide counts, it is easy to read backwards.
    pub outline: Term,
    /// A match with fewer symbols than this is one of the pattern too.
    pub exact_below: usize,
}

impl OrderedTerm {
    /// The filter for this pattern, with about `max_states` at most.
    pub fn filter(
        &self,
        mode: Mode,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Filter, Limit> {
        let (reach, mut least_bound) = (self.reach(mode), u32::MAX);
        let loosened = self.without_wide_bounds(&mut least_bound);
        let program = Program::new(&loosened, Preference::First, &[], budget)?;
        let extent = Extent::Prefixes { max_states };
        let dfa = determinize(&program, Preference::Longest, reach, extent, budget)?;
        Ok(Filter {
            scanning: Scanning::new(Rc::new(minimize(&dfa, budget)?.dfa), reach),
            outline: loosened.relaxed(),
            // It takes more symbols than a bound to exceed it.
            exact_below: if dfa.len() > max_states { 0 } else { least_bound as usize },
        })
    }

    fn without_wide_bounds(&self, least_bound: &mut u32) -> Self {
        let mut all =
            |parts: &[Self]| parts.iter().map(|it| it.without_wide_bounds(least_bound)).to_list();
        Self::new(match *self.shape() {
            Shape::Concat(ref parts) => Shape::Concat(all(parts)),
            Shape::Union(ref alternatives) => Shape::Union(all(alternatives)),
            Shape::Capture { ref body, .. } => return body.without_wide_bounds(least_bound),
            Shape::Repeat { ref body, min, mut max, greed } => {
                if let Some(bound) = max.take_if(|max| *max - min >= WIDE_COUNT) {
                    *least_bound = bound.min(*least_bound);
                }
                Shape::Repeat { body: body.without_wide_bounds(least_bound), min, max, greed }
            }
            Shape::Language(_) | Shape::Look(_) | Shape::Fragment { .. } => return self.clone(),
        })
    }

    /// Whether it counts far.
    pub fn has_wide_count(&self) -> bool {
        matches!(self.shape(), Shape::Repeat { max: Some(WIDE_COUNT..), .. })
            || self.shape().parts().iter().any(Self::has_wide_count)
    }

    /// The fewest symbols of a match that the pattern spells out, outside any repetition of them.
    pub fn spelt_symbols(&self) -> usize {
        let of_parts = self.shape().parts().iter().map(Self::spelt_symbols);
        match self.shape() {
            Shape::Language(Term::Word(symbols)) => symbols.len(),
            Shape::Language(Term::Symbols(set)) => usize::from(set.len() <= MAX_SPELLINGS),
            Shape::Union(_) => of_parts.min().unwrap_or(0),
            Shape::Repeat { min: 0, .. } => 0,
            _ => of_parts.sum(),
        }
    }
}
