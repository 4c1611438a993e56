//! From the captures of a match to the fields of a value.

use core::ops::Range;

use automata_kernels::text::Input;

/// A struct or an enum that can be built from a match.
pub trait Build<'a>: Sized {
    /// What is kept of the errors of its author's functions: [`Discard`] or [`Keep`].
    type __Cause;

    /// `None` if the span is no match of the rule.
    fn __build(
        rule: u32,
        found: impl FnOnce() -> Found<'a>,
    ) -> Option<Result<Self, Failure<Self::__Cause>>>;

    /// Whether more input could move the captures of a match, although not its end.
    #[inline(always)]
    fn __is_unsettled(_rule: u32, _input: &[u8], _span: Range<usize>) -> bool {
        false
    }
}

/// A field that could not be converted, or an action that failed.
pub struct Failure<C> {
    pub(crate) name: &'static str,
    pub(crate) span: Range<usize>,
    pub(crate) cause: Option<C>,
}

/// A match.
pub struct Found<'a> {
    /// All of the input.
    pub input: Input<'a>,
    /// Where the match starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl<'a> Found<'a> {
    #[inline(always)]
    pub(crate) fn new(input: Input<'a>, span: Range<usize>) -> Self {
        Self { input, start: span.start, end: span.end }
    }

    /// The match.
    #[inline(always)]
    pub fn bytes(&self) -> &'a [u8] {
        self.input.bytes().get(self.start..self.end).unwrap_or_default()
    }

    /// The match, if it is text.
    #[inline(always)]
    pub fn text(&self) -> Option<&'a str> {
        self.input.text(self.start..self.end)
    }

    /// The capture for the field `name`.
    #[inline(always)]
    pub fn capture(&self, name: &'static str, start: usize, end: usize) -> Capture<'a, '_> {
        Capture { found: self, name, span: start..end }
    }
}

/// The part of a match that fills one field.
pub struct Capture<'a, 'f> {
    found: &'f Found<'a>,
    name: &'static str,
    span: Range<usize>,
}

impl<'a> Capture<'a, '_> {
    #[inline(always)]
    pub(super) fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// As the whole input of an inner value.
    #[inline(always)]
    pub(super) fn input(&self) -> Input<'a> {
        self.found.input.part(self.span())
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> &'a [u8] {
        self.found.input.bytes().get(self.span.clone()).unwrap_or_default()
    }

    // A copy for each field would slow a debug build down.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn text<C>(&self) -> Result<&'a str, Failure<C>> {
        self.converted(self.found.input.text(self.span.clone()).ok_or(None))
    }

    #[inline(always)]
    pub(super) fn converted<T, C>(&self, value: Result<T, Option<C>>) -> Result<T, Failure<C>> {
        let (name, span) = (self.name, self.span.clone());
        value.map_err(move |cause| Failure { name, span, cause })
    }

    /// `#[with(convert)]` in a text machine.
    #[inline(always)]
    pub fn with_text<T, C, R: Returned<T, C>>(
        self,
        convert: impl FnOnce(&'a str) -> R,
    ) -> Result<T, Failure<C>> {
        self.converted(convert(self.text()?).value())
    }

    /// `#[with(convert)]` in a `#[bytes]` machine.
    #[inline(always)]
    pub fn with_bytes<T, C, R: Returned<T, C>>(
        self,
        convert: impl FnOnce(&'a [u8]) -> R,
    ) -> Result<T, Failure<C>> {
        self.converted(convert(self.bytes()).value())
    }
}

/// What a function may return for a `T`.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but the value here is a `{T}`",
    label = "expected to return `{T}`, bare or in an `Option` or a `Result`"
)]
pub trait Returned<T, C> {
    /// The value, or what is kept of the error.
    fn value(self) -> Result<T, Option<C>>;
}

#[diagnostic::do_not_recommend]
impl<T, C> Returned<T, C> for T {
    #[inline(always)]
    fn value(self) -> Result<T, Option<C>> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, C> Returned<T, C> for Option<T> {
    #[inline(always)]
    fn value(self) -> Result<T, Option<C>> {
        self.ok_or(None)
    }
}

impl<T, E, C: CauseOf<E>> Returned<T, C> for Result<T, E> {
    #[inline(always)]
    fn value(self) -> Result<T, Option<C>> {
        self.map_err(|error| Some(C::of(error)))
    }
}

/// Keeps what is wanted of an error `E`.
pub trait CauseOf<E> {
    /// Takes the error in.
    fn of(error: E) -> Self;
}

/// Keeps nothing of a function's error, since a `ParseError` has no room for it.
pub struct Discard;

impl<E> CauseOf<E> for Discard {
    #[inline(always)]
    fn of(_: E) -> Self {
        Self
    }
}

/// Keeps a function's error as the type that `error:` names.
pub struct Keep<E>(pub(crate) E);

impl<E, F: Into<E>> CauseOf<F> for Keep<E> {
    #[inline(always)]
    fn of(error: F) -> Self {
        Self(error.into())
    }
}
