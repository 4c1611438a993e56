//! The trait of structs and enums that are filled from a match.

use core::cell::RefCell;
use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::ops::Range;

use automata_kernels::search::Hit;
use automata_kernels::text::Input;

use crate::engine::compiled::{Compiled, Machine};
use crate::engine::data::{self, AsData};
use crate::engine::field::{Build, Failure, Found};
use crate::engine::rewrite::{Displayed, Rewriter};
use crate::engine::spans::Spans;
use crate::engine::whole;
use crate::{Automaton, ParseError};

/// A type whose fields are filled from the captures of a match: a `struct` in [`nfa!`](crate::nfa),
/// or an `enum` with values and no actions. Only the macro implements this trait.
///
/// The lifetime is that of the input, which fields may borrow. No method allocates or panics.
///
/// ```
/// use automata_runtime::{Parse, nfa};
///
/// nfa! {
///     #[derive(Debug, PartialEq)]
///     struct Pair<'a>(&'a str, i64) = regex(r"(\w+)=(-?\d+)");
/// }
///
/// assert_eq!(Pair::parse("width=80"), Ok(Pair("width", 80)));
/// let total: i64 = Pair::parse_iter("a=1, b=2").flatten().map(|(pair, _span)| pair.1).sum();
/// assert_eq!(total, 3);
/// assert_eq!(Pair::replace_with("a=1, b=2", |pair| pair.1 * 10).to_string(), "10, 20");
/// ```
pub trait Parse<'a>: Build<'a> {
    #[doc(hidden)]
    type __Machine: Machine;

    /// Whether building a value checks the whole input too, so that nothing else has to.
    #[doc(hidden)]
    const __IS_EXACT: bool;

    /// The value of the whole input.
    ///
    /// # Errors
    ///
    /// If the machine rejects the input, or a field cannot be converted.
    #[inline]
    fn parse(input: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        let input = Input::new(input);
        whole(input).unwrap_or_else(|| Err(rejected::<Self::__Machine>(input.bytes(), None)))
    }

    /// The value and the span of each match, as [`Automaton::find_iter`] finds them.
    ///
    /// A match whose fields cannot be converted is an error, and the search goes on after it.
    #[inline(always)]
    fn parse_iter(
        input: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = Result<(Self, Range<usize>), ParseError>> + Clone {
        let input = Input::new(input);
        Values::<Self> { input, spans: Spans::new(input.bytes()) }
    }

    /// For the start of a buffer that may grow: the value of the longest accepted prefix, and its
    /// length, once no further input could change it.
    ///
    /// ```
    /// # use automata_runtime::{Parse, nfa};
    /// nfa! {
    ///     #[derive(Debug, PartialEq)]
    ///     struct Reading(u16) = '#' (value: ('0'..='9')+) '\n';
    /// }
    ///
    /// assert!(Reading::parse_partial("#4").unwrap_err().is_incomplete());
    /// assert_eq!(Reading::parse_partial("#41\n#7"), Ok((Reading(41), 4)));
    /// assert!(!Reading::parse_partial("#4x").unwrap_err().is_incomplete());
    /// ```
    ///
    /// # Errors
    ///
    /// One that [is incomplete](ParseError::is_incomplete) means "not yet". Any other means "never".
    fn parse_partial(input: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<(Self, usize), ParseError> {
        let known = Input::new(input);
        let input = known.bytes();
        let (rule, len) = settled_prefix::<Self::__Machine>(input)?;
        if Self::__is_unsettled(rule, input, 0..len) {
            return Err(rejected::<Self::__Machine>(input, Some(true)));
        }
        let value = build(rule, known, 0..len);
        Ok((value.unwrap_or_else(|| Err(rejected::<Self::__Machine>(input, Some(false))))?, len))
    }

    /// Displays the text with each match replaced by what `replace` makes of its value.
    /// A match whose fields cannot be converted stays as it is.
    #[must_use]
    fn replace_with<D: Display>(text: &'a str, replace: impl FnMut(Self) -> D) -> impl Display {
        let replace = RefCell::new(replace);
        Displayed(move |f| {
            let mut replace = replace.try_borrow_mut().map_err(|_| fmt::Error)?;
            let mut rewriter = Rewriter::new(text);
            for (value, span) in Self::parse_iter(text).flatten() {
                if text.get(span.clone()).is_some() {
                    rewriter.replace(f, span, &replace(value))?;
                }
            }
            rewriter.finish(f)
        })
    }
}

/// The DFA that the type `T` searches with.
type Searching<'a, T> = <<T as Parse<'a>>::__Machine as Machine>::Search;

struct Values<'a, T: Parse<'a>> {
    input: Input<'a>,
    spans: Spans<'a, <Searching<'a, T> as Compiled>::StateSet>,
}

impl<'a, T: Parse<'a>> Iterator for Values<'a, T> {
    type Item = Result<(T, Range<usize>), ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // Building the value finds out whether the whole input matches.
        let Hit { rule, span } = if const { T::__IS_EXACT && Searching::<T>::SEARCHES_WHOLE } {
            let whole = Hit { rule: 0, span: 0..self.input.bytes().len() };
            self.spans.search.take_start().then_some(whole)?
        } else {
            self.spans.next(Searching::<T>::SEARCHER)?
        };
        Some(build(rule, self.input, span.clone())?.map(|value| (value, span)))
    }
}

