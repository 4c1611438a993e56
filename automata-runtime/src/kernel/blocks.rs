//! Long inputs: one step for several symbols.
//!
//! Vector instructions classify a block, and pack each `STRIDE` classes into the offset of a row.
//! That row is the function from states to states that those symbols make. Where a row fits in a
//! shuffle, the rows of a block are composed without waiting for the state at all.

use super::BLOCK;
use super::level::dispatch;
use super::vector::{Kernel, Shuffle, Vector};
use crate::compiled::{Mode, State};
use crate::run::Progress;
use crate::table::{Dense, Numbers};
use crate::utf8;

/// A table of transitions over several symbols at once.
#[derive(Clone, Copy)]
pub struct Blocks {
    dense: &'static Dense,
    /// The classes below this have rows. A block with any other is left to the caller.
    radix: u8,
    /// The class that stands for the later bytes of a character, and so must change nothing.
    filler: u8,
    /// The bytes from one row to the next.
    pitch: u16,
    rows: &'static [u8],
    run: fn(&Self, State, &[u8]) -> Progress,
}

impl Blocks {
    /// `rows` has a row for each string of `STRIDE` classes, and a block of slack. `STATES` is 16,
    /// 64, 256 or 65,536: the first that holds all states. `TEXT` says whether input is UTF-8.
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new<const STRIDE: usize, const STATES: usize, const TEXT: bool>(
        dense: &'static Dense,
        radix: u8,
        filler: u8,
        pitch: u16,
        rows: &'static [u8],
    ) -> Self {
        assert!(
            matches!(STRIDE, 1 | 2 | 4 | 8)
                && matches!(radix, 1..128)
                && matches!(pitch, 1..0x8000)
        );
        let size = (radix as u128).pow(STRIDE as u32) * pitch as u128;
        assert!(size <= 1 << 16 && size + BLOCK as u128 <= rows.len() as u128);
        let run = |blocks: &Self, state, input: &[u8]| {
            dispatch(Run::<STRIDE, STATES, TEXT> { blocks, state, input })
        };
        Self { dense, radix, filler, pitch, rows, run }
    }

    /// Reads whole blocks, up to the one in which the machine dies.
    #[inline(always)]
    pub(crate) fn run(&self, state: State, input: &[u8]) -> Progress {
        (self.run)(self, state, input)
    }

    /// Gives their classes to the characters beyond ASCII, whose bytes are the bits of `wide`.
    /// Returns where the last character of the block ends.
    #[inline(never)]
    fn decode(&self, input: &[u8], mut wide: u64, classes: &mut [u8; BLOCK + 3]) -> Option<usize> {
        let (dense, filler) = (*self.dense, self.filler);
        let mut end = 0;
        while wide != 0 {
            let start = wide.trailing_zeros() as usize % BLOCK;
            let (character, len) = utf8::decode(input.get(start..)?).filter(|&(_, len)| len > 1)?;
            classes[start] = dense.wide_class(character);
            for later in 1..len {
                classes[start + later] = filler;
                wide &= wide.wrapping_sub(1);
            }
            wide &= wide.wrapping_sub(1);
            end = start + len;
        }
        Some(end.max(BLOCK))
    }
}

struct Run<'a, const STRIDE: usize, const STATES: usize, const TEXT: bool> {
    blocks: &'a Blocks,
    state: State,
    input: &'a [u8],
}

