//! Input as text, without checking the same bytes again and again.

use core::ops::Range;

use super::dfa::utf8::is_continuation;
use super::memo::Memo;

/// `bytes` as text, if they are ASCII. That is far quicker to tell than whether they are UTF-8.
#[inline(always)]
pub fn ascii_text(bytes: &[u8]) -> Option<&str> {
    // SAFETY: ASCII is valid UTF-8.
    bytes.is_ascii().then(|| unsafe { str::from_utf8_unchecked(bytes) })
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
        let is_boundary = |offset| input.get(offset).is_none_or(|&byte| !is_continuation(byte));
        if end <= self.checked.get()
            && let Some(bytes) = input.get(self.start..end)
            && is_boundary(self.start)
            && is_boundary(end)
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
            checked += unchecked.map_or(0, |bytes| {
                str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len)
            });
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
