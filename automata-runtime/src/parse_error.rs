//! Why an input gave no value.

use core::fmt;
use core::ops::Range;

use crate::Rejection;

/// Where and why an input gave no value: the machine rejected it, a field could not be converted,
/// or a lexer found no token.
///
/// ```
/// use automata_runtime::{Parse, nfa};
///
/// nfa! {
///     #[derive(Debug)]
///     struct Level { percent: u8 } = (percent: ('0'..='9')+) '%';
/// }
///
/// let overflow = Level::parse("300%").unwrap_err();
/// assert_eq!(overflow.to_string(), "invalid `percent` at bytes 0..3");
/// assert_eq!((overflow.field(), overflow.span()), (Some("percent"), 0..3));
///
/// let wrong = Level::parse("30$").unwrap_err();
/// assert_eq!(wrong.to_string(), "unexpected '$' at byte 2, expected '0'..='9' or '%'");
/// assert!(Level::parse("30").unwrap_err().is_incomplete());
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ParseError {
    start: usize,
    end: usize,
    cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    Rejected { rejection: Rejection, is_incomplete: bool },
    Field(&'static str),
    NoToken,
}

impl ParseError {
    pub(crate) const fn rejected(
        rejection: Rejection,
        span: Range<usize>,
        is_incomplete: bool,
    ) -> Self {
        Self {
            start: span.start,
            end: span.end,
            cause: Cause::Rejected { rejection, is_incomplete },
        }
    }

    pub(crate) const fn invalid(field: &'static str, span: Range<usize>) -> Self {
        Self { start: span.start, end: span.end, cause: Cause::Field(field) }
    }

    pub(crate) const fn no_token(span: Range<usize>) -> Self {
        Self { start: span.start, end: span.end, cause: Cause::NoToken }
    }

    /// The bytes of the symbol that was not expected, of the field, or of the token whose action
    /// failed. It is empty if the input ended too soon.
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether the input ended, and more of it could lead to a value.
    #[must_use]
    pub const fn is_incomplete(&self) -> bool {
        matches!(self.cause, Cause::Rejected { is_incomplete: true, .. })
    }

    /// What the machine expected, if it rejected the input.
    #[must_use]
    pub const fn rejection(&self) -> Option<Rejection> {
        match self.cause {
            Cause::Rejected { rejection, .. } => Some(rejection),
            Cause::Field(_) | Cause::NoToken => None,
        }
    }

    /// The field that could not be converted. A tuple's fields are `"0"`, `"1"` and so on.
    /// A variant's only unnamed field, and its action, go by the variant's name.
    #[must_use]
    pub const fn field(&self) -> Option<&'static str> {
        match self.cause {
            Cause::Field(name) => Some(name),
            Cause::Rejected { .. } | Cause::NoToken => None,
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { start, end, cause } = self;
        match cause {
            Cause::Rejected { rejection, .. } => rejection.fmt(f),
            Cause::Field(name) => write!(f, "invalid `{name}` at bytes {start}..{end}"),
            Cause::NoToken => write!(f, "no token matches at byte {start}"),
        }
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

impl core::error::Error for ParseError {}
