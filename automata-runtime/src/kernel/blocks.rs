//! Long inputs: one step for several symbols.
//!
//! The classes of each `STRIDE` symbols are packed into the offset of a row, which is the function
//! from states to states that those symbols make.

use core::mem::MaybeUninit;

use super::level::dispatch;
use super::rows::{Packed, Rows};
use super::vector::{Kernel, Vector};
use super::{BLOCK, text};
use crate::compiled::{Mode, State};
use crate::run::Progress;
use crate::table::Dense;
use crate::utf8;

/// The blocks that are packed before any is stepped through. Small loads stall if they come right
/// after the wide store that they read from.
const BATCH: usize = 8;

/// A table of transitions over several symbols at once.
#[derive(Clone, Copy)]
pub struct Blocks {
    dense: &'static Dense,
    /// The classes below this have rows. Any other is left to the caller.
    radix: u8,
    /// The class that stands for the later bytes of a character, and so must change nothing.
    filler: u8,
    pitch: u16,
    table: &'static [u8],
    run: fn(&Self, State, &[u8]) -> Progress,
}

impl Blocks {
    /// `table` has a row every `pitch` bytes for each string of `STRIDE` classes, and a block of
    /// slack. `STATES` is 16, 64, 256 or 65,536: the first that holds all states.
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new<const STRIDE: usize, const STATES: usize, const TEXT: bool>(
        dense: &'static Dense,
        radix: u8,
        filler: u8,
        pitch: u16,
        table: &'static [u8],
    ) -> Self {
        assert!(matches!(STRIDE, 1 | 2 | 4 | 8) && matches!(radix, 1..128) && pitch > 0);
        let size = (radix as u128).pow(STRIDE as u32) * pitch as u128;
        assert!(size <= 1 << 16 && size + BLOCK as u128 <= table.len() as u128);
        let run = |blocks: &Self, state, input: &[u8]| {
            dispatch(Run::<STRIDE, STATES, TEXT> { blocks, state, input })
        };
        Self { dense, radix, filler, pitch, table, run }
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

struct Run<'a, const STRIDE: usize, const STATES: usize, const TEXT: bool> {
    blocks: &'a Blocks,
    state: State,
    input: &'a [u8],
}

impl<const STRIDE: usize, const STATES: usize, const TEXT: bool> Run<'_, STRIDE, STATES, TEXT> {
    #[inline(always)]
    fn rows(&self) -> Rows {
        Rows { table: self.blocks.table, pitch: self.blocks.pitch as usize, states: STATES }
    }

    /// The row offsets for the first block of `input`, and its length. Every class is below the radix.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn pack<V: Vector>(
        blocks: &Blocks,
        map: &[u8; 256],
        input: &[u8],
    ) -> Option<(V, usize)> {
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load(input.first_chunk()?) };
        let (mut classes, mut len) =
            (bytes.classify(map, if TEXT { Mode::Text } else { Mode::Bytes }), BLOCK);
        if classes.at_least(blocks.radix) != 0 {
            if TEXT {
                // SAFETY: as above.
                (classes, len) = unsafe { blocks.classify_text(input, bytes, classes) }?;
            }
            if classes.at_least(blocks.radix) != 0 {
                return None;
            }
        }
        Some((
            if STRIDE == 1 { classes } else { classes.pack::<STRIDE>(blocks.radix, blocks.pitch) },
            len,
        ))
    }
}

impl<const STRIDE: usize, const STATES: usize, const TEXT: bool> Kernel
    for Run<'_, STRIDE, STATES, TEXT>
{
    type Output = Progress;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Progress {
        let (rows, blocks, map) = (self.rows(), *self.blocks, *self.blocks.dense.classes);
        let (mut progress, mut rest) = (Progress { state: self.state, len: 0 }, self.input);
        loop {
            let (mut packed, mut ends) = ([MaybeUninit::uninit(); BATCH], [0; BATCH]);
            let mut filled = 0;
            while filled < BATCH
                // SAFETY: the caller vouches for the instructions.
                && let Some((offsets, len)) = unsafe { Self::pack::<V>(&blocks, &map, rest) }
                && let Some(after) = rest.get(len..)
            {
                packed[filled].write(Packed(offsets.to_bytes()));
                ends[filled] = self.input.len() - after.len();
                (filled, rest) = (filled + 1, after);
            }
            for block in 0..filled {
                // SAFETY: the entry has been written. Its classes were below the radix, so
                // `Blocks::new` has checked that a block is readable at each offset.
                let state = unsafe {
                    rows.run::<V, STRIDE>(
                        packed[block].assume_init_ref(),
                        (0, BLOCK / STRIDE),
                        progress.state,
                    )
                };
                if state.is_dead() {
                    return progress;
                }
                progress = Progress { state, len: ends[block] };
            }
            if filled < BATCH {
                return progress;
            }
        }
    }

    /// Packs and steps in one loop, so that each hides the other's latency.
    fn run_portably(self) -> Progress {
        let (rows, dense, radix) = (self.rows(), *self.blocks.dense, self.blocks.radix as usize);
        let (mut state, mut rest) = (self.state, self.input);
        'groups: while let Some(window) = rest.first_chunk::<32>() {
            let (mut number, mut len) = (0, 0);
            for byte in &window[..STRIDE] {
                let class = dense.classes[*byte as usize] as usize;
                if class >= radix {
                    break;
                }
                (number, len) = (number * radix + class, len + 1);
            }
            if len < STRIDE {
                for _ in len..STRIDE {
                    let Some((character, width)) = window.get(len..).and_then(utf8::decode) else {
                        break 'groups;
                    };
                    let class = dense.class(character) as usize;
                    if !TEXT || class >= radix {
                        break 'groups;
                    }
                    (number, len) = (number * radix + class, len + width);
                }
            }
            let next = rows.step(number * rows.pitch, state);
            let Some(after) = rest.get(len..).filter(|_| !next.is_dead()) else { break };
            (state, rest) = (next, after);
        }
        Progress { state, len: self.input.len() - rest.len() }
    }
}
