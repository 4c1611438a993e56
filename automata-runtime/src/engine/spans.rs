//! A search that knows its machine as data alone.

use core::ops::Range;

use automata_kernels::scan::{Goal, StateSet};
use automata_kernels::search::{Hit, Search, Searcher};

/// A search with its set of failing states. Machines whose sets are as large share its code.
#[derive(Clone)]
pub struct Spans<'a, S> {
    pub search: Search<'a>,
    failing: S,
}

impl<'a, S: StateSet> Spans<'a, S> {
    #[inline(always)]
    pub fn new(input: &'a [u8]) -> Self {
        Self { search: Search::new(input, 0), failing: S::EMPTY }
    }

    /// The next match. Each call is given the same `searcher`.
    #[inline(always)]
    pub fn next(&mut self, searcher: &Searcher) -> Option<Hit> {
        self.search.next(searcher, self.failing.words_mut(), Goal::Longest)
    }

    /// The next match that splits no character of `text`, which is the input. Only one of a
    /// `#[bytes]` machine can.
    #[inline]
    pub fn next_in(&mut self, searcher: &Searcher, text: &str) -> Option<Range<usize>> {
        while let Some(Hit { span, .. }) = self.next(searcher) {
            if text.is_char_boundary(span.start) && text.is_char_boundary(span.end) {
                return Some(span);
            }
        }
        None
    }
}

/// The span of the first match.
#[inline(always)]
pub fn first<S: StateSet>(searcher: &Searcher, input: &[u8], goal: Goal) -> Option<Hit> {
    searcher.first(input, { S::EMPTY }.words_mut(), goal)
}
