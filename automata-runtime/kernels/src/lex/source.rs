//! A lexer's place in its input, and the text there.
//!
//! A string is text throughout. Other input is checked when its text is asked for, and remembering
//! how far that went keeps lexing linear.

use core::ops::Range;

use crate::lex::memo::Memo;
use crate::text::Input;
use crate::text::utf8::is_continuation;

/// How far beyond what is asked for the input is checked, so that short tokens share a check.
const CHECK_AHEAD: usize = 256;

/// An input, the last token in it, and where lexing goes on.
#[derive(Clone)]
pub struct Source<'a> {
    input: Input<'a>,
    span: Range<usize>,
    offset: usize,
    /// These differ if a `bump` has taken invalid UTF-8 into the token.
    token: Checked,
    rest: Checked,
}

impl<'a> Source<'a> {
    /// At the start of `input`.
    #[inline(always)]
    pub fn new(input: Input<'a>) -> Self {
        Self { input, span: 0..0, offset: 0, token: Checked::default(), rest: Checked::default() }
    }

    /// All of the input.
    #[inline(always)]
    pub fn input(&self) -> Input<'a> {
        self.input
    }

    /// Where the last token is.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// Where lexing goes on.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Moves the token and the offset anywhere.
    #[inline(always)]
    pub fn set(&mut self, span: Range<usize>, offset: usize) {
        self.token.move_to(span.start);
        self.rest.move_to(offset);
        (self.span, self.offset) = (span, offset);
    }

    /// Goes on after a later token. Its text is only found if all since the last `set` is valid.
    #[inline(always)]
    pub fn follow(&mut self, span: Range<usize>) {
        (self.offset, self.span) = (span.end, span);
    }

    /// A copy, for a lexer that reads text. What a copy checks is lost with it, and the next one
    /// would check that again. So this one first doubles how far it has checked itself.
    #[inline]
    pub fn fork(&self) -> Self {
        if !self.input.is_text() {
            let reached = self.rest.end.get().max(self.offset);
            self.rest.extend(self.input.bytes(), reached.saturating_mul(2));
        }
        self.clone()
    }

    /// The token, up to any invalid UTF-8.
    #[inline(always)]
    pub fn token_text(&self) -> &'a str {
        self.text(&self.token, self.span.start, self.span.end)
    }

    /// The input from the offset on, up to any invalid UTF-8.
    #[inline]
    pub fn rest_text(&self) -> &'a str {
        self.text(&self.rest, self.offset, self.input.bytes().len())
    }

    #[inline(always)]
    fn text(&self, checked: &Checked, start: usize, end: usize) -> &'a str {
        match self.input.known_text(start, end) {
            Some(text) => text,
            None => checked.text(self.input, start..end),
        }
    }
}

/// A stretch of one input that has been found to be text.
///
/// Unless `start >= end`, the input has the bytes `start..end`, and they are the tail of a valid
/// UTF-8 string. So from any of them that is no continuation byte, they are one themselves. Unsafe
/// code relies on that. It stays true when `start` moves forwards, which is why that is free.
#[derive(Clone, Default)]
struct Checked {
    start: usize,
    end: Memo,
}

impl Checked {
    #[inline(always)]
    fn move_to(&mut self, start: usize) {
        if start < self.start {
            self.end = Memo::default();
        }
        self.start = start;
    }

    /// Checks on to beyond `goal`, or else to the first invalid UTF-8. Gives the new end.
    fn extend(&self, bytes: &[u8], goal: usize) -> usize {
        let mut end = self.end.get().max(self.start);
        if end <= goal {
            let unchecked = bytes.get(end..goal.saturating_add(CHECK_AHEAD).min(bytes.len()));
            let outcome = str::from_utf8(unchecked.unwrap_or_default());
            end += outcome.map_or_else(|error| error.valid_up_to(), str::len);
            self.end.set(end);
        }
        end
    }

    /// As much of the start of `span` as is text.
    #[inline(never)]
    fn text<'a>(&self, input: Input<'a>, Range { start, end }: Range<usize>) -> &'a str {
        let checked =
            if input.is_text() { input.bytes().len() } else { self.extend(input.bytes(), end) };
        let text = match input.bytes().get(start..checked) {
            Some(tail @ [first, ..]) if self.start <= start && !is_continuation(*first) => {
                // SAFETY: these bytes are the tail of a valid string, and start with a character.
                unsafe { str::from_utf8_unchecked(tail) }
            }
            _ => "",
        };
        let len = end.saturating_sub(start).min(text.len());
        (0..=len).rev().find_map(|len| text.get(..len)).unwrap_or_default()
    }
}
