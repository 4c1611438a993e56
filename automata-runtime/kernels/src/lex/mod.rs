//! Finds token after token: by sweeps, and by a scan wherever a sweep cannot tell.

mod memo;
mod source;

use core::any::TypeId;
use core::ops::Range;

pub use self::memo::Memo;
pub use self::source::Source;
use crate::dfa::{Numbers, Progress};
use crate::layout::FIRST_RULE_MARK;
use crate::scan::{Goal, Guard, Parked, Scanner};
use crate::sweep::{Batch, Marks, SHORTEST_SWEEP, Sweep};
use crate::target::IS_SMALL;

/// A lexer that has taken over from another, or has been moved far, may well have that happen again,
/// and all that it had read ahead would be lost. So it scans this many bytes before it sweeps.
const SCANNED_AT_FIRST: usize = 16;
/// And for this many, it sweeps a block at a time.
const BRIEF_AT_FIRST: usize = 256;

/// A lexer as data.
pub struct Lexicon {
    /// The DFA of all its rules.
    pub scanner: &'static Scanner,
    /// From 0 up, each symbol that may behave differently from the one before it.
    pub cuts: Numbers,
    /// The rule that stands for all `skip` rules with no action.
    pub skip: u32,
    /// The table to sweep on.
    pub sweep: Option<&'static Sweep>,
}

/// Whether an input is all there.
#[derive(Clone, Copy)]
pub enum Supply {
    /// It is.
    Whole,
    /// It may grow. The function tells whether that could change a scan, given its start and its
    /// stop. As a pointer, it is only linked by a program that has such inputs.
    Partial(fn(&Lexicon, &[u8], usize, Progress) -> bool),
}

impl Supply {
    /// The only [`Self::Partial`].
    pub const PARTIAL: Self = Self::Partial(|Lexicon { scanner, cuts, .. }, input, start, stop| {
        scanner.mode.is_cut_off(input.get(start..).unwrap_or_default())
            || !scanner.is_final(*cuts, input, stop)
    });
}

/// What comes next in an input.
pub enum Next {
    /// A token of this rule.
    Token(u32, Range<usize>),
    /// No rule matches this symbol.
    Unmatched(Range<usize>),
    /// The input ends here, or more of it could change what starts here.
    End(usize),
}

/// What a lexer has read ahead, and learnt of its input.
///
/// Each call is given the same [`Lexicon`], and the same words `failing`, which start as zeros and
/// have a bit for each state.
#[derive(Clone)]
pub struct ReadAhead {
    batch: Batch,
    marks: Option<Marks>,
    /// That of the match that the batch has ready. The caller's branch on a token is hard to predict,
    /// and with this looked up one token early, the processor learns of a wrong guess sooner.
    rule: u32,
    /// From where it sweeps at all, and from where in lanes.
    sweeps_from: usize,
    lanes_from: usize,
    guard: Guard,
    parked: Parked,
}

impl ReadAhead {
    /// The first token is scanned, so a caller who wants no other pays for no other.
    #[inline(always)]
    #[expect(clippy::new_without_default, reason = "it is made in place, and only here")]
    pub fn new() -> Self {
        Self {
            batch: Batch::new(),
            marks: None,
            rule: 0,
            sweeps_from: 1,
            lanes_from: 1,
            guard: Guard::NEW,
            parked: Parked::default(),
        }
    }

    /// For another lexer, which goes on at `offset`. Each of the two comes with the type of its DFA.
    #[inline]
    pub fn hand_over(
        &self,
        offset: usize,
        (own, failing): (TypeId, &[u64]),
        (other, other_failing): (TypeId, &mut [u64]),
    ) -> Self {
        let mut parked = self.parked;
        self.guard.park(failing, own, &mut parked);
        let guard = Guard::resume(other_failing, other, &mut parked);
        Self {
            batch: Batch::new(),
            marks: None,
            rule: 0,
            sweeps_from: offset.saturating_add(SCANNED_AT_FIRST),
            lanes_from: offset.saturating_add(BRIEF_AT_FIRST),
            guard,
            parked,
        }
    }

