//! AVX2 and AVX-512, whichever the processor turns out to have.

mod avx2;
mod avx512;

use core::sync::atomic::{AtomicU8, Ordering};

use super::{Kernel, Level};

cpufeatures::new!(has_avx2, "avx2", "bmi1", "bmi2", "popcnt");
cpufeatures::new!(has_avx512, "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2");

/// A [`Level`] that the processor has, or 0 before the first call.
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
    let level = match (has_avx2::get(), has_avx512::get()) {
        (true, true) if ceiling >= Level::Avx512 => Level::Avx512,
        (true, _) if ceiling >= Level::Avx2 => Level::Avx2,
        _ => Level::Portable,
    };
    CHOSEN.store(level as u8, Ordering::Relaxed);
    level
}

/// # Safety
///
/// The processor must have `level`.
#[inline(always)]
pub unsafe fn run<K: Kernel>(level: Level, kernel: K) -> K::Output {
    match level {
        // SAFETY: the caller vouches for the instructions.
        Level::Avx512 => unsafe { avx512::run(kernel) },
        // SAFETY: likewise.
        Level::Avx2 => unsafe { avx2::run(kernel) },
        _ => kernel.run_portably(),
    }
}
