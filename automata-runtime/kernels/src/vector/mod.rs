//! What the kernels need from an instruction set, and which one the processor has.
//!
//! Each kind of processor has a folder with the same two functions, `dispatch` and `choose`.
//! `arch.rs` serves those that have none.

// Targets without SSE2 or NEON, such as operating systems, must leave the vector registers alone.
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86_64/mod.rs")]
#[cfg_attr(
    any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128"),
    ),
    path = "quad/mod.rs"
)]
mod arch;
mod probe;
mod small_classes;
#[cfg(test)]
mod tests;
mod weights;

pub(crate) use self::arch::dispatch;
pub use self::probe::Probe;
pub(crate) use self::small_classes::SmallClasses;
pub(crate) use self::weights::Weights;
use crate::dfa::Mode;
use crate::{BLOCK, HALF};

/// An instruction set that the kernels have a version for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Any processor.
    Portable = 1,
    /// WebAssembly with `simd128`.
    Simd128,
    /// NEON on AArch64.
    Neon,
    /// AVX2 with BMI2.
    Avx2,
    /// AVX-512 with VBMI and VBMI2.
    Avx512,
}

impl Level {
    /// From the least to the best.
    pub const ALL: [Self; 5] =
        [Self::Portable, Self::Simd128, Self::Neon, Self::Avx2, Self::Avx512];
}

const LANE_NUMBERS: [u8; BLOCK] = {
    let (mut lanes, mut lane) = ([0; BLOCK], 0);
    while lane < BLOCK {
        (lanes[lane], lane) = (lane as u8, lane + 1);
    }
    lanes
};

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
/// it says: kernels read tables unchecked at what `pack` gives, once `any_at_least` or `min` has
/// bounded the digits.
pub(crate) unsafe trait Vector: Copy {
    /// The widest shuffle, in bytes.
    const SHUFFLE_LANES: usize;
    /// A shuffle of 16 lanes.
    type Narrow: Shuffle;
    /// A shuffle of 32 lanes, if there is one so wide.
    type Medium: Shuffle;
    /// A shuffle of [`Self::SHUFFLE_LANES`] lanes.
    type Wide: Shuffle;

    /// Runs `kernel` with these instructions, as a function of its own. Kernels that have a part in
    /// common share it this way.
    ///
    /// # Safety
    ///
    /// The processor must have this type's instructions.
    unsafe fn call<K: Kernel>(kernel: K) -> K::Output;

    /// # Safety
    ///
    /// The processor must have this type's instructions.
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self;

    /// Two halves of a block.
    ///
    /// # Safety
    ///
    /// The processor must have this type's instructions.
    #[inline(always)]
    unsafe fn load_halves(low: &[u8; HALF], high: &[u8; HALF]) -> Self {
        // SAFETY: the caller vouches for the instructions, and two halves are a block.
        unsafe { Self::load(&*core::ptr::from_ref(&[*low, *high]).cast()) }
    }

    /// Up to half a block of `bytes`. Each other lane has 0 or a copy of one of them, and no byte outside the
    /// slice is read.
    ///
    /// # Safety
    ///
    /// The processor must have this type's instructions.
    unsafe fn load_partial(bytes: &[u8]) -> Self;

    fn to_bytes(self) -> [u8; BLOCK];

    fn splat(self, byte: u8) -> Self;

    /// The first `len` lanes, of at most a block, and `padding` in the others.
    fn pad(self, len: usize, padding: u8) -> Self;

    /// The lanes of `other` where `mask` has a bit, and those of `self` elsewhere.
    fn select(self, mask: u64, other: Self) -> Self;

    /// The entry in `table` for the low six bits of each byte.
    fn look_up(self, table: &[u8; BLOCK]) -> Self;

    /// Each byte's entry in `classes`. In text, a byte beyond ASCII gives at least 128.
    fn classify(self, classes: &[u8; 256], mode: Mode) -> Self;

    /// The same as [`Self::classify`], except that any value from [`SmallClasses::LIMIT`] on may
    /// stand for any other, and that in text a byte beyond ASCII may give its entry.
    #[inline(always)]
    fn classify_small(self, classes: &SmallClasses, mode: Mode) -> Self {
        self.classify(classes.classes, mode)
    }

    /// Whether a byte is at least `floor`.
    #[inline(always)]
    fn any_at_least(self, floor: u8) -> bool {
        self.at_least(floor) != 0
    }

    /// A bit for each byte that is at least `floor`.
    fn at_least(self, floor: u8) -> u64;

    /// A bit for each byte that is `byte`.
    fn equal(self, byte: u8) -> u64;

    /// Reads each `STRIDE` bytes as the digits of a number in base `radix`, the first the highest,
    /// and puts that number times `scale` in their first two, in native byte order. Both are those
    /// of `weights`.
    ///
    /// `STRIDE` is 2, 4 or 8, every digit is below `radix`, and `radix` is below 128.
    /// `scale` times `radix` to the power of `STRIDE` is at most 65,536.
    fn pack<const STRIDE: usize>(self, weights: &Weights) -> Self;

    /// For each byte, the buckets that `probe` allows it in.
    fn buckets(self, probe: &Probe) -> Self;

    fn and(self, other: Self) -> Self;

    fn or(self, other: Self) -> Self;

    fn xor(self, other: Self) -> Self;

    fn min(self, other: Self) -> Self;
}

/// A function from states to states, with the image of state `i` in lane `i`.
pub(crate) trait Shuffle: Copy {
    /// Whether [`Self::then`] can take `self` straight from memory, rather than `next`.
    const PREFERS_TO_PREPEND: bool = false;

    /// # Safety
    ///
    /// The processor must have this type's instructions, and a whole block must be readable at `row`.
    unsafe fn load(row: *const u8) -> Self;

    /// This function, and then `next`.
    fn then(self, next: Self) -> Self;

    fn apply(self, state: u8) -> u8;
}

/// An algorithm that runs on any [`Vector`].
pub(crate) trait Kernel {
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
