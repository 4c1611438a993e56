//! Longest matches from one start after another, in linear time overall.
//!
//! A scan may overshoot its last match by any distance, and the next one would read the same text
//! again. So the scanner remembers the states that are known to fail from the current position,
//! steps them along with each scan, and stops a scan that meets one. No pair of a state and a
//! position is then overshot twice.
//!
//! Take `a | a+ b` on `aaaa…`. The first scan matches one `a`, and reads to the end in search of a
//! `b`. So the state after `a` fails from offset 1, and stepping it along, the state after `aa`
//! fails from offsets 2, 3 and so on. The second scan reaches that state at offset 3, and stops.

use crate::engine::compiled::Compiled;
use crate::engine::run::step;
use crate::kernel::LONG_RUN;
use crate::kernel::dfa::state::{Progress, State};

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
            && here.offset >= next_skip
        {
            here.offset += loops.skip(here.state, input.get(here.offset..)?);
            next_skip = here.offset + LONG_RUN;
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
    let (mut here, mut found) = (Progress { state: D::START, offset: start }, None);
    loop {
        if D::accepts(here.state) && (!must_reach_end || here.offset == input.len()) {
            found = Some(here);
        }
        let Some(next) = advance(here) else { return Scan { found, stop: here.offset } };
        here = next;
    }
}

/// The states from which no match ends after `position`.
///
/// A large machine's set takes kilobytes, and an unoptimized build copies all that it moves, so
/// this is only ever changed in place.
pub struct Scanner<D: Compiled> {
    failing: D::StateSet,
    /// `None` while the set is empty.
    position: Option<usize>,
}

impl<D: Compiled> Clone for Scanner<D> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<D: Compiled> Scanner<D> {
    pub const NEW: Self = Self { failing: D::NO_STATES, position: None };

    const CAN_OVERSHOOT: bool = size_of::<D::StateSet>() > 0;

    /// An overshoot of up to this many bytes costs less to repeat than to remember. Scans that
    /// have not reached a cycle seldom meet, so remembering them would only grow the set.
    const MAX_UNRECORDED_OVERSHOOT: usize = 32 + D::OVERSHOOT_LEAD.saturating_mul(4);

    /// Whether there are failing states, which a scan by other means would run into again.
    #[inline(always)]
    pub const fn has_failing_states(&self) -> bool {
        Self::CAN_OVERSHOOT && self.position.is_some()
    }

    /// The longest match at `start`, which is not before the end of the previous match.
    #[inline(always)]
    pub fn longest(&mut self, input: &[u8], start: usize) -> Option<Progress> {
        let Scan { found, stop } = match self.has_failing_states() {
            true => self.guarded_scan(input, start),
            false => scan::<D>(input, start, D::ANCHORED_END),
        };
        let overshoot_start = found.unwrap_or(Progress { state: D::START, offset: start });
        if Self::CAN_OVERSHOOT && stop - overshoot_start.offset > Self::MAX_UNRECORDED_OVERSHOOT {
            self.advance(input, overshoot_start.offset);
            insert(self.failing.as_mut(), overshoot_start.state);
            self.position = Some(overshoot_start.offset);
        }
        found
    }

    #[cold]
    fn guarded_scan(&mut self, input: &[u8], start: usize) -> Scan {
        self.advance(input, start);
        let mut ahead = self.clone();
        scan_by::<D>(input, start, D::ANCHORED_END, |here| {
            ahead.advance(input, here.offset);
            if ahead.contains(here.state) { None } else { step::<D>(here, input) }
        })
    }

    /// Steps all the states up to `goal`, or until they have all died.
    #[inline(never)]
    fn advance(&mut self, input: &[u8], goal: usize) {
        while let Some(offset) = self.position.take_if(|position| *position < goal) {
            let mut next = D::NO_STATES;
            for (index, &word) in self.failing.as_ref().iter().enumerate() {
                let mut bits = word;
                while bits != 0 {
                    let state = State(index as u32 * u64::BITS + bits.trailing_zeros());
                    if let Some(after) = step::<D>(Progress { state, offset }, input) {
                        insert(next.as_mut(), after.state);
                        self.position = Some(after.offset);
                    }
                    bits &= bits - 1;
                }
            }
            self.failing.as_mut().iter_mut().zip(next.as_ref()).for_each(|(old, new)| *old = *new);
        }
    }

    fn contains(&self, state: State) -> bool {
        let word = self.failing.as_ref().get((state.0 / u64::BITS) as usize);
        word.is_some_and(|word| word >> (state.0 % u64::BITS) & 1 == 1)
    }
}

fn insert(states: &mut [u64], state: State) {
    if let Some(word) = states.get_mut((state.0 / u64::BITS) as usize) {
        *word |= 1 << (state.0 % u64::BITS);
    }
}
