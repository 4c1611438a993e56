//! Scans from one start after another, in linear time overall.
//!
//! A scan may overshoot its last match by any distance, and the next one would read the same text
//! again. That is cheapest to put up with, until it adds up to several times the input. From then
//! on the guard remembers the states that are known to fail from the current position, steps them
//! along with each scan, and stops a scan that meets one. No pair of a state and a position is then
//! overshot twice.
//!
//! Take `a | a+ b` on `aaaa…`. A scan matches one `a`, and reads to the end in search of a `b`. So
//! the state after `a` fails from offset 1, and stepping it along, the state after `aa` fails from
//! offsets 2, 3 and so on. The next scan reaches that state at offset 3, and stops.
//!
//! The size of a set of states is all that depends on the machine. So the guard's owner holds the
//! set, and lends it as the words `failing`, and two functions are compiled for each size.

use core::any::TypeId;
use core::ops::Range;

use super::{Request, Scan, Scanner};
use crate::dfa::{Progress, State};
use crate::target::IS_SMALL;

/// Long overshoots are repeated until they add up to this many times the input.
const TOLERATED_REREADS: usize = 4;

/// Room for a bit for each state: `[u64; N]`.
pub trait StateSet: Copy + Send + Sync + 'static {
    /// No state.
    const EMPTY: Self;
    /// The bits.
    fn words(&self) -> &[u64];
    /// The bits, to change.
    fn words_mut(&mut self) -> &mut [u64];
}

impl<const N: usize> StateSet for [u64; N] {
    const EMPTY: Self = [0; N];

    #[inline(always)]
    fn words(&self) -> &[u64] {
        self
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        self
    }
}

/// What the guard needs of a DFA whose scans can run any distance past their match.
#[derive(Clone, Copy)]
pub struct Overshoot {
    /// An overshoot of up to this many bytes costs less to repeat than to remember. Scans that
    /// have not reached a cycle seldom meet, so remembering them would only grow the set.
    longest_repeated: usize,
    scan: fn(&mut Guard, &Scanner, &mut [u64], Request) -> Scan,
    record: fn(&mut Guard, &Scanner, &mut [u64], &[u8], Progress),
}

impl Overshoot {
    /// For a DFA whose states fit in `S`. A scan overshoots by `lead` symbols at most before it goes
    /// round a cycle. `None` if `S` has no room, which says that no scan gets that far.
    pub const fn new<S: StateSet>(lead: usize, has_context: bool) -> Option<Self> {
        if size_of::<S>() == 0 {
            return None;
        }
        Some(Self {
            longest_repeated: lead.saturating_mul(4).saturating_add(32),
            scan: if has_context {
                Failing::<S>::scan::<true>
            } else {
                Failing::<S>::scan::<false>
            },
            record: Failing::<S>::record,
        })
    }
}

/// What a series of scans has learnt of one input, beside its set of failing states.
#[derive(Clone, Copy)]
pub struct Guard {
    /// No match ends after this from any of the failing states. `None` while there are none.
    position: Option<usize>,
    idle: Idle,
    /// The bytes of all long overshoots so far.
    overshot: usize,
}

impl Guard {
    pub const NEW: Self = Self { position: None, idle: Idle::NONE, overshot: 0 };

    /// Scans from a start that is not before the end of the previous match, but after `go_back`.
    #[inline(always)]
    pub fn scan(&mut self, scanner: &Scanner, failing: &mut [u64], request: Request) -> Scan {
        let outcome = match (self.position, &scanner.overshoot) {
            (Some(_), Some(overshoot)) => (overshoot.scan)(self, scanner, failing, request),
            _ => scanner.scan_inline(request),
        };
        let (input, len) = (request.0, outcome.stop.offset - outcome.overshoot_start.offset);
        if let Some(overshoot) = &scanner.overshoot
            && len > overshoot.longest_repeated
        {
            self.overshot = self.overshot.saturating_add(len);
            if self.overshot == usize::MAX || self.overshot / TOLERATED_REREADS > input.len() {
                (overshoot.record)(self, scanner, failing, input, outcome.overshoot_start);
            }
        }
        outcome
    }

    /// Prepares for scans of `rest`, which starts before the last one did.
    ///
    /// What is known stays true, but only stops a scan once that has come up to it. So from `d` bytes
    /// back, scans may read `d²` in all. Where that is more than the rest, it is cheaper to learn anew.
    #[inline]
    pub fn go_back(&mut self, failing: &mut [u64], parked: &mut Parked, rest: Range<usize>) {
        let is_far =
            |position: usize| position.saturating_sub(rest.start).saturating_pow(2) > rest.len();
        if self.position.take_if(|position| is_far(*position)).is_some() {
            failing.fill(0);
        }
        parked.slots.iter_mut().for_each(|slot| _ = slot.take_if(|set| is_far(set.position)));
    }

    /// Whether any scan has read far for nothing.
    #[inline(always)]
    pub fn has_overshot(&self) -> bool {
        self.overshot > 0
    }

    /// Keeps what this guard has learnt, for when the lexer of the DFA `owner` takes over again.
    #[inline]
    pub fn park(&self, failing: &[u64], owner: TypeId, parked: &mut Parked) {
        parked.overshot = self.overshot;
        if let Some(position) = self.position {
            let mut failing = members(failing);
            let states = core::array::from_fn(|_| failing.next().unwrap_or(State::DEAD));
            let mut newer = Some(ParkedSet { owner, position, states });
            // The oldest gives way if no slot is free.
            for slot in &mut parked.slots {
                newer = newer.and_then(|newer| slot.replace(newer));
            }
        }
    }

