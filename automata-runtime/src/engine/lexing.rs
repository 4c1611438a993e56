//! Finds token after token, for every kind of lexer.

use core::ops::Range;

use crate::engine::batch::Batch;
use crate::engine::compiled::Compiled;
use crate::engine::partial;
use crate::engine::scan::Goal;
use crate::engine::scanner::{Parked, Scanner};
use crate::kernel::CHUNK;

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
    batch: Batch<CHUNK>,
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
            batch: Batch::default(),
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

    /// The next token from `offset` on that is not of the rule `skip`.
    #[inline(always)]
    pub fn next(&mut self, input: &[u8], mut offset: usize, skip: u32) -> Next {
        if D::SWEEP.is_some() {
            match self.batch.pop().or_else(|| self.batch.turn_page().then(|| self.batch.pop())?) {
                Some((Some(rule), span)) => return Next::Token(rule, span),
                Some((None, span)) => offset = span.start,
                None => return self.find(input, offset, skip, false),
            }
        }
        self.find(input, offset, skip, true)
    }

    #[inline(never)]
    fn find(&mut self, input: &[u8], mut offset: usize, skip: u32, mut must_scan: bool) -> Next {
        while self.supply != Supply::Exhausted {
            if !must_scan {
                let sweeps_until = if offset < self.sweeps_from { 0 } else { usize::MAX };
                match self.batch.refill::<D>(input, offset, sweeps_until).map(|()| self.batch.pop())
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
