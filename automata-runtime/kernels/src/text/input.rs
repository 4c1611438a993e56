//! An input, and how much of it is known to be text.

use core::any::TypeId;
use core::ops::Range;

use crate::text::utf8::is_continuation;
use crate::text::words::is_ascii;

/// The bytes of an input, which remember whether they came from a string.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    bytes: &'a [u8],
    /// `bytes[text_start..text_end]` exists, and is valid UTF-8. Unsafe code relies on that.
    text_start: usize,
    text_end: usize,
}

impl<'a> Input<'a> {
    /// The bytes of `input`. They are known to be text if it is a `str` or a `String`.
    #[inline(always)]
    pub fn new<T: AsRef<[u8]> + ?Sized>(input: &'a T) -> Self {
        let bytes = input.as_ref();
        let text_end = if is_string(typeid::of::<T>()) { bytes.len() } else { 0 };
        Self { bytes, text_start: 0, text_end }
    }

    /// All of it.
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// Whether all of it is known to be text.
    #[inline(always)]
    pub fn is_text(self) -> bool {
        self.text_end - self.text_start == self.bytes.len()
    }

    /// Notes that `span` is text if it is ASCII. That is far quicker to tell than UTF-8, and spares
    /// a check for each field of a record.
    #[inline(always)]
    pub fn surveyed(self, span: Range<usize>) -> Self {
        if self.is_text() {
            return self;
        }
        match self.bytes.get(span.clone()) {
            Some(bytes) if is_ascii(bytes) => {
                Self { text_start: span.start, text_end: span.end, ..self }
            }
            _ => self,
        }
    }

    /// `span` as an input of its own. It stays known to be text, if it was.
    #[inline(always)]
    pub fn part(self, span: Range<usize>) -> Self {
        let text_end = self.known_text(span.start, span.end).map_or(0, str::len);
        Self { bytes: self.bytes.get(span).unwrap_or_default(), text_start: 0, text_end }
    }

    /// `span` as text, unless it is none. It is only checked if it is not known to be.
    #[inline(always)]
    pub fn text(self, span: Range<usize>) -> Option<&'a str> {
        match self.known_text(span.start, span.end) {
            None => checked_text(self.bytes, span),
            known => known,
        }
    }

    /// As `str::get`, which is too large to be inlined for each field of a record.
    #[inline(always)]
    pub(crate) fn known_text(self, start: usize, end: usize) -> Option<&'a str> {
        if start < self.text_start || start > end || end > self.text_end {
            return None;
        }
        // SAFETY: the span lies in valid UTF-8, and is only taken if it splits no character.
        unsafe {
            let splits = |offset| {
                offset < self.text_end && is_continuation(*self.bytes.get_unchecked(offset))
            };
            if splits(start) || splits(end) {
                return None;
            }
            Some(str::from_utf8_unchecked(self.bytes.get_unchecked(start..end)))
        }
    }
}

/// Whether this is one of the standard library's strings, whose `as_ref` gives valid UTF-8.
#[inline]
fn is_string(id: TypeId) -> bool {
    #[inline(always)]
    fn is_or_borrows<T: ?Sized + 'static>(id: TypeId) -> bool {
        id == TypeId::of::<T>()
            || id == TypeId::of::<&T>()
            || id == TypeId::of::<&mut T>()
            || id == TypeId::of::<&&T>()
    }
    #[cfg(feature = "std")]
    if is_or_borrows::<std::string::String>(id) {
        return true;
    }
    is_or_borrows::<str>(id)
}

// Cold, so that the callers for whom it is not needed keep their values in registers.
#[cold]
#[inline(never)]
fn checked_text(bytes: &[u8], span: Range<usize>) -> Option<&str> {
    let bytes = bytes.get(span)?;
    if is_ascii(bytes) {
        // SAFETY: ASCII is valid UTF-8.
        return Some(unsafe { str::from_utf8_unchecked(bytes) });
    }
    str::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::Input;

    #[test]
    fn only_strings_are_known_to_be_text() {
        struct Wrapper(&'static str);
        impl AsRef<[u8]> for Wrapper {
            fn as_ref(&self) -> &[u8] {
                self.0.as_bytes()
            }
        }
        assert!(Input::new("é").is_text() && Input::new(&"é").is_text());
        #[cfg(feature = "std")]
        assert!(Input::new(&std::string::String::from("é")).is_text());
        assert!(!Input::new(b"a").is_text() && !Input::new(&Wrapper("a")).is_text());
    }

    #[test]
    fn text_is_what_from_utf8_gives() {
        let (text, bytes) = ("aя語b😀", b"ab\xD1\x8F\x8F\xFFc");
        for input in [Input::new(text), Input::new(bytes), Input::new(bytes).surveyed(1..2)] {
            for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
                let expected = input.bytes().get(start..end).and_then(|it| str::from_utf8(it).ok());
                assert_eq!(input.text(start..end), expected);
                let part = input.part(start..end);
                assert_eq!(part.bytes(), input.bytes().get(start..end).unwrap_or_default());
                if !part.bytes().is_empty() {
                    assert!(!part.is_text() || expected.is_some());
                    assert!(!input.is_text() || part.is_text() == expected.is_some());
                }
            }
        }
    }
}
