//! Search: a scan from each candidate while those are far apart, and a sweep where they are not.

use core::ops::Range;

use crate::engine::batch::Batch;
use crate::engine::compiled::Compiled;
use crate::engine::marks::OneRule;
use crate::engine::run;
use crate::engine::scan::Goal;
use crate::engine::scanner::Scanner;
use automata_kernels::dfa::state::Progress;
use automata_kernels::{CHUNK, Candidates, Literal};

/// What a candidate costs, and each byte that is scanned from it, in bytes that could be swept in
/// the same time. A scan that goes on for longer than [`MAX_CHARGED`] is likely to be skipping.
const CANDIDATE_COST: usize = 20;
const SCANNED_BYTE_COST: usize = 2;
const MAX_CHARGED: usize = 64;

/// How far scans may fall behind a sweep before it takes over.
const CREDIT: usize = CHUNK / 2;

/// The bytes that are swept before the candidates get another chance.
const SWEEP_SPAN: usize = 31 * CHUNK;

/// A search under way.
pub struct Search<'a, D: Compiled> {
    input: &'a [u8],
    /// Where the next match can start at the earliest.
    pub position: usize,
    previous_end: Option<usize>,
    candidates: Candidates,
    scanner: Scanner<D>,
    batch: Batch<OneRule>,
    credit: usize,
    sweeps_until: usize,
}

impl<'a, D: Compiled> Search<'a, D> {
    /// Whether only the whole input can match, which the kernels for `matches` can tell.
    pub const IS_WHOLE: bool = D::ANCHORED_START && D::ANCHORED_END && D::CONTEXT.is_none();

    #[inline(always)]
    pub fn new(input: &'a [u8]) -> Self {
        let mut position = if D::SUFFIX.is_some() { usize::MAX } else { 0 };
        if let Some(suffix) = &D::SUFFIX {
            suffix.starts(D::MODE, input, 0..input.len(), |start| position = start);
        }
        Self {
            input,
            position,
            previous_end: None,
            candidates: Candidates::default(),
            scanner: Scanner::NEW,
            batch: Batch::new(),
            credit: CREDIT,
            sweeps_until: 0,
        }
    }

    /// The rule and the span of the next match.
    #[inline(always)]
    pub fn next(&mut self, goal: Goal) -> Option<(u32, Range<usize>)> {
        if Self::IS_WHOLE {
            let span = self.take_whole()?;
            return Some((run::rule::<D>(self.input)?, span));
        }
        let goal = if D::ANCHORED_END { Goal::ReachingEnd } else { goal };
        let last_start = self.input.len().checked_sub(D::SHORTEST)?;
        let last_start = if D::ANCHORED_START { 0 } else { last_start };
        while self.position <= last_start {
            if D::SWEEP.is_some()
                && self.sweeps_until > 0
                && let Some(found) = self.next_swept()
            {
                return Some(found);
            }
            let from = self.position;
            let start = match &D::PREFILTER {
                Some(prefilter) => self.candidates.next(prefilter, D::MODE, self.input, from),
                None => Some(from),
            };
            self.position = usize::MAX;
            let start = start?;
            if let Some(Literal(literal)) = D::LITERAL {
                if self.input.get(start..)?.starts_with(literal) {
                    self.position = start + literal.len();
                    return Some((0, start..self.position));
                }
                self.position = start + 1;
                continue;
            }
            let outcome = self.scanner.scan(self.input, start, goal);
            self.position = match outcome.found {
                Some(end) if end.offset > start => end.offset,
                None if D::LOOPS.is_some() && D::CONTEXT.is_none() => self.after_failure(start)?,
                _ => start + D::MODE.first_len(self.input.get(start..)?),
            };
            if D::SWEEP.is_some() {
                self.charge(self.position - from, outcome.stop.offset - start);
            }
            // An empty match may not directly follow a match.
            if let Some(end) = outcome.found.filter(|end| Some(end.offset) != self.previous_end) {
                self.previous_end = Some(end.offset);
                return Some((D::rule(end.state), start..end.offset));
            }
        }
        None
    }

    /// Where to go on if no match starts at `start`. A later start that is in the same state after
    /// its first symbol fails too: for `\w+@\w+` on `name@ `, that is each letter of the name.
    #[inline(always)]
    fn after_failure(&self, start: usize) -> Option<usize> {
        let first_step = |offset| run::step::<D>(Progress { state: D::START, offset }, self.input);
        let Some(mut here) = first_step(start) else {
            return Some(start + D::MODE.first_len(self.input.get(start..)?));
        };
        while let Some(next) = run::step::<D>(here, self.input)
            && first_step(here.offset).is_some_and(|other| other.state == next.state)
        {
            here = next;
        }
        Some(here.offset)
    }

    /// The span of the whole input, the first time that it is asked for.
    #[inline(always)]
    pub fn take_whole(&mut self) -> Option<Range<usize>> {
        (core::mem::replace(&mut self.position, usize::MAX) == 0).then_some(0..self.input.len())
    }

    /// The next match, if a sweep has it. Otherwise moves on to where a scan is needed.
    #[inline(always)]
    fn next_swept(&mut self) -> Option<(u32, Range<usize>)> {
        let (rule, span) =
            self.batch.pop(1).or_else(|| self.refill().then(|| self.batch.pop(1))?)?;
        if rule.is_none() {
            self.batch.leave();
        }
        self.position = if rule.is_some() { span.end } else { span.start };
        Some((rule?, span))
    }

    #[inline(never)]
    fn refill(&mut self) -> bool {
        let Err(start) = self.batch.refill::<D>(self.input, self.position, self.sweeps_until)
        else {
            return true;
        };
        self.position = start;
        if start >= self.sweeps_until {
            (self.sweeps_until, self.credit) = (0, CREDIT / 2);
        }
        false
    }

    /// Sets a scan against the sweep that it saved.
    #[inline(always)]
    fn charge(&mut self, advanced: usize, scanned: usize) {
        let cost = CANDIDATE_COST + scanned.min(MAX_CHARGED) * SCANNED_BYTE_COST;
        match self.credit.saturating_add(advanced).checked_sub(cost) {
            Some(credit) => self.credit = credit.min(CREDIT * 4),
            None if self.sweeps_until == 0 => {
                self.sweeps_until = self.position.saturating_add(SWEEP_SPAN)
            }
            None => {}
        }
    }
}

impl<D: Compiled> Clone for Search<'_, D> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), batch: self.batch.clone(), ..*self }
    }
}
