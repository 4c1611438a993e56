//! Input as text, without checking the same bytes again and again.

/// `bytes` as text, if they are ASCII. That is far quicker to tell than whether they are UTF-8.
#[inline(always)]
pub fn ascii_text(bytes: &[u8]) -> Option<&str> {
    // SAFETY: ASCII is valid UTF-8.
    bytes.is_ascii().then(|| unsafe { str::from_utf8_unchecked(bytes) })
}
