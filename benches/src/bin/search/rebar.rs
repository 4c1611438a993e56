//! The single-pattern searches of rebar's curated set. The build script writes their machines.

use std::hint::black_box;
use std::ops::Range;

use automata_benches::inputs::corpus;
use automata_benches::measure::{Row, Work, is_wanted, measure};
use automata_benches::{peers, sources};
use regex::bytes::RegexBuilder;

const SOURCE_BYTES: usize = 7_000_000;

/// What rebar counts.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "without the public data there are no rows")]
enum Model {
    Count,
    CountSpans,
    CountCaptures,
    Grep,
    GrepCaptures,
}

#[allow(dead_code, reason = "without the public data there are no rows")]
struct Search {
    name: &'static str,
    model: Model,
    is_unicode: bool,
    haystack: &'static str,
    first_lines: usize,
    pattern: &'static str,
    /// The count for one haystack, or for one line.
    ours: fn(&[u8]) -> usize,
}

include!(concat!(env!("OUT_DIR"), "/rebar.rs"));

pub fn rows() -> Vec<Option<Row>> {
    SEARCHES
        .iter()
        .filter(|search| is_wanted(&format!("rebar {}", search.name)))
        .map(Search::row)
        .collect()
}

fn work<'a>(units: &'a [&[u8]], count: impl Fn(&[u8]) -> usize + 'a) -> Work<'a> {
    Box::new(move || black_box(units).iter().map(|unit| count(unit) as u64).sum())
}

impl Search {
    fn row(&self) -> Option<Row> {
        let text = match self.haystack {
            "PYTHON" => sources::python(SOURCE_BYTES)?,
            "RUST" => sources::rust(SOURCE_BYTES)?,
            path => corpus(&format!("../rebar/{path}"))?,
        };
        let text: String = text.split_inclusive('\n').take(self.first_lines).collect();
        let units: Vec<_> = match self.model {
            Model::Grep | Model::GrepCaptures => text.lines().map(str::as_bytes).collect(),
            _ => vec![text.as_bytes()],
        };
        let mut peers = vec![("regex", work(&units, self.regex()))];
        #[cfg(pcre2)]
        peers.extend(self.pcre2().map(|count| ("PCRE2", work(&units, count))));
        #[cfg(hyperscan)]
        peers.extend(self.hyperscan().map(|count| ("Hyperscan", work(&units, count))));
        peers.extend(self.resharp().map(|count| ("RE#", work(&units, count))));
        // Hyperscan reports overlapping matches too. A peer is left out where it counts otherwise.
        let answer = peers[0].1();
        peers.retain(|(_, work)| work() == answer);
        Some(measure(self.name, text.len(), work(&units, self.ours), peers))
    }

    fn regex(&self) -> impl Fn(&[u8]) -> usize {
        let regex = RegexBuilder::new(self.pattern)
            .unicode(self.is_unicode)
            .size_limit(1 << 30)
            .build()
            .unwrap();
        let groups = std::cell::RefCell::new(regex.capture_locations());
        move |unit| match self.model {
            Model::Count => regex.find_iter(unit).count(),
            Model::CountSpans => regex.find_iter(unit).map(|found| found.len()).sum(),
            Model::Grep => regex.is_match(unit).into(),
            Model::CountCaptures | Model::GrepCaptures => {
                let groups = &mut *groups.borrow_mut();
                self.total(unit, |start| {
                    let span = regex.captures_read_at(groups, unit, start)?.range();
                    Some((
                        span,
                        (0..groups.len()).filter(|&group| groups.get(group).is_some()).count(),
                    ))
                })
            }
        }
    }

    /// The count over all the matches that `find` gives. None of the set's matches is empty.
    fn total(
        &self,
        unit: &[u8],
        mut find: impl FnMut(usize) -> Option<(Range<usize>, usize)>,
    ) -> usize {
        let (mut start, mut total) = (0, 0);
        while let Some((span, groups)) = find(start) {
            total += match self.model {
                Model::Grep => return 1,
                Model::Count => 1,
                Model::CountSpans => span.len(),
                Model::CountCaptures | Model::GrepCaptures => groups,
            };
            start = span.end;
            if start == unit.len() {
                break;
            }
        }
        total
    }

    /// It has no captures.
    fn resharp(&self) -> Option<impl Fn(&[u8]) -> usize> {
        let has_captures = matches!(self.model, Model::CountCaptures | Model::GrepCaptures);
        let regex = peers::resharp(self.pattern, self.is_unicode).filter(|_| !has_captures)?;
        let spans =
            move |regex: &resharp::Regex, unit: &[u8]| regex.find_all(unit).unwrap_or_default();
        Some(move |unit: &[u8]| match self.model {
            Model::Grep => regex.is_match(unit).unwrap_or(false).into(),
            Model::CountSpans => spans(&regex, unit).iter().map(|it| it.end - it.start).sum(),
            _ => spans(&regex, unit).len(),
        })
    }

    #[cfg(pcre2)]
    fn pcre2(&self) -> Option<impl Fn(&[u8]) -> usize> {
        let pcre2 = peers::pcre2::Pcre2::new(self.pattern, self.is_unicode)?;
        Some(move |unit: &[u8]| self.total(unit, |start| pcre2.find(unit, start)))
    }

    #[cfg(hyperscan)]
    fn hyperscan(&self) -> Option<impl Fn(&[u8]) -> usize> {
        use automata_benches::peers::hyperscan::{Counting, counter};
        let counting = match self.model {
            Model::Count => Counting::Matches,
            Model::CountSpans => Counting::Bytes,
            Model::Grep => Counting::First,
            Model::CountCaptures | Model::GrepCaptures => return None,
        };
        counter(self.pattern, self.is_unicode, counting)
    }
}
