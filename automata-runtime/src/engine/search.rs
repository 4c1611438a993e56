//! Search: a scan from each place where a match could start.

use core::ops::Range;

use crate::engine::compiled::Compiled;
use crate::engine::scan::Goal;
use crate::engine::scanner::Scanner;
use crate::kernel::Candidates;

/// A search under way.
pub struct Search<'a, D: Compiled> {
    pub input: &'a [u8],
    /// Where the next match can start at the earliest.
    pub position: usize,
    previous_end: Option<usize>,
    candidates: Candidates,
    scanner: Scanner<D>,
}

impl<'a, D: Compiled> Search<'a, D> {
    #[inline(always)]
    pub fn new(input: &'a [u8]) -> Self {
        let candidates = Candidates::default();
        Self { input, position: 0, previous_end: None, candidates, scanner: Scanner::NEW }
    }

    /// The rule and the span of the next match.
    #[inline(always)]
    pub fn next(&mut self, goal: Goal) -> Option<(u32, Range<usize>)> {
        let goal = if D::ANCHORED_END { Goal::ReachingEnd } else { goal };
        let last_start = if D::ANCHORED_START { 0 } else { self.input.len() };
        while self.position <= last_start {
            if let Some(prefilter) = &D::PREFILTER {
                self.position = self.candidates.next(prefilter, self.input, self.position)?;
            }
            let start = self.position;
            let found = self.scanner.scan(self.input, start, goal).found;
            self.position = match found {
                Some(end) if end.offset > start => end.offset,
                _ => start + D::MODE.first_len(self.input.get(start..)?),
            };
            // An empty match may not directly follow a match.
            if let Some(end) = found.filter(|end| Some(end.offset) != self.previous_end) {
                self.previous_end = Some(end.offset);
                return Some((D::rule(end.state), start..end.offset));
            }
        }
        None
    }
}

impl<D: Compiled> Clone for Search<'_, D> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), ..*self }
    }
}
