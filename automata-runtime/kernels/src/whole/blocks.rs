//! Long inputs: one step for several symbols.
//!
//! The classes of each `STRIDE` symbols are packed into the offset of a row, which is the function
//! from states to states that those symbols make.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::packer::{Alphabet, Packer};
use super::row_offsets::RowOffsets;
use super::streams::{Reader, STREAMS, Stepping, Stream};
use super::strides::{Packed, Strides};
use crate::BLOCK;
use crate::dfa::{Dense, Progress, State};
use crate::target::IS_SMALL;
use crate::vector::{Kernel, SmallClasses, Vector, dispatch};

/// The blocks that are packed before any is shuffled through. Small loads stall if they come right
/// after the wide store that they read from.
const BATCH: usize = 8;

/// The steps of each stream in one turn of a loop. For AArch64 the optimizer would take just one.
const UNROLLED: usize = 4;

/// The symbols that the portable loop takes between two tests for the dead state.
const ROUND: usize = 16;

/// Whether there is idle time for further streams to fill. Classifying eight symbols takes longer
/// than a load, and a microcontroller does one thing at a time.
const fn has_streams(stride: usize) -> bool {
    stride < 8 && !IS_SMALL
}

/// A table of transitions over several symbols at once, and the kernel for it.
pub struct Blocks {
    packer: Packer,
    offsets: RowOffsets,
    run: fn(&Self, State, &[u8]) -> Progress,
}

impl Blocks {
    /// `rows` is laid out as the module `strides` shows, for the classes below `radix`. `filler` is
    /// the class that stands for the later bytes of a character, and so must change nothing.
    /// Machines that agree in the three parameters share one copy of the kernel.
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new<const STRIDE: usize, const STATE_BITS: u32, A: Alphabet>(
        dense: &'static Dense,
        pitch: usize,
        rows: &'static [u8],
        radix: u8,
        filler: u8,
    ) -> Self {
        assert!(!A::IS_SMALL || radix <= SmallClasses::LIMIT);
        let strides = Strides::new((STRIDE, STATE_BITS), radix, pitch, rows);
        Self {
            packer: Packer { dense, strides, classes: SmallClasses::new(dense.classes), filler },
            offsets: RowOffsets::new(dense, STRIDE, radix, pitch),
            run: Self::run_with::<STRIDE, STATE_BITS, A>,
        }
    }

    /// Reads on until about a block is left at most, or the machine is about to die.
    #[inline(always)]
    pub(super) fn run(&self, state: State, input: &[u8]) -> Progress {
        (self.run)(self, state, input)
    }

    fn run_with<const STRIDE: usize, const STATE_BITS: u32, A: Alphabet>(
        &self,
        state: State,
        input: &[u8],
    ) -> Progress {
        let (dense, kernel) = (self.packer.dense, |streams: &mut [Stream]| {
            dispatch(Run::<STRIDE, STATE_BITS, A>(self, streams, PhantomData))
        });
        if const { has_streams(STRIDE) } && Reader::splits(input.len()) {
            return Reader { dense, kernel: &kernel }.run(state, input);
        }
        let mut stream = Stream { state, rest: input };
        loop {
            kernel(core::array::from_mut(&mut stream));
            // The portable kernel stops at a character beyond ASCII.
            if !A::DECODES || stream.rest.len() <= BLOCK || !stream.take_symbols(dense) {
                return Progress { state: stream.state, offset: input.len() - stream.rest.len() };
            }
        }
    }

    /// Composes the rows of a batch of blocks, and only then applies them to the state.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`, and the constants must be the table's own.
    /// Its rows must fit in a shuffle.
    #[inline(always)]
    unsafe fn by_shuffles<V: Vector, const STRIDE: usize, const STATE_BITS: u32, A: Alphabet>(
        &self,
        stream: &mut Stream,
    ) {
        let (packer, mut batch) = (self.packer, BATCH);
        loop {
            let (mut packed, mut filled, mut rest) =
                ([MaybeUninit::uninit(); BATCH], 0, stream.rest);
            while filled < batch
                // SAFETY: the caller vouches for the instructions.
                && let Some((rows, after)) = unsafe { packer.pack::<V, STRIDE, A>(rest) }
            {
                packed[filled % BATCH].write(rows);
                (filled, rest) = (filled + 1, after);
            }
            // SAFETY: so many entries were written above, from classes below the radix.
            let state = unsafe {
                let packed = core::slice::from_raw_parts(packed.as_ptr().cast(), filled);
                packer.strides.run::<V, STRIDE, STATE_BITS, BLOCK>(
                    packed,
                    0..BLOCK / STRIDE,
                    stream.state,
                )
            };
            if !state.is_dead() {
                *stream = Stream { state, rest };
                if filled < batch {
                    return;
                }
            } else if filled > 1 {
                // Find the block in which it dies.
                batch = 1;
            } else {
                return;
            }
        }
    }

