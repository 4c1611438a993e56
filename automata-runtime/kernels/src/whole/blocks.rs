//! Long inputs: one step for several symbols.
//!
//! The classes of each `STRIDE` symbols are packed into the offset of a row, which is the function
//! from states to states that those symbols make.

use core::mem::MaybeUninit;

use super::digits::Digits;
use super::streams::{Reader, STREAMS, Stepping, Stream};
use super::strides::{Packed, Strides};
use crate::BLOCK;
use crate::dfa::{Dense, Mode, Progress, State};
use crate::text::classify::ClassifyBlock;
use crate::vector::{Kernel, SmallClasses, Vector, dispatch};

/// The blocks that are packed before any is shuffled through. Small loads stall if they come right
/// after the wide store that they read from.
const BATCH: usize = 8;

/// The steps of each stream in one turn of a loop. For AArch64 the optimizer would take just one.
const UNROLLED: usize = 4;

/// The symbols that the portable loop takes between two tests for the dead state.
const ROUND: usize = 16;

/// Classifying this many symbols takes longer than a load, so further streams have no time to fill.
const STRIDE_WITHOUT_STREAMS: usize = 8;

/// A table of transitions over several symbols at once, and the kernel for it.
pub struct Blocks {
    dense: &'static Dense,
    /// A class that has no rows is left to the caller.
    strides: Strides,
    digits: Digits,
    small_classes: Option<SmallClasses>,
    filler: u8,
    run: fn(&Self, State, &[u8]) -> Progress,
}

impl Blocks {
    /// `rows` is laid out as the module `strides` shows, for the classes below `radix`. `filler` is
    /// the class that stands for the later bytes of a character, and so must change nothing.
    /// Machines that agree in the two constants share one copy of the kernel.
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new<const STRIDE: usize, const STATE_BITS: u32>(
        dense: &'static Dense,
        pitch: usize,
        rows: &'static [u8],
        radix: u8,
        filler: u8,
    ) -> Self {
        let is_small = radix <= SmallClasses::LIMIT;
        Self {
            dense,
            strides: Strides::new((STRIDE, STATE_BITS), radix, pitch, rows),
            digits: Digits::new(dense, STRIDE, radix, pitch),
            small_classes: if is_small { SmallClasses::new(dense.classes) } else { None },
            filler,
            run: Self::run_with::<STRIDE, STATE_BITS>,
        }
    }

    /// Reads on until about a block is left at most, or the machine is about to die.
    #[inline]
    pub(super) fn run(&self, state: State, input: &[u8]) -> Progress {
        (self.run)(self, state, input)
    }

    fn run_with<const STRIDE: usize, const STATE_BITS: u32>(
        &self,
        state: State,
        input: &[u8],
    ) -> Progress {
        let kernel =
            |streams: &mut [Stream]| dispatch(Run::<STRIDE, STATE_BITS> { blocks: self, streams });
        if const { STRIDE < STRIDE_WITHOUT_STREAMS } && Reader::splits(input.len()) {
            return Reader { dense: self.dense, kernel: &kernel }.run(state, input);
        }
        let mut stream = Stream { state, rest: input };
        loop {
            kernel(core::array::from_mut(&mut stream));
            // The portable kernel stops at a character beyond ASCII.
            if self.dense.is_bytewise()
                || stream.rest.len() <= BLOCK
                || !stream.take_symbols(self.dense)
            {
                return Progress { state: stream.state, offset: input.len() - stream.rest.len() };
            }
        }
    }
}

/// Copies of what a loop reads. The optimizer can see that nothing changes them, and so prepares
/// its vectors once.
struct Packer {
    strides: Strides,
    dense: &'static Dense,
    mode: Mode,
    small_classes: Option<SmallClasses>,
    filler: u8,
}

impl Packer {
    #[inline(always)]
    fn new(&Blocks { strides, dense, small_classes, filler, .. }: &Blocks) -> Self {
        Self { strides, dense, mode: dense.mode, small_classes, filler }
    }

