//! Runs the subset construction on the input, for a pattern whose DFA is too large.
//!
//! That takes a step for each thread and symbol. So a small DFA, the filter, is searched for first.
//! It accepts a prefix of every match, and so every match starts within one of the filter's. If
//! that search would find candidates everywhere, a [`Sieve`] takes its place.

#![deny(unsafe_code)]

mod nfa;
mod run;
mod sieve;

use core::ops::Range;

pub use self::nfa::Nfa;
use self::run::{Outcome, Run};
pub use self::sieve::Sieve;
use crate::scan::Goal;
use crate::search::{Hit, Search, Searcher};

/// The bytes that the filter is shown to tell whether a thread is worth starting.
const GLANCE: usize = 16;

/// An NFA as data, ready to search with.
pub struct Simulation {
    /// The states.
    pub nfa: Nfa,
    /// It accepts a prefix of every match.
    pub filter: &'static Searcher,
    /// Only if no rare bytes tell where the filter could match.
    pub sieve: Option<Sieve>,
    /// A match of the filter with fewer bytes than this is one of the NFA too.
    pub exact_below: u32,
    /// Whether the first match in order of preference is wanted, and not the longest.
    pub is_leftmost_first: bool,
    /// Whether matches only start at the start of the input.
    pub is_anchored: bool,
    /// [`Self::with_room`], for as many states as there are.
    pub with_room: fn(&Self, &Run) -> Outcome,
}

impl Simulation {
    /// Whether the whole input matches.
    pub fn matches(&self, input: &[u8]) -> bool {
        self.filter.scanner.scan(input, 0, Goal::Shortest).found.is_some()
            && matches!(self.run(input, 0..1, Goal::ReachingEnd), Outcome::Found(_))
    }

    /// The first match that the new `search` of `input` could give. `failing` is for the filter.
    pub fn first(
        &self,
        input: &[u8],
        search: &mut Search,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Range<usize>> {
        let mut position = search.position();
        if let Some(sieve) = &self.sieve {
            return self.first_by_sieve(sieve, input, position, goal);
        }
        while let Some(Hit { span, .. }) = search.next(self.filter, failing, Goal::Shortest) {
            if matches!(goal, Goal::Shortest) && (span.len() as u64) < self.exact_below as u64 {
                return Some(span);
            } else if span.end >= position {
                match self.run(input, span.start.max(position)..span.end + 1, goal) {
                    Outcome::Found(span) => return Some(span),
                    Outcome::NoneBefore(offset) => position = offset,
                }
            }
        }
        None
    }

    fn first_by_sieve(
        &self,
        sieve: &Sieve,
        input: &[u8],
        mut position: usize,
        goal: Goal,
    ) -> Option<Range<usize>> {
        while let Some(Range { start, end }) = sieve.next(input, position) {
            position = start;
            while position < end && !self.may_start(input, position) {
                position += self.filter.scanner.mode.first_len(input.get(position..)?);
            }
            if position < end {
                match self.run(input, position..end, goal) {
                    Outcome::Found(span) => return Some(span),
                    Outcome::NoneBefore(offset) => position = offset,
                }
            }
        }
        None
    }

    /// Whether the filter accepts at `offset`, or gets through all the whole characters of a glance.
    #[inline(always)]
    fn may_start(&self, input: &[u8], offset: usize) -> bool {
        let seen = input.get(..offset.saturating_add(GLANCE)).unwrap_or(input);
        let scan = self.filter.scanner.scan(seen, offset, Goal::Shortest);
        scan.found.is_some() || scan.stop.offset - offset > GLANCE - 4
    }
}
