//! What the kernels need from an instruction set.

use super::{BLOCK, Probe};
use crate::kernel::dfa::state::Mode;

/// A block of bytes in registers. That one exists proves that the processor has its instructions.
pub trait Vector: Copy {
    /// The widest shuffle, in bytes.
    const SHUFFLE_LANES: usize;
    /// A shuffle of 16 lanes.
    type Narrow: Shuffle;
    /// A shuffle of [`Self::SHUFFLE_LANES`] lanes.
    type Wide: Shuffle;

    /// # Safety
    ///
    /// The processor must have this type's instructions.
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self;

    fn to_bytes(self) -> [u8; BLOCK];

    fn splat(self, byte: u8) -> Self;

    /// The lanes of `other` where `mask` has a bit, and those of `self` elsewhere.
    fn select(self, mask: u64, other: Self) -> Self;

    /// The entry in `table` for the low six bits of each byte.
    fn look_up(self, table: &[u8; BLOCK]) -> Self;

    /// Each byte's entry in `classes`. In text, a byte beyond ASCII gives at least 128.
    fn classify(self, classes: &[u8; 256], mode: Mode) -> Self;

    /// A bit for each byte that is at least `floor`.
    fn at_least(self, floor: u8) -> u64;

    /// A bit for each byte that is `byte`.
    fn equal(self, byte: u8) -> u64;

    /// Reads each `STRIDE` bytes as the digits of a number in base `radix`, the first the highest,
    /// and puts that number times `scale` in their first two, in native byte order.
    ///
    /// `STRIDE` is 2, 4 or 8, every digit is below `radix`, and `radix` is below 128.
    /// `scale` times `radix` to the power of `STRIDE` is at most 65,536.
    fn pack<const STRIDE: usize>(self, radix: u8, scale: u16) -> Self;

    /// For each byte, the buckets that `probe` allows it in.
    fn buckets(self, probe: &Probe) -> Self;

    fn and(self, other: Self) -> Self;
}

/// The multipliers with which [`Vector::pack`] joins digits into pairs, pairs into scaled fours,
/// and those into eights. The first two hold a factor for each half.
///
/// A stride that needs one keeps it small enough for signed 16-bit arithmetic, unless the radix is
/// 1, and then all digits are 0.
#[inline(always)]
pub fn weights(radix: u8, scale: u16) -> [i32; 3] {
    let (radix, scale) = (i32::from(radix), i32::from(scale));
    let square = radix * radix;
    [radix | 1 << 8, square.wrapping_mul(scale) & 0xFFFF | scale << 16, square.wrapping_mul(square)]
}

/// A function from states to states, with the image of state `i` in lane `i`.
pub trait Shuffle: Copy {
    /// # Safety
    ///
    /// The processor must have this type's instructions, and a whole block must be readable at `row`.
    unsafe fn load(row: *const u8) -> Self;

    /// This function, and then `next`.
    fn then(self, next: Self) -> Self;

    fn apply(self, state: u8) -> u8;
}

/// An algorithm that runs on any [`Vector`].
pub trait Kernel {
    type Output;

    /// An implementation is `inline(always)`, so that it is compiled with its caller's instructions.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    unsafe fn run<V: Vector>(self) -> Self::Output;

    /// The same with no vectors.
    fn run_portably(self) -> Self::Output;
}
