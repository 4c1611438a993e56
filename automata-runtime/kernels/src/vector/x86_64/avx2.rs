//! The vector operations with AVX2.

use core::arch::x86_64::*;
use core::hint::select_unpredictable;
use core::mem::ManuallyDrop;

use crate::dfa::{Aligned, Mode};
use crate::vector::{Kernel, LANE_NUMBERS, Probe, Shuffle, SmallClasses, Vector, Weights};
use crate::{BLOCK, HALF};

/// # Safety
///
/// The kernel is not used again.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub unsafe fn run<K: Kernel>(kernel: &mut ManuallyDrop<K>) -> K::Output {
    // SAFETY: this function is only callable with the instructions that `Avx2` uses, and the
    // caller gives the kernel up.
    unsafe { ManuallyDrop::take(kernel).run::<Avx2>() }
}

#[derive(Clone, Copy)]
struct Avx2([__m256i; 2]);

// SAFETY: the field is private, and the conformance test checks each method.
unsafe impl Vector for Avx2 {
    const SHUFFLE_LANES: usize = 16;
    type Narrow = Shuffle16;
    type Medium = Shuffle16;
    type Wide = Shuffle16;

    #[inline(always)]
    unsafe fn call<K: Kernel>(kernel: K) -> K::Output {
        // SAFETY: the caller vouches for the instructions.
        unsafe { run(&mut ManuallyDrop::new(kernel)) }
    }

    #[inline(always)]
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self {
        // SAFETY: the sizes are equal, and any bits make a vector.
        Self(unsafe { core::mem::transmute::<[u8; BLOCK], [__m256i; 2]>(*bytes) })
    }

    #[inline(always)]
    unsafe fn load_partial(bytes: &[u8]) -> Self {
        // SAFETY: the caller vouches for the instructions.
        unsafe { Self([load_partial(bytes), _mm256_setzero_si256()]) }
    }

    #[inline(always)]
    fn to_bytes(self) -> [u8; BLOCK] {
        // SAFETY: the sizes are equal, and any bits make bytes.
        unsafe { core::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        // SAFETY: `self` proves AVX2.
        Self([unsafe { _mm256_set1_epi8(byte as i8) }; 2])
    }

    #[inline(always)]
    fn pad(self, len: usize, padding: u8) -> Self {
        let (len, padding) = (self.splat(len as u8).0[0], self.splat(padding).0[0]);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let Self([low, high]) = Self::load(&LANE_NUMBERS);
            Self([
                _mm256_blendv_epi8(padding, self.0[0], _mm256_cmpgt_epi8(len, low)),
                _mm256_blendv_epi8(padding, self.0[1], _mm256_cmpgt_epi8(len, high)),
            ])
        }
    }

    #[inline(always)]
    fn select(self, mask: u64, Self([low, high]): Self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe {
            Self([
                select(self.0[0], mask as u32, low),
                select(self.0[1], (mask >> 32) as u32, high),
            ])
        }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; BLOCK]) -> Self {
        let (Self([low, high]), rows) = (self.and(self.splat(0x3F)), table.as_chunks().0);
        // SAFETY: `self` proves AVX2.
        unsafe { Self([look_up::<16>(low, rows), look_up::<16>(high, rows)]) }
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> u64 {
        let wanted = self.splat(byte).0[0];
        // SAFETY: `self` proves AVX2.
        unsafe { equal(self.0[0], wanted) | equal(self.0[1], wanted) << 32 }
    }

    #[inline(always)]
    fn classify(self, classes: &[u8; 256], mode: Mode) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([classify(self.0[0], classes, mode), classify(self.0[1], classes, mode)]) }
    }

    #[inline(always)]
    fn classify_small(self, classes: &SmallClasses, _mode: Mode) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([classify_small(self.0[0], classes), classify_small(self.0[1], classes)]) }
    }

    #[inline(always)]
    fn any_at_least(self, floor: u8) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let greatest = _mm256_max_epu8(self.0[0], self.0[1]);
            equal(greatest, _mm256_max_epu8(greatest, self.splat(floor).0[0])) != 0
        }
    }

    #[inline(always)]
    fn at_least(self, floor: u8) -> u64 {
        let (Self([low, high]), floor) = (self, self.splat(floor).0[0]);
        // SAFETY: `self` proves AVX2.
        unsafe {
            equal(low, _mm256_max_epu8(low, floor))
                | equal(high, _mm256_max_epu8(high, floor)) << 32
        }
    }

    #[inline(always)]
    fn pack<const STRIDE: usize>(self, weights: &Weights) -> Self {
        let [low, high] = self.0;
        // SAFETY: `self` proves AVX2.
        unsafe { Self([pack::<STRIDE>(low, weights), pack::<STRIDE>(high, weights)]) }
    }

    #[inline(always)]
    fn buckets(self, probe: &Probe) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([buckets(self.0[0], probe), buckets(self.0[1], probe)]) }
    }

    #[inline(always)]
    fn and(self, Self([low, high]): Self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([_mm256_and_si256(self.0[0], low), _mm256_and_si256(self.0[1], high)]) }
    }

    #[inline(always)]
    fn or(self, Self([low, high]): Self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([_mm256_or_si256(self.0[0], low), _mm256_or_si256(self.0[1], high)]) }
    }

    #[inline(always)]
    fn xor(self, Self([low, high]): Self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([_mm256_xor_si256(self.0[0], low), _mm256_xor_si256(self.0[1], high)]) }
    }

    #[inline(always)]
    fn min(self, Self([low, high]): Self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self([_mm256_min_epu8(self.0[0], low), _mm256_min_epu8(self.0[1], high)]) }
    }
}

