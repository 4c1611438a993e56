//! A lexer's place in its input, and the text there.
//!
//! A string is text throughout. Other input is checked when its text is asked for, and remembering
//! how far that went keeps lexing linear.

use core::ops::Range;

use crate::dfa::Mode;
use crate::lex::memo::Memo;
use crate::text::Input;
use crate::text::utf8::{self, is_continuation};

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
    /// The end of the [`Checked`] stretch that starts with the input.
    prefix_end: Memo,
}

impl<'a> Source<'a> {
    /// At the start of `input`.
    #[inline(always)]
    pub fn new(input: Input<'a>) -> Self {
        let (token, rest, prefix_end) = Default::default();
        Self { input, span: 0..0, offset: 0, token, rest, prefix_end }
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

    /// The first place between symbols from `offset` on, or else the end of the input.
    #[inline]
    pub fn round_up(&self, mode: Mode, offset: usize) -> usize {
        let bytes = self.input.bytes();
        match mode {
            Mode::Text => utf8::round_up(bytes, offset.min(bytes.len())),
            Mode::Bytes => offset.min(bytes.len()),
        }
    }

    /// Moves the token and the offset anywhere.
    #[inline(always)]
    pub fn set(&mut self, span: Range<usize>, offset: usize) {
        self.token.move_to(span.start);
        self.rest.move_to(offset);
        (self.span, self.offset) = (span, offset);
    }

    /// The same, for a move that may go back. That keeps what is known of the text after it.
    #[inline]
    pub fn seek(&mut self, span: Range<usize>) {
        if span.end < self.rest.start && self.rest.end.get() > 0 {
            self.extend_rest_back(span.end);
        }
        self.set(span.clone(), span.end);
    }

    /// Makes what is known of the rest start earlier. It checks the input from its start, once for
    /// all such moves, and only beyond invalid UTF-8 does a move cost its length.
    #[inline(never)]
    fn extend_rest_back(&mut self, start: usize) {
        let (bytes, later) = (self.input.bytes(), &self.rest);
        let earlier = Checked { start, end: Memo::default() };
        earlier.take_in(bytes, &self.prefix(later.start));
        earlier.extend(bytes, later.start);
        earlier.take_in(bytes, later);
        self.rest = earlier;
    }

    /// The stretch that starts with the input, checked on to `goal`.
    fn prefix(&self, goal: usize) -> Checked {
        let prefix = Checked { start: 0, end: self.prefix_end.clone() };
        self.prefix_end.set(prefix.extend(self.input.bytes(), goal));
        prefix
    }

    /// Adds so many bytes to the token.
    #[inline(always)]
    pub fn bump(&mut self, mode: Mode, bytes: usize) {
        let end = self.round_up(mode, self.offset.saturating_add(bytes));
        self.set(self.span.start..end, end);
    }

    /// Goes on after a later token. Its text is only found if all since the last `set` is valid.
    #[inline(always)]
    pub fn follow(&mut self, span: Range<usize>) {
        (self.offset, self.span) = (span.end, span);
    }

    /// Prepares for another lexer. One of bytes may have followed tokens past invalid UTF-8.
    #[inline(always)]
    pub fn restart(&mut self) {
        self.set(self.span(), self.offset);
    }

    /// A copy, for a lexer of this mode.
    #[inline]
    pub fn fork(&self, mode: Mode) -> Self {
        if mode == Mode::Text && !self.input.is_text() {
            self.double_what_is_checked();
        }
        let mut copy = self.clone();
        copy.restart();
        copy
    }

    /// What a copy checks is lost with it, and the next one would check that again.
    #[inline(never)]
    fn double_what_is_checked(&self) {
        let doubled = |end: &Memo| end.get().max(self.offset).saturating_mul(2);
        let (bytes, goal) = (self.input.bytes(), doubled(&self.rest.end));
        self.rest.take_in(bytes, &self.prefix(doubled(&self.prefix_end)));
        self.rest.extend(bytes, goal);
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

    /// All of the input, up to any invalid UTF-8.
    #[inline]
    pub fn all_text(&self) -> &'a str {
        let len = self.input.bytes().len();
        self.input.known_text(0, len).unwrap_or_else(|| self.prefix(len).text(self.input, 0..len))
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

    /// Goes on to the end of `other`, if a character of that starts where this one ends.
    fn take_in(&self, bytes: &[u8], other: &Self) {
        let (end, other_end) = (self.end.get().max(self.start), other.end.get());
        if (other.start..other_end).contains(&end)
            && bytes.get(end).is_some_and(|&byte| !is_continuation(byte))
        {
            self.end.set(other_end);
        }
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
