//! The ways to find where a match starts.

use super::{Hit, Pace, Prefilter, Reversed, Search};
use crate::dfa::{Dense, Progress, State};
use crate::scan::{Goal, Scanner};
use crate::sweep::Sweep;
use crate::whole::Whole;

/// How a machine is searched for.
pub enum Strategy {
    /// `^…`
    AtStart(AtStart),
    /// `…$`
    FromEnd(FromEnd),
    /// One string.
    Literal(Literal),
    /// Anything.
    Scans(Scans),
}

/// Tries the start of the input, and no other.
pub enum AtStart {
    /// By a scan.
    Prefix,
    /// By a scan that must reach the end.
    ToEnd,
    /// The same by the kernels for `matches`, for a machine of one rule that reads no neighbours.
    Whole(&'static Whole),
}

impl AtStart {
    #[inline]
    pub(super) fn find(&self, scanner: &Scanner, input: &[u8], goal: Goal) -> Option<Hit> {
        if scanner.dies_at_once(input) {
            return None;
        }
        match self {
            Self::Prefix => Self::scan(scanner, input, goal),
            Self::ToEnd => Self::scan(scanner, input, Goal::ReachingEnd),
            Self::Whole(whole) => Self::match_whole(whole, input),
        }
    }

    #[inline(never)]
    fn scan(scanner: &Scanner, input: &[u8], goal: Goal) -> Option<Hit> {
        let Some(end) = scanner.scan(input, 0, goal).found else { return None };
        Some(Hit { rule: scanner.rule(end.state), span: 0..end.offset })
    }

    #[inline(never)]
    fn match_whole(whole: &Whole, input: &[u8]) -> Option<Hit> {
        if whole.matches(input) { Some(Hit { rule: 0, span: 0..input.len() }) } else { None }
    }
}

/// Reads back from the end of the input to the earliest place where a match could start, and scans
/// from there.
pub struct FromEnd(pub Reversed);

impl FromEnd {
    #[inline(never)]
    pub(super) fn next(
        &self,
        search: &mut Search,
        scanner: &Scanner,
        failing: &mut [u64],
    ) -> Option<Hit> {
        // A match takes all the rest, and no empty one may follow it.
        let (from, mut earliest) = (search.position, None);
        search.finish();
        if from <= search.input.len() {
            self.0.starts(search.input, from..search.input.len(), |start| earliest = Some(start));
        }
        search.position = earliest?;
        let scans = Scans { prefilter: None, sweep: None, shortest: 0, must_reach_end: true };
        let hit = scans.next(search, scanner, failing, Goal::ReachingEnd);
        search.finish();
        hit
    }
}

/// Compares each candidate with the machine's only string.
pub struct Literal {
    /// The string, which is not empty.
    pub bytes: &'static [u8],
    /// What finds the candidates.
    pub prefilter: &'static Prefilter,
}

impl Literal {
    #[inline(never)]
    pub(super) fn next(&self, search: &mut Search) -> Option<Hit> {
        while let Some(start) =
            search.candidates.next(self.prefilter, search.input, search.position)
            && let Some(rest) = search.input.get(start..)
        {
            if rest.starts_with(self.bytes) {
                search.position = start + self.bytes.len();
                return Some(Hit { rule: 0, span: start..search.position });
            }
            search.position = start + 1;
        }
        search.finish();
        None
    }
}

/// Scans from each candidate while those are far apart, and sweeps where they are not.
///
/// With neither table, it scans from one symbol after another. That defines what a search finds.
pub struct Scans {
    /// What finds the candidates. Without it, every place is one.
    pub prefilter: Option<&'static Prefilter>,
    /// The table to sweep on.
    pub sweep: Option<&'static Sweep>,
    /// No match has fewer bytes.
    pub shortest: usize,
    /// Whether only the matches count that end with the input.
    pub must_reach_end: bool,
}

impl Scans {
    #[inline(never)]
    pub(super) fn next(
        &self,
        search: &mut Search,
        scanner: &Scanner,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Hit> {
        let (input, goal) =
            (search.input, if self.must_reach_end { Goal::ReachingEnd } else { goal });
        while search.position + self.shortest <= input.len() {
            if let (Some(sweep), Pace::Sweeping { until }) = (self.sweep, search.pace) {
                if search.batch.turn_page() {
                    return search.next_swept();
                }
                match search.batch.refill(sweep, (input, search.position, until), None) {
                    Ok(()) => return search.next_swept(),
                    Err(start) => search.position = start,
                }
                search.pace.hand_over(search.position);
            }
            let from = search.position;
            let start = match self.prefilter {
                Some(prefilter) => search.candidates.next(prefilter, input, from),
                None => Some(from),
            };
            let Some(start) = start else { break };
            let outcome = search.guard.scan(scanner, failing, (input, start, goal));
            search.position = match (outcome.found, scanner.looping_table()) {
                (Some(end), _) if end.offset > start => end.offset,
                (None, Some(dense)) if scanner.context.is_none() => {
                    after_failure(dense, scanner.start, input, start)
                }
                _ if start < input.len() && input[start] >= 0x80 => {
                    start + scanner.mode.first_len(&input[start..])
                }
                _ => start + 1,
            };
            if self.sweep.is_some() {
                search.pace.charge(from, search.position, outcome.stop.offset - start);
            }
            // An empty match may not directly follow a match.
            if let Some(end) = outcome.found
                && !matches!(search.previous_end, Some(previous) if previous == end.offset)
            {
                search.previous_end = Some(end.offset);
                return Some(Hit { rule: scanner.rule(end.state), span: start..end.offset });
            }
        }
        search.finish();
        None
    }
}

/// Where to go on if no match starts at `offset`. A later start that is in the same state after its
/// first symbol fails too: for `\w+@\w+` on `name@ `, that is each letter of the name.
#[inline]
fn after_failure(dense: &Dense, start: State, input: &[u8], offset: usize) -> usize {
    let Some(mut here) = dense.advance(Progress { state: start, offset }, input) else {
        return offset + dense.mode.first_len(input.get(offset..).unwrap_or_default());
    };
    while let Some((class, len)) = dense.classify(input, here.offset)
        && let state @ State(1..) = dense.step_class(here.state, class)
        && state.0 == dense.step_class(start, class).0
    {
        here = Progress { state, offset: here.offset + len };
    }
    here.offset
}
