//! What an action sees of its token.

use core::fmt;
use core::marker::PhantomData;
use core::mem::take;
use core::ops::Range;

use automata_kernels::dfa::Mode;
use automata_kernels::lex::{Memo, Source, Supply};

/// What a lexer's slices are: `str`, or `[u8]` under `#[bytes]`.
pub trait Slice: 'static {
    /// What the symbols are.
    const MODE: Mode;
    /// The last token.
    fn token<'a>(source: &Source<'a>) -> &'a Self;
    /// All after it.
    fn rest<'a>(source: &Source<'a>) -> &'a Self;
    /// All of the input.
    fn all<'a>(source: &Source<'a>) -> &'a Self;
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

    #[inline(always)]
    fn all<'a>(source: &Source<'a>) -> &'a Self {
        source.all_text()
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

    #[inline(always)]
    fn all<'a>(source: &Source<'a>) -> &'a Self {
        source.input().bytes()
    }
}

/// The token that a lexer's action is called for, and the input after it.
///
/// Under `#[bytes]` it is a `Cursor<'a, [u8]>`, and with `extras: State;` a `Cursor<'a, str, State>`.
/// However often its methods are called, lexing takes time linear in the input, and in what
/// [`truncate`](Self::truncate) gives back.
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
pub struct Cursor<'a, S: ?Sized = str, X = ()> {
    pub(crate) source: Source<'a>,
    pub(crate) extras: X,
    pub(crate) supply: Supply,
    /// Whether lexing has met the end of the input, or something that more input could change.
    pub(crate) has_ended: bool,
    /// What the action in hand has done. Only a lexer whose input may grow reads and clears these.
    pub(crate) has_failed: bool,
    has_looked_on: Memo,
    slice: PhantomData<fn() -> *const S>,
}

impl<'a, S: Slice + ?Sized, X> Cursor<'a, S, X> {
    #[inline(always)]
    pub(crate) fn new(source: Source<'a>, supply: Supply, extras: X) -> Self {
        let (has_ended, has_failed, has_looked_on) = Default::default();
        Self { source, extras, supply, has_ended, has_failed, has_looked_on, slice: PhantomData }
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

    /// The whole input. A `&str` stops before invalid UTF-8.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'a S {
        self.has_looked_on.set(1);
        S::all(&self.source)
    }

    /// Adds so many bytes to the token. It stops at the end of the input, and in text it rounds up
    /// to a whole character.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        self.has_looked_on.set(1);
        self.source.bump(S::MODE, bytes);
    }

    /// Keeps only so many bytes of the token, rounded up as by [`bump`](Self::bump). The rest is
    /// lexed again.
    ///
    /// With 0, one match can give several tokens, as the extras direct. An action that always gives
    /// back everything never lets the lexer move on.
    ///
    /// ```
    /// automata_runtime::nfa! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Number = ('0'..='9')+;
    ///         Number = ('0'..='9')+ "px" => |cursor| cursor.truncate(cursor.span().len() - 2);
    ///         Pixels = "px";
    ///     }
    /// }
    ///
    /// assert!(Token::lex("12px").flatten().eq([(Token::Number, 0..2), (Token::Pixels, 2..4)]));
    /// ```
    #[inline]
    pub fn truncate(&mut self, bytes: usize) {
        let Range { start, end } = self.span();
        let kept = self.source.round_up(S::MODE, start.saturating_add(bytes));
        self.source.seek(start..kept.min(end));
    }

    /// The lexer's own state, of the type that `extras:` names.
    #[inline]
    #[must_use]
    pub fn extras(&self) -> &X {
        &self.extras
    }

    /// The lexer's own state, to change.
    #[inline]
    #[must_use]
    pub fn extras_mut(&mut self) -> &mut X {
        &mut self.extras
    }

    /// Whether the input may grow, as under `lex_partial`. The token may then be
    /// [held back](crate::manual::lexers#streams), and its action run again.
    #[inline]
    #[must_use]
    pub fn is_partial(&self) -> bool {
        matches!(self.supply, Supply::Partial(_))
    }

    /// Whether more input could change what the last action did, if there was one. The token's rule
    /// matched up to `matched_end`.
    #[inline]
    pub(crate) fn take_is_unsettled(&mut self, matched_end: usize) -> bool {
        let rest = self.source.input().bytes().get(matched_end.max(self.source.offset())..);
        let has_looked_on = take(&mut self.has_looked_on).get() != 0;
        take(&mut self.has_failed)
            || has_looked_on && S::MODE.awaits_symbol(rest.unwrap_or_default())
    }
}

impl<S: ?Sized, X> fmt::Debug for Cursor<'_, S, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.source.span()).finish_non_exhaustive()
    }
}
