//! Search: skips the places where no match can be.
//!
//! Every match has a pivot: its first symbol, or a rare stretch further in. A test looks at the
//! byte at a fixed offset from each place, and a place is a candidate if it passes every test.
//!
//! For a literal, a test is one comparison. Otherwise the ways on from the pivot are sorted into
//! eight buckets, a probe says which buckets allow its byte, and one bucket must pass all the probes.

mod neighbour;
mod probes;
mod windows;

pub use self::neighbour::Neighbour;
pub use self::probes::{Comparison, ProbeAt, Tests};
use super::reversed::Reversed;
use crate::BLOCK;
use crate::dfa::Mode;
use crate::scan::skip;
use crate::text::utf8::is_continuation;
use crate::vector::Probe;

/// What every match of one machine has.
pub struct Prefilter {
    /// The most telling tests, the best first.
    tests: Tests,
    /// The greatest offset of any of them. Unsafe code relies on that.
    reach: usize,
    /// All that can come before the pivot, unless that is the first symbol.
    lead_in: Option<LeadIn>,
    /// Passes at least the bytes that a match can end with.
    last_bytes: Probe,
    /// The byte beside a match that counts as a part of it here.
    neighbour: Option<Neighbour>,
}

/// How to get from a pivot back to where its match could start.
pub enum LeadIn {
    /// It is always so many characters.
    Characters(u8),
    /// By a DFA of all that leads towards a pivot.
    Reversed(Reversed),
}

impl Prefilter {
    /// Notes how far the tests reach.
    pub const fn new(
        tests: Tests,
        lead_in: Option<LeadIn>,
        last_bytes: Probe,
        neighbour: Option<Neighbour>,
    ) -> Self {
        Self { tests, reach: tests.reach(), lead_in, last_bytes, neighbour }
    }

    /// The first window with candidates from `from` on, or else one without.
    #[inline(always)]
    pub(super) fn next_window(&self, input: &[u8], from: usize) -> Window {
        match self.neighbour {
            None => self.next_passing(input, from),
            Some(neighbour) => neighbour.next_window(self, input, from),
        }
    }
}

/// The candidates among the 64 places before `end`.
#[derive(Clone, Copy)]
pub(super) struct Window {
    bits: u64,
    end: usize,
}

impl Window {
    /// Stands before the input.
    pub const UNSEEN: Self = Self { bits: 0, end: 0 };

    /// Says that there are no more candidates.
    #[inline(always)]
    fn empty(input: &[u8]) -> Self {
        Self { bits: 0, end: input.len() }
    }

    /// Has one candidate, and ends with it.
    #[inline(always)]
    fn only(place: usize) -> Self {
        Self { bits: 1 << (BLOCK - 1), end: place + 1 }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.bits == 0
    }

    /// The window's candidates from `from` on, in their places.
    #[inline(always)]
    pub fn bits_from(&self, from: usize) -> u64 {
        if from >= self.end {
            return 0;
        }
        self.bits & u64::MAX << BLOCK.saturating_sub(self.end - from)
    }

    /// The first of them.
    #[inline(always)]
    fn first(&self, from: usize) -> Option<usize> {
        let bits @ 1.. = self.bits_from(from) else { return None };
        Some(self.end + bits.trailing_zeros() as usize - BLOCK)
    }
}

/// What a search remembers of the prefilter's findings.
#[derive(Clone, Copy)]
pub(super) struct Candidates {
    pub window: Window,
    /// The places that lead in to the last pivot. Of those before this window, any may.
    starts: Window,
    /// The end of the last byte that [`Self::may_end`] has found.
    possible_end: usize,
}

impl Candidates {
    pub const NEW: Self = Self { window: Window::UNSEEN, starts: Window::UNSEEN, possible_end: 0 };

