//! Inputs of up to a block, where a mispredicted loop exit would cost more than all the steps.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use crate::dfa::state::{Mode, State};
use crate::dfa::table::Dense;
use crate::text::classify::{Pairs, classify_pairs};
use crate::vector::{Kernel, SmallClasses, Vector, dispatch};
use crate::whole::strides::{StateBits, Strides, state_bits};
use crate::{BLOCK, HALF, Tables};

/// Symbols are taken in rounds of this many.
const ROUND: usize = 16;

/// With no vectors, in groups of this many. Every stride divides it.
const GROUP: usize = 4;

/// Transitions over up to four symbols at once, on all classes, for a machine of up to 64 states.
#[derive(Clone, Copy)]
pub struct Short {
    strides: Strides,
    stride: usize,
    state_bits: u32,
    small_classes: Option<SmallClasses>,
}

impl Short {
    /// `rows` is laid out as the module `strides` shows, with rows for the dead class too.
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new(dense: &Dense, stride: usize, pitch: usize, rows: &'static [u8]) -> Self {
        let state_bits = state_bits(dense.state_count);
        let strides = Strides::new((stride, state_bits), dense.dead_class + 1, pitch, rows);
        let is_small = dense.dead_class <= SmallClasses::LIMIT;
        let small_classes = if is_small { SmallClasses::new(dense.classes) } else { None };
        Self { strides, stride, state_bits, small_classes }
    }

    #[inline(always)]
    fn step_group(&self, mut state: State, classes: [u8; GROUP]) -> Option<State> {
        for step in 0..GROUP / self.stride {
            let row =
                self.strides.row_of(classes.get(step * self.stride..)?.get(..self.stride)?)?;
            // SAFETY: there is a row, and the bits are the table's own.
            state = unsafe { self.strides.step(self.state_bits, row, state) }?;
        }
        Some(state)
    }
}

/// The state after a short input.
#[inline]
pub fn run_short<D: Tables>(mut state: State, input: &[u8]) -> Option<State> {
    if const { D::SHORT.is_some() } {
        match input.len() {
            1..=HALF => dispatch(PaddedSteps::<D>(state, input, PhantomData)),
            ..=BLOCK => run_in_parts::<D>(state, input),
            _ => None,
        }
    } else {
        let dense = D::DENSE.as_ref().filter(|dense| dense.is_bytewise(D::MODE))?;
        for &byte in Some(input).filter(|input| input.len() <= BLOCK)? {
            state = dense.step_byte(state, byte);
        }
        Some(state)
    }
}

#[inline(never)]
fn run_in_parts<D: Tables>(mut state: State, mut input: &[u8]) -> Option<State> {
    while !input.is_empty() {
        // A character of two bytes stays in one part.
        let is_cut = D::MODE == Mode::Text && matches!(input.get(HALF), Some(0x80..0xC0));
        let (part, rest) =
            input.split_at_checked(HALF - usize::from(is_cut)).unwrap_or((input, &[]));
        (state, input) = (dispatch(PaddedSteps::<D>(state, part, PhantomData))?, rest);
    }
    Some(state)
}

/// Pads up to half a block with the idle class, so that the number of steps hardly varies.
struct PaddedSteps<'a, D>(State, &'a [u8], PhantomData<D>);

impl<D: Tables> PaddedSteps<'_, D> {
    const DECODES: bool = !matches!(D::DENSE, Some(dense) if dense.is_bytewise(D::MODE));

    /// The classes of `input`, if it has no character of over two bytes.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn classify<V: Vector>(input: &[u8]) -> Option<V> {
        let (dense, short) = (D::DENSE.as_ref()?, D::SHORT.as_ref()?);
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load_partial(input) };
        let classes = match &short.small_classes {
            Some(small) => bytes.classify_small(small, D::MODE),
            None => bytes.classify(dense.classes, D::MODE),
        };
        if !(Self::DECODES && bytes.any_at_least(0x80)) {
            return Some(classes);
        }
        // With narrower lookups, a plain loop decodes a few characters sooner.
        if const { Self::DECODES && V::SHUFFLE_LANES == BLOCK } {
            let (bytes, rest) = (bytes.pad(input.len(), 0), input.get(1..)?);
            // SAFETY: likewise.
            let following = unsafe { V::load_partial(rest) }.pad(rest.len(), 0);
            let Pairs { classes, leads } =
                classify_pairs(dense, classes, bytes, following, dense.idle_class);
            return (bytes.at_least(0x80) == leads | leads << 1).then_some(classes);
        }
        None
    }

    /// # Safety
    ///
    /// The processor must have the instructions of `V`, and `STRIDE` must be the table's.
    #[inline(always)]
    unsafe fn steps<V: Vector, const STRIDE: usize>(self) -> Option<State> {
        let (Self(mut state, input, _), Short { strides, .. }) = (self, D::SHORT?);
        let 1..=HALF = input.len() else { return None };
        // SAFETY: the caller vouches for the instructions.
        let classes = unsafe { Self::classify::<V>(input) }?.pad(input.len(), D::DENSE?.idle_class);
        let packed =
            strides.pack::<V, STRIDE, HALF>(classes.min(classes.splat(strides.radix() - 1)));
        let (first_round, second_round) = (0..ROUND / STRIDE, ROUND / STRIDE..HALF / STRIDE);
        // SAFETY: every class is below the radix, and the constants are the table's own.
        unsafe {
            state = strides.run::<V, Self, STRIDE, _>(&packed, first_round, state);
            if input.len() > ROUND {
                state = strides.run::<V, Self, STRIDE, _>(&packed, second_round, state);
            }
        }
        Some(state)
    }
}

impl<D: Tables> StateBits for PaddedSteps<'_, D> {
    const STATE_BITS: u32 = if let Some(short) = D::SHORT { short.state_bits } else { 0 };
}

impl<D: Tables> Kernel for PaddedSteps<'_, D> {
    type Output = Option<State>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<State> {
        // SAFETY: the caller vouches for the instructions, and the stride is the table's own.
        unsafe {
            if const { matches!(D::SHORT, Some(Short { stride: 1, .. })) } {
                self.steps::<V, 1>()
            } else if const { matches!(D::SHORT, Some(Short { stride: 2, .. })) } {
                self.steps::<V, 2>()
            } else if const { matches!(D::SHORT, Some(Short { stride: 4, .. })) } {
                self.steps::<V, 4>()
            } else {
                None
            }
        }
    }

    /// Padding the last group leaves one branch on the length, where an unrolled loop has several.
    #[inline]
    fn run_portably(self) -> Option<State> {
        let (Self(mut state, input, _), dense, short) =
            (self, D::DENSE.as_ref()?, D::SHORT.as_ref()?);
        if Self::DECODES && !input.first()?.is_ascii() {
            return None;
        }
        let last = input.len().checked_sub(1)?;
        let (groups, _) = input.get(..last)?.as_chunks::<GROUP>();
        let class = |byte: u8| dense.classes[byte as usize];
        for &[a, b, c, d] in groups {
            state = short.step_group(state, [class(a), class(b), class(c), class(d)])?;
        }
        let padded = |index: usize| {
            let index = groups.len() * GROUP + index;
            select_unpredictable(index <= last, class(input[index.min(last)]), dense.idle_class)
        };
        state = short.step_group(state, [padded(0), padded(1), padded(2), padded(3)])?;
        // A byte beyond ASCII is in the dead class by itself.
        (!Self::DECODES || !state.is_dead() || input.is_ascii()).then_some(state)
    }
}
