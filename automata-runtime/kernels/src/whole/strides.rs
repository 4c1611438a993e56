//! A table with a row for each string of a few classes. A row is the function from states to
//! states that the string makes.
//!
//! A string's classes are the digits of its row's number, in base `radix`. This is `('a' 'b')*`
//! with a stride of 2. Its states are 0 (dead), 1 (after an `a`) and 2 (the start):
//!
//! ```text
//! string     aa          ab          ba          bb
//! table    [ 0 0 0 _  |  0 0 2 _  |  0 1 0 _  |  0 0 0 _  |  slack ]
//!            <-pitch->
//! ```
//!
//! An entry takes one byte, or two in little-endian order if there are over 256 states. The slack
//! lets a shuffle, or any state of one byte, read beyond the last row without a check.

use core::ops::Range;

use crate::BLOCK;
use crate::dfa::State;
use crate::layout::SLACK;
use crate::vector::{Shuffle, Vector, Weights};

/// What a vector left in memory: a row's offset in each `STRIDE` bytes, or with a stride of 1,
/// a row's number in each byte.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Packed<const LEN: usize>(pub [u8; LEN]);

impl<const LEN: usize> Packed<LEN> {
    /// Loads are cheaper than the lane extractions that the optimizer would turn them into. It
    /// cannot if the address has escaped, and the loads are volatile.
    #[inline(always)]
    pub fn keep_in_memory(&self) {
        core::hint::black_box(self);
    }
}

/// The bits of a state are rounded up to where the kernels change their method: 4, 5 and 6 for the
/// shuffles of 16, 32 and 64 lanes, and 8 and 16 for entries of one byte and of two. The methods take
/// them and the stride again, so that those are constants there.
#[derive(Clone, Copy)]
pub struct Strides {
    table: &'static [u8],
    /// The classes below their radix have rows.
    weights: Weights,
    /// The bytes from one row to the next.
    pitch: usize,
    /// The offset of the last row.
    last_row: usize,
}

impl Strides {
    /// Checks that the table has a row for each string of `stride` classes, and its slack.
    pub const fn new(
        (stride, state_bits): (usize, u32),
        radix: u8,
        pitch: usize,
        table: &'static [u8],
    ) -> Self {
        assert!(matches!(stride, 1 | 2 | 4 | 8) && matches!(radix, 1..128) && pitch > 0);
        let size = (radix as u128).pow(stride as u32) * pitch as u128;
        assert!(stride == 1 || size <= 1 << 16 && pitch <= u16::MAX as usize);
        let slack = if state_bits <= u8::BITS { SLACK } else { 0 };
        assert!(size + slack as u128 <= table.len() as u128);
        Self {
            table,
            weights: Weights::new(radix, pitch as u16),
            pitch,
            last_row: size as usize - pitch,
        }
    }

    #[inline(always)]
    pub const fn radix(&self) -> u8 {
        self.weights.radix()
    }

    #[inline(always)]
    pub fn pack<V: Vector, const STRIDE: usize, const LEN: usize>(
        &self,
        classes: V,
    ) -> Packed<LEN> {
        let rows = match STRIDE {
            1 => classes,
            _ => classes.pack::<STRIDE>(&self.weights),
        };
        Packed(rows.to_bytes().as_chunks().0[0])
    }

    /// The state after the rows that `entries` of each of `packed` name. Their number is a multiple of 4.
    ///
    /// Where a row fits in a shuffle, the rows are composed without waiting for the state at all.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`, and `STRIDE` and `STATE_BITS` must fit this
    /// table. `packed` must come from [`Self::pack`] on classes below the radix.
    #[inline(always)]
    pub unsafe fn run<V: Vector, const STRIDE: usize, const STATE_BITS: u32, const LEN: usize>(
        &self,
        packed: &[Packed<LEN>],
        entries: Range<usize>,
        mut state: State,
    ) -> State {
        // SAFETY: the caller's promises are passed on. A vector's shuffles need only its
        // instructions, and serve only tables whose entries take one byte.
        unsafe {
            if const { STATE_BITS > V::SHUFFLE_LANES.ilog2() } {
                for packed in packed {
                    for entry in entries.clone() {
                        let row = self.offset::<STRIDE, LEN>(packed, entry);
                        let Some(next) = self.step(STATE_BITS, row, state) else {
                            return State::DEAD;
                        };
                        state = next;
                    }
                }
                state
            } else if const { STATE_BITS <= 4 } {
                self.compose::<V::Narrow, STRIDE, LEN>(packed, entries, state)
            } else if const { STATE_BITS == 5 } {
                self.compose::<V::Medium, STRIDE, LEN>(packed, entries, state)
            } else {
                self.compose::<V::Wide, STRIDE, LEN>(packed, entries, state)
            }
        }
    }

    /// The offset of the row for a string of classes, if [`Self::has_row_at`] holds for it.
    #[inline]
    pub fn row_of(&self, classes: &[u8]) -> Option<usize> {
        let append = |number: usize, &class| {
            number.wrapping_mul(self.radix().into()).wrapping_add(usize::from(class))
        };
        Some(classes.iter().fold(0, append).wrapping_mul(self.pitch))
            .filter(|&row| self.has_row_at(row))
    }

