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
//! set, and lends it as the words `failing`.

use core::any::TypeId;
use core::mem::{swap, take};

use super::{Goal, Scan, Scanner};
use crate::dfa::{Progress, State};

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

/// Work that needs two empty sets of states.
type Work<'a> = &'a mut dyn FnMut(&mut [u64], &mut [u64]);

/// What the guard needs of a DFA whose scans can run any distance past their match.
#[derive(Clone, Copy)]
pub struct Overshoot {
    /// An overshoot of up to this many bytes costs less to repeat than to remember. Scans that
    /// have not reached a cycle seldom meet, so remembering them would only grow the set.
    longest_repeated: usize,
    /// Makes room on the stack.
    with_sets: fn(Work),
}

impl Overshoot {
    /// For a DFA whose states fit in `S`. A scan overshoots by `lead` symbols at most before it goes
    /// round a cycle. `None` if `S` has no room, which says that no scan gets that far.
    pub const fn new<S: StateSet>(lead: usize) -> Option<Self> {
        if size_of::<S>() == 0 {
            return None;
        }
        Some(Self {
            longest_repeated: lead.saturating_mul(4).saturating_add(32),
            with_sets: |work| work({ S::EMPTY }.words_mut(), { S::EMPTY }.words_mut()),
        })
    }
}

/// What a series of scans has learnt of one input, beside its set of failing states.
#[derive(Clone, Copy)]
pub struct Guard {
    /// No match ends after this from any of the failing states. `None` while there are none.
    position: Option<usize>,
    /// The bytes of all long overshoots so far.
    overshot: usize,
}

impl Guard {
    pub const NEW: Self = Self { position: None, overshot: 0 };

    /// Scans from `start`, which is not before the end of the previous match.
    #[inline(always)]
    pub fn scan(
        &mut self,
        scanner: &Scanner,
        failing: &mut [u64],
        (input, start, goal): (&[u8], usize, Goal),
    ) -> Scan {
        let outcome = match self.position {
            None => scanner.scan(input, start, goal),
            Some(_) => self.scan_beside_failing(scanner, failing, (input, start, goal)),
        };
        let len = outcome.stop.offset - outcome.overshoot_start.offset;
        if let Some(overshoot) = &scanner.overshoot
            && len > overshoot.longest_repeated
        {
            self.overshot = self.overshot.saturating_add(len);
            if self.overshot == usize::MAX || self.overshot / TOLERATED_REREADS > input.len() {
                self.record(scanner, failing, input, outcome.overshoot_start);
            }
        }
        outcome
    }

    /// Adds the state from which a scan found nothing to the failing ones.
    #[cold]
    fn record(
        &mut self,
        scanner: &Scanner,
        failing: &mut [u64],
        input: &[u8],
        mut failure: Progress,
    ) {
        with_sets(scanner, &mut |spare, _| {
            self.advance(scanner, failing, spare, input, failure.offset)
        });
        // A DFA that accepts late can leave the set a symbol ahead of the next scan.
        while self.position.is_some_and(|position| failure.offset < position) {
            let Some(next) = advance(scanner, failure, input) else { return };
            failure = next;
        }
        insert(failing, failure.state);
        self.position = Some(failure.offset);
    }

    #[inline(never)]
    fn scan_beside_failing(
        &mut self,
        scanner: &Scanner,
        failing: &mut [u64],
        (input, start, goal): (&[u8], usize, Goal),
    ) -> Scan {
        let mut outcome = Scan::nothing(start);
        with_sets(scanner, &mut |spare, set| {
            self.advance(scanner, failing, spare, input, start);
            // The next scan may start anywhere after this one does, so a copy goes along with it.
            let mut ahead = *self;
            set.iter_mut().zip(&*failing).for_each(|(copy, word)| *copy = *word);
            outcome = scanner.scan_by((input, start, goal), |here| {
                ahead.advance(scanner, set, spare, input, here.offset);
                let is_failing = ahead.position == Some(here.offset) && contains(set, here.state);
                if is_failing { None } else { advance(scanner, here, input) }
            });
        });
        outcome
    }

    /// Steps all the states up to `goal`, or until they have all died. `spare` is empty, and stays so.
    fn advance(
        &mut self,
        scanner: &Scanner,
        failing: &mut [u64],
        spare: &mut [u64],
        input: &[u8],
        goal: usize,
    ) {
        while let Some(offset) = self.position.take_if(|position| *position < goal) {
            let symbol = input.get(offset..).and_then(|rest| scanner.mode.first_symbol(rest));
            for (word, first) in failing.iter_mut().zip((0..).step_by(WORD_BITS)) {
                for state in members(take(word), first) {
                    if let Some((symbol, len)) = symbol
                        && let next @ State(1..) = scanner.step(state, symbol)
                    {
                        insert(spare, next);
                        self.position = Some(offset + len);
                    }
                }
            }
            failing.iter_mut().zip(&mut *spare).for_each(|(empty, next)| swap(empty, next));
        }
    }

    /// Keeps what this guard has learnt, for when the lexer of the DFA `owner` takes over again.
    #[inline]
    pub fn park(&self, failing: &[u64], owner: TypeId, parked: &mut Parked) {
        parked.overshot = self.overshot;
        if let Some(position) = self.position {
            let words = failing.iter().zip((0..).step_by(WORD_BITS));
            let mut failing = words.flat_map(|(&word, first)| members(word, first));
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
        Self { position: own.map(|set| set.position), overshot: parked.overshot }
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

const WORD_BITS: usize = u64::BITS as usize;

fn with_sets(scanner: &Scanner, work: Work) {
    if let Some(overshoot) = &scanner.overshoot {
        (overshoot.with_sets)(work);
    }
}

/// Reads one more symbol, if there is one and the machine survives it.
#[inline]
fn advance(
    scanner: &Scanner,
    Progress { state, offset }: Progress,
    input: &[u8],
) -> Option<Progress> {
    let (symbol, len) = scanner.mode.first_symbol(input.get(offset..)?)?;
    let state = scanner.step(state, symbol);
    (!state.is_dead()).then_some(Progress { state, offset: offset + len })
}

/// The states in one word of a set, whose lowest bit stands for state `first`.
#[inline(always)]
fn members(mut word: u64, first: u32) -> impl Iterator<Item = State> {
    core::iter::from_fn(move || {
        let state = (word != 0).then_some(State(first + word.trailing_zeros()));
        word &= word.wrapping_sub(1);
        state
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
