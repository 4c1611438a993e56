//! Inputs of up to a block, where a mispredicted loop exit would cost more than all the steps.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::Front;
use super::strides::Strides;
use crate::dfa::{Dense, Mode, State};
use crate::text::classify::{Pairs, classify_pairs};
use crate::vector::{Kernel, SmallClasses, Vector, dispatch};
use crate::{BLOCK, HALF};

/// Symbols are taken in rounds of this many.
const ROUND: usize = 16;

/// With no vectors, in groups of this many. Every stride divides it.
const GROUP: usize = 4;

/// Transitions over up to four symbols at once, on all classes, for a machine of up to 64 states.
pub struct Short {
    dense: Dense,
    strides: Strides,
    small_classes: Option<SmallClasses>,
    /// The stride and the bits of a state that the table has been checked against.
    shape: (usize, u32),
    kernel: fn(State, &[u8]) -> Option<State>,
}

impl Short {
    /// `rows` is laid out as the module `strides` shows, with rows for the dead class too.
    /// `is_small` is as in an [`Alphabet`](super::Alphabet).
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new<F: Front, const STRIDE: usize, const STATE_BITS: u32>(
        dense: &Dense,
        is_small: bool,
        pitch: usize,
        rows: &'static [u8],
    ) -> Self {
        assert!(GROUP.is_multiple_of(STRIDE) && STATE_BITS <= u8::BITS);
        Self {
            dense: *dense,
            strides: Strides::new((STRIDE, STATE_BITS), dense.dead_class + 1, pitch, rows),
            small_classes: if is_small { Some(SmallClasses::new(dense.classes)) } else { None },
            shape: (STRIDE, STATE_BITS),
            kernel: PaddedSteps::<F, STRIDE, STATE_BITS>::dispatch,
        }
    }

    /// The state after an input of one byte to a block, unless that takes decoding.
    #[inline(always)]
    pub(super) fn run(&self, state: State, input: &[u8]) -> Option<State> {
        match input.len() {
            ..=HALF => (self.kernel)(state, input),
            _ => self.run_in_parts(state, input),
        }
    }

    #[inline(never)]
    fn run_in_parts(&self, mut state: State, mut input: &[u8]) -> Option<State> {
        while !input.is_empty() {
            // A character of two bytes stays in one part.
            let is_cut =
                self.dense.mode == Mode::Text && matches!(input.get(HALF), Some(0x80..0xC0));
            let (part, rest) =
                input.split_at_checked(HALF - usize::from(is_cut)).unwrap_or((input, &[]));
            (state, input) = ((self.kernel)(state, part)?, rest);
        }
        Some(state)
    }

    /// The classes of `input`, if it has no character of over two bytes.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn classify<V: Vector>(&self, input: &[u8]) -> Option<V> {
        let dense = &self.dense;
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load_partial(input) };
        let classes = match &self.small_classes {
            Some(small) => bytes.classify_small(small, dense.mode),
            None => bytes.classify(dense.classes, dense.mode),
        };
        if dense.is_bytewise() || !bytes.any_at_least(0x80) {
            return Some(classes);
        }
        // With narrower lookups, a plain loop decodes a few characters sooner.
        if const { V::SHUFFLE_LANES == BLOCK } {
            let (bytes, rest) = (bytes.pad(input.len(), 0), input.get(1..)?);
            // SAFETY: likewise.
            let following = unsafe { V::load_partial(rest) }.pad(rest.len(), 0);
            let Pairs { classes, leads } =
                classify_pairs(dense, classes, bytes, following, dense.idle_class);
            return (bytes.at_least(0x80) == leads | leads << 1).then_some(classes);
        }
        None
    }

    /// [`PaddedSteps`] with no vectors. Padding the last group leaves one branch on the length,
    /// where an unrolled loop has several.
    ///
    /// # Safety
    ///
    /// The entries of the table must take one byte.
    #[inline(always)]
    unsafe fn run_in_groups<const STRIDE: usize>(
        &self,
        mut state: State,
        input: &[u8],
    ) -> Option<State> {
        let Self { dense, strides, .. } = self;
        let step_group = |state, classes: [u8; GROUP]| {
            classes.as_chunks::<STRIDE>().0.iter().try_fold(state, |state, classes| {
                let row = strides.row_of(classes)?;
                // SAFETY: there is a row, and the caller vouches for the entries.
                unsafe { strides.step(u8::BITS, row, state) }
            })
        };
        if !dense.is_bytewise() && !input.first()?.is_ascii() {
            return None;
        }
        let last = input.len().checked_sub(1)?;
        let (groups, _) = input.get(..last)?.as_chunks::<GROUP>();
        let class = |byte: u8| dense.classes[byte as usize];
        for &[a, b, c, d] in groups {
            state = step_group(state, [class(a), class(b), class(c), class(d)])?;
        }
        let padded = |index: usize| {
            let index = groups.len() * GROUP + index;
            let byte = input.get(index.min(last)).copied().unwrap_or_default();
            select_unpredictable(index <= last, class(byte), dense.idle_class)
        };
        state = step_group(state, [padded(0), padded(1), padded(2), padded(3)])?;
        // A byte beyond ASCII is in the dead class by itself.
        (dense.is_bytewise() || !state.is_dead() || input.is_ascii()).then_some(state)
    }
}

/// Pads up to half a block with the idle class, so that the number of steps hardly varies.
struct PaddedSteps<'a, F, const STRIDE: usize, const STATE_BITS: u32>(
    State,
    &'a [u8],
    PhantomData<F>,
);

impl<F: Front, const STRIDE: usize, const STATE_BITS: u32> PaddedSteps<'_, F, STRIDE, STATE_BITS> {
    /// The table, if it has been checked against these constants.
    const SHORT: Option<&'static Short> = match F::SHORT {
        Some(short) if short.shape.0 == STRIDE && short.shape.1 == STATE_BITS => Some(short),
        _ => None,
    };

    #[inline(always)]
    fn dispatch(state: State, input: &[u8]) -> Option<State> {
        dispatch(PaddedSteps::<F, STRIDE, STATE_BITS>(state, input, PhantomData))
    }
}

impl<F: Front, const STRIDE: usize, const STATE_BITS: u32> Kernel
    for PaddedSteps<'_, F, STRIDE, STATE_BITS>
{
    type Output = Option<State>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<State> {
        let (Self(mut state, input, _), short @ Short { dense, strides, .. }) =
            (self, Self::SHORT?);
        let 1..=HALF = input.len() else { return None };
        // SAFETY: the caller vouches for the instructions.
        let classes = unsafe { short.classify::<V>(input) }?.pad(input.len(), dense.idle_class);
        // `Short::new` has made the radix one more than the dead class.
        let packed =
            [strides.pack::<V, STRIDE, HALF>(classes.min(classes.splat(dense.dead_class)))];
        let (first_round, second_round) = (0..ROUND / STRIDE, ROUND / STRIDE..HALF / STRIDE);
        // SAFETY: every class is below the radix, and the constants are the table's own.
        unsafe {
            state = strides.run::<V, STRIDE, STATE_BITS, _>(&packed, first_round, state);
            if input.len() > ROUND {
                state = strides.run::<V, STRIDE, STATE_BITS, _>(&packed, second_round, state);
            }
        }
        Some(state)
    }

    #[inline]
    fn run_portably(self) -> Option<State> {
        // SAFETY: `Short::new` takes no wider entries.
        unsafe { Self::SHORT?.run_in_groups::<STRIDE>(self.0, self.1) }
    }
}
