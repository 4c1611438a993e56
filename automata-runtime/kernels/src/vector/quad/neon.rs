//! One register with NEON.

use core::arch::aarch64::*;

use super::vector::own_bits;
use crate::vector::Level;

pub const LEVEL: Level = Level::Neon;

pub type Register = uint8x16_t;

/// Functions whose only need is that the processor has NEON.
macro_rules! with_neon {
    ($($(#[$doc:meta])* fn $name:ident $(<const $n:ident: $kind:ty>)? ($($arg:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name $(<const $n: $kind>)? ($($arg: $type),*) -> $output {
            // SAFETY: this module is not compiled unless the target has NEON.
            unsafe { $body }
        }
    )*};
}

with_neon! {
    fn splat(byte: u8) -> Register { vdupq_n_u8(byte) }
    fn first_lane(bytes: Register) -> u8 { vgetq_lane_u8::<0>(bytes) }
    fn shift_right<const BITS: i32>(bytes: Register) -> Register { vshrq_n_u8::<BITS>(bytes) }
    fn add(a: Register, b: Register) -> Register { vaddq_u8(a, b) }
    fn and(a: Register, b: Register) -> Register { vandq_u8(a, b) }
    fn or(a: Register, b: Register) -> Register { vorrq_u8(a, b) }
    fn xor(a: Register, b: Register) -> Register { veorq_u8(a, b) }
    fn min(a: Register, b: Register) -> Register { vminq_u8(a, b) }
    fn max(a: Register, b: Register) -> Register { vmaxq_u8(a, b) }
    fn equal(a: Register, b: Register) -> Register { vceqq_u8(a, b) }
    fn less_than(a: Register, b: Register) -> Register { vcltq_u8(a, b) }
    fn at_least(a: Register, b: Register) -> Register { vcgeq_u8(a, b) }
    fn choose(mask: Register, set: Register, unset: Register) -> Register { vbslq_u8(mask, set, unset) }

    /// An index past the table gives 0.
    fn shuffle(table: Register, indices: Register) -> Register { vqtbl1q_u8(table, indices) }

    /// An index past the table keeps what has been `found`, which is 0 for the others.
    fn look_up(found: Register, table: [Register; 4], indices: Register) -> Register {
        vqtbx4q_u8(found, uint8x16x4_t(table[0], table[1], table[2], table[3]), indices)
    }

    fn is_any_set(lanes: Register) -> bool {
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(lanes, lanes))) != 0
    }

    /// A bit for each lane that is all ones. NEON has no such instruction, so each lane keeps its
    /// own bit, and neighbours are added until eight lanes make a byte.
    fn mask(lanes: [Register; 4]) -> u64 {
        let bits = |index: usize| vandq_u8(lanes[index], own_bits());
        let quads = vpaddq_u8(vpaddq_u8(bits(0), bits(1)), vpaddq_u8(bits(2), bits(3)));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(quads, quads)))
    }

    /// One multiplication joins each two neighbours: `(a + 256 b) (256 r + 1)` has `a r + b` in its
    /// second byte, and likewise for wider numbers.
    fn pack<const STRIDE: usize>(digits: Register, radix: u16, scale: u16) -> Register {
        let (digits, square) = (vreinterpretq_u16_u8(digits), radix * radix);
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
