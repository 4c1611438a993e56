//! A search that knows its machine as data alone.

use core::ops::Range;

use automata_kernels::dfa::Mode;
use automata_kernels::scan::{Goal, StateSet};
use automata_kernels::search::{Hit, Search, Searcher};
use automata_kernels::text::utf8;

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
}

/// The span of the first match.
#[inline(always)]
pub fn first<S: StateSet>(searcher: &Searcher, input: &[u8], goal: Goal) -> Option<Hit> {
    searcher.first(input, { S::EMPTY }.words_mut(), goal)
}

/// The same from `start` on.
#[inline]
pub fn first_from<S: StateSet>(searcher: &Searcher, input: &[u8], start: usize) -> Option<Hit> {
    let start = start_of_symbol(searcher.scanner.mode, input, start)?;
    Search::new(input, start).next(searcher, { S::EMPTY }.words_mut(), Goal::Longest)
}

/// The first offset from `offset` on that is inside no symbol, unless it is past the input.
#[inline]
pub fn start_of_symbol(mode: Mode, input: &[u8], offset: usize) -> Option<usize> {
    let start = if mode == Mode::Text { utf8::round_up(input, offset) } else { offset };
    (start <= input.len()).then_some(start)
}

/// The spans of all matches. Machines whose sets are as large share the iterator's type.
#[inline]
pub fn all<S: StateSet>(
    searcher: &'static Searcher,
    input: &[u8],
) -> impl Iterator<Item = Range<usize>> + Clone {
    let mut spans = Spans::<S>::new(input);
    core::iter::from_fn(move || Some(spans.next(searcher)?.span))
}
