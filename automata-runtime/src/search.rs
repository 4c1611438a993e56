//! Leftmost-longest search: a scan from each place where a match could start.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::Automaton;
use crate::engine::compiled::Compiled;
use crate::engine::scan::Scanner;
use crate::kernel::{Candidates, Tables};

/// The spans of the matches in an input, from [`Automaton::find_iter`].
#[must_use = "iterators are lazy"]
pub struct Matches<'a, A: Automaton> {
    input: &'a [u8],
    /// Where the next match can start at the earliest.
    position: usize,
    previous_end: Option<usize>,
    candidates: Candidates,
    scanner: Scanner<A::Compiled>,
}

impl<'a, A: Automaton> Matches<'a, A> {
    pub(crate) fn new(input: &'a [u8]) -> Self {
        let candidates = Candidates::default();
        Self { input, position: 0, previous_end: None, candidates, scanner: Scanner::NEW }
    }
}

impl<A: Automaton> Iterator for Matches<'_, A> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let last_start = if A::Compiled::ANCHORED_START { 0 } else { self.input.len() };
        while self.position <= last_start {
            if let Some(prefilter) = &A::Compiled::PREFILTER {
                self.position = self.candidates.next(prefilter, self.input, self.position)?;
            }
            let start = self.position;
            let end = self.scanner.longest(self.input, start).map(|found| found.offset);
            self.position = match end {
                Some(end) if end > start => end,
                _ => start + A::Compiled::MODE.first_len(self.input.get(start..)?),
            };
            // An empty match may not directly follow a match.
            if end.is_some() && end != self.previous_end {
                self.previous_end = end;
                return Some(start..end?);
            }
        }
        None
    }
}

impl<A: Automaton> FusedIterator for Matches<'_, A> {}

impl<A: Automaton> Clone for Matches<'_, A> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), ..*self }
    }
}

impl<A: Automaton> fmt::Debug for Matches<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("position", &self.position).finish_non_exhaustive()
    }
}
