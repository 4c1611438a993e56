//! Long inputs: one step for several symbols.
//!
//! The classes of each `STRIDE` symbols are packed into the offset of a row, which is the function
//! from states to states that those symbols make.

use core::mem::MaybeUninit;

use crate::dfa::state::{Mode, Progress, State};
use crate::dfa::table::Dense;
use crate::text::classify as text;
use crate::vector::{Kernel, SmallClasses, Vector, dispatch};
use crate::whole::digits::Digits;
use crate::whole::streams::{Reader, STREAMS, Stepping, Stream};
use crate::whole::strides::{Packed, StateBits, Strides};
use crate::{BLOCK, Tables};

/// The blocks that are packed before any is shuffled through. Small loads stall if they come right
/// after the wide store that they read from.
const BATCH: usize = 8;

/// The steps of each stream in one turn of a loop. For AArch64 the optimizer would take just one.
const UNROLLED: usize = 4;

/// The symbols that the portable loop takes between two tests for the dead state.
const ROUND: usize = 16;

/// What a kernel reads. These are numbers because an enum cannot be a const parameter.
pub mod symbols {
    /// Bytes.
    pub const BYTES: u8 = 0;
    /// Text, for a machine that dies on all but ASCII.
    pub const ASCII: u8 = 1;
    /// Any text.
    pub const UTF8: u8 = 2;
}

/// The plan's choices for a table of transitions over several symbols at once.
pub struct BlockTables {
    /// The machine's plain table.
    pub dense: &'static Dense,
    /// The rows, laid out as the module `strides` shows.
    pub rows: &'static [u8],
    /// The bytes from one row to the next.
    pub pitch: usize,
    /// The class that stands for the later bytes of a character, and so must change nothing.
    pub filler: u8,
    /// Whether a step takes long enough to repay reading several streams at once.
    pub has_streams: bool,
}

/// A table of transitions over several symbols at once, and the kernel for it.
pub struct Blocks {
    dense: &'static Dense,
    /// A class that has no rows is left to the caller.
    strides: Strides,
    digits: Digits,
    small_classes: Option<SmallClasses>,
    filler: u8,
    has_streams: bool,
    kernel: fn(&Self, &mut [Stream]) -> Stepping,
}

/// A machine's [`Blocks`] is large, so it is a static.
pub type BlocksRef = &'static Blocks;

impl Blocks {
    /// There are rows for the classes below `RADIX`. `STATE_BITS` is from `state_bits`, and
    /// `SYMBOLS` from `symbols`.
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
        const SYMBOLS: u8,
    >(
        BlockTables { dense, rows, pitch, filler, has_streams }: BlockTables,
    ) -> Self {
        Self {
            dense,
            strides: Strides::new((STRIDE, STATE_BITS), RADIX, pitch, rows),
            digits: Digits::new(dense, STRIDE, RADIX, pitch),
            small_classes: SmallClasses::new(dense.classes),
            filler,
            has_streams,
            kernel: |blocks, streams| {
                dispatch(Run::<STRIDE, RADIX, STATE_BITS, SYMBOLS> { blocks, streams })
            },
        }
    }
}

/// Reads on until about a block is left at most, or the machine is about to die.
#[inline(always)]
pub fn run_blocks<D: Tables>(state: State, input: &[u8]) -> Progress {
    let mut stream = Stream { state, rest: input };
    if let Some(blocks) = D::BLOCKS {
        let kernel = |streams: &mut [Stream]| (blocks.kernel)(blocks, streams);
        let plain = text::take_symbols::<D>;
        if const { matches!(D::BLOCKS, Some(Blocks { has_streams: true, .. })) }
            && Reader::splits(input.len())
        {
            return Reader { dense: blocks.dense, mode: D::MODE, kernel: &kernel, plain }
                .run(state, input);
        }
        kernel(core::array::from_mut(&mut stream));
        // The portable kernel stops at a character beyond ASCII.
        while !blocks.dense.is_bytewise(D::MODE) && stream.rest.len() > BLOCK && plain(&mut stream)
        {
            kernel(core::array::from_mut(&mut stream));
        }
    }
    Progress { state: stream.state, offset: input.len() - stream.rest.len() }
}

/// Copies of what a loop reads. The optimizer can see that nothing changes them, and so prepares
/// its vectors once.
#[derive(Clone, Copy)]
struct Local {
    strides: Strides,
    classes: [u8; 256],
    small_classes: Option<SmallClasses>,
}

impl Local {
    #[inline(always)]
    fn new(&Blocks { strides, dense, small_classes, .. }: &Blocks) -> Self {
        Self { strides, classes: *dense.classes, small_classes }
    }
}

struct Run<'a, 'i, const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const SYMBOLS: u8> {
    blocks: &'a Blocks,
    streams: &'a mut [Stream<'i>],
}

