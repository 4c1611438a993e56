//! What the kernels need from an instruction set, and which one the processor has.
//!
//! Each architecture has a folder with the same three functions: `level`, `choose` and `run`.

/// Targets without SSE2, such as operating systems, must leave the vector registers alone.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86_64/mod.rs"]
mod arch;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[path = "scalar.rs"]
mod arch;
#[cfg(test)]
mod tests;

use super::{BLOCK, Probe};
use crate::kernel::dfa::state::Mode;

/// An instruction set that the kernels have a version for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Any processor.
    Portable = 1,
    /// AVX2 with BMI2.
    Avx2,
    /// AVX-512 with VBMI and VBMI2.
    Avx512,
}

impl Level {
    /// From the least to the best.
    pub const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];
}

/// Runs `kernel` with the best instructions at hand.
#[inline(always)]
pub fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: `level` only names what the processor has.
    unsafe { arch::run(arch::level(), kernel) }
}

/// Keeps the whole process to `ceiling` or below, so that tests and benchmarks can force each
/// version. Returns the level now in use.
pub fn limit_level(ceiling: Level) -> Level {
    arch::choose(ceiling)
}

/// A block of bytes in registers.
///
/// # Safety
///
/// A value must only come from the `unsafe` loads or from another value, so that it proves that
/// the processor has its instructions, and those of its shuffles. Each method must do exactly what
/// it says: kernels read tables unchecked at what `pack` gives, once `at_least` or `min` has
/// bounded the digits.
pub unsafe trait Vector: Copy {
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

    /// Up to a block of `bytes`, padded with zeros. No byte outside the slice is read.
    ///
    /// # Safety
    ///
    /// The processor must have this type's instructions.
    unsafe fn load_partial(bytes: &[u8]) -> Self;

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

    fn min(self, other: Self) -> Self;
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
