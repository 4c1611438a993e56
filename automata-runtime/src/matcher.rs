//! Matching input that arrives in pieces.

use core::fmt;
use core::marker::PhantomData;

use automata_kernels::dfa::{Progress, State};
use automata_kernels::text::utf8;

use crate::Automaton;
use crate::engine::compiled::Compiled;
use crate::engine::whole::{advance, run};
use crate::rejection::{Found, Rejection};

/// A run of the machine `A` over input that arrives in pieces. It takes 16 bytes.
///
/// ```
/// use automata_runtime::{Matcher, nfa};
/// use core::fmt::Write;
///
/// nfa! { Price = ('0'..='9')+ '€'; }
///
/// let mut matcher = Matcher::<Price>::new();
/// write!(matcher, "{}", 12).unwrap();
/// matcher.feed(b"\xE2\x82"); // Pieces may end inside a character.
/// matcher.feed(b"\xAC");
/// assert_eq!(matcher.finish(), Ok(()));
/// ```
#[must_use]
pub struct Matcher<A> {
    /// The bytes that led to `state`. Both stay as they are once the input is rejected.
    offset: u64,
    state: State,
    next: Next,
    machine: PhantomData<fn() -> A>,
}

/// What came after the matcher's offset, in four bytes.
#[derive(Clone, Copy, Debug)]
enum Next {
    Nothing,
    /// The start of a character, padded with zeros.
    Partial([u8; 3]),
    /// The symbol that the machine died on, little-endian.
    Fatal([u8; 3]),
    InvalidUtf8,
}

impl<A: Automaton> Matcher<A> {
    /// A matcher that has read nothing.
    pub const fn new() -> Self {
        Self { offset: 0, state: A::Compiled::START, next: Next::Nothing, machine: PhantomData }
    }

    /// Reads the next piece, which may be cut anywhere. A dead matcher ignores it.
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        self.feed_bytes(chunk.as_ref());
    }

    /// Reads the next piece up to the first symbol that leaves the matcher accepting, and gives the
    /// bytes that it took. `None` means that it took them all with no such symbol, or died.
    ///
    /// ```
    /// # use automata_runtime::{Automaton, nfa};
    /// nfa! { Line = ('a'..='z')* "\r\n"; }
    ///
    /// let mut matcher = Line::matcher();
    /// assert_eq!(matcher.feed_until_match("ok\r"), None);
    /// assert_eq!(matcher.feed_until_match("\nnext"), Some(1));
    /// matcher.reset();
    /// ```
    pub fn feed_until_match(&mut self, chunk: impl AsRef<[u8]>) -> Option<usize> {
        let chunk = chunk.as_ref();
        let rest = self.complete_character(chunk);
        let taken = chunk.len() - rest.len();
        if taken > 0 && self.is_accepting() {
            return Some(taken);
        }
        let Next::Nothing = self.next else { return None };
        let mut progress = Progress { state: self.state, offset: 0 };
        while let Some(next) = advance::<A::Compiled>(progress, rest) {
            progress = next;
            if A::Compiled::accepts(progress.state) {
                self.record(progress, &[]);
                return Some(taken + progress.offset);
            }
        }
        self.record(progress, rest);
        None
    }

    /// Whether the input so far is in the language.
    #[must_use]
    pub fn is_accepting(&self) -> bool {
        matches!(self.next, Next::Nothing) && A::Compiled::accepts(self.state)
    }

    /// Whether no further input can lead to a match.
    #[must_use]
    pub fn is_dead(&self) -> bool {
        self.finish().is_err_and(|rejection| !rejection.is_incomplete())
    }

    /// Forgets all input.
    pub fn reset(&mut self) {
        *self = Self::new();
    }

    /// The same as [`Automaton::check`] on all the pieces together.
    ///
    /// # Errors
    ///
    /// If the input is not in the language.
    pub fn finish(self) -> Result<(), Rejection> {
        if self.is_accepting() { Ok(()) } else { Err(self.rejection()) }
    }

    /// What came last, and what else could have, whether or not the input is in the language.
    pub(crate) fn rejection(self) -> Rejection {
        let found = match self.next {
            Next::Nothing => Found::End,
            Next::Partial(bytes) => match utf8::completions(unpadded(&bytes)) {
                Some(characters) => {
                    Found::CutOff { first: *characters.start(), last: *characters.end() }
                }
                None => Found::InvalidUtf8,
            },
            Next::Fatal([a, b, c]) => Found::Symbol(u32::from_le_bytes([a, b, c, 0])),
            Next::InvalidUtf8 => Found::InvalidUtf8,
        };
        Rejection::new::<A::Compiled>(self.offset, self.state, found)
    }

    fn feed_bytes(&mut self, chunk: &[u8]) {
        let rest = self.complete_character(chunk);
        if let Next::Nothing = self.next {
            self.record(run::<A::Compiled>(self.state, rest), rest);
        }
    }

    /// Reads the end of a character that an earlier piece began, and gives the rest of `chunk`.
    #[inline]
    fn complete_character<'c>(&mut self, mut chunk: &'c [u8]) -> &'c [u8] {
        while let (Next::Partial(held @ [a, b, c]), [byte, rest @ ..]) = (self.next, chunk) {
            let character = match unpadded(&held).len() {
                1 => &[a, *byte][..],
                2 => &[a, b, *byte],
                _ => &[a, b, c, *byte],
            };
            let start = Progress { state: self.state, offset: 0 };
            self.record(advance::<A::Compiled>(start, character).unwrap_or(start), character);
            chunk = rest;
        }
        chunk
    }

    #[inline]
    fn record(&mut self, progress: Progress, input: &[u8]) {
        self.state = progress.state;
        self.offset = self.offset.saturating_add(progress.offset as u64);
        let rest = input.get(progress.offset..).unwrap_or_default();
        self.next = if rest.is_empty() {
            Next::Nothing
        } else if let Some((symbol, _)) = A::Compiled::MODE.first_symbol(rest) {
            let [a, b, c, _] = symbol.to_le_bytes();
            Next::Fatal([a, b, c])
        } else if utf8::completions(rest).is_some() {
            Next::Partial(core::array::from_fn(|index| rest.get(index).copied().unwrap_or(0)))
        } else {
            Next::InvalidUtf8
        };
    }
}

fn unpadded(bytes: &[u8; 3]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or_default()
}

impl<A: Automaton> Default for Matcher<A> {
    fn default() -> Self {
        Self::new()
    }
}

impl<A> Copy for Matcher<A> {}

impl<A> Clone for Matcher<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> fmt::Debug for Matcher<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { offset, state, next, .. } = self;
        f.debug_struct("Matcher")
            .field("offset", offset)
            .field("state", state)
            .field("next", next)
            .finish()
    }
}

/// Writes always succeed.
impl<A: Automaton> fmt::Write for Matcher<A> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.feed(text);
        Ok(())
    }
}

/// Writes always succeed.
#[cfg(feature = "std")]
impl<A: Automaton> std::io::Write for Matcher<A> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.feed(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