impl<const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const SYMBOLS: u8>
    Run<'_, '_, STRIDE, RADIX, STATE_BITS, SYMBOLS>
{
    /// The rows for the first block of `input`, if it has rows, and the rest.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn pack<'i, V: Vector>(
        blocks: &Blocks,
        local: &Local,
        input: &'i [u8],
    ) -> Option<(Packed<BLOCK>, &'i [u8])> {
        let (block, mut rest) = input.split_first_chunk()?;
        let mode = if SYMBOLS == symbols::BYTES { Mode::Bytes } else { Mode::Text };
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load(block) };
        let mut classes = match &local.small_classes {
            Some(small) if RADIX <= SmallClasses::LIMIT => bytes.classify_small(small, mode),
            // All text has small classes at this radix, so it needs no code for the others.
            None if RADIX <= SmallClasses::LIMIT && mode == Mode::Text => return None,
            _ => bytes.classify(&local.classes, mode),
        };
        if classes.any_at_least(RADIX) {
            if const { SYMBOLS != symbols::UTF8 } {
                return None;
            }
            let (decoded, len) =
                text::classify_block(blocks.dense, blocks.filler, input, bytes, classes)?;
            (classes, rest) = (decoded, input.get(len..)?);
            if classes.any_at_least(RADIX) {
                return None;
            }
        }
        Some((local.strides.pack::<V, STRIDE, BLOCK>(classes), rest))
    }

    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn by_shuffles<V: Vector>(blocks: &Blocks, stream: &mut Stream) {
        let (local @ Local { strides, .. }, mut rest) = (Local::new(blocks), stream.rest);
        loop {
            let (mut packed, mut rests) =
                ([MaybeUninit::uninit(); BATCH], [MaybeUninit::uninit(); BATCH]);
            let mut filled = 0;
            while filled < BATCH
                // SAFETY: the caller vouches for the instructions.
                && let Some((rows, after)) = unsafe { Self::pack::<V>(blocks, &local, rest) }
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
                    let state =
                        strides.run::<V, Self, STRIDE, _>(packed, 0..BLOCK / STRIDE, stream.state);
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

    /// The loads have time to spare, and hide the packing of the next blocks.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn by_loads<V: Vector, const N: usize>(
        blocks: &Blocks,
        streams: &mut [Stream; N],
    ) -> Option<()> {
        let (local @ Local { strides, .. }, mut ahead) = (Local::new(blocks), *streams);
        let mut packed = [Packed([0; BLOCK]); N];
        packed.iter().for_each(Packed::keep_in_memory);
        loop {
            for (packed, stream) in packed.iter_mut().zip(&mut ahead) {
                // SAFETY: the caller vouches for the instructions.
                (*packed, stream.rest) = unsafe { Self::pack::<V>(blocks, &local, stream.rest) }?;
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
                    let row = blocks.digits.offset::<STRIDE, RADIX>(&round.as_chunks().0[step]);
                    let row = usize::try_from(row).ok().filter(|&row| strides.has_row_at(row))?;
                    // SAFETY: there is a row, and `Blocks::new` gave `strides` this constant.
                    stream.state = unsafe { strides.step(STATE_BITS, row, stream.state) }?;
                }
            }
            commit(streams, ahead)?;
        }
    }
}

impl<const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const SYMBOLS: u8> StateBits
    for Run<'_, '_, STRIDE, RADIX, STATE_BITS, SYMBOLS>
{
    const STATE_BITS: u32 = STATE_BITS;
}

/// Moves the streams on, unless one would be dead.
#[inline(always)]
fn commit<'i, const N: usize>(streams: &mut [Stream<'i>; N], ahead: [Stream<'i>; N]) -> Option<()> {
    ahead.iter().all(|stream| !stream.state.is_dead()).then(|| *streams = ahead)
}

impl<const STRIDE: usize, const RADIX: u8, const STATE_BITS: u32, const SYMBOLS: u8> Kernel
    for Run<'_, '_, STRIDE, RADIX, STATE_BITS, SYMBOLS>
{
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
            } else if let Some(streams) = streams.first_chunk_mut::<STREAMS>() {
                Self::by_loads::<V, STREAMS>(blocks, streams);
            } else if let Some(stream) = streams.first_chunk_mut() {
                Self::by_loads::<V, 1>(blocks, stream);
            }
        }
        Stepping::Loads
    }

    #[inline]
    fn run_portably(self) -> Stepping {
        if let Some(streams) = self.streams.first_chunk_mut::<STREAMS>() {
            Self::by_digits(self.blocks, streams);
        } else if let Some(stream) = self.streams.first_chunk_mut::<1>() {
            Self::by_digits(self.blocks, stream);
        }
        Stepping::Loads
    }
}