    /// The loads have time to spare, and hide the packing of the next blocks.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`, and the constants must fit the table.
    #[inline(always)]
    unsafe fn by_loads<
        V: Vector,
        const STRIDE: usize,
        const STATE_BITS: u32,
        A: Alphabet,
        const N: usize,
    >(
        &self,
        streams: &mut [Stream; N],
    ) -> Option<()> {
        let (packer @ Packer { strides, .. }, mut ahead) = (self.packer, *streams);
        let mut packed = [Packed([0; BLOCK]); N];
        packed.iter().for_each(Packed::keep_in_memory);
        loop {
            for (packed, stream) in packed.iter_mut().zip(&mut ahead) {
                // SAFETY: the caller vouches for the instructions.
                (*packed, stream.rest) = unsafe { packer.pack::<V, STRIDE, A>(stream.rest) }?;
            }
            for group in 0..BLOCK / STRIDE / UNROLLED {
                for step in 0..UNROLLED * N {
                    let (entry, stream) = (group * UNROLLED + step / N, &mut ahead[step % N]);
                    let row = strides.offset::<STRIDE, _>(&packed[step % N], entry);
                    // SAFETY: the offset was packed from classes below the radix, and the caller
                    // vouches for the constants.
                    stream.state = unsafe { strides.step(STATE_BITS, row, stream.state) }?;
                }
            }
            commit(streams, ahead)?;
        }
    }

    /// With no vectors. It finds rows and steps in one loop, so that each hides the other's latency.
    ///
    /// # Safety
    ///
    /// `STATE_BITS` must fit the table.
    #[inline(never)]
    unsafe fn by_offsets<const STRIDE: usize, const STATE_BITS: u32, const N: usize>(
        &self,
        streams: &mut [Stream; N],
    ) -> Option<()> {
        let (strides, mut ahead) = (self.packer.strides, *streams);
        loop {
            let mut rounds = [&[0; ROUND]; N];
            for (round, stream) in rounds.iter_mut().zip(&mut ahead) {
                (*round, stream.rest) = stream.rest.split_first_chunk()?;
            }
            for step in 0..ROUND / STRIDE {
                for (round, stream) in rounds.iter().zip(&mut ahead) {
                    let row = self.offsets.offset::<STRIDE>(&round.as_chunks().0[step]);
                    let row = usize::try_from(row).ok().filter(|&row| strides.has_row_at(row))?;
                    // SAFETY: there is a row, and the caller vouches for the constant.
                    stream.state = unsafe { strides.step(STATE_BITS, row, stream.state) }?;
                }
            }
            commit(streams, ahead)?;
        }
    }
}

/// Moves the streams on by shuffles, or else by [`Loads`]. Only [`Blocks::new`] leads here, with the
/// constants that it has checked the table against.
struct Run<'a, 'i, const STRIDE: usize, const STATE_BITS: u32, A>(
    &'a Blocks,
    &'a mut [Stream<'i>],
    PhantomData<A>,
);

impl<const STRIDE: usize, const STATE_BITS: u32, A: Alphabet> Kernel
    for Run<'_, '_, STRIDE, STATE_BITS, A>
{
    type Output = Stepping;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Stepping {
        let Self(blocks, streams, alphabet) = self;
        // SAFETY: the caller vouches for the instructions, and the constants are the table's own.
        unsafe {
            if const { STATE_BITS <= V::SHUFFLE_LANES.ilog2() } {
                for stream in streams {
                    blocks.by_shuffles::<V, STRIDE, STATE_BITS, A>(stream);
                }
                return Stepping::Shuffles;
            } else if const { STATE_BITS <= u8::BITS } {
                V::call(Loads::<STRIDE, { u8::BITS }, A>(blocks, streams, alphabet));
            } else {
                V::call(Loads::<STRIDE, STATE_BITS, A>(blocks, streams, alphabet));
            }
        }
        Stepping::Loads
    }

    #[inline(always)]
    fn run_portably(self) -> Stepping {
        let Self(blocks, streams, alphabet) = self;
        if const { STATE_BITS <= u8::BITS } {
            Loads::<STRIDE, { u8::BITS }, A>(blocks, streams, alphabet).run_portably();
        } else {
            Loads::<STRIDE, STATE_BITS, A>(blocks, streams, alphabet).run_portably();
        }
        Stepping::Loads
    }
}

/// Moves one stream or [`STREAMS`] on, with a load for each step. It serves all the tables whose
/// entries are as wide.
struct Loads<'a, 'i, const STRIDE: usize, const STATE_BITS: u32, A>(
    &'a Blocks,
    &'a mut [Stream<'i>],
    PhantomData<A>,
);

impl<const STRIDE: usize, const STATE_BITS: u32, A: Alphabet> Kernel
    for Loads<'_, '_, STRIDE, STATE_BITS, A>
{
    type Output = Option<()>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<()> {
        let Self(blocks, streams, _) = self;
        // SAFETY: the caller vouches for the instructions, and `Run` for the constants.
        unsafe {
            if const { has_streams(STRIDE) } && streams.len() == STREAMS {
                blocks.by_loads::<V, STRIDE, STATE_BITS, A, STREAMS>(streams.first_chunk_mut()?)
            } else {
                blocks.by_loads::<V, STRIDE, STATE_BITS, A, 1>(streams.first_chunk_mut()?)
            }
        }
    }

    #[inline(always)]
    fn run_portably(self) -> Option<()> {
        let Self(blocks, streams, _) = self;
        // SAFETY: `Run` vouches for the constants.
        unsafe {
            if const { has_streams(STRIDE) } && streams.len() == STREAMS {
                blocks.by_offsets::<STRIDE, STATE_BITS, STREAMS>(streams.first_chunk_mut()?)
            } else {
                blocks.by_offsets::<STRIDE, STATE_BITS, 1>(streams.first_chunk_mut()?)
            }
        }
    }
}

/// Moves the streams on, unless one would be dead.
#[inline(always)]
fn commit<'i, const N: usize>(streams: &mut [Stream<'i>; N], ahead: [Stream<'i>; N]) -> Option<()> {
    ahead.iter().all(|stream| !stream.state.is_dead()).then(|| *streams = ahead)
}
