//! One scan: from a start until the machine dies, remembering the last match.
//!
//! Search and lexing are made of scans. [`Scanner::scan_by`] says what one is, `table` runs it on a
//! table, and `guard` keeps a series of them linear.

mod guard;
mod loops;
mod partial;
mod table;

pub(crate) use self::guard::{Guard, Parked};
pub use self::guard::{Overshoot, StateSet};
pub use self::loops::Loops;
pub(crate) use self::loops::skip;
use crate::dfa::{Context, Dense, Mode, Numbers, Progress, State};
use crate::target::IS_SMALL;

/// Which match a scan is after.
#[derive(Clone, Copy)]
pub enum Goal {
    /// The longest.
    Longest,
    /// Any will do, so the scan stops at the first.
    Shortest,
    /// Only one that ends with the input.
    ReachingEnd,
}

/// An input, where a scan of it starts, and what that is after.
pub type Request<'a> = (&'a [u8], usize, Goal);

/// The outcome of one scan.
pub struct Scan {
    /// The accepting state and the end of the match.
    pub found: Option<Progress>,
    /// Where it last accepted, or else where it began. It found nothing from there on.
    overshoot_start: Progress,
    /// How far it read.
    pub stop: Progress,
}

/// A DFA as data, ready to scan with.
pub struct Scanner {
    /// What the symbols are.
    pub mode: Mode,
    /// The start state, at the start of the input.
    pub start: State,
    /// The states from this one on accept.
    pub first_accepting: State,
    /// For an enum, the rule of each accepting state.
    pub rules: Numbers,
    /// Only if the DFA reads the symbols around a match.
    pub context: Option<Context>,
    /// How it goes from state to state.
    pub transitions: Transitions,
    /// Only if a scan can run any distance past its match.
    pub overshoot: Option<Overshoot>,
}

/// The transitions of a DFA, and the loop that runs them. These are pointers, so that a program
/// links only the loops that its machines have.
pub struct Transitions {
    /// It is empty for a machine with no table.
    dense: Dense,
    loops: Option<Loops>,
    step: fn(&Scanner, State, u32) -> State,
    scan: fn(&Scanner, &[u8], usize, Goal) -> Scan,
}

impl Transitions {
    /// Those of a machine with no table. `scan` is [`Scanner::scan_by`] with `step` inlined.
    pub const fn code(
        step: fn(&Scanner, State, u32) -> State,
        scan: fn(&Scanner, &[u8], usize, Goal) -> Scan,
    ) -> Self {
        Self { dense: Dense::EMPTY, loops: None, step, scan }
    }
}

impl Scanner {
    /// Scans from `start`.
    #[inline(always)]
    pub fn scan(&self, input: &[u8], start: usize, goal: Goal) -> Scan {
        (self.transitions.scan)(self, input, start, goal)
    }

    /// Scans from `start`. `advance` reads one more symbol, if there is one and the machine survives it.
    #[inline(always)]
    pub fn scan_by(
        &self,
        (input, start, goal): Request,
        mut advance: impl FnMut(Progress) -> Option<Progress>,
    ) -> Scan {
        let mut here = self.enter(input, start, |state, symbol| self.step(state, symbol));
        let mut last = here;
        loop {
            if self.accepts(here.state) && !matches!(goal, Goal::ReachingEnd) {
                last = here;
                if let Goal::Shortest = goal {
                    break;
                }
            }
            let Some(next) = advance(here) else { break };
            here = next;
        }
        self.conclude(input, goal, last, here)
    }

    /// The rule that an accepting state accepts as. A machine has only rule 0.
    #[inline(always)]
    pub fn rule(&self, state: State) -> u32 {
        self.rules.get(state.0.wrapping_sub(self.first_accepting.0) as usize)
    }

    /// The table, if it has one.
    #[inline(always)]
    pub(crate) const fn table(&self) -> Option<&Dense> {
        if self.transitions.dense.state_count > 0 { Some(&self.transitions.dense) } else { None }
    }

    /// The state that reads the symbol before a match, if that makes a difference.
    #[inline(always)]
    const fn reader_behind(&self) -> Option<State> {
        if let Some(context) = &self.context { context.behind } else { None }
    }

    #[inline(always)]
    const fn accepts(&self, state: State) -> bool {
        state.0 >= self.first_accepting.0
    }

    #[inline(always)]
    fn step(&self, state: State, symbol: u32) -> State {
        (self.transitions.step)(self, state, symbol)
    }

    /// Reads one more symbol, if there is one and the machine survives it.
    #[inline(always)]
    fn advance(&self, here: Progress, input: &[u8]) -> Option<Progress> {
        if !IS_SMALL && let Some(dense) = self.table() {
            return dense.advance(here, input);
        }
        let (symbol, len) = self.mode.first_symbol(input.get(here.offset..)?)?;
        let state = self.step(here.state, symbol);
        (!state.is_dead()).then_some(Progress { state, offset: here.offset + len })
    }

    /// Where a scan at `start` begins, which may depend on the symbol before.
    #[inline(always)]
    fn enter(
        &self,
        input: &[u8],
        start: usize,
        step: impl FnOnce(State, u32) -> State,
    ) -> Progress {
        let state = match &self.context {
            Some(context @ Context { behind: Some(reader), .. })
                if start > 0 && start <= input.len() =>
            {
                match self.mode.last_symbol(&input[..start]) {
                    Some((symbol, _)) => step(*reader, symbol),
                    None => context.at_invalid(*reader),
                }
            }
            _ => self.start,
        };
        Progress { state, offset: start }
    }

    /// What a scan has found that last accepted at `last`, or else began there, and ended at `stop`.
    #[inline(always)]
    fn conclude(&self, input: &[u8], goal: Goal, last: Progress, stop: Progress) -> Scan {
        let found = match (goal, &self.context) {
            (Goal::ReachingEnd, _) if stop.offset != input.len() => None,
            (_, Some(context)) => return self.conclude_late(context, input, goal, last, stop),
            (Goal::ReachingEnd, None) if self.accepts(stop.state) => {
                return Scan { found: Some(stop), overshoot_start: stop, stop };
            }
            (Goal::Longest | Goal::Shortest, None) if self.accepts(last.state) => Some(last),
            _ => None,
        };
        Scan { found, overshoot_start: last, stop }
    }

    /// The same for a DFA that accepts one symbol late. The end of the input and invalid UTF-8 stand
    /// in for that symbol.
    #[inline(always)]
    fn conclude_late(
        &self,
        context: &Context,
        input: &[u8],
        goal: Goal,
        last: Progress,
        stop: Progress,
    ) -> Scan {
        let state = if stop.offset >= input.len() {
            context.at_edge(stop.state)
        } else if input[stop.offset] >= 0x80
            && self.mode.first_symbol(&input[stop.offset..]).is_none()
        {
            context.at_invalid(stop.state)
        } else {
            State::DEAD
        };
        if self.accepts(state) {
            return Scan { found: Some(Progress { state, ..stop }), overshoot_start: stop, stop };
        }
        let mut found = None;
        if self.accepts(last.state) && !matches!(goal, Goal::ReachingEnd) {
            let late = input.get(..last.offset).and_then(|read| self.mode.last_symbol(read));
            found = Some(Progress { offset: last.offset - late.map_or(0, |(_, len)| len), ..last });
        }
        Scan { found, overshoot_start: last, stop }
    }
}
