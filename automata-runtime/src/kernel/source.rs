//! Input as text, without checking the same bytes again and again.

use core::ops::Range;

use super::dfa::utf8::is_continuation;
use super::memo::Memo;
use super::validate::valid_len;

/// Bytes that are known to be text.
#[derive(Clone, Copy)]
pub struct Checked<'a> {
    text: &'a str,
    is_ascii: bool,
}

impl<'a> Checked<'a> {
    #[inline(always)]
    pub fn new(text: &'a str) -> Self {
        Self { text, is_ascii: false }
    }

    /// `bytes` if they are ASCII, and else none. That is far quicker to tell than UTF-8.
    #[inline(always)]
    pub fn if_ascii(bytes: &'a [u8]) -> Self {
        // SAFETY: ASCII is valid UTF-8.
        let text = if bytes.is_ascii() { unsafe { str::from_utf8_unchecked(bytes) } } else { "" };
        Self { text, is_ascii: true }
    }

    /// As `str::get`, which is too large to be inlined for each field of a record.
    #[inline(always)]
    pub fn get(self, span: Range<usize>) -> Option<&'a str> {
        let bytes = self.text.as_bytes();
        let is_whole =
            self.is_ascii || is_boundary(bytes, span.start) && is_boundary(bytes, span.end);
        // SAFETY: the bytes lie in a string, and split no character of it.
        bytes.get(span).filter(|_| is_whole).map(|part| unsafe { str::from_utf8_unchecked(part) })
    }
}

#[inline(always)]
fn is_boundary(bytes: &[u8], offset: usize) -> bool {
    bytes.get(offset).is_none_or(|&byte| !is_continuation(byte))
}

/// How far beyond what is asked for the input is checked, so that short tokens share a check.
const CHECK_AHEAD: usize = 512;

/// An input, the last token in it, and where lexing goes on.
#[derive(Clone)]
pub struct Source<'a> {
    input: &'a [u8],
    token: Text,
    token_end: usize,
    rest: Text,
}

impl<'a> Source<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { input, token: Text::default(), token_end: 0, rest: Text::default() }
    }

    #[inline(always)]
    pub fn input(&self) -> &'a [u8] {
        self.input
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.token.start..self.token_end
    }

    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.rest.start
    }

    /// Both are cheapest to move forwards.
    #[inline(always)]
    pub fn set(&mut self, span: Range<usize>, offset: usize) {
        self.token.move_to(span.start);
        self.token_end = span.end;
        self.rest.move_to(offset);
    }

    /// The token, up to any invalid UTF-8.
    #[inline(always)]
    pub fn token_text(&self) -> &'a str {
        self.token.up_to(self.input, self.token_end)
    }

    /// The input from the offset on, up to any invalid UTF-8.
    #[inline]
    pub fn rest_text(&self) -> &'a str {
        self.rest.up_to(self.input, self.input.len())
    }
}

/// The text that starts at some offset of one input.
///
/// If `start < checked`, the bytes between them are the end of a valid UTF-8 string.
#[derive(Clone, Default)]
struct Text {
    start: usize,
    checked: Memo,
}

impl Text {
    #[inline(always)]
    fn move_to(&mut self, start: usize) {
        if start < self.start {
            self.checked = Memo::default();
        }
        self.start = start;
    }

    #[inline(always)]
    fn up_to<'a>(&self, input: &'a [u8], end: usize) -> &'a str {
        if end <= self.checked.get()
            && let Some(bytes) = input.get(self.start..end)
            && is_boundary(input, self.start)
            && is_boundary(input, end)
        {
            // SAFETY: the bytes are none, or lie in a valid string and split no character of it.
            return unsafe { str::from_utf8_unchecked(bytes) };
        }
        self.check_up_to(input, end)
    }

    #[inline(never)]
    fn check_up_to<'a>(&self, input: &'a [u8], end: usize) -> &'a str {
        let mut checked = self.checked.get().max(self.start);
        if checked < end {
            let unchecked = input.get(checked..end.saturating_add(CHECK_AHEAD).min(input.len()));
            checked += unchecked.map_or(0, valid_len);
            self.checked.set(checked);
        }
        let valid = input
            .get(self.start..checked)
            .filter(|bytes| bytes.first().is_some_and(|&it| !is_continuation(it)));
        // SAFETY: the bytes are the end of a valid string, and start with a character.
        let text = unsafe { str::from_utf8_unchecked(valid.unwrap_or_default()) };
        let len = end.saturating_sub(self.start).min(text.len());
        (0..=len).rev().find_map(|len| text.get(..len)).unwrap_or_default()
    }
}
