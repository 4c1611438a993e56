//! The vector operations with NEON.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::dfa::Mode;
use crate::vector::{Kernel, LANE_NUMBERS, Probe, Shuffle, Vector, Weights};
use crate::{BLOCK, HALF};

/// For code whose only need is that the processor has NEON.
macro_rules! neon {
    ($($code:tt)*) => {
        // SAFETY: this module is not compiled unless the target has NEON.
        unsafe { $($code)* }
    };
}

/// Each kernel is a function of its own, as on other architectures, so that callers stay small.
#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    neon! { kernel.run::<Neon>() }
}

#[derive(Clone, Copy)]
struct Neon([uint8x16_t; 4]);

impl Neon {
    #[inline(always)]
    fn new(bytes: &[u8; BLOCK]) -> Self {
        // SAFETY: the sizes are equal, and any bits make a vector.
        Self(unsafe { transmute::<[u8; BLOCK], [uint8x16_t; 4]>(*bytes) })
    }

    #[inline(always)]
    fn map(self, f: impl Fn(uint8x16_t) -> uint8x16_t) -> Self {
        let Self([a, b, c, d]) = self;
        Self([f(a), f(b), f(c), f(d)])
    }

    #[inline(always)]
    fn zip(self, other: Self, f: impl Fn(uint8x16_t, uint8x16_t) -> uint8x16_t) -> Self {
        let (Self([a, b, c, d]), Self([w, x, y, z])) = (self, other);
        Self([f(a, w), f(b, x), f(c, y), f(d, z)])
    }

    /// The lanes of `set` where those of `self` are all ones, and elsewhere those of `unset`.
    #[inline(always)]
    fn choose(self, set: Self, unset: Self) -> Self {
        let one = |index: usize| neon! { vbslq_u8(self.0[index], set.0[index], unset.0[index]) };
        Self([one(0), one(1), one(2), one(3)])
    }

    /// A bit for each lane that is all ones. NEON has no such instruction, so each lane keeps its
    /// own bit, and neighbours are added until eight lanes make a byte.
    #[inline(always)]
    fn mask(self) -> u64 {
        let Self([a, b, c, d]) = self.map(|lanes| neon! { vandq_u8(lanes, own_bits()) });
        neon! {
            let quads = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(quads, quads)))
        }
    }

    #[inline(always)]
    fn as_table(self) -> uint8x16x4_t {
        let Self([a, b, c, d]) = self;
        uint8x16x4_t(a, b, c, d)
    }
}

// SAFETY: the target has NEON, and the conformance test checks each method.
unsafe impl Vector for Neon {
    const SHUFFLE_LANES: usize = 16;
    type Narrow = Shuffle16;
    type Medium = Shuffle16;
    type Wide = Shuffle16;

    #[inline(always)]
    unsafe fn call<K: Kernel>(kernel: K) -> K::Output {
        run(kernel)
    }

    #[inline(always)]
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self {
        Self::new(bytes)
    }

    #[inline(always)]
    unsafe fn load_partial(bytes: &[u8]) -> Self {
        let (bytes, zero) = (bytes.get(..HALF).unwrap_or(bytes), neon! { vdupq_n_u8(0) });
        let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
            return Self([load_under_16(bytes), zero, zero, zero]);
        };
        // The last 16 bytes overlap the first, and move down to follow them.
        let overlap = (HALF - bytes.len()) as u8;
        let second =
            neon! { vqtbl1q_u8(load(last), vaddq_u8(lane_numbers(), vdupq_n_u8(overlap))) };
        Self([load(first), second, zero, zero])
    }

    #[inline(always)]
    fn to_bytes(self) -> [u8; BLOCK] {
        // SAFETY: the sizes are equal, and any bits make bytes.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self([neon! { vdupq_n_u8(byte) }; 4])
    }

    #[inline(always)]
    fn pad(self, len: usize, padding: u8) -> Self {
        let len = self.splat(len as u8);
        let is_kept = Self::new(&LANE_NUMBERS).zip(len, |lane, len| neon! { vcltq_u8(lane, len) });
        is_kept.choose(self, self.splat(padding))
    }

    #[inline(always)]
    fn select(self, mask: u64, other: Self) -> Self {
        let is_set = Self::new(&LANE_NUMBERS).map(|lanes| {
            neon! {
                let own_byte =
                    vqtbl1q_u8(vreinterpretq_u8_u64(vdupq_n_u64(mask)), vshrq_n_u8::<3>(lanes));
                vtstq_u8(own_byte, own_bits())
            }
        });
        is_set.choose(other, self)
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; BLOCK]) -> Self {
        let table = Self::new(table).as_table();
        self.and(self.splat(0x3F)).map(|indices| neon! { vqtbl4q_u8(table, indices) })
    }

    /// A lookup covers 64 entries, and `tbx` keeps the lanes whose index is beyond them.
    /// This is faster than unpacking small classes, so `classify_small` is the same.
    #[inline(always)]
    fn classify(self, classes: &[u8; 256], mode: Mode) -> Self {
        let quarter = |index: usize| Self::new(&classes.as_chunks().0[index]).as_table();
        self.map(|bytes| neon! {
            let from = |first: u8| veorq_u8(bytes, vdupq_n_u8(first));
            let ascii = vqtbx4q_u8(vqtbl4q_u8(quarter(0), bytes), quarter(1), from(0x40));
            match mode {
                Mode::Text => vorrq_u8(ascii, vandq_u8(bytes, vdupq_n_u8(0x80))),
                Mode::Bytes => {
                    vqtbx4q_u8(vqtbx4q_u8(ascii, quarter(2), from(0x80)), quarter(3), from(0xC0))
                }
            }
        })
    }

    #[inline(always)]
    fn any_at_least(self, floor: u8) -> bool {
        let Self([a, b, c, d]) = self;
        neon! {
            let found = vcgeq_u8(vmaxq_u8(vmaxq_u8(a, b), vmaxq_u8(c, d)), vdupq_n_u8(floor));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(found, found))) != 0
        }
    }

    #[inline(always)]
    fn at_least(self, floor: u8) -> u64 {
        self.zip(self.splat(floor), |bytes, floor| neon! { vcgeq_u8(bytes, floor) }).mask()
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> u64 {
        self.zip(self.splat(byte), |bytes, wanted| neon! { vceqq_u8(bytes, wanted) }).mask()
    }

    #[inline(always)]
    fn pack<const STRIDE: usize>(self, weights: &Weights) -> Self {
        self.map(|digits| pack::<STRIDE>(digits, weights.radix.into(), weights.scale))
    }

    #[inline(always)]
    fn buckets(self, probe: &Probe) -> Self {
        self.map(|bytes| {
            neon! {
                let low = vqtbl1q_u8(load(&probe.low), vandq_u8(bytes, vdupq_n_u8(0x0F)));
                vandq_u8(low, vqtbl1q_u8(load(&probe.high), vshrq_n_u8::<4>(bytes)))
            }
        })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, |left, right| neon! { vandq_u8(left, right) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, |left, right| neon! { vorrq_u8(left, right) })
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self.zip(other, |left, right| neon! { veorq_u8(left, right) })
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, |left, right| neon! { vminq_u8(left, right) })
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the sizes are equal, and any bits make a vector.
    unsafe { transmute::<[u8; 16], uint8x16_t>(*bytes) }
}

