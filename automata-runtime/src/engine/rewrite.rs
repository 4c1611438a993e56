//! A text around its matches: in pieces, or with the matches replaced.
//!
//! A match of a `#[bytes]` machine may start or end inside a character. Both pass over those.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

/// The pieces of `text` between `spans`.
pub fn split(
    text: &str,
    mut spans: impl Iterator<Item = Range<usize>> + Clone,
) -> impl Iterator<Item = &str> + Clone {
    let mut next_start = Some(0);
    core::iter::from_fn(move || {
        let start = next_start?;
        let span = spans.find(|span| text.get(span.clone()).is_some());
        next_start = span.as_ref().map(|span| span.end);
        text.get(start..span.map_or(text.len(), |span| span.start))
    })
}

/// Displays what a function writes.
pub struct Displayed<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Displayed<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

pub fn write_replaced(
    f: &mut Formatter<'_>,
    text: &str,
    replacements: impl Iterator<Item = (impl Display, Range<usize>)>,
) -> fmt::Result {
    let mut written = 0;
    for (replacement, span) in replacements {
        if let Some(kept) =
            text.get(written..span.start).filter(|_| text.is_char_boundary(span.end))
        {
            // A width or a precision that is meant for the whole must not reach a replacement.
            write!(f, "{kept}{replacement}")?;
            written = span.end;
        }
    }
    f.write_str(text.get(written..).unwrap_or_default())
}
