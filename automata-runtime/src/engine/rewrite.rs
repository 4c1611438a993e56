//! A text around its matches: in pieces, or with the matches replaced.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use automata_kernels::scan::StateSet;
use automata_kernels::search::Searcher;

use super::spans::Spans;

/// The pieces of `text` between the matches.
#[inline]
pub fn split<'t, S: StateSet>(
    searcher: &'static Searcher,
    text: &'t str,
) -> impl Iterator<Item = &'t str> + Clone {
    let (mut spans, mut next_start) = (Spans::<S>::new(text.as_bytes()), Some(0));
    core::iter::from_fn(move || {
        let (start, span) = (next_start?, spans.next_in(searcher, text));
        next_start = span.as_ref().map(|span| span.end);
        text.get(start..span.map_or(text.len(), |span| span.start))
    })
}

/// Displays `text` with each match replaced.
pub fn replace_all<S: StateSet>(
    searcher: &'static Searcher,
    text: &str,
    with: impl Display,
) -> impl Display {
    Displayed(move |f| write_all_replaced::<S>(f, searcher, text, &with))
}

/// Displays what a function writes.
pub struct Displayed<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Displayed<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

#[inline(never)]
fn write_all_replaced<S: StateSet>(
    f: &mut Formatter<'_>,
    searcher: &Searcher,
    text: &str,
    with: &dyn Display,
) -> fmt::Result {
    let (mut spans, mut rewriter) = (Spans::<S>::new(text.as_bytes()), Rewriter::new(text));
    while let Some(span) = spans.next_in(searcher, text) {
        rewriter.replace(f, span, with)?;
    }
    rewriter.finish(f)
}

/// Writes a text with some of its spans replaced, from left to right.
pub struct Rewriter<'t> {
    text: &'t str,
    written: usize,
}

impl<'t> Rewriter<'t> {
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self { text, written: 0 }
    }

    pub fn replace(
        &mut self,
        f: &mut Formatter<'_>,
        span: Range<usize>,
        with: &dyn Display,
    ) -> fmt::Result {
        f.write_str(self.text.get(self.written..span.start).unwrap_or_default())?;
        self.written = span.end;
        // A width or a precision that is meant for the whole must not reach a replacement.
        write!(f, "{with}")
    }

    #[inline]
    pub fn finish(self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.text.get(self.written..).unwrap_or_default())
    }
}
