//! A text around its matches: in pieces, or with the matches replaced.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use automata_kernels::scan::StateSet;
use automata_kernels::search::{Glance, Searcher};

use super::spans::Spans;

/// At most `limit` pieces of `text` between `spans`. The last one takes all the rest.
#[inline]
pub fn split(
    text: &str,
    mut spans: impl Iterator<Item = Range<usize>> + Clone,
    mut limit: usize,
) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    core::iter::from_fn(move || {
        limit = limit.checked_sub(1)?;
        let span = if limit > 0 { spans.find(|span| is_whole(text, span)) } else { None };
        let Some(span) = span else {
            limit = 0;
            return text.get(start..);
        };
        text.get(core::mem::replace(&mut start, span.end)..span.start)
    })
}

/// Displays `text` with at most `limit` matches replaced. `search` gives their spans.
pub fn replace<I: Iterator<Item = Range<usize>>>(
    text: &str,
    search: impl Fn() -> I,
    limit: usize,
    with: impl Display,
) -> impl Display {
    Displayed(move |f| {
        let mut spans = search();
        write_replaced(f, text, || spans.next(), limit, &with)
    })
}

/// The same for a DFA. Machines whose sets are as large share its code.
pub fn replace_matches<S: StateSet>(
    searcher: &'static Searcher,
    text: &str,
    limit: usize,
    with: impl Display,
) -> impl Display {
    Displayed(
        #[inline(always)]
        move |f| match searcher.glance(text.as_bytes()) {
            Some(glance) => write_matches_replaced::<S>(f, (searcher, glance), text, limit, &with),
            None => f.write_str(text),
        },
    )
}

#[inline(never)]
fn write_matches_replaced<S: StateSet>(
    f: &mut Formatter<'_>,
    (searcher, glance): (&Searcher, Glance),
    text: &str,
    limit: usize,
    with: &dyn Display,
) -> fmt::Result {
    let mut spans = Spans::<S>::new(text.as_bytes());
    spans.search.take_up(glance);
    write_replaced(f, text, || Some(spans.next(searcher)?.span), limit, with)
}

/// Whether `span` splits no character of `text`. Only a match of a `#[bytes]` machine can.
#[inline]
fn is_whole(text: &str, span: &Range<usize>) -> bool {
    text.is_char_boundary(span.start) && text.is_char_boundary(span.end)
}

/// Displays what a function writes.
pub struct Displayed<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Displayed<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

#[inline]
fn write_replaced(
    f: &mut Formatter<'_>,
    text: &str,
    mut next_span: impl FnMut() -> Option<Range<usize>>,
    mut limit: usize,
    with: &dyn Display,
) -> fmt::Result {
    let mut rewriter = Rewriter::new(text);
    while limit > 0
        && let Some(span) = next_span()
    {
        if is_whole(text, &span) {
            rewriter.replace(f, span, with)?;
            limit -= 1;
        }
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

    #[inline]
    pub fn replace(
        &mut self,
        f: &mut Formatter<'_>,
        span: Range<usize>,
        with: &dyn Display,
    ) -> fmt::Result {
        f.write_str(self.text.get(self.written..span.start).unwrap_or_default())?;
        self.written = span.end;
        // Options that are meant for the whole must not reach a replacement.
        match (f.width(), f.precision(), f.alternate() || f.sign_plus()) {
            (None, None, false) => with.fmt(f),
            _ => write!(f, "{with}"),
        }
    }

    #[inline]
    pub fn finish(self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.text.get(self.written..).unwrap_or_default())
    }
}
