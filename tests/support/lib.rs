//! What the test programs share.

#![allow(missing_docs, reason = "only the tests use it")]

pub mod around;
pub mod captures;
pub mod counted;
#[cfg(doctest)]
mod doctests;
pub mod guarded;
pub mod mealy;
pub mod model;
pub mod patterns;
pub mod scratch;
pub mod spans;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use automata_runtime::__private::{Level, limit_level};
use automata_runtime::{Automaton, Rejection};

/// Runs `test` once for each version of the kernels that this processor can run.
pub fn at_every_level(mut test: impl FnMut()) {
    static LEVEL_IN_USE: Mutex<()> = Mutex::new(());
    let _turn = LEVEL_IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
    for level in Level::ALL {
        if limit_level(level) == level {
            test();
        }
    }
}

/// A path in the folder of public data that `AUTOMATA_CORPUS` names.
pub fn corpus(path: &str) -> PathBuf {
    let folder = std::env::var_os("AUTOMATA_CORPUS").expect("AUTOMATA_CORPUS is not set");
    std::path::absolute(PathBuf::from(folder).join(path)).unwrap()
}

/// A machine without its type, so that one copy of a test serves many.
pub struct Machine {
    pub matches: fn(&[u8]) -> bool,
    pub matches_const: fn(&[u8]) -> bool,
    pub check: fn(&[u8]) -> Result<(), Rejection>,
    pub feed: fn(&[&[u8]]) -> Result<(), Rejection>,
    pub longest_prefix: fn(&[u8]) -> Option<usize>,
    pub find_all: fn(&[u8]) -> Vec<Range<usize>>,
}

impl Machine {
    pub const fn of<A: Automaton>(matches_const: fn(&[u8]) -> bool) -> Self {
        Self {
            matches: |input| A::matches(input),
            matches_const,
            check: |input| A::check(input),
            feed: |pieces| {
                let mut matcher = A::matcher();
                pieces.iter().for_each(|piece| matcher.feed(piece));
                let outcome = matcher.finish();
                assert_eq!(matcher.is_accepting(), outcome.is_ok());
                assert_eq!(
                    matcher.is_dead(),
                    outcome.is_err_and(|rejection| !rejection.is_incomplete())
                );
                outcome
            },
            longest_prefix: |input| A::longest_prefix(input),
            find_all: |input| A::find_iter(input).collect(),
        }
    }

    /// Checks that every way of asking agrees with `accepted`.
    #[track_caller]
    pub fn assert_verdict(&self, input: &[u8], accepted: bool, about: &dyn std::fmt::Display) {
        let verdicts =
            [(self.matches)(input), (self.matches_const)(input), (self.check)(input).is_ok()];
        assert_eq!(verdicts, [accepted; 3], "{about} on \"{}\"", input.escape_ascii());
    }
}

/// The leftmost-longest matches by brute force, given the offsets between symbols.
pub fn brute_force_search(
    offsets: &[usize],
    contains: impl Fn(Range<usize>) -> bool,
) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (first, &start) in offsets.iter().enumerate() {
        let previous_end = found.last().map(|span| span.end);
        let end = || offsets[first..].iter().copied().rfind(|&end| contains(start..end));
        if previous_end <= Some(start)
            && let Some(end) = end().filter(|&end| Some(end) != previous_end)
        {
            found.push(start..end);
        }
    }
    found
}

pub fn boundaries(text: &str) -> Vec<usize> {
    (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)).collect()
}
