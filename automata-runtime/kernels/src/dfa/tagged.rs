//! Runs a tagged DFA over a match, to find where its captures are.
//!
//! A small one is generated as code, which calls the functions here. A large one is a [`Tagged`].

use core::ops::Range;

use super::{Dense, Mode, Numbers};
use crate::text::utf8;

/// The position of a tag that was never passed.
pub const ABSENT: usize = usize::MAX;

/// Gives the class of a symbol.
#[derive(Clone, Copy)]
pub enum Classes {
    /// By the maps of a table, whose transitions are not used.
    Mapped(&'static Dense),
    /// By binary search, where there are too many classes for a map.
    Runs {
        /// From 0 up, the first symbol of each run of one class.
        cuts: Numbers,
        /// The class of each run.
        classes: Numbers,
    },
}

impl Classes {
    /// The class and the length of the symbol at `offset`.
    #[inline(always)]
    pub fn at(&self, mode: Mode, input: &[u8], offset: usize) -> Option<(usize, usize)> {
        let (symbol, len) = mode.first_symbol(input.get(offset..)?)?;
        Some((self.of(symbol), len))
    }

    #[inline(always)]
    fn of(&self, symbol: u32) -> usize {
        match self {
            Self::Mapped(dense) => dense.class(symbol).into(),
            Self::Runs { cuts, classes } => classes.get(cuts.floor(0, cuts.len(), symbol)) as usize,
        }
    }
}

/// The length of the character at `offset`.
#[inline(always)]
pub fn character_len(input: &[u8], offset: usize) -> Option<usize> {
    Some(utf8::decode(input.get(offset..)?)?.1)
}

/// The first offset from `offset` on whose byte does not have `bit` in `sets`.
#[inline(always)]
pub fn skip_set(input: &[u8], mut offset: usize, sets: &[u8; 256], bit: u8) -> usize {
    while offset < input.len() && sets[input[offset] as usize] & bit != 0 {
        offset += 1;
    }
    offset
}

/// A tagged DFA as tables, with a row for each state and a column for each class.
///
/// Register 0 holds the position, and the tags start and end in the registers after it. State 0 is
/// dead, and state 1 is the start.
#[derive(Clone, Copy)]
pub struct Tagged {
    /// What the symbols are.
    pub mode: Mode,
    /// The column of each symbol.
    pub classes: Classes,
    /// The length of a row. With neighbours, the last two are for the edge and for invalid UTF-8.
    pub columns: usize,
    /// Whether it reads the symbols before and after the match too.
    pub reads_neighbours: bool,
    /// The target of each transition.
    pub targets: Numbers,
    /// The action of each transition. Action 0 does nothing.
    pub actions: Numbers,
    /// One more than the action with which a state accepts, or 0 if it does not. With neighbours
    /// there is one for each column, and otherwise one for each state.
    pub endings: Numbers,
    /// Where each action starts in `assignments`.
    pub action_starts: Numbers,
    /// Pairs of a register to set, and the one to set it from.
    pub assignments: Numbers,
}

impl Tagged {
    /// The position of each tag in `span`, unless that is no match.
    #[inline(always)]
    pub fn run<const TAGS: usize, const REGISTERS: usize>(
        &self,
        input: &[u8],
        span: Range<usize>,
    ) -> Option<[usize; TAGS]> {
        let mut registers = [ABSENT; REGISTERS];
        let act = |action, offset| self.apply(action, offset, &mut registers);
        let (mut ending, after) =
            (self.last_state(input, span.clone(), act)?, input.get(span.end..)?);
        if self.reads_neighbours {
            ending = ending * self.columns + self.neighbour(after, self.mode.first_symbol(after));
        }
        self.apply(self.endings.get(ending).checked_sub(1)? as usize, span.end, &mut registers);
        registers.get(1..)?.first_chunk().copied()
    }

    /// Whether the tags in `span` depend on a symbol after it that has yet to come. For `a($)?` on
    /// `a`, the match is settled, and its group is not. The DFA reads neighbours.
    #[inline]
    pub fn is_unsettled(&self, input: &[u8], span: Range<usize>) -> bool {
        let after = input.get(span.end..).unwrap_or_default();
        self.mode.awaits_symbol(after)
            && self.last_state(input, span, |_, _| ()).is_some_and(|state| {
                let row =
                    (0..self.columns).map(|column| self.endings.get(state * self.columns + column));
                let mut actions = row.filter(|&ending| ending != 0);
                actions.next().is_some_and(|first| actions.any(|other| other != first))
            })
    }

    /// The state after `span`. On the way it calls `act` with each action and its offset.
    #[inline(always)]
    fn last_state(
        &self,
        input: &[u8],
        span: Range<usize>,
        mut act: impl FnMut(usize, usize),
    ) -> Option<usize> {
        let (before, mut state) = (input.get(..span.start)?, 1);
        if self.reads_neighbours {
            let column = self.neighbour(before, self.mode.last_symbol(before));
            state = self.targets.get(self.columns + column) as usize;
        }
        let (mut offset, matched) = (span.start, input.get(..span.end)?);
        while offset < span.end && state != 0 {
            let (column, len) = self.classes.at(self.mode, matched, offset)?;
            let entry = state * self.columns + column;
            if let action @ 1.. = self.actions.get(entry) {
                act(action as usize, offset);
            }
            (state, offset) = (self.targets.get(entry) as usize, offset + len);
        }
        Some(state)
    }

    /// The column for `symbol`, which is the nearest of the input on one `side` of the match.
    #[inline(always)]
    fn neighbour(&self, side: &[u8], symbol: Option<(u32, usize)>) -> usize {
        match symbol {
            Some((symbol, _)) => self.classes.of(symbol),
            None if side.is_empty() => self.columns - 2,
            None => self.columns - 1,
        }
    }

    #[inline(always)]
    fn apply(&self, action: usize, position: usize, registers: &mut [usize]) {
        registers.iter_mut().take(1).for_each(|first| *first = position);
        for pair in self.action_starts.get(action)..self.action_starts.get(action + 1) {
            let [target, source] =
                [0, 1].map(|half| self.assignments.get(pair as usize * 2 + half) as usize);
            if let (Some(value), Some(register)) =
                (registers.get(source).copied(), registers.get_mut(target))
            {
                *register = value;
            }
        }
    }
}
