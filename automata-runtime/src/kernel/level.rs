//! Which instructions the processor has.

use super::vector::Kernel;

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

/// Runs `kernel` with the best instructions at hand.
#[inline]
pub fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    match x86::level() {
        // SAFETY: `level` only names what the processor has.
        Level::Avx512 => return unsafe { super::avx512::run(kernel) },
        // SAFETY: likewise.
        Level::Avx2 => return unsafe { super::avx2::run(kernel) },
        Level::Portable => {}
    }
    kernel.run_portably()
}

/// Keeps the whole process to `ceiling` or below, so that tests and benchmarks can force each
/// version. Returns the level now in use.
pub fn limit_level(ceiling: Level) -> Level {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return x86::choose(ceiling);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    ceiling.min(Level::Portable)
}

/// Targets without SSE2, such as kernels, must leave the vector registers alone.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod x86 {
    use core::sync::atomic::{AtomicU8, Ordering};

    use super::Level;

    cpufeatures::new!(avx2, "avx2", "bmi1", "bmi2", "popcnt");
    cpufeatures::new!(avx512, "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2");

    /// A [`Level`], or 0 before the first call.
    static CHOSEN: AtomicU8 = AtomicU8::new(0);

    #[inline(always)]
    pub fn level() -> Level {
        match CHOSEN.load(Ordering::Relaxed) {
            level if level == Level::Avx512 as u8 => Level::Avx512,
            level if level == Level::Avx2 as u8 => Level::Avx2,
            level if level == Level::Portable as u8 => Level::Portable,
            _ => choose(Level::Avx512),
        }
    }

    #[cold]
    pub fn choose(ceiling: Level) -> Level {
        let level = ceiling.min(match (avx2::get(), avx512::get()) {
            (true, true) => Level::Avx512,
            (true, false) => Level::Avx2,
            (false, _) => Level::Portable,
        });
        CHOSEN.store(level as u8, Ordering::Relaxed);
        level
    }
}
