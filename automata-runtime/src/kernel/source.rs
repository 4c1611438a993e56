//! Input as text, without checking the same bytes again and again.

use core::ops::Range;

use super::dfa::utf8::is_continuation;
use super::memo::Memo;
use super::validate::valid_len;
use super::words::is_ascii;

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
        let text = if is_ascii(bytes) { unsafe { str::from_utf8_unchecked(bytes) } } else { "" };
        Self { text, is_ascii: true }
    }

    /// As `str::get`, which is too large to be inlined for each field of a record.
    #[inline(always)]
    pub fn get(self, span: Range<usize>) -> Option<&'a str> {
        let bytes = self.text.as_bytes();
        // The first test costs nothing for a field that takes a whole token, and spares the others.
        let is_whole = self.is_ascii
            || span == (0..bytes.len())
            || is_boundary(bytes, span.start) && is_boundary(bytes, span.end);
        if !is_whole || span.start > span.end || span.end > bytes.len() {
            return None;
        }
        // SAFETY: the bytes lie in the string, and split no character of it.
        Some(unsafe { self.text.get_unchecked(span) })
    }
}

#[inline(always)]
fn is_boundary(bytes: &[u8], offset: usize) -> bool {
    bytes.get(offset).is_none_or(|&byte| !is_continuation(byte))
}

/// How far beyond what is asked for the input is checked, so that short tokens share a check.
const CHECK_AHEAD: usize = 2048;

/// An input, the last token in it, and where lexing goes on.
#[derive(Clone)]
pub struct Source<'a> {
    input: &'a [u8],
    span: Range<usize>,
    offset: usize,
    token: Text,
    rest: Text,
}

impl<'a> Source<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { input, span: 0..0, offset: 0, token: Text::default(), rest: Text::default() }
    }

    #[inline(always)]
    pub fn input(&self) -> &'a [u8] {
        self.input
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Both are cheapest to move forwards.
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

    /// The token, up to any invalid UTF-8.
    #[inline(always)]
    pub fn token_text(&self) -> &'a str {
        self.token.part(self.input, self.span())
    }

    /// The input from the offset on, up to any invalid UTF-8.
    #[inline]
    pub fn rest_text(&self) -> &'a str {
        self.rest.part(self.input, self.offset..self.input.len())
    }
}

/// The text that starts at some offset of one input.
///
/// If `start < checked`, the input has bytes between them, and they end a valid UTF-8 string.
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

    /// As much of the start of `span` as lies in this text.
    #[inline(always)]
    fn part<'a>(&self, input: &'a [u8], Range { start, end }: Range<usize>) -> &'a str {
        if self.start <= start && start <= end && end < self.checked.get() {
            // SAFETY: the input has the bytes from `start` to `end`, which lie in a valid string.
            unsafe {
                if !is_continuation(*input.get_unchecked(start))
                    && !is_continuation(*input.get_unchecked(end))
                {
                    return str::from_utf8_unchecked(input.get_unchecked(start..end));
                }
            }
        }
        self.checked_part(input, start..end)
    }

    #[inline(never)]
    fn checked_part<'a>(&self, input: &'a [u8], Range { start, end }: Range<usize>) -> &'a str {
        let mut checked = self.checked.get().max(self.start);
        if checked <= end {
            let unchecked = input.get(checked..end.saturating_add(CHECK_AHEAD).min(input.len()));
            checked += unchecked.map_or(0, valid_len);
            self.checked.set(checked);
        }
        let starts_well = |bytes: &&[u8]| bytes.first().is_some_and(|&it| !is_continuation(it));
        let valid = input.get(start..checked).filter(|_| self.start <= start).filter(starts_well);
        // SAFETY: the bytes are the end of a valid string, and start with a character.
        let text = unsafe { str::from_utf8_unchecked(valid.unwrap_or_default()) };
        let len = end.saturating_sub(start).min(text.len());
        (0..=len).rev().find_map(|len| text.get(..len)).unwrap_or_default()
    }
}
