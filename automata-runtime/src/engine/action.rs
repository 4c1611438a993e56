//! From what an action returns to a token, an error or nothing.
//!
//! Generated code calls [`act`], then [`Guess::settle`] on what that gave, and then [`judge`].

use core::marker::PhantomData;

use super::field::{CauseOf, Failure, Found};
use crate::Filter;
use crate::cursor::{Cursor, Slice};

/// Calls an action. Its bound gives a closure the type of its parameter.
#[inline(always)]
pub fn act<'a, S: ?Sized, X, R>(
    cursor: &mut Cursor<'a, S, X>,
    action: impl FnOnce(&mut Cursor<'a, S, X>) -> R,
) -> R {
    action(cursor)
}

/// Tells rustc what an action for a `T` most likely returns, where the action leaves that open.
///
/// `|cursor| cursor.slice().parse()` could give a `Result` of `T`, or of `Filter<T>`, and a trait
/// cannot prefer one. The lookup of methods can: `settle` is the first of these that fits `R`, and
/// that fills in its unknown parts.
///
/// 1. An inherent method, for `T`.
/// 2. A trait's method on `Guess`, for `Result<T, _>`.
/// 3. A trait's method on `&Guess`, for all the rest.
pub struct Guess<T, R>(PhantomData<fn() -> (T, R)>);

impl<T, R> Guess<T, R> {
    /// About the type of this value.
    #[inline(always)]
    pub fn about(_: &R) -> Self {
        Self(PhantomData)
    }
}

impl<T> Guess<T, T> {
    /// Does nothing at run time.
    #[inline(always)]
    pub fn settle(self) {}
}

/// The second choice of a [`Guess`].
pub trait AsResult: Sized {
    /// Does nothing at run time.
    #[inline(always)]
    fn settle(self) {}
}

impl<T, E> AsResult for Guess<T, Result<T, E>> {}

/// The last choice of a [`Guess`].
pub trait AsWritten: Sized {
    /// Does nothing at run time.
    #[inline(always)]
    fn settle(self) {}
}

impl<T, R> AsWritten for &Guess<T, R> {}

/// The value of the token `name`, or `None` if its action has dropped it.
#[inline(always)]
pub fn judge<T, C>(
    cursor: &mut Cursor<'_, impl Slice + ?Sized, impl Sized>,
    name: &'static str,
    returned: impl Verdict<T, C>,
) -> Option<Result<T, Failure<C>>> {
    match returned.verdict() {
        Ok(Filter::Emit(value)) => Some(Ok(value)),
        Ok(Filter::Skip) => None,
        Err(cause) => {
            cursor.has_failed = true;
            Some(Err(Failure { name, span: cursor.span(), cause }))
        }
    }
}

/// The token of a rule with no action as a match, for its fields to be filled from.
#[inline(always)]
pub fn found<'a, S: Slice + ?Sized, X>(cursor: &Cursor<'a, S, X>) -> Found<'a> {
    Found::new(cursor.source.input(), cursor.span())
}

/// What an action may return for a `T`. `C` is what is kept of an error.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but the value here is a `{T}`",
    label = "expected to return `{T}`, bare or in an `Option`, a `Filter` or a `Result`",
    note = "the value is the variant's field, the token itself after `_ =`, or else `()`, \
            for which a `bool` may stand"
)]
pub trait Verdict<T, C> {
    /// What becomes of the token, or what is kept of the error.
    fn verdict(self) -> Result<Filter<T>, Option<C>>;
}

#[diagnostic::do_not_recommend]
impl<T, C> Verdict<T, C> for T {
    #[inline(always)]
    fn verdict(self) -> Result<Filter<T>, Option<C>> {
        Ok(Filter::Emit(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, C> Verdict<T, C> for Option<T> {
    #[inline(always)]
    fn verdict(self) -> Result<Filter<T>, Option<C>> {
        self.map(Filter::Emit).ok_or(None)
    }
}

#[diagnostic::do_not_recommend]
impl<C> Verdict<(), C> for bool {
    #[inline(always)]
    fn verdict(self) -> Result<Filter<()>, Option<C>> {
        if self { Ok(Filter::Emit(())) } else { Err(None) }
    }
}

#[diagnostic::do_not_recommend]
impl<T, C> Verdict<T, C> for Filter<T> {
    #[inline(always)]
    fn verdict(self) -> Result<Self, Option<C>> {
        Ok(self)
    }
}

impl<T, E, C: CauseOf<E>> Verdict<T, C> for Result<T, E> {
    #[inline(always)]
    fn verdict(self) -> Result<Filter<T>, Option<C>> {
        self.map(Filter::Emit).map_err(|error| Some(C::of(error)))
    }
}

impl<T, E, C: CauseOf<E>> Verdict<T, C> for Result<Filter<T>, E> {
    #[inline(always)]
    fn verdict(self) -> Result<Filter<T>, Option<C>> {
        self.map_err(|error| Some(C::of(error)))
    }
}
