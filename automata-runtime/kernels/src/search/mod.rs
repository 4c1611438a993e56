//! Finds the matches in an input, by the [`Strategy`] that suits the machine.

mod pace;
mod prefilter;
mod reversed;
mod strategies;

use core::ops::Range;

use self::pace::Pace;
use self::prefilter::{Candidates, Window};
pub use self::prefilter::{Comparison, LeadIn, Neighbour, Prefilter, ProbeAt, Tests};
pub use self::reversed::Reversed;
pub use self::strategies::{AtStart, FromEnd, Literal, Scans, Strategy};
use crate::scan::{Goal, Guard, Scanner};
use crate::sweep::Batch;

/// A machine as data, ready to search with.
pub struct Searcher {
    /// Its longest match at a start is the one that a search prefers.
    pub scanner: &'static Scanner,
    /// How to find the starts.
    pub strategy: Strategy,
}

/// A match.
pub struct Hit {
    /// The rule that it is of. A machine has only rule 0.
    pub rule: u32,
    /// Where it is.
    pub span: Range<usize>,
}

/// A search under way.
///
/// Each call is given the same [`Searcher`], and the same words `failing`, which start as zeros. The
/// search is linear if they have a bit for each state.
#[derive(Clone)]
pub struct Search<'a> {
    input: &'a [u8],
    /// Where the next match can start at the earliest. In the end that is past the input.
    position: usize,
    /// Where the last match that a scan found ends.
    previous_end: Option<usize>,
    candidates: Candidates,
    guard: Guard,
    pace: Pace,
    batch: Batch,
}

impl<'a> Search<'a> {
    /// A search for the matches from `start` on, which is the start of a symbol.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(input: &'a [u8], start: usize) -> Self {
        Self {
            input,
            position: start,
            previous_end: None,
            candidates: Candidates::NEW,
            guard: Guard::NEW,
            pace: Pace::NEW,
            batch: Batch::new(),
        }
    }

    /// Has a new search go on from what a glance at its input has found.
    #[inline(always)]
    pub fn take_up(&mut self, Glance(window): Glance) {
        self.candidates.window = window;
    }

    /// Where the next match can start at the earliest.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The next match. This is the front of each machine: the optimizer knows the strategy there,
    /// and leaves a loop around a few calls.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next(&mut self, searcher: &Searcher, failing: &mut [u64], goal: Goal) -> Option<Hit> {
        let Searcher { scanner, strategy } = searcher;
        match strategy {
            Strategy::AtStart(anchored) => {
                if self.take_start() && !scanner.dies_at_once(self.input) {
                    anchored.find(scanner, self.input, goal)
                } else {
                    None
                }
            }
            Strategy::FromEnd(backwards) => backwards.next(self, scanner, failing),
            Strategy::Literal(literal) => literal.next(self),
            Strategy::Scans(scans) => scans.next(self, scanner, failing, goal),
        }
    }

    /// Ends the search, and says whether it was at the start of the input.
    #[inline]
    pub fn take_start(&mut self) -> bool {
        let is_at_start = self.position == 0;
        self.finish();
        is_at_start
    }

    #[inline(always)]
    fn finish(&mut self) {
        self.position = self.input.len() + 1;
    }
}

/// What a first look at an input has found.
#[derive(Clone, Copy)]
pub struct Glance(Window);

impl Searcher {
    /// Looks for a first candidate, with no set-up. Most short inputs have none, and so no match.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn glance(&self, input: &[u8]) -> Option<Glance> {
        match self.strategy {
            Strategy::AtStart(_) if self.scanner.dies_at_once(input) => None,
            Strategy::FromEnd(FromEnd(ref backwards)) if backwards.dies_at_once(input) => None,
            Strategy::Scans(Scans { shortest, .. }) if input.len() < shortest => None,
            Strategy::Literal(Literal { prefilter, .. })
            | Strategy::Scans(Scans { prefilter: Some(prefilter), .. }) => {
                let window = prefilter.next_window(input, 0);
                if window.is_empty() { None } else { Some(Glance(window)) }
            }
            _ => Some(Glance(Window::UNSEEN)),
        }
    }

    /// The first match, for a caller who wants no other. `failing` is as for a [`Search`].
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn first(&self, input: &[u8], failing: &mut [u64], goal: Goal) -> Option<Hit> {
        let Some(glance) = self.glance(input) else { return None };
        if let Strategy::AtStart(anchored) = &self.strategy {
            return anchored.find(self.scanner, input, goal);
        }
        let mut search = Search::new(input, 0);
        search.take_up(glance);
        search.next(self, failing, goal)
    }
}
