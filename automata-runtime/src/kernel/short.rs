//! Inputs of up to a block, where a mispredicted loop exit would cost more than all the steps.
//!
//! Only AVX-512 can load a few bytes without reading past them, so elsewhere these give `None`.

use super::BLOCK;
use crate::compiled::{Compiled, State};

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

/// Whether a short input is accepted.
#[inline(always)]
pub fn matches_short<D: Compiled>(input: &[u8]) -> Option<bool> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if D::CHAIN.is_some() && x86::suits(input) {
        // SAFETY: `suits` has checked the instructions and the length.
        return unsafe { x86::check_positions::<D>(input) };
    }
    run_short::<D>(D::START, input).map(D::accepts)
}

/// The state after a short input.
#[inline(always)]
pub fn run_short<D: Compiled>(state: State, input: &[u8]) -> Option<State> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if D::DENSE.is_some() && x86::suits(input) {
        // SAFETY: `suits` has checked the instructions and the length.
        return unsafe { x86::take_padded_steps::<D>(state, input) };
    }
    _ = (state, input, D::START);
    None
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use core::arch::x86_64::*;

    use super::super::avx512::Avx512;
    use super::super::level::{Level, x86::level};
    use super::super::vector::Vector;
    use super::{BLOCK, Compiled, State};
    use crate::compiled::Mode;

    /// Steps are taken in rounds of this many.
    const ROUND: usize = 16;

    #[inline(always)]
    pub fn suits(input: &[u8]) -> bool {
        matches!(input.len(), 1..=BLOCK) && matches!(level(), Level::Avx512)
    }

    /// Each byte's entry in `table`, and a bit for each lane in use. Text must be ASCII.
    ///
    /// # Safety
    ///
    /// `input` is at most a block long.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
    unsafe fn classify(input: &[u8], table: &[u8; 256], mode: Mode) -> Option<(__m512i, u64)> {
        let lanes = _bzhi_u64(u64::MAX, input.len() as u32);
        // SAFETY: a masked load touches only the lanes in its mask, which are the input's bytes.
        let bytes = unsafe { _mm512_maskz_loadu_epi8(lanes, input.as_ptr().cast()) };
        if matches!(mode, Mode::Text) && _mm512_movepi8_mask(bytes) != 0 {
            return None;
        }
        Some((Avx512(bytes).classify(table, mode).0, lanes))
    }

    /// Tests all positions at once.
    ///
    /// # Safety
    ///
    /// [`suits`] holds.
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
    pub unsafe fn check_positions<D: Compiled>(input: &[u8]) -> Option<bool> {
        let chain = D::CHAIN?;
        // SAFETY: the caller vouches for the length and the instructions.
        let ((labels, lanes), wanted) =
            unsafe { (classify(input, chain.labels, D::MODE)?, Avx512::load(chain.positions)) };
        let strays = _mm512_mask_testn_epi8_mask(lanes, labels, wanted.0);
        Some((strays == 0) & (chain.lengths >> (input.len() - 1) & 1 == 1))
    }

    /// Pads the input with the idle class, so that the number of steps hardly varies.
    ///
    /// # Safety
    ///
    /// [`suits`] holds.
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
    pub unsafe fn take_padded_steps<D: Compiled>(mut state: State, input: &[u8]) -> Option<State> {
        let dense = D::DENSE?;
        // SAFETY: the caller vouches for the length.
        let (classes, lanes) = unsafe { classify(input, dense.classes, D::MODE)? };
        let padded =
            Avx512(_mm512_mask_blend_epi8(lanes, _mm512_set1_epi8(dense.idle as i8), classes));
        let padded = padded.to_bytes();
        for round in padded.as_chunks::<ROUND>().0.iter().take(input.len().div_ceil(ROUND)) {
            for class in round {
                // SAFETY: it is a reference. The read is volatile to keep it a cheap load.
                state = dense.step_class(state, unsafe { core::ptr::read_volatile(class) });
            }
        }
        Some(state)
    }
}
