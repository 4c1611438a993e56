//! What an action sees of its token.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use automata_kernels::dfa::Mode;
use automata_kernels::lex::{Memo, Source};
use automata_kernels::text::utf8;

use crate::engine::field::{Failure, Found, Returned};

/// What a lexer's slices are: `str`, or `[u8]` under `#[bytes]`.
pub trait Slice: 'static {
    /// What the symbols are.
    const MODE: Mode;
    /// The last token.
    fn token<'a>(source: &Source<'a>) -> &'a Self;
    /// All after it.
    fn rest<'a>(source: &Source<'a>) -> &'a Self;
}

impl Slice for str {
    const MODE: Mode = Mode::Text;

    #[inline(always)]
    fn token<'a>(source: &Source<'a>) -> &'a Self {
        source.token_text()
    }

    #[inline(always)]
    fn rest<'a>(source: &Source<'a>) -> &'a Self {
        source.rest_text()
    }
}

impl Slice for [u8] {
    const MODE: Mode = Mode::Bytes;

    #[inline(always)]
    fn token<'a>(source: &Source<'a>) -> &'a Self {
        source.input().bytes().get(source.span()).unwrap_or_default()
    }

    #[inline(always)]
    fn rest<'a>(source: &Source<'a>) -> &'a Self {
        source.input().bytes().get(source.offset()..).unwrap_or_default()
    }
}

/// The token that a lexer's action is called for, and the input after it.
///
/// Under `#[bytes]` it is a `Cursor<'a, [u8]>`. However often its methods are called, lexing takes
/// time linear in the input.
///
/// ```
/// use automata_runtime::{Cursor, nfa};
///
/// nfa! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'a> {
///         skip: ' ';
///         Counted(&'a str) = ('0'..='9')+ ':' => counted;
///     }
/// }
///
/// /// Takes as many bytes as the token says.
/// fn counted<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
///     let len = cursor.slice().trim_end_matches(':').parse().ok()?;
///     let text = cursor.remainder().get(..len)?;
///     cursor.bump(len);
///     Some(text)
/// }
///
/// let mut tokens = Token::lex("3:a b 9:c");
/// assert_eq!(tokens.next(), Some(Ok((Token::Counted("a b"), 0..5))));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span(), 6..8);
/// ```
pub struct Cursor<'a, S: ?Sized = str> {
    pub(crate) source: Source<'a>,
    /// Nonzero once the action in hand has looked beyond its token.
    has_looked_on: Memo,
    /// Whether more input could change what the last action did.
    pub(crate) is_unsettled: bool,
    slice: PhantomData<fn() -> *const S>,
}

impl<'a, S: Slice + ?Sized> Cursor<'a, S> {
    #[inline(always)]
    pub(crate) fn new(source: Source<'a>) -> Self {
        Self { source, has_looked_on: Memo::default(), is_unsettled: false, slice: PhantomData }
    }

    /// A cursor in the same place, for a lexer whose slices are `T`.
    #[inline]
    pub(crate) fn fork<T: Slice + ?Sized>(&self) -> Cursor<'a, T> {
        let mut source =
            if T::MODE == Mode::Text { self.source.fork() } else { self.source.clone() };
        // A lexer of bytes may have followed tokens past invalid UTF-8.
        source.set(self.span(), self.source.offset());
        Cursor::new(source)
    }

    /// Where the token is in the input.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.source.span()
    }

    /// The token. A `&str` stops before invalid UTF-8.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'a S {
        S::token(&self.source)
    }

    /// The input after the token. A `&str` stops before invalid UTF-8.
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'a S {
        self.has_looked_on.set(1);
        S::rest(&self.source)
    }

    /// Adds so many bytes to the token. It stops at the end of the input, and in text it rounds up
    /// to a whole character.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        let input = self.source.input().bytes();
        let mut end = self.source.offset().saturating_add(bytes).min(input.len());
        if S::MODE == Mode::Text {
            end = utf8::round_up(input, end);
        }
        self.has_looked_on.set(1);
        self.source.set(self.source.span().start..end, end);
    }
}

/// Calls the action of the variant `name`.
#[inline(always)]
pub fn act<'a, S: Slice + ?Sized, T, C, R: Returned<T, C>>(
    cursor: &mut Cursor<'a, S>,
    name: &'static str,
    action: impl FnOnce(&mut Cursor<'a, S>) -> R,
) -> Result<T, Failure<C>> {
    cursor.has_looked_on = Memo::default();
    let value = action(cursor).value();
    let rest = <[u8]>::rest(&cursor.source);
    let has_met_end = cursor.has_looked_on.get() != 0 && S::MODE.awaits_symbol(rest);
    cursor.is_unsettled = value.is_err() || has_met_end;
    value.map_err(|cause| Failure { name, span: cursor.span(), cause })
}

/// The token as a match, for its fields to be filled from.
#[inline(always)]
pub fn found<'a, S: Slice + ?Sized>(cursor: &Cursor<'a, S>) -> Found<'a> {
    Found::new(cursor.source.input(), cursor.span())
}

impl<S: ?Sized> fmt::Debug for Cursor<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.source.span()).finish_non_exhaustive()
    }
}
