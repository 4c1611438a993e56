//! Machines as values.

use core::fmt::{self, Display};
use core::iter::FusedIterator;
use core::ops::Range;

use automata_kernels::scan::Goal;
use automata_kernels::search::Searcher;

use crate::Automaton;
use crate::automaton::Searching;
use crate::engine::erased::{Engine, Erased};
use crate::engine::rewrite;
use crate::engine::spans::Spans;

/// The words of the set that keeps [`PatternMatches`] linear: a bit for each of 4,096 states.
const SET_WORDS: usize = 64;

/// A machine as a value, for a table of rules or a single use. It is one reference.
///
/// [`Pattern::of`] takes a named machine, and [`pattern!`](crate::pattern) an expression. The
/// methods give the answers of those of [`Automaton`], and none allocates or panics.
///
/// ```
/// use automata_runtime::{Pattern, nfa, pattern};
///
/// nfa! { Month = ('0'..='9'){4} '-' ('0'..='9'){2}; }
///
/// static RULES: [(&str, Pattern); 2] = [
///     ("month", Pattern::of::<Month>()),
///     ("word", pattern!(('a'..='z')+)),
/// ];
///
/// let (name, _) = RULES.iter().find(|(_, rule)| rule.is_match("in 2031")).unwrap();
/// assert_eq!(*name, "word");
/// ```
#[derive(Clone, Copy)]
pub struct Pattern(&'static Erased);

/// What `pattern!` expands to.
pub const fn pattern(machine: &'static Erased) -> Pattern {
    Pattern(machine)
}

impl Pattern {
    /// The machine `A`, as a value.
    #[must_use]
    pub const fn of<A: Automaton>() -> Self {
        Self(const { &Erased::of_dfas::<A::Compiled, Searching<A>>() })
    }

    /// Whether the whole input is in the language. To look for a match in it, use [`Self::is_match`].
    #[inline]
    #[must_use]
    pub fn matches(self, input: impl AsRef<[u8]>) -> bool {
        self.0.matches(input.as_ref())
    }

    /// Whether there is a match anywhere in the input. It stops at the first proof.
    #[inline]
    #[must_use]
    pub fn is_match(self, input: impl AsRef<[u8]>) -> bool {
        self.0.first(input.as_ref(), Goal::Shortest).is_some()
    }

    /// The span of the first match.
    #[inline]
    #[must_use]
    pub fn find(self, input: impl AsRef<[u8]>) -> Option<Range<usize>> {
        self.0.first(input.as_ref(), Goal::Longest)
    }

    /// The span of the first match from `start` on, as by [`Automaton::find_at`].
    #[inline]
    #[must_use]
    pub fn find_at(self, input: impl AsRef<[u8]>, start: usize) -> Option<Range<usize>> {
        self.0.first_from(input.as_ref(), start)
    }

    /// The spans of the matches, from left to right, as by [`Automaton::find_iter`].
    ///
    /// Each takes time linear in the input. So do all together, if the pattern is a DFA of fewer
    /// than 4,096 states.
    #[inline]
    pub fn find_iter(self, input: &(impl AsRef<[u8]> + ?Sized)) -> PatternMatches<'_> {
        PatternMatches::new(self.0, input.as_ref())
    }

    /// Displays the text with each match replaced, as by [`Automaton::replace_all`].
    #[must_use]
    pub fn replace_all(self, text: &str, with: impl Display) -> impl Display {
        rewrite::replace(text, move || self.find_iter(text), usize::MAX, with)
    }

    /// Displays the text with the first match replaced, as by [`Automaton::replace_first`].
    #[must_use]
    pub fn replace_first(self, text: &str, with: impl Display) -> impl Display {
        rewrite::replace(text, move || self.find_iter(text), 1, with)
    }

    /// The pieces of the text between the matches, as by [`Automaton::split`].
    #[inline]
    pub fn split(self, text: &str) -> impl Iterator<Item = &str> + Clone {
        self.splitn(text, usize::MAX)
    }

    /// At most `n` pieces, of which the last is all the rest, as by [`Automaton::splitn`].
    #[inline]
    pub fn splitn(self, text: &str, n: usize) -> impl Iterator<Item = &str> + Clone {
        rewrite::split(text, self.find_iter(text), n)
    }
}

/// Says what runs: `Pattern(DFA)`, or `Pattern(NFA of 28 states)`.
impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.engine {
            Engine::Nfa(it) => write!(f, "Pattern(NFA of {} states)", it.nfa.state_count()),
            Engine::Dfa { .. } => f.write_str("Pattern(DFA)"),
        }
    }
}

/// The spans of the matches in an input, from [`Pattern::find_iter`].
///
/// ```
/// use automata_runtime::{PatternMatches, pattern};
///
/// let numbers: PatternMatches<'_> = pattern!(('0'..='9')+).find_iter("1 + 23");
/// assert!(numbers.eq([0..1, 4..6]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct PatternMatches<'a>(Finding<'a>);

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "nothing allocates")]
enum Finding<'a> {
    /// One search, which remembers where scans have failed.
    Together(&'static Searcher, Spans<'a, [u64; SET_WORDS]>),
    /// A search for each match. `end` is that of the last one.
    Apart {
        machine: &'static Erased,
        input: &'a [u8],
        end: Option<usize>,
    },
    Done,
}

impl<'a> PatternMatches<'a> {
    #[inline]
    fn new(machine: &'static Erased, input: &'a [u8]) -> Self {
        let Some(glance) = machine.searcher.glance(input) else { return Self(Finding::Done) };
        let Engine::Dfa { set_words: ..=SET_WORDS, .. } = machine.engine else {
            return Self(Finding::Apart { machine, input, end: None });
        };
        let mut spans = Spans::new(input);
        spans.search.take_up(glance);
        Self(Finding::Together(machine.searcher, spans))
    }
}

impl Iterator for PatternMatches<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let (machine, input, end) = match &mut self.0 {
            Finding::Together(searcher, spans) => return Some(spans.next(searcher)?.span),
            Finding::Apart { machine, input, end } => (Pattern(machine), *input, end),
            Finding::Done => return None,
        };
        let found = match machine.find_at(input, end.unwrap_or(0)) {
            // An empty match may not directly follow a match.
            Some(span) if Some(span.end) == *end => machine.find_at(input, span.end + 1),
            found => found,
        };
        match &found {
            Some(span) => *end = Some(span.end),
            None => self.0 = Finding::Done,
        }
        found
    }
}

impl FusedIterator for PatternMatches<'_> {}

impl fmt::Debug for PatternMatches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PatternMatches").finish_non_exhaustive()
    }
}