    /// The rows for the first block of `input`, if it has rows, and the rest.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn pack<'i, V: Vector, const STRIDE: usize>(
        &self,
        input: &'i [u8],
    ) -> Option<(Packed<BLOCK>, &'i [u8])> {
        let Self { strides, dense, mode, filler, .. } = *self;
        let (block, mut rest) = input.split_first_chunk()?;
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load(block) };
        let mut classes = match &self.small_classes {
            Some(small) => bytes.classify_small(small, mode),
            None => bytes.classify(dense.classes, mode),
        };
        if classes.any_at_least(strides.radix()) {
            if dense.is_bytewise() {
                return None;
            }
            let mut decoded = classes.to_bytes();
            // SAFETY: likewise.
            unsafe {
                let len = V::call(ClassifyBlock { dense, filler, input, classes: &mut decoded })?;
                (classes, rest) = (V::load(&decoded), input.get(len..)?);
            }
            if classes.any_at_least(strides.radix()) {
                return None;
            }
        }
        Some((strides.pack::<V, STRIDE, BLOCK>(classes), rest))
    }
}

/// Moves the streams on by shuffles, or else by [`Loads`]. Only [`Blocks::new`] leads here, with the
/// constants that it has checked the table against.
struct Run<'a, 'i, const STRIDE: usize, const STATE_BITS: u32> {
    blocks: &'a Blocks,
    streams: &'a mut [Stream<'i>],
}

impl<const STRIDE: usize, const STATE_BITS: u32> Kernel for Run<'_, '_, STRIDE, STATE_BITS> {
    type Output = Stepping;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Stepping {
        let Self { blocks, streams } = self;
        // SAFETY: the caller vouches for the instructions.
        unsafe {
            if const { STATE_BITS <= V::SHUFFLE_LANES.ilog2() } {
                for stream in streams {
                    Self::by_shuffles::<V>(blocks, stream);
                }
                return Stepping::Shuffles;
            } else if const { STATE_BITS <= u8::BITS } {
                V::call(Loads::<STRIDE, { u8::BITS }> { blocks, streams });
            } else {
                V::call(Loads::<STRIDE, STATE_BITS> { blocks, streams });
            }
        }
        Stepping::Loads
    }

    #[inline(always)]
    fn run_portably(self) -> Stepping {
        let Self { blocks, streams } = self;
        if const { STATE_BITS <= u8::BITS } {
            Loads::<STRIDE, { u8::BITS }> { blocks, streams }.run_portably();
        } else {
            Loads::<STRIDE, STATE_BITS> { blocks, streams }.run_portably();
        }
        Stepping::Loads
    }
}

impl<const STRIDE: usize, const STATE_BITS: u32> Run<'_, '_, STRIDE, STATE_BITS> {
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn by_shuffles<V: Vector>(blocks: &Blocks, stream: &mut Stream) {
        let (packer @ Packer { strides, .. }, mut rest) = (Packer::new(blocks), stream.rest);
        loop {
            let (mut packed, mut rests) =
                ([MaybeUninit::uninit(); BATCH], [MaybeUninit::uninit(); BATCH]);
            let mut filled = 0;
            while filled < BATCH
                // SAFETY: the caller vouches for the instructions.
                && let Some((rows, after)) = unsafe { packer.pack::<V, STRIDE>(rest) }
            {
                packed[filled].write(rows);
                rests[filled].write(after);
                (filled, rest) = (filled + 1, after);
            }
            for block in 0..filled {
                // SAFETY: the entries were written above, from classes below the radix, and
                // `Blocks::new` gave `strides` these constants.
                unsafe {
                    let packed = packed[block].assume_init_ref();
                    let state = strides.run::<V, STRIDE, STATE_BITS, _>(
                        packed,
                        0..BLOCK / STRIDE,
                        stream.state,
                    );
                    if state.is_dead() {
                        return;
                    }
                    *stream = Stream { state, rest: rests[block].assume_init() };
                }
            }
            if filled < BATCH {
                return;
            }
        }
    }
}