impl<'a, T: Parse<'a>> Clone for Values<'a, T> {
    fn clone(&self) -> Self {
        Self { input: self.input, spans: self.spans.clone() }
    }
}

/// `None` if the machine rejects the input.
#[inline(always)]
pub(crate) fn whole<'a, T: Parse<'a>>(input: Input<'a>) -> Option<Result<T, ParseError>> {
    let rule = if T::__IS_EXACT { 0 } else { whole::rule::<T::__Machine>(input.bytes())? };
    build(rule, input, 0..input.bytes().len())
}

/// `None` if the span is no match after all.
#[inline(always)]
fn build<'a, T: Build<'a>>(
    rule: u32,
    input: Input<'a>,
    span: Range<usize>,
) -> Option<Result<T, ParseError>> {
    let built = T::__build(rule, || Found::new(input.surveyed(span.clone()), span))?;
    Some(built.map_err(|Failure { name, span, .. }| ParseError::invalid(name, span)))
}

/// The rule and the length of the longest prefix, if further input cannot change it.
fn settled_prefix<M: Machine>(input: &[u8]) -> Result<(u32, usize), ParseError> {
    let (outcome, scanner) = (data::prefix::<M>(input), M::Prefix::SCANNER);
    // A match that must end with the input is undone by any more of it.
    let is_open = M::PREFIX_REACHES_END && outcome.found.is_some()
        || !scanner.is_final(M::Prefix::CUTS, input, outcome.stop);
    match outcome.found {
        Some(end) if !is_open => Ok((scanner.rule(end.state), end.offset)),
        _ => Err(rejected::<M>(input, Some(is_open))),
    }
}

/// The error for an input that gave no value. By default it is incomplete if its rejection is.
#[cold]
fn rejected<M: Machine>(input: &[u8], is_incomplete: Option<bool>) -> ParseError {
    struct Whole<M>(PhantomData<M>);
    impl<M: Machine> Automaton for Whole<M> {
        const STATES: usize = 0;
        type Compiled = M;
    }

    let mut matcher = Whole::<M>::matcher();
    matcher.feed(input);
    let rejection = matcher.rejection();
    let start = rejection.offset() as usize;
    let len = match input.get(start..).unwrap_or_default() {
        rest if M::MODE.awaits_symbol(rest) => rest.len(),
        rest => M::MODE.first_len(rest),
    };
    let is_incomplete = is_incomplete.unwrap_or_else(|| rejection.is_incomplete());
    ParseError::rejected(rejection, start..start + len, is_incomplete)
}
