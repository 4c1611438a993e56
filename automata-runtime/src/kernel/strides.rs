//! A table with a row for each string of a few classes. A row is the function from states to
//! states that the string makes.
//!
//! A string's classes are the digits of its row's number, in base `radix`. This is `('a' 'b')*`
//! with a stride of 2. Its states are 0 (dead), 1 (after an `a`) and 2 (the start):
//!
//! ```text
//! string     aa          ab          ba          bb
//! table    [ 0 0 0 _  |  0 0 2 _  |  0 1 0 _  |  0 0 0 _  |  a block of slack ]
//!            <-pitch->
//! ```
//!
//! An entry takes one byte, or two in little-endian order if there are over 256 states. A shuffle
//! loads more than a row, and the slack keeps it inside the table at the last one.

use super::BLOCK;
use super::vector::{Shuffle, Vector};
use crate::kernel::dfa::state::State;
use crate::kernel::dfa::table::Numbers;

/// The bits of a state, rounded up to where the kernels change their method: the shuffles of 16
/// and 64 lanes, and entries of one byte and of two.
pub const fn state_bits(state_count: usize) -> u32 {
    match state_count {
        ..=16 => 4,
        17..=64 => 6,
        65..=256 => 8,
        _ => 16,
    }
}

/// What a vector left in memory: a row's offset in each `STRIDE` bytes, or with a stride of 1,
/// a row's number in each byte.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Packed(pub [u8; BLOCK]);

#[derive(Clone, Copy)]
pub struct Strides {
    table: &'static [u8],
    /// The classes below this have rows.
    radix: u8,
    /// The bytes from one row to the next.
    pitch: u16,
}

impl Strides {
    /// Checks that a whole block is readable at the row of each string of `stride` classes.
    pub const fn new(stride: usize, radix: u8, pitch: u16, table: &'static [u8]) -> Self {
        assert!(matches!(stride, 1 | 2 | 4 | 8) && matches!(radix, 1..128) && pitch > 0);
        let size = (radix as u128).pow(stride as u32) * pitch as u128;
        assert!(size <= 1 << 16 && size + BLOCK as u128 <= table.len() as u128);
        Self { table, radix, pitch }
    }

    #[inline(always)]
    pub const fn radix(self) -> u8 {
        self.radix
    }

    #[inline(always)]
    pub fn pack<V: Vector, const STRIDE: usize>(self, classes: V) -> Packed {
        Packed(
            if STRIDE == 1 { classes } else { classes.pack::<STRIDE>(self.radix, self.pitch) }
                .to_bytes(),
        )
    }

    /// The state after the `steps` rows that `packed` names from its entry `first` on. `state_bits`
    /// is a constant, from [`state_bits`].
    ///
    /// Where a row fits in a shuffle, the rows are composed without waiting for the state at all.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`, and `STRIDE` must be this table's.
    /// `packed` must come from [`Self::pack`] on classes below the radix.
    #[inline(always)]
    pub unsafe fn run<V: Vector, const STRIDE: usize>(
        self,
        state_bits: u32,
        packed: &Packed,
        (first, steps): (usize, usize),
        mut state: State,
    ) -> State {
        let offset = |step| self.offset::<STRIDE>(packed, first + step);
        if state_bits > V::SHUFFLE_LANES.ilog2() {
            for step in 0..steps {
                state = self.step_at(state_bits, offset(step), state);
            }
            return state;
        }
        // SAFETY: each offset is that of a row, which `new` has checked. A `Vector`'s shuffles
        // need only its instructions.
        unsafe {
            match state_bits {
                ..=4 => self.compose::<V::Narrow>(offset, steps / 4, state),
                _ => self.compose::<V::Wide>(offset, steps / 4, state),
            }
        }
    }

    /// The state after the string of classes that is `number` in base `radix`.
    #[inline(always)]
    pub fn step(self, state_bits: u32, number: usize, state: State) -> State {
        self.step_at(state_bits, number * self.pitch as usize, state)
    }

    /// Finding the row does not wait for the state, which leaves one load from state to state.
    #[inline(always)]
    fn step_at(self, state_bits: u32, offset: usize, state: State) -> State {
        let Some((_, row)) = self.table.split_at_checked(offset) else { return State::DEAD };
        State(Numbers::new(if state_bits <= u8::BITS { 1 } else { 2 }, row).get(state.0 as usize))
    }

    /// The reads are volatile because loads are cheaper than the lane extractions that the
    /// optimizer would turn them into.
    #[inline(always)]
    fn offset<const STRIDE: usize>(self, packed: &Packed, entry: usize) -> usize {
        // SAFETY: the place is inside `packed`. With a stride of 2, 4 or 8 it is even, so two
        // bytes are there and aligned.
        unsafe {
            let place = packed.0.as_ptr().add(entry * STRIDE % BLOCK);
            match STRIDE {
                2 | 4 | 8 => place.cast::<u16>().read_volatile() as usize,
                _ => place.read_volatile() as usize * self.pitch as usize,
            }
        }
    }

    /// Composes four runs of rows side by side, to hide the latency of a shuffle.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `S`, and the table a block at each offset.
    #[inline(always)]
    unsafe fn compose<S: Shuffle>(
        self,
        offset: impl Fn(usize) -> usize,
        run: usize,
        state: State,
    ) -> State {
        let table = self.table.as_ptr();
        // SAFETY: the caller vouches for each load.
        unsafe {
            let mut a = S::load(table.add(offset(0)));
            let mut b = S::load(table.add(offset(run)));
            let mut c = S::load(table.add(offset(run * 2)));
            let mut d = S::load(table.add(offset(run * 3)));
            for step in 1..run {
                a = a.then(S::load(table.add(offset(step))));
                b = b.then(S::load(table.add(offset(step + run))));
                c = c.then(S::load(table.add(offset(step + run * 2))));
                d = d.then(S::load(table.add(offset(step + run * 3))));
            }
            State(a.then(b).then(c.then(d)).apply(state.0 as u8).into())
        }
    }
}
