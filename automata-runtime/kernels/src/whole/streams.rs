//! Long inputs: four parts at once.
//!
//! A step that loads the next state must wait for the load before it, which leaves most of the
//! processor idle. So a stretch of the input is cut into four segments, which are stepped through
//! side by side. Only the first one's start state is known, and the others' are guessed:
//!
//! ```text
//!          known            guess            guess            guess
//! input      |------------····|------------····|------------····|----------------|
//!                         lookback
//! ```
//!
//! Most machines forget: after a line break, or a few symbols, the state no longer depends on
//! what came earlier. So a run over the lookback, from any state that survives it, tends to end in
//! the true state. Each guess is checked once the segment before it has been read. If it was wrong,
//! its segment is read again, and the next lookbacks are longer. A machine that never forgets, such
//! as a counter, soon goes on in one stream.

use crate::BLOCK;
use crate::dfa::{Dense, Mode, Progress, State};
use crate::text::classify::take_class;

/// Enough loads in flight to hide their latency, and few enough for the registers.
pub const STREAMS: usize = 4;

/// What is read in one stream first, so that an early rejection pays for no guesses.
const HEAD: usize = 512;

/// A shorter segment does not repay its guess.
const MIN_SEGMENT: usize = 1 << 10;

/// A segment is as long as what has been read, up to this. So the work that a rejection wastes
/// stays in proportion to its offset.
const MAX_SEGMENT: usize = 1 << 14;

const FIRST_LOOKBACK: usize = 64;
const MAX_LOOKBACK: usize = 1 << 10;

/// By how many the wrong guesses may outnumber the right ones.
const MAX_DEFICIT: usize = 6;

/// The states that are tried on one symbol of a lookback, at most.
const MAX_TRIES: usize = 256;

/// A run over a part of the input.
#[derive(Clone, Copy)]
pub struct Stream<'a> {
    pub state: State,
    pub rest: &'a [u8],
}

impl Stream<'_> {
    /// Takes symbols one by one, in rounds, until a round is all ASCII.
    /// Gives false if the stream is stuck or at its end.
    pub fn take_symbols(&mut self, dense: &Dense) -> bool {
        const ROUND: usize = 16;
        let (dense, mut here) = (*dense, *self);
        loop {
            let before = here.rest.len();
            for _ in 0..ROUND {
                let mut rest = here.rest;
                let next =
                    take_class(&dense, &mut rest).map(|class| dense.step_class(here.state, class));
                let Some(state) = next.filter(|state| !state.is_dead()) else {
                    *self = here;
                    return false;
                };
                here = Stream { state, rest };
            }
            if before - here.rest.len() == ROUND {
                *self = here;
                return true;
            }
        }
    }
}

/// How a kernel went from state to state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stepping {
    /// By shuffles, which do not wait for each other. More streams would gain nothing.
    Shuffles,
    Loads,
}

/// One machine's ways to move streams on. None of them steps into the dead state.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub dense: &'a Dense,
    /// Moves one stream or [`STREAMS`] on together, until one is stuck or has under a block left.
    pub kernel: &'a dyn Fn(&mut [Stream]) -> Stepping,
}

impl Reader<'_> {
    /// Whether [`Self::run`] would split an input of this length.
    #[inline]
    pub const fn splits(len: usize) -> bool {
        len >= HEAD + STREAMS * MIN_SEGMENT
    }

    /// Reads up to the end of the input, or to where the machine is stuck.
    pub fn run(self, state: State, input: &[u8]) -> Progress {
        let (head, mut rest) = self.split(input, HEAD);
        let mut stream = Stream { state, rest: head };
        let stepping = (self.kernel)(core::array::from_mut(&mut stream));
        self.finish(&mut stream);
        let (mut lookback, mut credit) = (FIRST_LOOKBACK, MAX_DEFICIT);

        // Here `stream` has read all that it can of what comes before `rest`.
        while stream.rest.is_empty() && !rest.is_empty() {
            let offset = input.len() - rest.len();
            let len = offset.clamp(MIN_SEGMENT, MAX_SEGMENT).min(rest.len() / STREAMS);
            if stepping == Stepping::Shuffles || credit == 0 || len < MIN_SEGMENT {
                stream.rest = core::mem::take(&mut rest);
                self.finish(&mut stream);
                break;
            }
            let starts = self.guess_starts(stream.state, rest, len, lookback.min(len / 4));
            let mut ends = starts;
            self.advance(&mut ends);
            for (index, (start, end)) in starts.into_iter().zip(ends).enumerate() {
                if start.state == stream.state {
                    stream = end;
                    credit += usize::from(index > 0);
                } else {
                    stream.rest = start.rest;
                    (lookback, credit) = (MAX_LOOKBACK.min(lookback * 2), credit.saturating_sub(1));
                }
                self.finish(&mut stream);
                rest = rest.get(start.rest.len()..).unwrap_or_default();
                if !stream.rest.is_empty() {
                    break;
                }
            }
        }
        Progress { state: stream.state, offset: input.len() - rest.len() - stream.rest.len() }
    }

    /// Runs the kernel, and plain steps over what it leaves to them.
    fn advance(self, streams: &mut [Stream]) {
        loop {
            (self.kernel)(streams);
            if !streams.iter_mut().all(|stream| stream.take_symbols(self.dense)) {
                return;
            }
        }
    }

    fn finish(self, stream: &mut Stream) {
        if !stream.rest.is_empty() {
            self.advance(core::array::from_mut(stream));
        }
    }

    /// Cuts after about `len` bytes, where no character goes on.
    fn split(self, input: &[u8], len: usize) -> (&[u8], &[u8]) {
        let is_inside = |byte: &&u8| self.dense.mode == Mode::Text && matches!(byte, 0x80..0xC0);
        let inside = input.iter().skip(len).take(3).take_while(is_inside).count();
        input.split_at_checked(len + inside).unwrap_or((input, &[]))
    }

    /// Consecutive segments of about `len` bytes, of which the first starts in `state`.
    fn guess_starts(
        self,
        state: State,
        mut input: &[u8],
        len: usize,
        lookback: usize,
    ) -> [Stream<'_>; STREAMS] {
        let mut streams = [Stream { state, rest: &[] }; STREAMS];
        let mut before: &[u8] = &[];
        for stream in &mut streams {
            (stream.rest, input) = self.split(input, len / BLOCK * BLOCK);
            stream.state =
                self.guess(state, self.split(before, before.len().saturating_sub(lookback)).1);
            before = stream.rest;
        }
        streams
    }

    /// Runs over `lookback`, and wherever it would die, changes to a state that would not.
    ///
    /// The states take turns at that. Always taking the first could repeat one mistake for ever,
    /// such as reading each closing quote as an opening one.
    fn guess(self, state: State, lookback: &[u8]) -> State {
        let (mut stream, mut candidate) = (Stream { state, rest: lookback }, 0);
        loop {
            while stream.take_symbols(self.dense) {}
            let Some((class, _)) = self.dense.classify(stream.rest, 0) else {
                return stream.state;
            };
            let next_candidate = |_| {
                candidate = if candidate + 1 < self.dense.state_count { candidate + 1 } else { 0 };
                State(candidate as u32)
            };
            let survives = |&state: &State| !self.dense.step_class(state, class).is_dead();
            match (0..self.dense.state_count.min(MAX_TRIES)).map(next_candidate).find(survives) {
                Some(survivor) => stream.state = survivor,
                None => return stream.state,
            }
        }
    }
}
