//! One register with WebAssembly's `simd128`. Each name means what it does in `neon.rs`.

use core::arch::wasm32::*;
pub use core::arch::wasm32::{u8x16_splat as splat, v128 as Register, v128_any_true as is_any_set};

use crate::vector::Level;

pub const LEVEL: Level = Level::Simd128;

/// An intrinsic cannot be passed as a closure, so each gets a function.
macro_rules! binary {
    ($($name:ident = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        pub fn $name(a: Register, b: Register) -> Register {
            $intrinsic(a, b)
        }
    )*};
}

binary! {
    add = u8x16_add;
    and = v128_and;
    or = v128_or;
    xor = v128_xor;
    min = u8x16_min;
    max = u8x16_max;
    equal = u8x16_eq;
    less_than = u8x16_lt;
    at_least = u8x16_ge;
    shuffle = u8x16_swizzle;
}

#[inline(always)]
pub fn first_lane(bytes: Register) -> u8 {
    u8x16_extract_lane::<0>(bytes)
}

#[inline(always)]
pub fn shift_right<const BITS: u32>(bytes: Register) -> Register {
    u8x16_shr(bytes, BITS)
}

#[inline(always)]
pub fn choose(mask: Register, set: Register, unset: Register) -> Register {
    v128_bitselect(set, unset, mask)
}

#[inline(always)]
pub fn look_up(found: Register, table: [Register; 4], indices: Register) -> Register {
    let row = |index: u8| shuffle(table[index as usize], xor(indices, splat(index << 4)));
    or(found, or(or(row(0), row(1)), or(row(2), row(3))))
}

#[inline(always)]
pub fn mask(lanes: [Register; 4]) -> u64 {
    let bits = |index: usize| u64::from(u8x16_bitmask(lanes[index])) << (16 * index);
    bits(0) | bits(1) | bits(2) | bits(3)
}

#[inline(always)]
pub fn pack<const STRIDE: usize>(digits: Register, radix: u16, scale: u16) -> Register {
    let times = |numbers, factor| u16x8_mul(numbers, u16x8_splat(factor));
    let pairs = u16x8_add(times(and(digits, u16x8_splat(0xFF)), radix), u16x8_shr(digits, 8));
    let square = radix * radix;
    let quads = u16x8_add(times(pairs, square), u32x4_shr(pairs, 16));
    let octets = u16x8_add(times(quads, square.wrapping_mul(square)), u64x2_shr(quads, 32));
    match STRIDE {
        2 => times(pairs, scale),
        4 => times(quads, scale),
        _ => times(octets, scale),
    }
}
