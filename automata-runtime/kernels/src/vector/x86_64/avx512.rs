//! The vector operations with AVX-512 and its byte permutations (VBMI).

use core::arch::x86_64::*;
use core::mem::ManuallyDrop;

use super::avx2::Shuffle16;
use crate::dfa::Mode;
use crate::vector::{Kernel, Probe, Shuffle, Vector, Weights};
use crate::{BLOCK, HALF};

/// # Safety
///
/// The kernel is not used again.
#[inline(never)]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
pub unsafe fn run<K: Kernel>(kernel: &mut ManuallyDrop<K>) -> K::Output {
    // SAFETY: this function is only callable with the instructions that `Avx512` uses, and the
    // caller gives the kernel up.
    unsafe { ManuallyDrop::take(kernel).run::<Avx512>() }
}

#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Avx512 {
    /// A lookup in `table` by the low seven bits of each byte.
    #[inline(always)]
    fn look_up_128(self, table: &[[u8; BLOCK]]) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (low, high) =
                (<Self as Vector>::load(&table[0]), <Self as Vector>::load(&table[1]));
            _mm512_permutex2var_epi8(low.0, self.0, high.0)
        }
    }
}

// SAFETY: the field is private, and the conformance test checks each method.
unsafe impl Vector for Avx512 {
    const SHUFFLE_LANES: usize = 64;
    type Narrow = Shuffle16;
    type Medium = Shuffle32;
    type Wide = Self;

    #[inline(always)]
    unsafe fn call<K: Kernel>(kernel: K) -> K::Output {
        // SAFETY: the caller vouches for the instructions.
        unsafe { run(&mut ManuallyDrop::new(kernel)) }
    }

    #[inline(always)]
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self {
        // SAFETY: the caller vouches for the instructions, and the reference covers the bytes.
        Self(unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    unsafe fn load_partial(bytes: &[u8]) -> Self {
        // SAFETY: the caller vouches for the instructions. The mask has no more lanes than there
        // are bytes, and for AVX-512 the manuals promise that no lane outside it can fault.
        Self(unsafe {
            let lanes = _bzhi_u32(u32::MAX, bytes.len().min(HALF) as u32);
            _mm512_zextsi256_si512(_mm256_maskz_loadu_epi8(lanes, bytes.as_ptr().cast()))
        })
    }

    #[inline(always)]
    unsafe fn load_halves(low: &[u8; HALF], high: &[u8; HALF]) -> Self {
        // SAFETY: the caller vouches for the instructions, and the references cover the bytes.
        Self(unsafe {
            let low = _mm512_castsi256_si512(_mm256_loadu_si256(low.as_ptr().cast()));
            _mm512_inserti64x4::<1>(low, _mm256_loadu_si256(high.as_ptr().cast()))
        })
    }

    #[inline(always)]
    fn to_bytes(self) -> [u8; BLOCK] {
        // SAFETY: the sizes are equal, and any bits make bytes.
        unsafe { core::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn pad(self, len: usize, padding: u8) -> Self {
        // SAFETY: `self` proves the instructions.
        self.splat(padding).select(unsafe { _bzhi_u64(u64::MAX, len as u32) }, self)
    }

    #[inline(always)]
    fn select(self, mask: u64, other: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_mask_blend_epi8(mask, self.0, other.0) })
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; BLOCK]) -> Self {
        // SAFETY: `self` proves the instructions.
        self.then(unsafe { <Self as Vector>::load(table) })
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_cmpeq_epi8_mask(self.0, self.splat(byte).0) }
    }

    #[inline(always)]
    fn classify(self, classes: &[u8; 256], mode: Mode) -> Self {
        let (low, high) = classes.as_chunks().0.split_at(2);
        let ascii = self.look_up_128(low);
        // SAFETY: `self` proves the instructions.
        Self(unsafe {
            match mode {
                Mode::Text => {
                    _mm512_or_si512(ascii, _mm512_and_si512(self.0, _mm512_set1_epi8(i8::MIN)))
                }
                Mode::Bytes => _mm512_mask_blend_epi8(
                    _mm512_movepi8_mask(self.0),
                    ascii,
                    self.look_up_128(high),
                ),
            }
        })
    }

    #[inline(always)]
    fn at_least(self, floor: u8) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_cmpge_epu8_mask(self.0, _mm512_set1_epi8(floor as i8)) }
    }

    #[inline(always)]
    fn pack<const STRIDE: usize>(self, weights: &Weights) -> Self {
        let Weights { pairs, quads, octets, scale, .. } = *weights;
        // SAFETY: `self` proves the instructions.
        unsafe {
            let numbers = _mm512_maddubs_epi16(self.0, _mm512_set1_epi16(pairs));
            if STRIDE == 2 {
                return Self(_mm512_mullo_epi16(numbers, _mm512_set1_epi16(scale as i16)));
            }
            let numbers = _mm512_madd_epi16(numbers, _mm512_set1_epi32(quads));
            if STRIDE == 4 {
                return Self(numbers);
            }
            let high = _mm512_mullo_epi16(numbers, _mm512_set1_epi16(octets));
            Self(_mm512_add_epi16(high, _mm512_srli_epi64::<32>(numbers)))
        }
    }

    #[inline(always)]
    fn buckets(self, probe: &Probe) -> Self {
        // A permutation reads six bits of each index. Four copies of a table hide the upper two.
        // SAFETY: `self` proves the instructions, and each table has the 16 bytes that are read.
        unsafe {
            let low = _mm512_broadcast_i32x4(_mm_loadu_si128(probe.low.as_ptr().cast()));
            let high = _mm512_broadcast_i32x4(_mm_loadu_si128(probe.high.as_ptr().cast()));
            let high = _mm512_permutexvar_epi8(_mm512_srli_epi16::<4>(self.0), high);
            Self(_mm512_and_si512(_mm512_permutexvar_epi8(self.0, low), high))
        }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_and_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_or_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_xor_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_min_epu8(self.0, other.0) })
    }
}

impl Shuffle for Avx512 {
    #[inline(always)]
    unsafe fn load(row: *const u8) -> Self {
        // SAFETY: the caller vouches for the instructions and the memory.
        Self(unsafe { _mm512_loadu_si512(row.cast()) })
    }

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm512_permutexvar_epi8(self.0, next.0) })
    }

    #[inline(always)]
    fn apply(self, state: u8) -> u8 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let state = Self(_mm512_zextsi128_si512(_mm_cvtsi32_si128(state.into())));
            _mm_cvtsi128_si32(_mm512_castsi512_si128(state.then(self).0)) as u8
        }
    }
}

#[derive(Clone, Copy)]
struct Shuffle32(__m256i);

impl Shuffle for Shuffle32 {
    #[inline(always)]
    unsafe fn load(row: *const u8) -> Self {
        // SAFETY: the caller vouches for the instructions and the memory.
        Self(unsafe { _mm256_loadu_si256(row.cast()) })
    }

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm256_permutexvar_epi8(self.0, next.0) })
    }

    #[inline(always)]
    fn apply(self, state: u8) -> u8 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let state = Self(_mm256_zextsi128_si256(_mm_cvtsi32_si128(state.into())));
            _mm256_cvtsi256_si32(state.then(self).0) as u8
        }
    }
}
