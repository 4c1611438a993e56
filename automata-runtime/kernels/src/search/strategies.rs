//! The ways to find where a match starts.

use super::{Hit, Pace, Prefilter, Reversed, Search};
use crate::BLOCK;
use crate::dfa::Progress;
use crate::scan::{Goal, Scanner};
use crate::sweep::{SHORTEST_SWEEP, Sweep};

/// A line of a length between these is too long for the kernels of short inputs. If it fails, it
/// mostly does so before the kernel of long ones has been set up.
const BETWEEN_KERNELS: usize = BLOCK + 1;
const PAYS_FOR_BLOCKS: usize = 2 * BLOCK;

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
    /// The same by the machine's `matches`, if it has one rule and reads no neighbours.
    Whole(fn(&[u8]) -> bool),
}

impl AtStart {
    #[inline(always)]
    pub(super) fn find(&self, scanner: &Scanner, input: &[u8], goal: Goal) -> Option<Hit> {
        match self {
            Self::Prefix => Self::scan(scanner, input, goal),
            Self::ToEnd => Self::scan(scanner, input, Goal::ReachingEnd),
            Self::Whole(_) if matches!(input.len(), BETWEEN_KERNELS..PAYS_FOR_BLOCKS) => {
                Self::scan(scanner, input, Goal::ReachingEnd)
            }
            Self::Whole(matches) if matches(input) => Some(Hit { rule: 0, span: 0..input.len() }),
            Self::Whole(_) => None,
        }
    }

    #[inline(never)]
    fn scan(scanner: &Scanner, input: &[u8], goal: Goal) -> Option<Hit> {
        let Some(end) = scanner.scan_inline((input, 0, goal)).found else { return None };
        Some(Hit { rule: scanner.rule(end.state), span: 0..end.offset })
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
    #[cfg_attr(not(unoptimized), inline(always))]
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
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn next(
        &self,
        search: &mut Search,
        scanner: &Scanner,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Hit> {
        let (input, goal) =
            (search.input, if self.must_reach_end { Goal::ReachingEnd } else { goal });
        loop {
            if let Some(sweep) = self.sweep {
                if let Some(span) = search.batch.pop() {
                    search.position = span.end;
                    return Some(Hit { rule: 0, span });
                } else if self.prefilter.is_none()
                    && search.position == 0
                    && input.len() < SHORTEST_SWEEP
                {
                    search.pace = Pace::Sweeping { until: usize::MAX };
                }
                if let Pace::Sweeping { until } = search.pace
                    && search.sweep_on(sweep, until, goal)
                {
                    continue;
                }
            }
            if search.position + self.shortest > input.len() {
                break;
            }
            let start = match (self.prefilter, scanner.table()) {
                (Some(prefilter), _) => search.candidates.next(prefilter, input, search.position),
                (None, Some(_)) => Some(scanner.skip_dead_starts(input, search.position)),
                (None, None) => Some(search.position),
            };
            let Some(start) = start else { break };
            if let Some(end) = search.scan_from(start, scanner, failing, goal) {
                return Some(Hit { rule: scanner.rule(end.state), span: start..end.offset });
            }
            if let (Some(prefilter), Some(_)) = (self.prefilter, &scanner.overshoot)
                && search.guard.has_overshot()
                && !search.candidates.may_end(prefilter, input, start)
            {
                break;
            }
        }
        search.finish();
        None
    }
}

impl Search<'_> {
    /// Sweeps until there is a match to pop. Otherwise moves on to where it takes a scan.
    #[inline(never)]
    fn sweep_on(&mut self, sweep: &Sweep, until: usize, goal: Goal) -> bool {
        if self.batch.turn_page() {
            return true;
        }
        let Err(start) =
            self.batch.refill_for_search(sweep, (self.input, self.position, until), goal)
        else {
            return true;
        };
        // Where scans overshoot, a sweep is apt to get nowhere, time after time.
        self.pace.hand_over(start, start == self.position && self.guard.has_overshot());
        self.position = start;
        false
    }

    /// The end of the match at `start`, if there is one. Moves on past it, or else past `start`.
    #[inline(never)]
    fn scan_from(
        &mut self,
        start: usize,
        scanner: &Scanner,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Progress> {
        let (input, from) = (self.input, self.position);
        let outcome = self.guard.scan(scanner, failing, (input, start, goal));
        self.position = match outcome.found {
            Some(end) if end.offset > start => end.offset,
            None if outcome.stop.offset > start + 1 && scanner.may_fail_in_runs() => {
                scanner.after_failure(input, start)
            }
            _ if start < input.len() && input[start] >= 0x80 => {
                start + scanner.mode.first_len(&input[start..])
            }
            _ => start + 1,
        };
        let (to, read) =
            (self.position, (self.candidates.read_back(start), outcome.stop.offset - start));
        self.pace.charge(to - from, read, to..input.len(), self.candidates.window.bits_from(to));
        let Some(end) = outcome.found else { return None };
        // An empty match may not directly follow a match.
        let is_barred = end.offset == start && matches!(self.previous_end, Some(it) if it == start);
        self.previous_end = Some(end.offset);
        if is_barred { None } else { Some(end) }
    }
}
