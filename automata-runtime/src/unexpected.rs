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

/// `ok_or` for a `const fn`. The macro writes a whole message for each state.
#[inline(always)]
#[expect(clippy::unnecessary_unwrap)]
pub const fn or_unexpected<T>(
    output: Option<T>,
    messages: &[&'static str],
    state: usize,
) -> Result<T, Unexpected> {
    // A `match` would leave `output` to be dropped, which a `const fn` cannot do for any `T`.
    if output.is_some() {
        Ok(output.unwrap())
    } else {
        core::mem::forget(output);
        Err(Unexpected { message: if state < messages.len() { messages[state] } else { "" } })
    }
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
