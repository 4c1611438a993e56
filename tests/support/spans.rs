//! Which spans of an input a pattern matches, straight from the definitions.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// An input as characters, with `None` for each byte of invalid UTF-8.
pub struct Spans {
    hir: Hir,
    symbols: Vec<Option<char>>,
    /// Of each symbol, and of the end.
    pub offsets: Vec<usize>,
}

type Places = BTreeSet<usize>;

impl Spans {
    pub fn new(hir: &Hir, input: &[u8]) -> Self {
        let chunks = input.utf8_chunks();
        let symbols: Vec<_> = chunks
            .flat_map(|it| it.valid().chars().map(Some).chain(it.invalid().iter().map(|_| None)))
            .collect();
        let mut offsets = vec![0];
        for symbol in &symbols {
            offsets.push(offsets[offsets.len() - 1] + symbol.map_or(1, char::len_utf8));
        }
        Self { hir: hir.clone(), symbols, offsets }
    }

    /// The offsets at which the matches that begin at the offset `start` end.
    pub fn ends(&self, start: usize) -> Vec<usize> {
        let starts = Places::from([self.offsets.binary_search(&start).unwrap()]);
        self.after(&self.hir, starts).into_iter().map(|place| self.offsets[place]).collect()
    }

    pub fn leftmost_longest(&self) -> Vec<Range<usize>> {
        let mut found: Vec<Range<usize>> = Vec::new();
        for &start in &self.offsets {
            let previous_end = found.last().map(|span| span.end);
            if previous_end <= Some(start) {
                found.extend(
                    self.ends(start)
                        .pop()
                        .filter(|&end| Some(end) != previous_end)
                        .map(|end| start..end),
                );
            }
        }
        found
    }

    fn after(&self, hir: &Hir, places: Places) -> Places {
        let read = |places: Places, fits: &dyn Fn(char) -> bool| -> Places {
            let places = places.into_iter();
            places
                .filter(|&at| self.symbols.get(at).copied().flatten().is_some_and(fits))
                .map(|at| at + 1)
                .collect()
        };
        match hir.kind() {
            _ if places.is_empty() => places,
            HirKind::Empty => places,
            HirKind::Literal(bytes) => {
                let characters = str::from_utf8(&bytes.0).unwrap().chars();
                characters.fold(places, |places, wanted| read(places, &|found| found == wanted))
            }
            HirKind::Class(Class::Unicode(class)) => read(places, &|found| {
                let next = class.ranges().partition_point(|range| range.end() < found);
                class.ranges().get(next).is_some_and(|range| range.start() <= found)
            }),
            HirKind::Class(Class::Bytes(class)) => read(places, &|found| {
                class
                    .iter()
                    .any(|range| (range.start().into()..=range.end().into()).contains(&found))
            }),
            HirKind::Look(look) => places.into_iter().filter(|&at| self.holds(*look, at)).collect(),
            HirKind::Capture(group) => self.after(&group.sub, places),
            HirKind::Concat(parts) => {
                parts.iter().fold(places, |places, part| self.after(part, places))
            }
            HirKind::Alternation(parts) => {
                parts.iter().flat_map(|part| self.after(part, places.clone())).collect()
            }
            HirKind::Repetition(repeat) => {
                let mut newest =
                    (0..repeat.min).fold(places, |places, _| self.after(&repeat.sub, places));
                let mut all = newest.clone();
                for _ in repeat.min..repeat.max.unwrap_or(u32::MAX) {
                    newest = self.after(&repeat.sub, newest);
                    newest.retain(|&place| all.insert(place));
                    if newest.is_empty() {
                        break;
                    }
                }
                all
            }
        }
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let (is_start, is_end) = (at == 0, at == self.symbols.len());
        let [before, after] =
            [at.wrapping_sub(1), at].map(|at| self.symbols.get(at).copied().flatten());
        let is_ascii = regex_syntax::hir::LookSet::singleton(look).contains_word_ascii();
        let is_word = |c: char| regex_syntax::is_word_character(c) && (c.is_ascii() || !is_ascii);
        let (left, right) = (before.is_some_and(is_word), after.is_some_and(is_word));
        let is_inside_crlf = (before, after) == (Some('\r'), Some('\n'));
        match look {
            Look::Start => is_start,
            Look::End => is_end,
            Look::StartLF => is_start || before == Some('\n'),
            Look::EndLF => is_end || after == Some('\n'),
            Look::StartCRLF => is_start || matches!(before, Some('\n' | '\r')) && !is_inside_crlf,
            Look::EndCRLF => is_end || matches!(after, Some('\n' | '\r')) && !is_inside_crlf,
            Look::WordAscii | Look::WordUnicode => left != right,
            Look::WordAsciiNegate | Look::WordUnicodeNegate => left == right,
            Look::WordStartAscii | Look::WordStartUnicode => !left && right,
            Look::WordEndAscii | Look::WordEndUnicode => left && !right,
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !left,
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !right,
        }
    }
}
