//! The error of a machine that takes one step at a time.

use core::fmt;

/// A symbol that no transition fits. The machine that refused it is as it was before.
///
/// ```
/// use automata_runtime::{Unexpected, nfa};
///
/// enum Event { Open, Close }
///
/// nfa! {
///     Door(Event) { start: Shut; Shut -> Ajar on Open; Ajar -> Shut on Close; }
/// }
///
/// let mut door = Door::new();
/// let error: Unexpected = door.step(&Event::Close).unwrap_err();
/// assert_eq!(error.to_string(), "unexpected symbol in `Shut`, expected `Open`");
/// assert_eq!(door.step(&Event::Open), Ok(()));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Unexpected {
    message: &'static str,
}

/// The macro writes the whole message, so a program that never reads it does not link it.
#[inline(always)]
#[must_use]
pub const fn unexpected(message: &'static str) -> Unexpected {
    Unexpected { message }
}

impl fmt::Display for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message)
    }
}

impl fmt::Debug for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Unexpected({self})")
    }
}

impl core::error::Error for Unexpected {}
