//! Inputs of up to a block, where a mispredicted loop exit would cost more than all the steps.

use core::marker::PhantomData;

use super::strides::{Strides, state_bits};
use super::text::{Pairs, classify_pairs};
use super::vector::{Kernel, Vector, dispatch};
use super::{BLOCK, Tables};
use crate::kernel::dfa::state::{Mode, State};

/// Symbols are taken in rounds of this many.
const ROUND: usize = 16;

/// A machine in which the state depends on the position alone, such as a UUID or an identifier.
///
/// This is `digit{2} ':' digit{1,2}`, with bit 0 for `digit` and bit 1 for `':'`:
///
/// ```text
/// positions   01 01 10 01 01 00 …      the label of the byte at each offset must have this bit
/// lengths      0  0  0  1  1  0 …
/// ```
#[derive(Clone, Copy)]
pub struct Chain {
    /// For each byte, a bit for each of up to eight labels that holds it.
    pub labels: &'static [u8; 256],
    /// For each position, the bit of its label.
    pub positions: &'static [u8; BLOCK],
    /// Bit `i` says that a string may end after `i + 1` bytes.
    pub lengths: u64,
}

impl Chain {
    #[inline(always)]
    fn may_end(&self, input: &[u8]) -> bool {
        self.lengths >> (input.len().wrapping_sub(1) % BLOCK) & 1 == 1
    }
}

/// Transitions over up to four symbols at once, on all classes, for a machine of up to 64 states.
#[derive(Clone, Copy)]
pub struct Short {
    strides: Strides,
    stride: usize,
}

impl Short {
    /// The arguments are as for [`Blocks::new`](super::Blocks::new).
    ///
    /// # Panics
    ///
    /// While compiling, if the sizes do not fit together.
    pub const fn new(stride: usize, radix: u8, pitch: u16, table: &'static [u8]) -> Self {
        Self { strides: Strides::new(stride, radix, pitch, table), stride }
    }
}

/// Whether a machine of a fixed shape accepts a short input.
#[inline(always)]
pub fn check_shape<D: Tables>(input: &[u8]) -> Option<bool> {
    D::CHAIN.filter(|_| matches!(input.len(), 1..=BLOCK))?;
    dispatch(CheckPositions::<D>(input, PhantomData))
}

/// The state after a short input.
#[inline(always)]
pub fn run_short<D: Tables>(state: State, input: &[u8]) -> Option<State> {
    let kernel = PaddedSteps::<D>(state, input, PhantomData);
    match input.len() {
        1..=BLOCK if D::SHORT.is_some() => dispatch(kernel),
        ..=BLOCK => kernel.run_portably(),
        _ => None,
    }
}

/// A bit for each lane that an input of 1 to 64 bytes fills.
#[inline(always)]
fn lanes(input: &[u8]) -> u64 {
    u64::MAX >> (BLOCK.wrapping_sub(input.len()) % BLOCK)
}

/// Tests all positions at once. Text must be ASCII.
struct CheckPositions<'a, D>(&'a [u8], PhantomData<D>);

impl<D: Tables> Kernel for CheckPositions<'_, D> {
    type Output = Option<bool>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<bool> {
        let (chain, input) = (D::CHAIN?, self.0);
        // SAFETY: the caller vouches for the instructions.
        let (bytes, positions) = unsafe { (V::load_partial(input), V::load(chain.positions)) };
        if D::MODE == Mode::Text && bytes.at_least(0x80) != 0 {
            return None;
        }
        let strays = bytes.classify(chain.labels, D::MODE).and(positions).equal(0);
        Some((strays & lanes(input) == 0) & chain.may_end(input))
    }

    #[inline(always)]
    fn run_portably(self) -> Option<bool> {
        let (chain, input) = (D::CHAIN?, self.0);
        let fits = |(byte, label): (&u8, &u8)| chain.labels[*byte as usize] & label != 0;
        let is_accepted = chain.may_end(input) && input.iter().zip(chain.positions).all(fits);
        (is_accepted || D::DENSE?.is_bytewise(D::MODE)).then_some(is_accepted)
    }
}

/// Pads the input with the idle class, so that the number of steps hardly varies.
/// Text must have no character of over two bytes.
struct PaddedSteps<'a, D>(State, &'a [u8], PhantomData<D>);

impl<D: Tables> Kernel for PaddedSteps<'_, D> {
    type Output = Option<State>;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Option<State> {
        let (Self(state, input, _), dense, Short { strides, stride }) =
            (self, D::DENSE?, D::SHORT?);
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load_partial(input) };
        let mut classes = bytes
            .splat(dense.idle_class)
            .select(lanes(input), bytes.classify(dense.classes, D::MODE));
        if !dense.is_bytewise(D::MODE)
            && let wide @ 1.. = bytes.at_least(0x80)
        {
            // SAFETY: likewise.
            let following = unsafe { V::load_partial(input.get(1..)?) };
            let Pairs { classes: decoded, leads } =
                classify_pairs(&dense, classes, bytes, following, dense.idle_class);
            if wide != leads | leads << 1 {
                return None;
            }
            classes = decoded;
        }
        let classes = classes.min(bytes.splat(strides.radix() - 1));
        // SAFETY: every class is now below the radix, and the stride is the table's own.
        unsafe {
            match stride {
                1 => Some(rounds::<V, 1>(strides, dense.state_count, classes, input.len(), state)),
                2 => Some(rounds::<V, 2>(strides, dense.state_count, classes, input.len(), state)),
                4 => Some(rounds::<V, 4>(strides, dense.state_count, classes, input.len(), state)),
                _ => None,
            }
        }
    }

    #[inline(always)]
    fn run_portably(self) -> Option<State> {
        let dense = D::DENSE.filter(|dense| dense.is_bytewise(D::MODE))?;
        Some(self.1.iter().fold(self.0, |state, &byte| dense.step_byte(state, byte)))
    }
}

/// # Safety
///
/// `STRIDE` is that of `strides`, and every class is below its radix.
#[inline(always)]
unsafe fn rounds<V: Vector, const STRIDE: usize>(
    strides: Strides,
    state_count: usize,
    classes: V,
    len: usize,
    mut state: State,
) -> State {
    let (packed, steps) = (strides.pack::<_, STRIDE>(classes), ROUND / STRIDE);
    for round in 0..len.div_ceil(ROUND) {
        // SAFETY: `classes` proves the instructions, and the caller vouches for the rest.
        state = unsafe {
            strides.run::<V, STRIDE>(
                state_bits(state_count),
                &packed,
                (round * steps, steps),
                state,
            )
        };
    }
    state
}
