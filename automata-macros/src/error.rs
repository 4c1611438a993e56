//! Compile errors and warnings, and the places that they point at.

use crate::list::ToList;
use proc_macro2::Span;

/// How deep expressions may nest, and names lead through names.
pub const MAX_DEPTH: usize = 128;

/// A run of tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl Site {
    pub fn to(self, end: Self) -> Self {
        Self { first: self.first, last: end.last }
    }

    /// What the source has between this site and `next`.
    pub fn gap_to(self, next: Self) -> Gap {
        // Only the compiler's own spans know where they are.
        if !proc_macro::is_available() {
            return Gap::Unknown;
        }
        let (left, right) = (self.last.unwrap(), next.first.unwrap());
        let [start, end, next] = [left, left.end(), right].map(|span| (span.line(), span.column()));
        if start == end || next < end || left.file() != right.file() {
            Gap::Unknown
        } else if next == end {
            Gap::Nothing
        } else {
            Gap::Space
        }
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error { site: self, message: message.into() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Nothing,
    Space,
    /// A macro put the two side by side, or the tool that runs us keeps no positions.
    Unknown,
}

/// A message says what is wrong, then how to mend it.
#[derive(Clone, Debug)]
pub struct Error {
    pub site: Site,
    pub message: String,
}

/// Says what some legal tokens mean, then what was probably meant. It has the parts of an error.
pub type Warning = Error;

impl Warning {
    pub fn suspicious(site: Site, message: &str) -> Self {
        // Later lines quote a pattern.
        let (advice, quoted) = message.split_at(message.find('\n').unwrap_or(message.len()));
        site.error(format!("{advice}, or write `#[allow(suspicious)]` if this is meant{quoted}"))
    }
}

/// The candidate that `name` is most likely a misspelling of. No hint is better than a tie.
pub fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    nearest_ranked(name, &mut candidates.into_iter().map(|candidate| (candidate, 0)))
}

/// The same, but of candidates that are equally near, one with the lowest rank wins.
pub fn nearest_ranked<'c>(
    name: &str,
    candidates: &mut dyn Iterator<Item = (&'c str, u8)>,
) -> Option<&'c str> {
    const LONGEST: usize = 64;
    let letters = |word: &str| word.to_lowercase().chars().take(LONGEST).to_list();
    let wanted = letters(name);
    let tolerance = (wanted.len() / 3).max(1);
    let (mut best, mut best_score) = (None, (tolerance, u8::MAX));
    for (candidate, rank) in candidates {
        if candidate == name || candidate.len().abs_diff(name.len()) > tolerance * 2 {
            continue;
        }
        let score = (edit_distance(&wanted, &letters(candidate)), rank);
        if score < best_score {
            (best, best_score) = (Some(candidate), score);
        } else if score == best_score && best != Some(candidate) {
            best = None;
        }
    }
    best
}

/// Whether `name` is so close to `known` that it can be nothing else.
pub fn is_slip_of(name: &str, known: &str) -> bool {
    let letters = |word: &str| word.chars().take(known.len() + 3).to_list();
    edit_distance(&letters(name), &letters(known)) <= 2
}

/// Insertions, deletions, substitutions and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let width = b.len() + 1;
    let cost = &mut vec![0; (a.len() + 1) * width][..];
    for i in 0..=a.len() {
        for j in 0..width {
            let here = i * width + j;
            if i == 0 || j == 0 {
                cost[here] = i + j;
                continue;
            }
            let substitute = cost[here - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[here] = substitute.min(cost[here - 1] + 1).min(cost[here - width] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[here] = cost[here].min(cost[here - 2 * width - 2] + 1);
            }
        }
    }
    cost[cost.len() - 1]
}
