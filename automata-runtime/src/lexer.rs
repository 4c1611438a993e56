//! Lexers: the longest match, again and again.

use core::fmt;
use core::ops::Range;

use automata_kernels::text::Input;

use crate::cursor::{Cursor, Slice};
use crate::engine::compiled::Compiled;
use crate::engine::rules::{Rules, Token};
use crate::engine::whole;
use crate::tokens::{self, Tokens};

/// An enum of tokens, as [`nfa!`](crate::nfa) makes from `enum Name { rules }`.
///
/// The longest match wins, then the earlier rule. Only the macro implements this trait.
///
/// An enum with a field, an action, `error:` or `extras:` does not implement it. It has `lex` and `lex_partial`
/// as inherent functions instead, and their errors are [`ParseError`](crate::ParseError)s.
///
/// ```
/// use automata_runtime::{Lexer, nfa};
///
/// nfa! {
///     enum Token {
///         skip: ' '+;
///         Plus = '+';
///         Number = ('0'..='9')+;
///     }
/// }
///
/// let mut tokens = Token::lex("12 ?+");
/// assert_eq!(tokens.next(), Some(Ok((Token::Number, 0..2))));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span(), 3..4);
/// assert_eq!(tokens.next(), Some(Ok((Token::Plus, 4..5))));
/// assert_eq!(Token::classify("42"), Some(Token::Number));
/// ```
pub trait Lexer: Copy + 'static {
    #[doc(hidden)]
    type Compiled: Compiled;

    #[doc(hidden)]
    type __Slice: Slice + ?Sized;

    #[doc(hidden)]
    const __VARIANTS: &'static [Self];

    /// Splits the input into tokens with their spans, in time linear in its length.
    ///
    /// Where no rule matches there is an error for one symbol, and lexing goes on after it.
    #[inline]
    fn lex(input: &(impl AsRef<[u8]> + ?Sized)) -> Tokens<'_, Self> {
        tokens::lex(Input::new(input), ())
    }

    /// The same for a buffer that may grow. It ends before the first token or error that more input
    /// could change, and [`Tokens::offset`] then says how much of the buffer can be discarded.
    ///
    /// ```
    /// # use automata_runtime::{Lexer, nfa};
    /// nfa! { enum Token { skip: ' '+; Number = ('0'..='9')+; } }
    ///
    /// let mut tokens = Token::lex_partial("1 2");
    /// assert_eq!(tokens.next(), Some(Ok((Token::Number, 0..1))));
    /// assert_eq!((tokens.next(), tokens.offset()), (None, 2)); // The 2 may be the start of 23.
    /// ```
    #[inline]
    fn lex_partial(input: &(impl AsRef<[u8]> + ?Sized)) -> Tokens<'_, Self> {
        tokens::lex_partial(Input::new(input), ())
    }

    /// The rule that wins on the whole input, unless that is a `skip` rule.
    #[must_use]
    fn classify(input: impl AsRef<[u8]>) -> Option<Self> {
        Self::__VARIANTS.get(whole::rule::<Self::Compiled>(input.as_ref())? as usize).copied()
    }
}

#[diagnostic::do_not_recommend]
impl<L: Lexer> Rules for L {
    type Compiled = L::Compiled;
    type Slice = L::__Slice;
    type Extras = ();
    const SKIP: u32 = L::__VARIANTS.len() as u32;
    const HAS_ACTIONS: bool = false;
}

impl<'a, L: Lexer> Token<'a> for L {
    type Error = LexError;

    #[inline(always)]
    fn unmatched(Range { start, end }: Range<usize>) -> LexError {
        LexError { start, end }
    }

    #[inline(always)]
    fn token(rule: u32, _: &mut Cursor<'a, L::__Slice>) -> Option<Result<Self, LexError>> {
        L::__VARIANTS.get(rule as usize).copied().map(Ok)
    }
}

/// A symbol at which no rule of a [`Lexer`] matches.
///
/// ```
/// use automata_runtime::{LexError, Lexer, nfa};
///
/// nfa! { enum Token { Number = ('0'..='9')+; } }
///
/// let error: LexError = Token::lex("1€").find_map(Result::err).unwrap();
/// assert_eq!((error.span(), error.to_string()), (1..4, "no token matches at byte 1".into()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    start: usize,
    end: usize,
}

impl LexError {
    /// The bytes of the symbol, or one byte of invalid UTF-8.
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token matches at byte {}", self.start)
    }
}

impl core::error::Error for LexError {}
