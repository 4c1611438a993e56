//! Long inputs: one step for several symbols.
//!
//! The classes of each `STRIDE` symbols are packed into the offset of a row, which is the function
//! from states to states that those symbols make.

use core::mem::MaybeUninit;

use super::strides::Strides;
use super::vector::{Kernel, Vector, dispatch};
use super::{BLOCK, text};
use crate::kernel::dfa::state::{Mode, Progress, State};
use crate::kernel::dfa::table::Dense;

/// The blocks that are packed before any is stepped through. Small loads stall if they come right
/// after the wide store that they read from.
const BATCH: usize = 8;

/// The symbols that the portable loop takes between two tests for the dead state.
const ROUND: usize = 16;

/// A table of transitions over several symbols at once.
#[derive(Clone, Copy)]
pub struct Blocks {
    dense: &'static Dense,
    /// A class that has no rows is left to the caller.
    strides: Strides,
    /// The class that stands for the later bytes of a character, and so must change nothing.
    filler: u8,
    run: fn(&Self, State, &[u8]) -> Progress,
}

impl Blocks {
    /// `table` is laid out as the module `strides` shows, and `STATE_BITS` is from `state_bits`.
    ///
    /// Machines that agree in these constants share one copy of the kernel.
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new<
        const STRIDE: usize,
        const RADIX: u8,
        const STATE_BITS: u32,
        const TEXT: bool,
    >(
        dense: &'static Dense,
        filler: u8,
        pitch: u16,
        table: &'static [u8],
    ) -> Self {
        let run = |blocks: &Self, state, input: &[u8]| {
            dispatch(Run::<STRIDE, RADIX, STATE_BITS, TEXT> { blocks, state, input })
        };
        Self { dense, strides: Strides::new(STRIDE, RADIX, pitch, table), filler, run }
    }

    /// Reads on until less than a block is left, or the machine is about to die.
    #[inline(always)]
    pub(crate) fn run(&self, state: State, input: &[u8]) -> Progress {
        (self.run)(self, state, input)
    }

    /// The classes of a block that is not all ASCII, and the length of its characters.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn classify_text<V: Vector>(
        &self,
        input: &[u8],
        bytes: V,
        ascii: V,
    ) -> Option<(V, usize)> {
        // SAFETY: the caller vouches for the instructions.
        let following = unsafe { V::load(input.get(1..)?.first_chunk()?) };
        let text::Pairs { classes, leads } =
            text::classify_pairs(self.dense, ascii, bytes, following, self.filler);
        let len = BLOCK + (leads >> (BLOCK - 1)) as usize;
        let pending = bytes.at_least(0x80) & !(leads | leads << 1);
        if pending == 0 {
            return Some((classes, len));
        }
        let mut spilled = [0; BLOCK + 3];
        spilled[..BLOCK].copy_from_slice(&classes.to_bytes());
        let end = text::classify_rest(self.dense, &mut spilled, input, pending, self.filler)?;
        // SAFETY: as above.
        Some((unsafe { V::load(spilled.first_chunk()?) }, len.max(end)))
    }
}

struct Run<'a, const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const TEXT: bool> {
    blocks: &'a Blocks,
    state: State,
    input: &'a [u8],
}

impl<const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const TEXT: bool>
    Run<'_, STRIDE, RADIX, STATE_BITS, TEXT>
{
    /// The classes of the first block of `input` if all are below the radix, and its length.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn classify<V: Vector>(
        blocks: &Blocks,
        map: &[u8; 256],
        input: &[u8],
    ) -> Option<(V, usize)> {
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load(input.first_chunk()?) };
        let classes = bytes.classify(map, if TEXT { Mode::Text } else { Mode::Bytes });
        if classes.at_least(RADIX) == 0 {
            return Some((classes, BLOCK));
        } else if !TEXT {
            return None;
        }
        // SAFETY: as above.
        let (classes, len) = unsafe { blocks.classify_text(input, bytes, classes) }?;
        if classes.at_least(RADIX) == 0 { Some((classes, len)) } else { None }
    }

    /// The state after a round of symbols, if all are below the radix and the machine survives.
    #[inline(always)]
    fn round(
        strides: Strides,
        mut state: State,
        mut class_of: impl FnMut(usize) -> Option<u8>,
    ) -> Option<State> {
        for first in (0..ROUND / STRIDE).map(|group| group * STRIDE) {
            let mut number = 0;
            for symbol in first..first + STRIDE {
                let class = class_of(symbol).filter(|&class| class < RADIX)?;
                number = number * RADIX as usize + class as usize;
            }
            state = strides.step(STATE_BITS, number, state);
        }
        Some(state).filter(|state| !state.is_dead())
    }
}

impl<const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const TEXT: bool> Kernel
    for Run<'_, STRIDE, RADIX, STATE_BITS, TEXT>
{
    type Output = Progress;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Progress {
        let (strides, map) = (self.blocks.strides, self.blocks.dense.classes);
        // Loads that follow one another have time to spare, and hide the packing of the next block.
        let batch = if STATE_BITS <= V::SHUFFLE_LANES.ilog2() { BATCH } else { 1 };
        let (mut progress, mut rest) = (Progress { state: self.state, offset: 0 }, self.input);
        loop {
            let (mut packed, mut ends) = ([MaybeUninit::uninit(); BATCH], [0; BATCH]);
            let mut filled = 0;
            while filled < batch
                // SAFETY: the caller vouches for the instructions.
                && let Some((classes, len)) = unsafe { Self::classify::<V>(self.blocks, map, rest) }
                && let Some(after) = rest.get(len..)
            {
                packed[filled].write(strides.pack::<V, STRIDE>(classes));
                ends[filled] = self.input.len() - after.len();
                (filled, rest) = (filled + 1, after);
            }
            for block in 0..filled {
                // SAFETY: the entry was packed above from classes below the radix, and
                // `Blocks::new` gave `strides` this stride and radix.
                let state = unsafe {
                    let packed = packed[block].assume_init_ref();
                    strides.run::<V, STRIDE>(
                        STATE_BITS,
                        packed,
                        (0, BLOCK / STRIDE),
                        progress.state,
                    )
                };
                if state.is_dead() {
                    return progress;
                }
                progress = Progress { state, offset: ends[block] };
            }
            if filled < batch {
                return progress;
            }
        }
    }

    /// Packs and steps in one loop, so that each hides the other's latency.
    #[inline(never)]
    fn run_portably(self) -> Progress {
        let (dense, strides) = (*self.blocks.dense, self.blocks.strides);
        let (mut state, mut rest) = (self.state, self.input);
        loop {
            while let Some((bytes, after)) = rest.split_first_chunk::<ROUND>()
                && let Some(next) =
                    Self::round(strides, state, |index| Some(dense.classes[bytes[index] as usize]))
            {
                (state, rest) = (next, after);
            }
            // Stays with the decoder for as long as there is something to decode.
            loop {
                let mut after = rest;
                let decode = |_| TEXT.then(|| text::take_class(&dense, &mut after))?;
                let Some(next) = Self::round(strides, state, decode) else {
                    return Progress { state, offset: self.input.len() - rest.len() };
                };
                let was_ascii = rest.len() - after.len() == ROUND;
                (state, rest) = (next, after);
                if was_ascii {
                    break;
                }
            }
        }
    }
}