/// Up to 32 bytes. AVX2's masked load will not do: whether it faults on a word outside its mask is
/// left to the processor.
///
/// Each bit of the length stands for a piece of that many bytes. They are loaded side by side, with
/// zeros for those that are missing, and a shuffle closes the gaps:
///
/// ```text
/// 11 = 8 + 2 + 1     a b c d e f g h | 0 0 0 0 | i j | k
/// ```
#[inline]
#[target_feature(enable = "avx2")]
fn load_partial(bytes: &[u8]) -> __m256i {
    #[inline(always)]
    fn piece<const SIZE: usize>(bytes: &[u8]) -> *const [u8; SIZE] {
        let start = bytes.as_ptr().wrapping_add(bytes.len() & (HALF - 2 * SIZE));
        select_unpredictable(bytes.len() & SIZE != 0, start, const { &[0; 16] }.as_ptr()).cast()
    }

    let last = match bytes {
        [] => return _mm256_setzero_si256(),
        [.., last] if bytes.len() < HALF => *last,
        // SAFETY: the bytes fill a vector.
        _ => return unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) },
    };
    // SAFETY: if the length has a piece's bit, so many bytes follow those of its higher bits.
    // Otherwise the piece is of the zeros, and none is longer than they are.
    unsafe {
        let small = _mm_loadl_epi64(piece::<8>(bytes).cast());
        let small = _mm_insert_epi32::<2>(small, i32::from_le_bytes(*piece(bytes)));
        let small = _mm_insert_epi16::<6>(small, i16::from_le_bytes(*piece(bytes)).into());
        let small = _mm256_broadcastsi128_si256(_mm_insert_epi8::<14>(small, last.into()));
        let places = _mm256_loadu_si256(PIECE_PLACES.0.as_ptr().add(bytes.len() * HALF).cast());
        let first = _mm256_zextsi128_si256(_mm_loadu_si128(piece::<16>(bytes).cast()));
        _mm256_or_si256(first, _mm256_shuffle_epi8(small, places))
    }
}

/// For each length, where each lane of [`load_partial`] is among the pieces of under 16 bytes.
/// The piece of a lane is the highest bit in which its number differs from the length.
static PIECE_PLACES: Aligned<{ HALF * HALF }> = {
    const ZERO: u8 = 0x80;
    let (mut places, mut index) = ([ZERO; HALF * HALF], 0);
    while index < places.len() {
        let (len, lane) = (index / HALF, index % HALF);
        if lane < len && (lane ^ len) < 16 {
            let size = 1 << (lane ^ len).ilog2();
            places[index] = (16 - 2 * size + lane % size) as u8;
        }
        index += 1;
    }
    Aligned(places)
};

#[inline]
#[target_feature(enable = "avx2")]
fn in_both_halves(table: &[u8; 16]) -> __m256i {
    // SAFETY: the reference covers the 16 bytes.
    _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(table.as_ptr().cast()) })
}