impl<const STRIDE: usize, const STATES: usize, const TEXT: bool> Kernel
    for Run<'_, STRIDE, STATES, TEXT>
{
    type Output = Progress;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Progress {
        let Self { blocks, mut state, input } = self;
        let Blocks { radix, pitch, rows, .. } = *blocks;
        let map = blocks.dense.classes;
        let mut rest = input;
        while let Some(block) = rest.first_chunk() {
            // SAFETY: the caller vouches for the instructions.
            let mut classes = unsafe { V::load(block) }
                .classify(map, if TEXT { Mode::Text } else { Mode::Bytes });
            let mut len = BLOCK;
            if let wide @ 1.. = classes.at_least(radix) {
                let mut decoded = [0; BLOCK + 3];
                decoded[..BLOCK].copy_from_slice(&classes.to_bytes());
                let Some(end) = TEXT.then(|| blocks.decode(rest, wide, &mut decoded)).flatten()
                else {
                    break;
                };
                let Some(decoded) = decoded.first_chunk() else { break };
                // SAFETY: as above.
                (classes, len) = (unsafe { V::load(decoded) }, end);
                if classes.at_least(radix) != 0 {
                    break;
                }
            }
            let packed = if STRIDE == 1 { classes } else { classes.pack::<STRIDE>(radix, pitch) };
            let offsets = Offsets::<STRIDE> { packed: &Packed(packed.to_bytes()), pitch };
            // SAFETY: every class is below the radix, so `Blocks::new` has checked that a block
            // is readable at each offset. The shuffles need no more instructions than `V` does.
            let next = unsafe {
                match (STATES <= V::SHUFFLE_LANES, STATES) {
                    (true, ..=16) => offsets.compose::<V::Narrow>(rows, state),
                    (true, _) => offsets.compose::<V::Wide>(rows, state),
                    (false, ..=256) => offsets.follow(rows, 1, state),
                    (false, _) => offsets.follow(rows, 2, state),
                }
            };
            let Some(after) = rest.get(len..).filter(|_| !next.is_dead()) else { break };
            (state, rest) = (next, after);
        }
        Progress { state, len: input.len() - rest.len() }
    }
}

#[repr(C, align(64))]
struct Packed([u8; BLOCK]);

/// Where the rows for one block start.
struct Offsets<'a, const STRIDE: usize> {
    packed: &'a Packed,
    pitch: u16,
}

impl<const STRIDE: usize> Offsets<'_, STRIDE> {
    const STEPS: usize = BLOCK / STRIDE;

    /// The reads are volatile because loads are cheaper than the lane extractions that the
    /// optimizer would turn them into.
    #[inline(always)]
    fn get(&self, step: usize) -> usize {
        // SAFETY: the place is inside `packed`. With a stride of 2 or more it is even, so two
        // bytes are there and aligned.
        unsafe {
            let place = self.packed.0.as_ptr().add(step * STRIDE % BLOCK);
            match STRIDE {
                1 => place.read_volatile() as usize * self.pitch as usize,
                _ => place.cast::<u16>().read_volatile() as usize,
            }
        }
    }

    /// Takes one dependent load for each step.
    #[inline(always)]
    fn follow(&self, rows: &'static [u8], width: usize, mut state: State) -> State {
        for step in 0..Self::STEPS {
            let row = rows.get(self.get(step)..).unwrap_or_default();
            state = State(Numbers::new(width, row).get(state.0 as usize));
        }
        state
    }

    /// Composes the quarters of the block side by side, to hide the latency of a shuffle.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `S`, and `rows` a block at each offset.
    #[inline(always)]
    unsafe fn compose<S: Shuffle>(&self, rows: &[u8], state: State) -> State {
        let (rows, quarter) = (rows.as_ptr(), Self::STEPS / 4);
        // SAFETY: the caller vouches for each load.
        unsafe {
            let mut a = S::load(rows.add(self.get(0)));
            let mut b = S::load(rows.add(self.get(quarter)));
            let mut c = S::load(rows.add(self.get(quarter * 2)));
            let mut d = S::load(rows.add(self.get(quarter * 3)));
            for step in 1..quarter {
                a = a.then(S::load(rows.add(self.get(step))));
                b = b.then(S::load(rows.add(self.get(step + quarter))));
                c = c.then(S::load(rows.add(self.get(step + quarter * 2))));
                d = d.then(S::load(rows.add(self.get(step + quarter * 3))));
            }
            State(a.then(b).then(c.then(d)).apply(state.0 as u8).into())
        }
    }
}
