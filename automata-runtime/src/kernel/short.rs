//! Inputs of up to a block, where a mispredicted loop exit would cost more than all the steps.
//!
//! Only AVX-512 can load a few bytes without reading past them. Elsewhere there is a plain loop.

use super::strides::Strides;
use super::{BLOCK, Tables};
use crate::kernel::dfa::state::State;

/// A machine in which the state depends on the position alone, such as a UUID or an identifier.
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
    let chain = D::CHAIN.filter(|_| matches!(input.len(), 1..=BLOCK))?;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if x86::suits(input) {
        // SAFETY: `suits` holds.
        return unsafe { x86::check_positions::<D>(input) };
    }
    let fits = |(byte, label): (&u8, &u8)| chain.labels[*byte as usize] & label != 0;
    let is_accepted = chain.may_end(input) && input.iter().zip(chain.positions).all(fits);
    (is_accepted || D::DENSE?.is_bytewise(D::MODE)).then_some(is_accepted)
}

/// The state after a short input.
#[inline(always)]
pub fn run_short<D: Tables>(state: State, input: &[u8]) -> Option<State> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if D::SHORT.is_some() && x86::suits(input) {
        // SAFETY: `suits` holds.
        return unsafe { x86::take_padded_steps::<D>(state, input) };
    }
    let dense = D::DENSE.filter(|dense| input.len() <= BLOCK && dense.is_bytewise(D::MODE))?;
    Some(input.iter().fold(state, |state, &byte| dense.step_byte(state, byte)))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use core::arch::x86_64::*;

    use super::{BLOCK, Short, State, Strides, Tables};
    use crate::kernel::avx512::Avx512;
    use crate::kernel::dfa::state::Mode;
    use crate::kernel::level::{Level, x86::level};
    use crate::kernel::text::{Pairs, classify_pairs};
    use crate::kernel::vector::Vector;

    /// Symbols are taken in rounds of this many.
    const ROUND: usize = 16;

    /// Whether the processor and the length are right for these kernels.
    #[inline(always)]
    pub fn suits(input: &[u8]) -> bool {
        matches!(input.len(), 1..=BLOCK) && matches!(level(), Level::Avx512)
    }

    /// The first block of `input` padded with zeros, and a bit for each lane in use.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,bmi2")]
    fn load(input: &[u8]) -> (__m512i, u64) {
        let lanes = _bzhi_u64(u64::MAX, input.len() as u32);
        // SAFETY: a masked load touches only the lanes in its mask, and there are no more of
        // those than the input has bytes.
        (unsafe { _mm512_maskz_loadu_epi8(lanes, input.as_ptr().cast()) }, lanes)
    }

    /// Tests all positions at once. Text must be ASCII.
    ///
    /// # Safety
    ///
    /// [`suits`] holds.
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2")]
    pub unsafe fn check_positions<D: Tables>(input: &[u8]) -> Option<bool> {
        let (chain, (bytes, lanes)) = (D::CHAIN?, load(input));
        if D::MODE == Mode::Text && _mm512_movepi8_mask(bytes) != 0 {
            return None;
        }
        let labels = Avx512(bytes).classify(chain.labels, D::MODE);
        let strays = _mm512_mask_testn_epi8_mask(lanes, labels.0, load(chain.positions).0);
        Some((strays == 0) & chain.may_end(input))
    }

    /// Pads the input with the idle class, so that the number of steps hardly varies.
    /// Text must have no character of over two bytes.
    ///
    /// # Safety
    ///
    /// [`suits`] holds.
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
    pub unsafe fn take_padded_steps<D: Tables>(state: State, input: &[u8]) -> Option<State> {
        let (dense, Short { strides, stride }) = (D::DENSE?, D::SHORT?);
        let (bytes, lanes) = load(input);
        let bytes = Avx512(bytes);
        let (idle, foreign) = (bytes.splat(dense.idle), bytes.splat(strides.radix() - 1));
        let mut classes = idle.select(lanes, bytes.classify(dense.classes, D::MODE));
        let mut len = input.len();
        if !dense.is_bytewise(D::MODE)
            && let wide @ 1.. = bytes.at_least(0x80)
        {
            let following = Avx512(load(input.get(1..)?).0);
            let Pairs { classes: spread, leads } =
                classify_pairs(&dense, classes, bytes, following, dense.idle);
            if wide != leads | leads << 1 {
                return None;
            }
            classes = Avx512(_mm512_mask_compress_epi8(idle.0, !(leads << 1), spread.0));
            len -= leads.count_ones() as usize;
        }
        let classes = Avx512(_mm512_min_epu8(classes.0, foreign.0));
        // SAFETY: every class is now below the radix, and the stride is the table's own.
        unsafe {
            match stride {
                1 => Some(rounds::<1>(strides, dense.states, classes, len, state)),
                2 => Some(rounds::<2>(strides, dense.states, classes, len, state)),
                4 => Some(rounds::<4>(strides, dense.states, classes, len, state)),
                _ => None,
            }
        }
    }

    /// # Safety
    ///
    /// `STRIDE` is that of `strides`, and every class is below its radix.
    #[inline(always)]
    unsafe fn rounds<const STRIDE: usize>(
        strides: Strides,
        states: usize,
        classes: Avx512,
        len: usize,
        mut state: State,
    ) -> State {
        let (packed, steps) = (strides.pack::<_, STRIDE>(classes), ROUND / STRIDE);
        for round in 0..len.div_ceil(ROUND) {
            // SAFETY: `classes` proves the instructions, and the caller vouches for the rest.
            state = unsafe {
                strides.run::<Avx512, STRIDE>(states, &packed, (round * steps, steps), state)
            };
        }
        state
    }
}
