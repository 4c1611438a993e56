//! The trait that every machine implements.

use core::ops::Range;

use crate::engine::compiled::Compiled;
use crate::engine::{run, scan};
use crate::{Matcher, Matches, Rejection};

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
    type Compiled: Compiled;

    /// Whether the whole input is in the language.
    #[inline]
    #[must_use]
    fn matches(input: impl AsRef<[u8]>) -> bool {
        run::matches::<Self::Compiled>(input.as_ref())
    }

    /// Checks that the whole input is in the language.
    ///
    /// # Errors
    ///
    /// If it is not, says where it goes wrong and what could have come there.
    #[inline]
    fn check(input: impl AsRef<[u8]>) -> Result<(), Rejection> {
        let input = input.as_ref();
        if run::matches_short::<Self::Compiled>(input) == Some(true) {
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
        let found = scan::scan::<Self::Compiled>(input.as_ref(), 0, false).found;
        found.map(|found| found.offset)
    }

    /// The span of the longest match among those that start first.
    #[inline]
    #[must_use]
    fn find(input: impl AsRef<[u8]>) -> Option<Range<usize>> {
        Self::find_iter(input.as_ref()).next()
    }

    /// The spans of the leftmost-longest matches, in time linear in the input.
    ///
    /// Matches do not overlap, and no empty match directly follows a match.
    #[inline]
    fn find_iter(input: &(impl AsRef<[u8]> + ?Sized)) -> Matches<'_, Self> {
        Matches::new(input.as_ref())
    }
}