    /// Whether a whole row can be read at `offset`.
    #[inline(always)]
    pub const fn has_row_at(&self, offset: usize) -> bool {
        offset <= self.last_row
    }

    /// The entry for `state` in the row at `offset`, or `None` if it is no state of this table.
    ///
    /// Finding the row does not wait for the state, which leaves one load from state to state.
    ///
    /// # Safety
    ///
    /// `state_bits` must be this table's, and [`Self::has_row_at`] must hold.
    #[inline]
    pub unsafe fn step(
        &self,
        state_bits: u32,
        offset: usize,
        State(state): State,
    ) -> Option<State> {
        // The read is volatile, or the optimizer would put it off and keep a round of rows in memory.
        // SAFETY: any byte is an index within the slack, and a wider state is within the row.
        unsafe {
            let row = self.table.as_ptr().add(offset);
            if state_bits <= u8::BITS {
                Some(State(row.add(usize::from(state as u8)).read_volatile().into()))
            } else if (state as usize) < self.pitch / 2 {
                let entry = row.cast::<[u8; 2]>().add(state as usize).read();
                Some(State(u16::from_le_bytes(entry).into()))
            } else {
                None
            }
        }
    }

    /// The offset of the row that an entry of `packed` names.
    #[inline]
    pub fn offset<const STRIDE: usize, const LEN: usize>(
        &self,
        packed: &Packed<LEN>,
        entry: usize,
    ) -> usize {
        const { assert!(LEN.is_multiple_of(STRIDE)) };
        // A short input waits for this, and words come out of a register sooner than out of memory.
        if LEN < BLOCK {
            let word = u64::from_le_bytes(packed.0.as_chunks().0[entry * STRIDE % LEN / 8]);
            let word = word >> (entry * STRIDE % 8 * 8);
            return if STRIDE == 1 {
                word as u8 as usize * self.pitch
            } else {
                word as u16 as usize
            };
        }
        // SAFETY: the place is inside `packed`. With a stride of 2, 4 or 8 it is even, so two
        // bytes are there and aligned.
        unsafe {
            let place = packed.0.as_ptr().add(entry * STRIDE % LEN);
            match STRIDE {
                2 | 4 | 8 => place.cast::<u16>().read_volatile() as usize,
                _ => place.read_volatile() as usize * self.pitch,
            }
        }
    }

    /// # Safety
    ///
    /// As for [`Self::compose`].
    #[inline(always)]
    unsafe fn row<S: Shuffle, const STRIDE: usize, const LEN: usize>(
        &self,
        packed: &Packed<LEN>,
        entry: usize,
    ) -> S {
        // SAFETY: the offset is that of a row, and the slack is more than a block.
        unsafe { S::load(self.table.as_ptr().add(self.offset::<STRIDE, LEN>(packed, entry))) }
    }

    /// # Safety
    ///
    /// As for [`Self::run`], with the instructions of `S` and entries of one byte.
    #[inline(always)]
    unsafe fn compose<S: Shuffle, const STRIDE: usize, const LEN: usize>(
        &self,
        packed: &[Packed<LEN>],
        entries: Range<usize>,
        state: State,
    ) -> State {
        let [first, further @ ..] = packed else { return state };
        // SAFETY: the caller's promises are passed on.
        unsafe {
            let mut all = self.function::<S, STRIDE, LEN>(first, entries.clone());
            for packed in further {
                all = all.then(self.function::<S, STRIDE, LEN>(packed, entries.clone()));
            }
            State(all.apply(state.0 as u8).into())
        }
    }

    /// Composes four runs of rows side by side, to hide the latency of a shuffle.
    ///
    /// # Safety
    ///
    /// As for [`Self::compose`].
    #[inline(always)]
    unsafe fn function<S: Shuffle, const STRIDE: usize, const LEN: usize>(
        &self,
        packed: &Packed<LEN>,
        entries: Range<usize>,
    ) -> S {
        let len = entries.len() / 4;
        let entry = |run: usize, step: usize| {
            entries.start + run * len + if S::PREFERS_TO_PREPEND { len - 1 - step } else { step }
        };
        // SAFETY: the caller's promises are passed on.
        unsafe {
            let mut runs = [
                self.row::<S, STRIDE, LEN>(packed, entry(0, 0)),
                self.row::<S, STRIDE, LEN>(packed, entry(1, 0)),
                self.row::<S, STRIDE, LEN>(packed, entry(2, 0)),
                self.row::<S, STRIDE, LEN>(packed, entry(3, 0)),
            ];
            for step in 1..len {
                for (index, run) in runs.iter_mut().enumerate() {
                    let row = self.row::<S, STRIDE, LEN>(packed, entry(index, step));
                    *run = if S::PREFERS_TO_PREPEND { row.then(*run) } else { run.then(row) };
                }
            }
            let [a, b, c, d] = runs;
            a.then(b).then(c.then(d))
        }
    }
}
