//! The conversion that a field's type asks for.
//!
//! Generated code calls `Field::<T>::NEW.convert(capture)`, and Rust's lookup of methods picks the
//! first of these that applies. So a type is told by what it is, whatever it is called.
//!
//! 1. An inherent method: `&str`, `&[u8]`, `Range<usize>`, and the structs whose `FromStr` is ours.
//! 2. A trait's method on `Field<T>`: any other type with `FromStr`.
//! 3. A trait's method on `&Field<T>`: our other structs and enums, and an error for all the rest.

use core::marker::PhantomData;
use core::ops::Range;
use core::str::FromStr;

use automata_kernels::text::Input;

use super::field::{Capture, Failure};
use crate::{Lexer, Parse, parse};

/// A field of the type `T`.
pub struct Field<T>(PhantomData<T>);

impl<T> Field<T> {
    /// What `convert` is called on.
    pub const NEW: Self = Self(PhantomData);
}

impl<'a> Field<&'a str> {
    /// The captured text.
    #[inline(always)]
    pub fn convert<C>(self, capture: Capture<'a, '_>) -> Result<&'a str, Failure<C>> {
        capture.text()
    }
}

impl<'a> Field<&'a [u8]> {
    /// The captured bytes.
    #[inline(always)]
    pub fn convert<C>(self, capture: Capture<'a, '_>) -> Result<&'a [u8], Failure<C>> {
        Ok(capture.bytes())
    }
}

impl Field<Range<usize>> {
    /// The span of the capture.
    #[inline(always)]
    pub fn convert<C>(self, capture: Capture<'_, '_>) -> Result<Range<usize>, Failure<C>> {
        Ok(capture.span())
    }
}

/// A struct whose `from_str` only calls `parse`.
pub trait FromStrIsParse: for<'a> Parse<'a> {}

impl<T: FromStrIsParse> Field<T> {
    /// The capture through `parse`, which unlike `from_str` also takes bytes that are no text.
    #[inline(always)]
    pub fn convert<C>(self, capture: Capture<'_, '_>) -> Result<T, Failure<C>> {
        nested::<T, Parsed, C>(capture)
    }
}

/// The conversion to a type with `FromStr`.
pub trait ByFromStr<T: FromStr>: Sized {
    /// The capture through `FromStr`.
    #[inline(always)]
    fn convert<C>(self, capture: Capture<'_, '_>) -> Result<T, Failure<C>> {
        capture.converted(T::from_str(capture.text()?).map_err(|_| None))
    }
}

impl<T: FromStr> ByFromStr<T> for Field<T> {}

/// The conversion to any other type. `How` is inferred.
pub trait ByNesting<T, How>: Sized {
    /// The capture through `parse` or `classify`.
    #[inline(always)]
    fn convert<'a, C>(self, capture: Capture<'a, '_>) -> Result<T, Failure<C>>
    where
        T: Nested<'a, How>,
    {
        nested(capture)
    }
}

impl<T, How> ByNesting<T, How> for &Field<T> {}

#[inline(always)]
fn nested<'a, T: Nested<'a, How>, How, C>(capture: Capture<'a, '_>) -> Result<T, Failure<C>> {
    capture.converted(T::of(capture.input()).ok_or(None))
}

/// The conversion to a type that is written as a collection. Only its error is special.
#[inline(always)]
pub fn listed<T: Listed, C>(capture: Capture<'_, '_>) -> Result<T, Failure<C>> {
    capture.converted(T::of(capture.text()?).ok_or(None))
}

/// A collection that has a `FromStr`, as those of `std` do not.
#[diagnostic::on_unimplemented(
    message = "a capture cannot fill a `{Self}`, and one that repeats keeps only its last turn",
    label = "capture the list whole, as in `(list: x (',' x)*)`, and cut it with `#[with]`",
    note = "write `#[with(|list| list.split(',').map(str::parse).collect::<Result<{Self}, _>>())]`",
    note = "for a copy of the captured bytes, put `#[with(Vec::from)]` on a `Vec<u8>`"
)]
pub trait Listed: Sized {
    /// As `from_str`.
    fn of(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Listed for T {
    #[inline(always)]
    fn of(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

/// One of our types as the value of a field. `How` keeps the two implementations apart.
#[diagnostic::on_unimplemented(
    message = "a capture cannot be converted to `{Self}`",
    label = "implement `FromStr` for this type, or put `#[with(function)]` on the field",
    note = "a field may also be a `&str`, a `&[u8]`, a `Range<usize>`, \
            or what `nfa!` makes of a `struct` item, or of an `enum` with no actions"
)]
pub trait Nested<'a, How>: Sized {
    /// The value of the whole input.
    fn of(input: Input<'a>) -> Option<Self>;
}

/// As by [`Parse::parse`].
pub enum Parsed {}

#[diagnostic::do_not_recommend]
impl<'a, T: Parse<'a>> Nested<'a, Parsed> for T {
    #[inline]
    fn of(input: Input<'a>) -> Option<Self> {
        parse::whole(input)?.ok()
    }
}

/// As by [`Lexer::classify`].
pub enum Classified {}

#[diagnostic::do_not_recommend]
impl<T: Lexer> Nested<'_, Classified> for T {
    #[inline]
    fn of(input: Input<'_>) -> Option<Self> {
        T::classify(input.bytes())
    }
}
