//! The subset construction, on one stretch of the input.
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

use core::ops::Range;

use super::Simulation;
use super::nfa::Successors;
use crate::layout::{EDGE, INVALID};
use crate::scan::Goal;

/// Few runs have more threads than this. Clearing the room for all would take longer than most do.
const FEW_THREADS: usize = 192;

/// What a run is asked for. It goes on until it is past `starts`, and has no thread left.
pub struct Run<'a> {
    input: &'a [u8],
    starts: Range<usize>,
    goal: Goal,
}

/// How a run ends.
pub enum Outcome {
    /// With this match.
    Found(Range<usize>),
    /// With no thread left. No match starts before this offset.
    NoneBefore(usize),
}

/// The threads with one start: that offset, and in the low 16 bits where they end in the list.
type Group = u64;

/// The threads before a symbol and after it. All the lists are as long.
struct Subsets<'r> {
    threads: &'r mut [u16],
    groups: &'r mut [Group],
    /// How many of the groups there are.
    live: usize,
    next: Successors<'r>,
}

impl Simulation {
    #[inline(always)]
    pub(super) fn run(&self, input: &[u8], starts: Range<usize>, goal: Goal) -> Outcome {
        (self.with_room)(self, &Run { input, starts, goal })
    }

    /// Runs an NFA of up to `64 * WORDS` states.
    #[inline(never)]
    pub fn with_room<const WORDS: usize>(&self, run: &Run) -> Outcome {
        let visited = &mut [0; WORDS];
        if WORDS > FEW_THREADS / 64
            && let Some(outcome) = self.with_lists::<{ FEW_THREADS / 64 }>(run, visited)
        {
            return outcome;
        }
        // No NFA has more threads than states.
        self.with_lists::<WORDS>(run, visited).unwrap_or(Outcome::NoneBefore(usize::MAX))
    }

    /// `None` if there are more than `64 * BLOCKS` threads.
    #[inline(never)]
    fn with_lists<const BLOCKS: usize>(&self, run: &Run, visited: &mut [u64]) -> Option<Outcome> {
        // Unoptimized, a tuple of these would be a second copy on the stack.
        let mut threads = [[0; 64]; BLOCKS];
        let mut slots = [[0; 64]; BLOCKS];
        let mut groups = [[0; 64]; BLOCKS];
        let visited = visited.get_mut(..self.nfa.state_count().div_ceil(64))?;
        let subsets = Subsets {
            threads: threads.as_flattened_mut(),
            groups: groups.as_flattened_mut(),
            live: 0,
            next: Successors { slots: slots.as_flattened_mut(), len: 0, visited },
        };
        self.run_in(run, subsets)
    }

    fn run_in(
        &self,
        &Run { input, ref starts, goal }: &Run,
        mut subsets: Subsets,
    ) -> Option<Outcome> {
        let mode = self.filter.scanner.mode;
        let is_anchored = self.is_anchored || matches!(goal, Goal::ReachingEnd);
        let stops_at_match = self.is_leftmost_first && matches!(goal, Goal::Longest);
        let (mut offset, mut found) = (starts.start, None);
        let mut before = match input.get(..offset) {
            None | Some([]) => EDGE,
            Some(read) => mode.last_symbol(read).map_or(INVALID, |(symbol, _)| symbol),
        };
        loop {
            let (after, len) = match input.get(offset..) {
                None | Some([]) => (EDGE, 1),
                Some(rest) => mode.first_symbol(rest).unwrap_or((INVALID, 1)),
            };
            let takes_starts = found.is_none() && !is_anchored;
            if offset == starts.start || takes_starts && self.may_start(input, offset) {
                subsets.start(offset)?;
            }
            if subsets.live > 0
                && let Some(start) = subsets.step(self, [before, after], stops_at_match)?
                && (after == EDGE || !matches!(goal, Goal::ReachingEnd))
            {
                found = Some(start..offset);
            }
            (before, offset) = (after, offset + len);
            match found {
                Some(span) if subsets.live == 0 || matches!(goal, Goal::Shortest) => {
                    return Some(Outcome::Found(span));
                }
                None if subsets.live == 0 && (offset >= starts.end || is_anchored) => {
                    return Some(Outcome::NoneBefore(offset));
                }
                _ => {}
            }
        }
    }
}

/// Each of these gives `None` if it runs out of room.
impl Subsets<'_> {
    /// Adds the group of a thread that starts at `offset`.
    #[inline(always)]
    fn start(&mut self, offset: usize) -> Option<()> {
        *self.threads.get_mut(self.next.len)? = 0;
        *self.groups.get_mut(self.live)? = (offset as u64) << 16 | (self.next.len as u64 + 1);
        self.live += 1;
        Some(())
    }

    /// Reads the second of the `neighbours`. Gives the start of a match that ends before it, if any.
    #[inline(always)]
    fn step(
        &mut self,
        Simulation { nfa, .. }: &Simulation,
        neighbours: [u32; 2],
        stops_at_match: bool,
    ) -> Option<Option<usize>> {
        let Self { threads, groups, live, next } = self;
        next.len = 0;
        next.visited.fill(0);
        let (mut group, mut thread, mut kept, mut matched) = (0, 0, 0, None);
        // The groups behind one that accepts started later, and have lost.
        while let (true, None) = (group < *live && group < groups.len(), matched) {
            let (start, end, earlier) = (groups[group] >> 16, groups[group] as u16, next.len);
            while thread < end as usize && thread < threads.len() {
                if nfa.follow(threads[thread], neighbours, stops_at_match, next)? {
                    matched = Some(start as usize);
                    if stops_at_match {
                        break;
                    }
                }
                thread += 1;
            }
            if next.len > earlier && kept < groups.len() {
                groups[kept] = start << 16 | next.len as u64;
                kept += 1;
            }
            group += 1;
        }
        core::mem::swap(threads, &mut next.slots);
        *live = kept;
        Some(matched)
    }
}
