//! What generated code says of an enum of tokens.

use core::ops::Range;

use super::compiled::Compiled;
use super::field::{Discard, Failure, Keep};
use crate::ParseError;
use crate::cursor::{Cursor, Slice};

/// An enum of tokens, with values or without.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an `enum` of tokens from `nfa!`")]
pub trait Rules: Sized {
    /// Its DFA.
    type Compiled: Compiled;
    /// What its slices are.
    type Slice: Slice + ?Sized;
    /// The state that its actions share.
    type Extras;
    /// The rule that stands for all `skip` rules with no action.
    const SKIP: u32;
    /// Whether any rule has an action.
    const HAS_ACTIONS: bool;
}

/// An enum of tokens that can be made from an input of this lifetime.
pub trait Token<'a>: Rules {
    /// The type of its errors.
    type Error;

    /// The error for a symbol at which no rule matches.
    fn unmatched(span: Range<usize>) -> Self::Error;

    /// Whether more input could move the captures of a token.
    #[inline(always)]
    fn is_unsettled(_rule: u32, _input: &[u8], _span: Range<usize>) -> bool {
        false
    }

    /// The token at the cursor, or `None` if it is skipped.
    fn token(
        rule: u32,
        cursor: &mut Cursor<'a, Self::Slice, Self::Extras>,
    ) -> Option<Result<Self, Self::Error>>;
}

/// `Default`, with advice for the extras that lack it.
#[diagnostic::on_unimplemented(
    message = "this lexer's extras, `{Self}`, do not implement `Default`",
    label = "pass them to `lex_with` or `lex_partial_with`, or implement `Default`"
)]
pub trait DefaultExtras {
    /// The default.
    fn extras() -> Self;
}

#[diagnostic::do_not_recommend]
impl<X: Default> DefaultExtras for X {
    #[inline(always)]
    fn extras() -> Self {
        Self::default()
    }
}

/// The extras of a lexer that has none.
#[diagnostic::on_unimplemented(
    message = "`morph` is for a lexer with no extras, but this one has `{Self}`",
    label = "call `switch`, which hands the extras on"
)]
pub trait NoExtras {
    /// The only value.
    const NONE: Self;
}

#[diagnostic::do_not_recommend]
impl NoExtras for () {
    const NONE: Self = ();
}

/// What a lexer with values keeps of the errors of its author's functions.
pub trait Errors: Sized {
    /// The type of its errors.
    type Error;

    /// The error of the author's function, if it is wanted.
    fn kept(self) -> Option<Self::Error>;

    /// That error, or else one for the field or the action that failed.
    #[inline]
    fn of(Failure { name, span, cause }: Failure<Self>) -> Result<Self::Error, ParseError> {
        cause.and_then(Self::kept).ok_or(ParseError::invalid(name, span))
    }
}

impl Errors for Discard {
    type Error = ParseError;

    #[inline]
    fn kept(self) -> Option<ParseError> {
        None
    }
}

impl<E> Errors for Keep<E> {
    type Error = E;

    #[inline]
    fn kept(self) -> Option<E> {
        Some(self.0)
    }
}

/// The error of a lexer with values for a symbol at which no rule matches.
#[inline]
pub fn no_token(span: Range<usize>) -> ParseError {
    ParseError::no_token(span)
}