    /// The first place at or after `from` where a match could start. `from` never decreases.
    ///
    /// A match that starts before the next pivot has its own pivot there or later, so it must lead
    /// in to there. Reading back stops at `from`, and so a DFA reads no byte backwards twice.
    /// Counting back may, but takes at most four bytes a character for each pivot.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next(&mut self, prefilter: &Prefilter, input: &[u8], mut from: usize) -> Option<usize> {
        let lead_in = match &prefilter.lead_in {
            None => return self.next_pivot(prefilter, input, from),
            Some(LeadIn::Characters(count)) => {
                return self.count_back(prefilter, input, from, *count);
            }
            Some(LeadIn::Reversed(lead_in)) => lead_in,
        };
        if self.starts.end > from + BLOCK {
            return Some(from);
        } else if let Some(start) = self.starts.first(from) {
            return Some(start);
        }
        from = if from > self.starts.end { from } else { self.starts.end };
        let pivot = self.next_pivot(prefilter, input, from)?;
        Some(self.lead_in(lead_in, input, from, pivot))
    }

    /// The bytes that a DFA read backwards to find the candidate `start`. Counted ones are left out.
    #[inline(always)]
    pub fn read_back(&self, start: usize) -> usize {
        self.starts.end.saturating_sub(start)
    }

    /// Whether there is a byte from `from` on that a match can end with. Where `ab[a-z]+Z` meets
    /// letters but no `Z`, that spares a long scan from each further `ab`.
    #[inline(never)]
    pub fn may_end(&mut self, prefilter: &Prefilter, input: &[u8], from: usize) -> bool {
        if self.possible_end <= from {
            let rest = input.get(from..).unwrap_or_default();
            self.possible_end = from + skip(&prefilter.last_bytes, rest) + 1;
        }
        self.possible_end <= input.len()
    }

    /// The first place from `from` on that is `count` characters before a pivot.
    #[inline(never)]
    fn count_back(
        &mut self,
        prefilter: &Prefilter,
        input: &[u8],
        from: usize,
        count: u8,
    ) -> Option<usize> {
        let mut earliest = from + count as usize;
        loop {
            let pivot = self.next_pivot(prefilter, input, earliest)?;
            // No character is longer than four bytes, so invalid UTF-8 need not be read any further.
            let limit = from.max(pivot.saturating_sub(count as usize * 4));
            let (mut unread, mut missing) = (input.get(limit..pivot)?, count);
            while let ([before @ .., byte], 1..) = (unread, missing) {
                (unread, missing) = (before, missing - !is_continuation(*byte) as u8);
            }
            if missing == 0 {
                return Some(limit + unread.len());
            }
            earliest = pivot + 1;
        }
    }

    /// Notes the places from `from` on that lead in to `pivot`, and gives the first.
    #[inline(never)]
    fn lead_in(&mut self, lead_in: &Reversed, input: &[u8], from: usize, pivot: usize) -> usize {
        // A probe may pass inside a character, and the lead-in is read by whole ones.
        let is_inside = |place: usize| {
            lead_in.dense.mode == Mode::Text
                && input.get(place).is_some_and(|&byte| is_continuation(byte))
        };
        let mut end = pivot;
        while end > from && pivot - end < 3 && is_inside(end) {
            end -= 1;
        }
        let (mut earliest, mut bits) = (end, 0);
        lead_in.starts(input, from..end, |start| {
            earliest = start;
            bits |= (1u64 << (BLOCK - 1)).unbounded_shr((pivot - start).min(BLOCK) as u32);
        });
        self.starts = Window { bits, end: pivot + 1 };
        earliest
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn next_pivot(&mut self, prefilter: &Prefilter, input: &[u8], from: usize) -> Option<usize> {
        if let Some(pivot) = self.window.first(from) {
            return Some(pivot);
        }
        self.window = prefilter
            .next_window(input, if from > self.window.end { from } else { self.window.end });
        let Window { bits, end } = self.window;
        if bits == 0 { None } else { Some(end + bits.trailing_zeros() as usize - BLOCK) }
    }
}
