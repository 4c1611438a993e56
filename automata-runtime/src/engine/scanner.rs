//! Scans from one start after another, in linear time overall.
//!
//! A scan may overshoot its last match by any distance, and the next one would read the same text
//! again. That is cheapest to put up with, until it adds up to several times the input. From then
//! on the scanner remembers the states that are known to fail from the current position, steps them
//! along with each scan, and stops a scan that meets one. No pair of a state and a position is then
//! overshot twice.
//!
//! Take `a | a+ b` on `aaaa…`. A scan matches one `a`, and reads to the end in search of a `b`. So
//! the state after `a` fails from offset 1, and stepping it along, the state after `aa` fails from
//! offsets 2, 3 and so on. The next scan reaches that state at offset 3, and stops.

use core::any::TypeId;

use crate::engine::compiled::Compiled;
use crate::engine::run::step;
use crate::engine::scan::{Goal, Scan, scan, scan_by};
use automata_kernels::dfa::state::{Progress, State};

/// Long overshoots are repeated until they add up to this many times the input.
const TOLERATED_REREADS: usize = 4;

/// The states from which no match ends after `position`.
///
/// A large machine's set takes kilobytes, and an unoptimized build copies all that it moves, so
/// this is only ever changed in place.
pub struct Scanner<D: Compiled> {
    failing: D::StateSet,
    /// `None` while the set is empty.
    position: Option<usize>,
    /// The bytes of all long overshoots so far.
    overshot: usize,
}

/// What the scanners of other lexers have learnt of an input. Without it, a lexer that hands over
/// at every token would overshoot anew each time. It has no type, and so a fixed size.
#[derive(Clone, Copy, Default)]
pub struct Parked {
    slots: [Option<Failing>; 3],
    overshot: usize,
}

#[derive(Clone, Copy)]
struct Failing {
    dfa: TypeId,
    position: usize,
    states: [State; 8],
}

impl<D: Compiled> Clone for Scanner<D> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<D: Compiled> Scanner<D> {
    pub const NEW: Self = Self { failing: D::NO_STATES, position: None, overshot: 0 };

    const CAN_OVERSHOOT: bool = size_of::<D::StateSet>() > 0;

    /// An overshoot of up to this many bytes costs less to repeat than to remember. Scans that
    /// have not reached a cycle seldom meet, so remembering them would only grow the set.
    const MAX_SHORT_OVERSHOOT: usize = D::OVERSHOOT_LEAD.saturating_mul(4).saturating_add(32);

    /// Scans from `start`, which is not before the end of the previous match.
    #[inline(always)]
    pub fn scan(&mut self, input: &[u8], start: usize, goal: Goal) -> Scan {
        let outcome = match Self::CAN_OVERSHOOT && self.position.is_some() {
            true => self.guarded_scan(input, start, goal),
            false => scan::<D>(input, start, goal),
        };
        let overshoot = outcome.stop.offset - outcome.overshoot_start.offset;
        if Self::CAN_OVERSHOOT && overshoot > Self::MAX_SHORT_OVERSHOOT {
            self.overshot = self.overshot.saturating_add(overshoot);
            if self.overshot == usize::MAX || self.overshot / TOLERATED_REREADS > input.len() {
                self.record(input, outcome.overshoot_start);
            }
        }
        outcome
    }

    /// Keeps what this scanner has learnt, for when its lexer takes over again.
    #[inline]
    pub fn park(&self, parked: &mut Parked) {
        parked.overshot = self.overshot;
        if let Some(position) = self.position {
            let mut failing = members(self.failing.as_ref());
            let states = core::array::from_fn(|_| failing.next().unwrap_or(State::DEAD));
            let mut newer = Some(Failing { dfa: TypeId::of::<D>(), position, states });
            // The oldest gives way if no slot is free.
            for slot in &mut parked.slots {
                newer = newer.and_then(|newer| slot.replace(newer));
            }
        }
    }

    /// Takes back what a scanner of the same DFA has parked.
    #[inline]
    pub fn resume(&mut self, parked: &mut Parked) {
        self.overshot = parked.overshot;
        let is_own = |failing: &mut Failing| failing.dfa == TypeId::of::<D>();
        if let Some(Failing { position, states, .. }) =
            parked.slots.iter_mut().find_map(|slot| slot.take_if(is_own))
        {
            states.into_iter().for_each(|state| insert(self.failing.as_mut(), state));
            self.position = Some(position);
        }
    }

    #[cold]
    fn record(&mut self, input: &[u8], mut failure: Progress) {
        self.advance(input, failure.offset);
        // A DFA that accepts late can leave the set a symbol ahead of the next scan.
        while self.position.is_some_and(|position| failure.offset < position) {
            let Some(next) = step::<D>(failure, input) else { return };
            failure = next;
        }
        insert(self.failing.as_mut(), failure.state);
        self.position = Some(failure.offset);
    }

    #[inline(never)]
    fn guarded_scan(&mut self, input: &[u8], start: usize, goal: Goal) -> Scan {
        self.advance(input, start);
        let mut ahead = self.clone();
        scan_by::<D>(input, start, goal, |here| {
            ahead.advance(input, here.offset);
            if ahead.contains(here) { None } else { step::<D>(here, input) }
        })
    }

    /// Steps all the states up to `goal`, or until they have all died.
    #[inline]
    fn advance(&mut self, input: &[u8], goal: usize) {
        while let Some(offset) = self.position.take_if(|position| *position < goal) {
            let mut next = D::NO_STATES;
            for state in members(self.failing.as_ref()) {
                if let Some(after) = step::<D>(Progress { state, offset }, input) {
                    insert(next.as_mut(), after.state);
                    self.position = Some(after.offset);
                }
            }
            self.failing.as_mut().iter_mut().zip(next.as_ref()).for_each(|(old, new)| *old = *new);
        }
    }

    fn contains(&self, Progress { state, offset }: Progress) -> bool {
        let word = self.failing.as_ref().get((state.0 / u64::BITS) as usize);
        self.position == Some(offset)
            && word.is_some_and(|word| word >> (state.0 % u64::BITS) & 1 == 1)
    }
}

#[inline(always)]
fn members(states: &[u64]) -> impl Iterator<Item = State> {
    let (mut words, mut bits, mut next_first) = (states.iter(), 0u64, 0);
    core::iter::from_fn(move || {
        while bits == 0 {
            (bits, next_first) = (*words.next()?, next_first + u64::BITS);
        }
        let state = State(next_first - u64::BITS + bits.trailing_zeros());
        bits &= bits - 1;
        Some(state)
    })
}

#[inline(always)]
fn insert(states: &mut [u64], state: State) {
    if let Some(word) = states.get_mut((state.0 / u64::BITS) as usize) {
        *word |= 1 << (state.0 % u64::BITS);
    }
}