/// Moves one stream or [`STREAMS`] on, with a load for each step. It serves all the tables whose
/// entries are as wide.
struct Loads<'a, 'i, const STRIDE: usize, const STATE_BITS: u32> {
    blocks: &'a Blocks,
    streams: &'a mut [Stream<'i>],
}

impl<const STRIDE: usize, const STATE_BITS: u32> Kernel for Loads<'_, '_, STRIDE, STATE_BITS> {
    type Output = Option<()>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<()> {
        // SAFETY: the caller vouches for the instructions.
        unsafe {
            if const { STRIDE < STRIDE_WITHOUT_STREAMS } && self.streams.len() == STREAMS {
                Self::by_vectors::<V, STREAMS>(self.blocks, self.streams.first_chunk_mut()?)
            } else {
                Self::by_vectors::<V, 1>(self.blocks, self.streams.first_chunk_mut()?)
            }
        }
    }

    #[inline]
    fn run_portably(self) -> Option<()> {
        if const { STRIDE < STRIDE_WITHOUT_STREAMS } && self.streams.len() == STREAMS {
            Self::by_digits::<STREAMS>(self.blocks, self.streams.first_chunk_mut()?)
        } else {
            Self::by_digits::<1>(self.blocks, self.streams.first_chunk_mut()?)
        }
    }
}

impl<const STRIDE: usize, const STATE_BITS: u32> Loads<'_, '_, STRIDE, STATE_BITS> {
    /// The loads have time to spare, and hide the packing of the next blocks.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn by_vectors<V: Vector, const N: usize>(
        blocks: &Blocks,
        streams: &mut [Stream; N],
    ) -> Option<()> {
        let (packer @ Packer { strides, .. }, mut ahead) = (Packer::new(blocks), *streams);
        let mut packed = [Packed([0; BLOCK]); N];
        packed.iter().for_each(Packed::keep_in_memory);
        loop {
            for (packed, stream) in packed.iter_mut().zip(&mut ahead) {
                // SAFETY: the caller vouches for the instructions.
                (*packed, stream.rest) = unsafe { packer.pack::<V, STRIDE>(stream.rest) }?;
            }
            for group in 0..BLOCK / STRIDE / UNROLLED {
                for step in 0..UNROLLED * N {
                    let (entry, stream) = (group * UNROLLED + step / N, &mut ahead[step % N]);
                    let row = strides.offset::<STRIDE, _>(&packed[step % N], entry);
                    // SAFETY: the offset was packed from classes below the radix, and
                    // `Blocks::new` gave `strides` these constants.
                    stream.state = unsafe { strides.step(STATE_BITS, row, stream.state) }?;
                }
            }
            commit(streams, ahead)?;
        }
    }

    /// Finds rows and steps in one loop, so that each hides the other's latency.
    #[inline(never)]
    fn by_digits<const N: usize>(blocks: &Blocks, streams: &mut [Stream; N]) -> Option<()> {
        let (strides, mut ahead) = (blocks.strides, *streams);
        loop {
            let mut rounds = [&[0; ROUND]; N];
            for (round, stream) in rounds.iter_mut().zip(&mut ahead) {
                (*round, stream.rest) = stream.rest.split_first_chunk()?;
            }
            for step in 0..ROUND / STRIDE {
                for (round, stream) in rounds.iter().zip(&mut ahead) {
                    let row = blocks.digits.offset::<STRIDE>(&round.as_chunks().0[step]);
                    let row = usize::try_from(row).ok().filter(|&row| strides.has_row_at(row))?;
                    // SAFETY: there is a row, and `Blocks::new` gave `strides` this constant.
                    stream.state = unsafe { strides.step(STATE_BITS, row, stream.state) }?;
                }
            }
            commit(streams, ahead)?;
        }
    }
}

/// Moves the streams on, unless one would be dead.
#[inline(always)]
fn commit<'i, const N: usize>(streams: &mut [Stream<'i>; N], ahead: [Stream<'i>; N]) -> Option<()> {
    ahead.iter().all(|stream| !stream.state.is_dead()).then(|| *streams = ahead)
}