    /// Takes back what has been parked for the DFA `owner`.
    #[inline]
    pub fn resume(failing: &mut [u64], owner: TypeId, parked: &mut Parked) -> Self {
        let own = parked.slots.iter_mut().find_map(|slot| slot.take_if(|set| set.owner == owner));
        own.iter().flat_map(|set| set.states).for_each(|state| insert(failing, state));
        Self { position: own.map(|set| set.position), overshot: parked.overshot, ..Self::NEW }
    }
}

/// The states from which no match ends after `position`, in a set of a size that is a constant.
struct Failing<S> {
    states: S,
    position: Option<usize>,
    idle: Idle,
}

impl<S: StateSet> Failing<S> {
    /// A large machine's set takes kilobytes, and an unoptimized build copies all that it moves. So
    /// one of these starts empty, and is only ever changed in place.
    const NONE: Self = Self { states: S::EMPTY, position: None, idle: Idle::NONE };

    /// Scans, and stops where it meets a failing state.
    fn scan<const HAS_CONTEXT: bool>(
        guard: &mut Guard,
        scanner: &Scanner,
        failing: &mut [u64],
        request: Request,
    ) -> Scan {
        let ((input, start, goal), mut ahead) = (request, Self::NONE);
        // This never holds, but tells the optimizer what it can leave out.
        if scanner.context.is_some() != HAS_CONTEXT {
            return scanner.scan(input, start, goal);
        }
        // The next scan may start anywhere after this one does, so only a copy goes further.
        ahead.catch_up(guard, scanner, failing, input, start);
        scanner.scan_by(request, |here| {
            ahead.advance(scanner, input, here.offset);
            let is_failing =
                ahead.position == Some(here.offset) && contains(ahead.states.words(), here.state);
            if is_failing { None } else { scanner.advance(here, input) }
        })
    }

    /// Adds the state from which a scan found nothing.
    #[cold]
    fn record(
        guard: &mut Guard,
        scanner: &Scanner,
        failing: &mut [u64],
        input: &[u8],
        mut failure: Progress,
    ) {
        { Self::NONE }.catch_up(guard, scanner, failing, input, failure.offset);
        // A DFA that accepts late can leave the set a symbol ahead of the next scan.
        while guard.position.is_some_and(|position| failure.offset < position) {
            let Some(next) = scanner.advance(failure, input) else { return };
            failure = next;
        }
        insert(failing, failure.state);
        (guard.position, guard.idle) = (Some(failure.offset), Idle::NONE);
    }

    /// Steps the guard's states up to `goal`, and keeps a copy of them.
    #[inline(always)]
    fn catch_up(
        &mut self,
        guard: &mut Guard,
        scanner: &Scanner,
        failing: &mut [u64],
        input: &[u8],
        goal: usize,
    ) {
        copy(failing, self.states.words_mut());
        (self.position, self.idle) = (guard.position, guard.idle);
        self.advance(scanner, input, goal);
        copy(self.states.words(), failing);
        (guard.position, guard.idle) = (self.position, self.idle);
    }

    /// Steps all the states up to `goal`, or until they have all died.
    #[inline(always)]
    fn advance(&mut self, scanner: &Scanner, input: &[u8], goal: usize) {
        while let Some(offset) = self.position
            && offset < goal
        {
            match input.get(offset) {
                Some(&byte) if self.idle.contains(byte) => self.position = Some(offset + 1),
                _ => self.step(scanner, input, offset),
            }
        }
    }

    #[inline(never)]
    fn step(&mut self, scanner: &Scanner, input: &[u8], offset: usize) {
        let mut next = S::EMPTY;
        self.position = None;
        for state in members(self.states.words()) {
            if let Some(after) = scanner.advance(Progress { state, offset }, input) {
                insert(next.words_mut(), after.state);
                self.position = Some(after.offset);
            }
        }
        match input.get(offset) {
            Some(&byte) if !IS_SMALL && next.words() == self.states.words() => {
                self.idle.insert(byte)
            }
            _ => self.idle = Idle::NONE,
        }
        copy(next.words(), self.states.words_mut());
    }
}

/// The ASCII characters that have been seen to leave the failing states as they are. Those are
/// mostly in a loop, so they seldom need a step. A small target saves the code for this.
#[derive(Clone, Copy)]
struct Idle([u64; if IS_SMALL { 0 } else { 2 }]);

impl Idle {
    const NONE: Self = Self([0; _]);

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        contains(&self.0, State(byte as u32))
    }

    #[inline(always)]
    fn insert(&mut self, byte: u8) {
        insert(&mut self.0, State(byte as u32));
    }
}

/// What the guards of other lexers have learnt of an input. Without it, a lexer that hands over at
/// every token would overshoot anew each time. It serves any machine, and so has a fixed size.
#[derive(Clone, Copy, Default)]
pub struct Parked {
    slots: [Option<ParkedSet>; 3],
    overshot: usize,
}

#[derive(Clone, Copy)]
struct ParkedSet {
    owner: TypeId,
    position: usize,
    states: [State; 8],
}

#[inline(always)]
fn copy(from: &[u64], to: &mut [u64]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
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

#[inline]
fn contains(states: &[u64], State(state): State) -> bool {
    states
        .get((state / u64::BITS) as usize)
        .is_some_and(|word| word >> (state % u64::BITS) & 1 == 1)
}

#[inline]
fn insert(states: &mut [u64], State(state): State) {
    if let Some(word) = states.get_mut((state / u64::BITS) as usize) {
        *word |= 1 << (state % u64::BITS);
    }
}
