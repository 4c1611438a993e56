//! Runs the subset construction on the input, for a pattern whose DFA is too large.
//!
//! A subset is a list of threads in order of preference, in groups by where they started. Take
//! `a.{0,2}c|b` on `abc`, and write each thread as what it has left to read:
//!
//! ```text
//! offset 0    0: [a.{0,2}c|b]
//! offset 1    0: [.{0,2}c]    1: [a.{0,2}c|b]
//! offset 2    0: [.{0,1}c]    1: [accept]        1..2 matches, so no later group is started
//! offset 3    0: [c, accept]                     0..3 matches, and wins since it starts earlier
//! ```
//!
//! That takes a step for each thread and symbol. So a small DFA, the filter, is searched for first.
//! It accepts a prefix of every match, and so every match starts within one of the filter's.

#![deny(unsafe_code)]

mod nfa;

use core::ops::{Range, RangeInclusive};

pub use self::nfa::Nfa;
use self::nfa::Successors;
use crate::layout::{EDGE, INVALID};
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
    /// A match of the filter with fewer bytes than this is one of the NFA too.
    pub exact_below: u32,
    /// Whether the first match in order of preference is wanted, and not the longest.
    pub is_leftmost_first: bool,
    /// Whether matches only start at the start of the input.
    pub is_anchored: bool,
    /// [`Self::with_room`], for as many states as there are.
    pub run: fn(&Self, &[u8], RangeInclusive<usize>, Goal) -> Outcome,
}

/// How a run of the NFA ends.
pub enum Outcome {
    /// With this match.
    Found(Range<usize>),
    /// With no thread left. No match starts before this offset.
    NoneBefore(usize),
}

/// The threads with one start: that offset, and in the low 16 bits where they end in the list.
type Group = u64;

impl Simulation {
    /// Whether the whole input matches.
    pub fn matches(&self, input: &[u8]) -> bool {
        self.filter.scanner.scan(input, 0, Goal::Shortest).found.is_some()
            && matches!((self.run)(self, input, 0..=0, Goal::ReachingEnd), Outcome::Found(_))
    }

    /// The first match from `position` on. `failing` is as for a [`Search`] with the filter.
    pub fn first(
        &self,
        input: &[u8],
        mut position: usize,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Range<usize>> {
        let mut search = Search::new(input, position);
        while let Some(Hit { span, .. }) = search.next(self.filter, failing, Goal::Shortest) {
            if matches!(goal, Goal::Shortest) && (span.len() as u64) < self.exact_below as u64 {
                return Some(span);
            } else if span.end >= position {
                match (self.run)(self, input, span.start.max(position)..=span.end, goal) {
                    Outcome::Found(span) => return Some(span),
                    Outcome::NoneBefore(offset) => position = offset,
                }
            }
        }
        None
    }

    /// Runs an NFA of up to `64 * WORDS` states, until it is past `starts` and has no thread left.
    #[inline(never)]
    pub fn with_room<const WORDS: usize>(
        &self,
        input: &[u8],
        starts: RangeInclusive<usize>,
        goal: Goal,
    ) -> Outcome {
        // Unoptimized, a tuple of these would be a second copy on the stack.
        let mut threads = [[0; 64]; WORDS];
        let mut slots = [[0; 64]; WORDS];
        let mut groups = [[0; 64]; WORDS];
        let next = Successors { slots: slots.as_flattened_mut(), len: 0, visited: &mut [0; WORDS] };
        self.run_in(
            input,
            starts,
            goal,
            threads.as_flattened_mut(),
            groups.as_flattened_mut(),
            next,
        )
    }

    fn run_in<'r>(
        &self,
        input: &[u8],
        starts: RangeInclusive<usize>,
        goal: Goal,
        mut threads: &'r mut [u16],
        groups: &mut [Group],
        mut next: Successors<'r>,
    ) -> Outcome {
        let (mode, (first, last)) = (self.filter.scanner.mode, starts.into_inner());
        let is_anchored = self.is_anchored || matches!(goal, Goal::ReachingEnd);
        let stops_at_match = self.is_leftmost_first && matches!(goal, Goal::Longest);
        let mut before = match input.get(..first) {
            None | Some([]) => EDGE,
            Some(read) => mode.last_symbol(read).map_or(INVALID, |(symbol, _)| symbol),
        };
        let (mut offset, mut live, mut found) = (first, 0, None);
        loop {
            let (after, len) = match input.get(offset..) {
                None | Some([]) => (EDGE, 1),
                Some(rest) => mode.first_symbol(rest).unwrap_or((INVALID, 1)),
            };
            let takes_starts = found.is_none() && !is_anchored;
            if (offset == first || takes_starts && self.may_start(input, offset))
                && let (Some(thread), Some(group)) =
                    (threads.get_mut(next.len), groups.get_mut(live))
            {
                (*thread, *group) = (0, (offset as u64) << 16 | (next.len as u64 + 1));
                live += 1;
            }

            next.len = 0;
            if live > 0 {
                next.visited.fill(0);
            }
            let (mut group, mut thread, mut kept, mut accepts) = (0, 0, 0, false);
            // The groups behind one that accepts started later, and have lost.
            while group < live && group < groups.len() && !accepts {
                let (start, end, earlier) = (groups[group] >> 16, groups[group] as u16, next.len);
                while thread < end as usize
                    && thread < threads.len()
                    && !(accepts && stops_at_match)
                {
                    accepts |= self.nfa.follow(
                        threads[thread],
                        [before, after],
                        stops_at_match,
                        &mut next,
                    );
                    thread += 1;
                }
                if accepts && (after == EDGE || !matches!(goal, Goal::ReachingEnd)) {
                    found = Some(start as usize..offset);
                }
                if next.len > earlier && kept < groups.len() {
                    groups[kept] = start << 16 | next.len as u64;
                    kept += 1;
                }
                group += 1;
            }
            core::mem::swap(&mut threads, &mut next.slots);
            (before, offset, live) = (after, offset + len, kept);

            match found {
                Some(span) if live == 0 || matches!(goal, Goal::Shortest) => {
                    return Outcome::Found(span);
                }
                None if live == 0 && (offset > last || is_anchored) => {
                    return Outcome::NoneBefore(offset);
                }
                _ => {}
            }
        }
    }

    /// Whether the filter accepts at `offset`, or gets through all the whole characters of a glance.
    #[inline(always)]
    fn may_start(&self, input: &[u8], offset: usize) -> bool {
        let seen = input.get(..offset.saturating_add(GLANCE)).unwrap_or(input);
        let scan = self.filter.scanner.scan(seen, offset, Goal::Shortest);
        scan.found.is_some() || scan.stop.offset - offset > GLANCE - 4
    }
}