#[inline(always)]
fn lane_numbers() -> uint8x16_t {
    Neon::new(&LANE_NUMBERS).0[0]
}

/// Bit `i % 8` in lane `i`.
#[inline(always)]
fn own_bits() -> uint8x16_t {
    load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128])
}

/// NEON has no masked load. From four bytes on, this takes no branch on the length: it loads four
/// words, of which those that would reach too far are the last four bytes again.
#[inline(always)]
fn load_under_16(bytes: &[u8]) -> uint8x16_t {
    let Some(last_word) = bytes.len().checked_sub(4) else {
        let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
        let word = [byte(0), byte(bytes.len() / 2), byte(bytes.len().wrapping_sub(1)), 0];
        return neon! { vreinterpretq_u8_u32(vdupq_n_u32(u32::from_le_bytes(word))) };
    };
    // SAFETY: no word starts after the last one.
    let word = |start: usize| unsafe {
        bytes.as_ptr().add(start.min(last_word)).cast::<u32>().read_unaligned()
    };
    // SAFETY: the sizes are equal, and any bits make a vector.
    let words =
        unsafe { transmute::<[u32; 4], uint8x16_t>([word(0), word(4), word(8), word(last_word)]) };
    // The bytes after the whole words are at the end of the fourth.
    neon! {
        let is_whole = vcltq_u8(lane_numbers(), vdupq_n_u8((bytes.len() / 4 * 4) as u8));
        let shift = vbicq_u8(vdupq_n_u8((16 - bytes.len()) as u8), is_whole);
        vqtbl1q_u8(words, vaddq_u8(lane_numbers(), shift))
    }
}

/// One multiplication joins each two neighbours: `(a + 256 b) (256 r + 1)` has `a r + b` in its
/// second byte, and likewise for wider numbers.
#[inline(always)]
fn pack<const STRIDE: usize>(digits: uint8x16_t, radix: u16, scale: u16) -> uint8x16_t {
    let square = radix * radix;
    neon! {
        let digits = vreinterpretq_u16_u8(digits);
        if STRIDE == 2 {
            // A pair may not fit in a byte here, so its digits are taken apart.
            let (first, second) = (vandq_u16(digits, vdupq_n_u16(0xFF)), vshrq_n_u16::<8>(digits));
            let first = vmulq_n_u16(first, radix.wrapping_mul(scale));
            return vreinterpretq_u8_u16(vmlaq_n_u16(first, second, scale));
        }
        let pairs = vreinterpretq_u32_u16(vshrq_n_u16::<8>(vmulq_n_u16(digits, radix << 8 | 1)));
        let weights = u32::from(square.wrapping_mul(scale)) << 16 | u32::from(scale);
        let quads = vshrq_n_u32::<16>(vmulq_n_u32(pairs, weights));
        if STRIDE == 4 {
            return vreinterpretq_u8_u32(quads);
        }
        let first = vmulq_n_u16(vreinterpretq_u16_u32(quads), square.wrapping_mul(square));
        vreinterpretq_u8_u64(vsraq_n_u64::<32>(
            vreinterpretq_u64_u16(first),
            vreinterpretq_u64_u32(quads),
        ))
    }
}

#[derive(Clone, Copy)]
struct Shuffle16(uint8x16_t);

impl Shuffle for Shuffle16 {
    #[inline(always)]
    unsafe fn load(row: *const u8) -> Self {
        // SAFETY: the caller vouches for the memory.
        Self(unsafe { vld1q_u8(row) })
    }

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        Self(neon! { vqtbl1q_u8(next.0, self.0) })
    }

    #[inline(always)]
    fn apply(self, state: u8) -> u8 {
        neon! { vgetq_lane_u8::<0>(vqtbl1q_u8(self.0, vdupq_n_u8(state))) }
    }
}