#[inline]
#[target_feature(enable = "avx2")]
fn classify(bytes: __m256i, classes: &[u8; 256], mode: Mode) -> __m256i {
    let top_bit = _mm256_set1_epi8(i8::MIN);
    let (low, high) = classes.as_chunks().0.split_at(8);
    let beyond_ascii = match mode {
        Mode::Text => _mm256_and_si256(bytes, top_bit),
        Mode::Bytes => look_up::<16>(_mm256_xor_si256(bytes, top_bit), high),
    };
    _mm256_or_si256(look_up::<16>(bytes, low), beyond_ascii)
}

#[inline]
#[target_feature(enable = "avx2")]
fn classify_small(bytes: __m256i, classes: &SmallClasses) -> __m256i {
    let both = look_up::<32>(bytes, &classes.nibbles);
    let is_odd_row = _mm256_slli_epi16::<3>(bytes);
    let nibble = _mm256_blendv_epi8(both, _mm256_srli_epi16::<4>(both), is_odd_row);
    let nibble = _mm256_and_si256(nibble, _mm256_set1_epi8(0x0F));
    _mm256_xor_si256(nibble, _mm256_set1_epi8(classes.upper as i8))
}

/// A lookup in rows that each serve `SPAN` indices by their low four bits. A negative index gives 0.
///
/// Each round subtracts `SPAN`, so an index takes part in the rounds up to its own row. Each round
/// adds the difference between its row and the one before, and those telescope.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up<const SPAN: i8>(mut indices: __m256i, rows: &[[u8; 16]]) -> __m256i {
    let (mut found, mut previous) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for row in rows {
        let row = in_both_halves(row);
        found =
            _mm256_xor_si256(found, _mm256_shuffle_epi8(_mm256_xor_si256(row, previous), indices));
        indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(SPAN));
        previous = row;
    }
    found
}

#[inline]
#[target_feature(enable = "avx2")]
fn equal(left: __m256i, right: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(left, right)) as u32)
}

#[inline]
#[target_feature(enable = "avx2")]
fn select(unset: __m256i, mask: u32, set: __m256i) -> __m256i {
    const ONES: i64 = 0x0101_0101_0101_0101;
    let own_byte = _mm256_setr_epi64x(0, ONES, ONES * 2, ONES * 3);
    let own_bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
    let bits =
        _mm256_and_si256(_mm256_shuffle_epi8(_mm256_set1_epi32(mask as i32), own_byte), own_bit);
    _mm256_blendv_epi8(unset, set, _mm256_cmpeq_epi8(bits, own_bit))
}

#[inline]
#[target_feature(enable = "avx2")]
fn pack<const STRIDE: usize>(digits: __m256i, weights: &Weights) -> __m256i {
    let Weights { pairs, quads, octets, scale, .. } = *weights;
    let numbers = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(pairs));
    if STRIDE == 2 {
        return _mm256_mullo_epi16(numbers, _mm256_set1_epi16(scale as i16));
    }
    let numbers = _mm256_madd_epi16(numbers, _mm256_set1_epi32(quads));
    if STRIDE == 4 {
        return numbers;
    }
    let high = _mm256_mullo_epi16(numbers, _mm256_set1_epi16(octets));
    _mm256_add_epi16(high, _mm256_srli_epi64::<32>(numbers))
}

#[inline]
#[target_feature(enable = "avx2")]
fn buckets(bytes: __m256i, probe: &Probe) -> __m256i {
    let nibble = _mm256_set1_epi8(0x0F);
    let (low, high) = (bytes, _mm256_srli_epi16::<4>(bytes));
    _mm256_and_si256(
        _mm256_shuffle_epi8(in_both_halves(&probe.low), _mm256_and_si256(low, nibble)),
        _mm256_shuffle_epi8(in_both_halves(&probe.high), _mm256_and_si256(high, nibble)),
    )
}

#[derive(Clone, Copy)]
pub struct Shuffle16(__m128i);

impl Shuffle for Shuffle16 {
    const PREFERS_TO_PREPEND: bool = true;

    #[inline(always)]
    unsafe fn load(row: *const u8) -> Self {
        // SAFETY: the caller vouches for the memory.
        Self(unsafe { _mm_loadu_si128(row.cast()) })
    }

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm_shuffle_epi8(next.0, self.0) })
    }

    #[inline(always)]
    fn apply(self, state: u8) -> u8 {
        // Going through memory spares the one port that shuffles.
        let lanes = core::ptr::from_ref(&self.0).cast::<u8>();
        // SAFETY: the index is below the 16 bytes of the vector.
        unsafe { lanes.add(usize::from(state % 16)).read_volatile() }
    }
}
