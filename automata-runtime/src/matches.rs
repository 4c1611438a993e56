//! The matches in an input.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::Automaton;
use crate::automaton::{Searching, StateSet};
use crate::engine::data::AsData;
use crate::engine::spans::Spans;

/// The spans of the matches in an input, from [`Automaton::find_iter`].
///
/// ```
/// use automata_runtime::{Automaton, Matches, nfa};
///
/// nfa! { Number = ('0'..='9')+; }
///
/// let numbers: Matches<'_, Number> = Number::find_iter("1 + 23");
/// assert!(numbers.eq([0..1, 4..6]));
/// ```
#[must_use = "iterators are lazy"]
pub struct Matches<'a, A: Automaton>(Spans<'a, StateSet<A>>);

impl<'a, A: Automaton> Matches<'a, A> {
    #[inline]
    pub(crate) fn new(input: &'a [u8]) -> Self {
        Self(Spans::new(input))
    }
}

impl<A: Automaton> Iterator for Matches<'_, A> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        Some(self.0.next(Searching::<A>::SEARCHER)?.span)
    }
}

impl<A: Automaton> FusedIterator for Matches<'_, A> {}

impl<A: Automaton> Clone for Matches<'_, A> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<A: Automaton> fmt::Debug for Matches<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("position", &self.0.search.position())
            .finish_non_exhaustive()
    }
}
