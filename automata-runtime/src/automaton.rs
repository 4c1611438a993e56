//! The trait that every machine implements.

use core::fmt::Display;
use core::ops::Range;

use automata_kernels::scan::Goal;

use crate::engine::compiled::{Compiled, Machine};
use crate::engine::data::{self, AsData};
use crate::engine::{rewrite, spans, whole};
use crate::{Matcher, Matches, Rejection};

/// The DFA that the machine `A` searches with, and its set of states.
pub(crate) type Searching<A> = <<A as Automaton>::Compiled as Machine>::Search;
pub(crate) type StateSet<A> = <Searching<A> as Compiled>::StateSet;

/// A machine made by [`nfa!`](crate::nfa). Only the macro implements this trait.
///
/// Input is anything that is `AsRef<[u8]>`, and offsets count bytes. In a text machine they fall on
/// character boundaries, and invalid UTF-8 matches nothing. No method allocates or panics.
///
/// Each machine also has an inherent `const fn matches_const(input: &[u8]) -> bool`.
///
/// ```
/// use automata_runtime::{Automaton, nfa};
///
/// nfa! { Number = ('0'..='9')+; }
///
/// assert!(Number::matches("2031"));
/// assert_eq!(Number::check("20x1").unwrap_err().offset(), 2);
/// assert_eq!(Number::longest_prefix("20x1"), Some(2));
/// assert_eq!(Number::find("room 101"), Some(5..8));
/// assert_eq!(Number::find_iter("1 + 23").collect::<Vec<_>>(), [0..1, 4..6]);
/// ```
pub trait Automaton: Sized {
    /// The states of the minimal DFA, without the dead state. The empty language has none.
    const STATES: usize;

    #[doc(hidden)]
    type Compiled: Machine;

    /// Whether the whole input is in the language. To look for a match in it, use [`Self::is_match`].
    #[inline]
    #[must_use]
    fn matches(input: impl AsRef<[u8]>) -> bool {
        whole::matches::<Self::Compiled>(input.as_ref())
    }

    /// Checks that the whole input is in the language.
    ///
    /// # Errors
    ///
    /// If it is not, says where it goes wrong and what could have come there.
    #[inline]
    fn check(input: impl AsRef<[u8]>) -> Result<(), Rejection> {
        let input = input.as_ref();
        if whole::matches_quickly::<Self::Compiled>(input) {
            return Ok(());
        }
        let mut matcher = Self::matcher();
        matcher.feed(input);
        matcher.finish()
    }

    /// A matcher for input that arrives in pieces.
    #[inline]
    fn matcher() -> Matcher<Self> {
        Matcher::new()
    }

    /// The length of the longest prefix of the input that is in the language.
    #[inline]
    #[must_use]
    fn longest_prefix(input: impl AsRef<[u8]>) -> Option<usize> {
        Some(data::prefix::<Self::Compiled>(input.as_ref()).found?.offset)
    }

    /// Whether there is a match anywhere in the input. It stops at the first proof.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Number = ('0'..='9')+; }
    ///
    /// assert!(Number::is_match("room 101") && !Number::matches("room 101"));
    /// ```
    #[inline]
    #[must_use]
    fn is_match(input: impl AsRef<[u8]>) -> bool {
        let searcher = Searching::<Self>::SEARCHER;
        spans::first::<StateSet<Self>>(searcher, input.as_ref(), Goal::Shortest).is_some()
    }

    /// The span of the first of [`Self::find_iter`]'s matches.
    #[inline]
    #[must_use]
    fn find(input: impl AsRef<[u8]>) -> Option<Range<usize>> {
        let searcher = Searching::<Self>::SEARCHER;
        Some(spans::first::<StateSet<Self>>(searcher, input.as_ref(), Goal::Longest)?.span)
    }

    /// The span of the first match that starts at `start` or later.
    ///
    /// Anchors and boundaries see what is before `start`, as they would not in a slice. Past the end
    /// of the input there is no match. In a text machine, `start` rounds up to a whole character.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Number = ('0'..='9')+; }
    ///
    /// assert_eq!(Number::find_at("1 + 23", 1), Some(4..6));
    /// assert_eq!(Number::find_at("1 + 23", 7), None);
    /// ```
    #[inline]
    #[must_use]
    fn find_at(input: impl AsRef<[u8]>, start: usize) -> Option<Range<usize>> {
        let searcher = Searching::<Self>::SEARCHER;
        Some(spans::first_from::<StateSet<Self>>(searcher, input.as_ref(), start)?.span)
    }

    /// The spans of the matches, from left to right, in time linear in the input.
    ///
    /// Of the matches that start at one place it takes the longest. Under `#[leftmost_first]`, or if
    /// the machine has a lazy repetition, it takes the one that the `regex` crate would.
    /// Matches do not overlap, and no empty match directly follows a match.
    #[inline]
    fn find_iter(input: &(impl AsRef<[u8]> + ?Sized)) -> Matches<'_, Self> {
        Matches::new(input.as_ref())
    }

    /// Displays the text with each match replaced. `$1` in the replacement is plain text.
    ///
    /// A match of a `#[bytes]` machine that starts or ends inside a character is left alone.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Number = ('0'..='9')+; }
    ///
    /// assert_eq!(Number::replace_all("1 + 23", '#').to_string(), "# + #");
    /// ```
    #[must_use]
    fn replace_all(text: &str, with: impl Display) -> impl Display {
        rewrite::replace_matches::<StateSet<Self>>(
            Searching::<Self>::SEARCHER,
            text,
            usize::MAX,
            with,
        )
    }

    /// As [`Self::replace_all`], for the first match alone.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Number = ('0'..='9')+; }
    ///
    /// assert_eq!(Number::replace_first("1 + 23", '#').to_string(), "# + 23");
    /// ```
    #[must_use]
    fn replace_first(text: &str, with: impl Display) -> impl Display {
        rewrite::replace_matches::<StateSet<Self>>(Searching::<Self>::SEARCHER, text, 1, with)
    }

    /// The pieces of the text between the matches, the empty ones too.
    ///
    /// A match of a `#[bytes]` machine that starts or ends inside a character does not split.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Comma = ',' ' '*; }
    ///
    /// assert!(Comma::split("a, b,,c").eq(["a", "b", "", "c"]));
    /// ```
    #[inline]
    fn split(text: &str) -> impl Iterator<Item = &str> + Clone {
        Self::splitn(text, usize::MAX)
    }

    /// As [`Self::split`], but with `n` pieces at most, of which the last is all the rest.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Comma = ',' ' '*; }
    ///
    /// assert!(Comma::splitn("a, b,,c", 2).eq(["a", "b,,c"]));
    /// ```
    #[inline]
    fn splitn(text: &str, n: usize) -> impl Iterator<Item = &str> + Clone {
        let spans = spans::all::<StateSet<Self>>(Searching::<Self>::SEARCHER, text.as_bytes());
        rewrite::split(text, spans, n)
    }
}
