//! Longest matches from one start after another, in linear time overall.
//!
//! A scan may overshoot its last match by any distance, and the next one would read the same text
//! again. So the scanner remembers the states that are known to fail from the current position,
//! steps them along with each scan, and stops a scan that meets one. No pair of a state and a
//! position is then overshot twice.

use crate::compiled::{Compiled, State};
use crate::kernel::LONG_RUN;
use crate::run::{Progress, step};

/// An overshoot up to this long costs less to repeat than to remember.
const FORGIVEN_OVERSHOOT: usize = 32;

/// The outcome of one scan.
pub struct Scan {
    /// The accepting state and the end of the longest match.
    pub found: Option<Progress>,
    /// Where the scan stopped.
    pub stop: usize,
}

/// Scans from `start` until the machine dies.
#[inline(always)]
pub fn scan<D: Compiled>(input: &[u8], start: usize, must_reach_end: bool) -> Scan {
    let mut next_skip = start + LONG_RUN;
    scan_by::<D>(input, start, must_reach_end, |mut here| {
        if let Some(loops) = &D::LOOPS
            && here.len >= next_skip
        {
            here.len += loops.skip(here.state, input.get(here.len..)?);
            next_skip = here.len + LONG_RUN;
            return Some(here);
        }
        step::<D>(here, input)
    })
}

/// Scans from `start` for as long as `advance` goes on.
#[inline(always)]
fn scan_by<D: Compiled>(
    input: &[u8],
    start: usize,
    must_reach_end: bool,
    mut advance: impl FnMut(Progress) -> Option<Progress>,
) -> Scan {
    let (mut here, mut found) = (Progress { state: D::START, len: start }, None);
    loop {
        if D::accepts(here.state) && (!must_reach_end || here.len == input.len()) {
            found = Some(here);
        }
        let Some(next) = advance(here) else { return Scan { found, stop: here.len } };
        here = next;
    }
}

pub struct Scanner<D: Compiled> {
    failing: Option<Failing<D>>,
}

impl<D: Compiled> Clone for Scanner<D> {
    fn clone(&self) -> Self {
        Self { failing: self.failing.clone() }
    }
}

impl<D: Compiled> Scanner<D> {
    const CAN_OVERSHOOT: bool = size_of::<D::StateSet>() > 0;

    pub const fn new() -> Self {
        Self { failing: None }
    }

    /// Whether there are failing states, which a scan by other means would run into again.
    #[inline(always)]
    pub const fn is_wary(&self) -> bool {
        Self::CAN_OVERSHOOT && self.failing.is_some()
    }

    /// The longest match at `start`, which is not before the end of the previous match.
    #[inline(always)]
    pub fn longest(&mut self, input: &[u8], start: usize) -> Option<Progress> {
        let Scan { found, stop } = match self.is_wary() {
            true => self.guarded_scan(input, start),
            false => scan::<D>(input, start, D::ANCHORED_END),
        };
        let last_hope = found.unwrap_or(Progress { state: D::START, len: start });
        if Self::CAN_OVERSHOOT && stop - last_hope.len > FORGIVEN_OVERSHOOT {
            self.remember(input, last_hope);
        }
        found
    }

    #[cold]
    fn guarded_scan(&mut self, input: &[u8], start: usize) -> Scan {
        self.failing.take_if(|failing| !failing.advance(input, start));
        let mut ahead = self.failing.clone();
        scan_by::<D>(input, start, D::ANCHORED_END, |here| {
            // Once they have all died, the rest of the scan is not slowed.
            ahead.take_if(|ahead| !ahead.advance(input, here.len));
            let is_hopeless = ahead.as_ref().is_some_and(|ahead| ahead.contains(here.state));
            if is_hopeless { None } else { step::<D>(here, input) }
        })
    }

    #[cold]
    fn remember(&mut self, input: &[u8], Progress { state, len }: Progress) {
        let failing = self.failing.get_or_insert(Failing { states: D::NO_STATES, position: len });
        failing.advance(input, len);
        insert(failing.states.as_mut(), state);
    }
}

/// States from which no match ends after `position`.
struct Failing<D: Compiled> {
    states: D::StateSet,
    position: usize,
}

impl<D: Compiled> Clone for Failing<D> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<D: Compiled> Failing<D> {
    /// Steps all the states up to `goal`. Returns false if they die on the way.
    fn advance(&mut self, input: &[u8], goal: usize) -> bool {
        while self.position < goal {
            let (mut next, mut reached) = (D::NO_STATES, None);
            for (index, &word) in self.states.as_ref().iter().enumerate() {
                let mut bits = word;
                while bits != 0 {
                    let state = State(index as u32 * u64::BITS + bits.trailing_zeros());
                    if let Some(after) = step::<D>(Progress { state, len: self.position }, input) {
                        insert(next.as_mut(), after.state);
                        reached = Some(after.len);
                    }
                    bits &= bits - 1;
                }
            }
            (self.states, self.position) = (next, reached.unwrap_or(goal));
            if reached.is_none() {
                return false;
            }
        }
        true
    }

    fn contains(&self, state: State) -> bool {
        let word = self.states.as_ref().get((state.0 / u64::BITS) as usize);
        word.is_some_and(|word| word >> (state.0 % u64::BITS) & 1 == 1)
    }
}

fn insert(states: &mut [u64], state: State) {
    if let Some(word) = states.get_mut((state.0 / u64::BITS) as usize) {
        *word |= 1 << (state.0 % u64::BITS);
    }
}
