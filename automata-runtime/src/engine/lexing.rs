//! Finds token after token, for every kind of lexer.

use core::ops::Range;

use crate::engine::batch::Batch;
use crate::engine::compiled::Compiled;
use crate::engine::marks::ManyRules;
use crate::engine::partial;
use crate::engine::scan::Goal;
use crate::engine::scanner::{Parked, Scanner};

/// A lexer that has taken over from another scans this many bytes before it sweeps. Until then it
/// may well hand over again, and all that it had read ahead would be lost.
const SCANNED_AFTER_MORPH: usize = 256;

/// Whether the input is all there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Supply {
    Whole,
    /// It may grow.
    Partial,
    /// It may grow, and what comes next depends on that.
    Exhausted,
}

pub enum Next {
    Token(u32, Range<usize>),
    /// No rule matches this symbol.
    Unmatched(Range<usize>),
    /// There is nothing more to give out, and this is where the rest starts.
    End(usize),
}

pub struct Lexing<D: Compiled> {
    batch: Batch<ManyRules>,
    scanner: Scanner<D>,
    parked: Parked,
    sweeps_from: usize,
    pub supply: Supply,
}

impl<D: Compiled> Lexing<D> {
    /// The first token is scanned, so a caller who wants no other pays for no other.
    #[inline(always)]
    pub fn new(supply: Supply) -> Self {
        Self {
            batch: Batch::new(),
            scanner: Scanner::NEW,
            parked: Parked::default(),
            sweeps_from: 1,
            supply,
        }
    }

    /// Another lexer that goes on at `offset`.
    #[inline]
    pub fn morph<E: Compiled>(&self, offset: usize) -> Lexing<E> {
        let mut other =
            Lexing::new(if self.supply == Supply::Whole { Supply::Whole } else { Supply::Partial });
        other.sweeps_from = offset.saturating_add(SCANNED_AFTER_MORPH);
        other.parked = self.parked;
        self.scanner.park(&mut other.parked);
        other.scanner.resume(&mut other.parked);
        other
    }

    /// Says that the next token does not start at the end of the last.
    #[inline(always)]
    pub fn jump(&mut self) {
        self.batch.leave();
    }

    /// Says that the last token has to wait for more input, and so all after it.
    #[inline]
    pub fn hold_back(&mut self) {
        self.supply = Supply::Exhausted;
        self.batch.leave();
    }

    /// The next token that is not of the rule `skip`, if a sweep has found it. Otherwise says
    /// where it takes a scan, if that is known.
    #[inline(always)]
    pub fn next_swept(&mut self, skip: u32) -> Result<(u32, Range<usize>), Option<usize>> {
        let (rule, span) = D::SWEEP.and_then(|_| self.batch.pop(skip)).ok_or(None)?;
        rule.map(|rule| (rule, span.clone())).ok_or(Some(span.start))
    }

    /// The next token from `offset` on, when `next_swept` has none and has said `scan_from`.
    #[inline(never)]
    pub fn next(
        &mut self,
        input: &[u8],
        offset: usize,
        skip: u32,
        scan_from: Option<usize>,
    ) -> Next {
        let (mut offset, mut must_scan) = (scan_from.unwrap_or(offset), scan_from.is_some());
        while self.supply != Supply::Exhausted {
            if !must_scan {
                let sweeps_until = if offset < self.sweeps_from { 0 } else { usize::MAX };
                match self
                    .batch
                    .refill::<D>(input, offset, sweeps_until)
                    .map(|()| self.batch.pop(skip))
                {
                    Ok(Some((Some(rule), span))) => return Next::Token(rule, span),
                    Ok(piece) => offset = piece.map_or(offset, |(_, span)| span.start),
                    Err(start) => offset = start,
                }
            }
            self.batch.leave();
            match self.scan(input, offset) {
                Next::Token(rule, span) if rule == skip => (offset, must_scan) = (span.end, false),
                next => return next,
            }
        }
        Next::End(offset)
    }

    /// A scan can do all that a sweep cannot: fall back to a shorter match, fail, or end the input.
    #[inline(always)]
    fn scan(&mut self, input: &[u8], start: usize) -> Next {
        let Some(rest @ [_, ..]) = input.get(start..) else { return Next::End(start) };
        let outcome = self.scanner.scan(input, start, Goal::Longest);
        if self.supply == Supply::Partial
            && (D::MODE.is_cut_off(rest) || !partial::is_final::<D>(input, outcome.stop))
        {
            self.supply = Supply::Exhausted;
            return Next::End(start);
        }
        match outcome.found {
            Some(end) => Next::Token(D::rule(end.state), start..end.offset),
            None => Next::Unmatched(start..start + D::MODE.first_len(rest)),
        }
    }
}

impl<D: Compiled> Clone for Lexing<D> {
    fn clone(&self) -> Self {
        Self { batch: self.batch.clone(), scanner: self.scanner.clone(), ..*self }
    }
}