    /// Says that the next token does not start at the end of the last.
    #[inline(always)]
    pub fn jump(&mut self) {
        self.batch.leave();
    }

    /// The same for a move `from` one offset `to` any other, in an input of `len` bytes. The last
    /// sweep is kept unless it is left far behind, so a short way back is not swept again.
    #[inline(never)]
    pub fn seek(&mut self, failing: &mut [u64], (from, to): (usize, usize), len: usize) {
        self.jump();
        if from.abs_diff(to) > BRIEF_AT_FIRST && !self.batch.has_swept(to) {
            (self.batch, self.sweeps_from) = (Batch::new(), to.saturating_add(SCANNED_AT_FIRST));
            self.lanes_from = to.saturating_add(BRIEF_AT_FIRST);
        }
        if to < from {
            self.guard.go_back(failing, &mut self.parked, to..len);
        }
    }

    /// The rule and the span of the next token, if a sweep has found it already.
    #[inline(always)]
    pub fn next_swept(&mut self) -> Option<(u32, Range<usize>)> {
        if !self.batch.has_ready() {
            self.batch.turn_page().then(|| self.note_rule())??;
        }
        let next = (self.rule, self.batch.pop()?);
        self.note_rule()?;
        Some(next)
    }

    #[inline(always)]
    fn note_rule(&mut self) -> Option<()> {
        let mark = self.marks.as_ref()?[self.batch.next_mark()];
        self.rule = (mark as u32).wrapping_sub(FIRST_RULE_MARK as u32);
        Some(())
    }

    /// What comes next from `offset` on, but for the tokens to skip. This is the front of each
    /// lexer, so that one with no table to sweep on links no sweep.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next(
        &mut self,
        lexicon: &Lexicon,
        failing: &mut [u64],
        (input, mut offset, supply): (&[u8], usize, Supply),
    ) -> Next {
        loop {
            if let Some(sweep) = lexicon.sweep {
                match self.sweep(sweep, (input, offset, supply)) {
                    Ok((rule, span)) => return Next::Token(rule, span),
                    Err(start) => offset = start,
                }
            }
            match self.scan(lexicon, failing, (input, offset, supply)) {
                Next::Token(rule, span) if rule == lexicon.skip => offset = span.end,
                next => return next,
            }
        }
    }

    /// The next token, or else the offset at which it takes a scan.
    #[inline(never)]
    fn sweep(
        &mut self,
        sweep: &Sweep,
        (input, offset, supply): (&[u8], usize, Supply),
    ) -> Result<(u32, Range<usize>), usize> {
        let limit = if offset < self.lanes_from { offset } else { input.len() };
        if !IS_SMALL
            && matches!(supply, Supply::Whole)
            && (self.sweeps_from..input.len()).contains(&offset)
            && limit - offset < SHORTEST_SWEEP
        {
            self.batch.sweep_block(sweep, (input, offset), &mut self.marks);
        }
        self.batch.refill(sweep, (input, offset, limit), Some(&mut self.marks))?;
        self.note_rule();
        self.next_swept().ok_or(offset)
    }

    /// A scan can do all that a sweep cannot: fall back to a shorter match, fail, or end the input.
    #[inline(never)]
    fn scan(
        &mut self,
        lexicon @ Lexicon { scanner, .. }: &Lexicon,
        failing: &mut [u64],
        (input, start, supply): (&[u8], usize, Supply),
    ) -> Next {
        let Some(rest @ [_, ..]) = input.get(start..) else { return Next::End(start) };
        let outcome = self.guard.scan(scanner, failing, (input, start, Goal::Longest));
        if let Supply::Partial(could_change) = supply
            && could_change(lexicon, input, start, outcome.stop)
        {
            return Next::End(start);
        }
        match outcome.found {
            Some(end) => Next::Token(scanner.rule(end.state), start..end.offset),
            None => Next::Unmatched(start..start + scanner.mode.first_len(rest)),
        }
    }
}
