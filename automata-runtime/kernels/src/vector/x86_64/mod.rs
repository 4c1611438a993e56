//! AVX2 and AVX-512, whichever the processor turns out to have.

mod avx2;
mod avx512;

use core::sync::atomic::{AtomicU8, Ordering};

use super::{Kernel, Level};

cpufeatures::new!(has_avx2, "avx2", "bmi1", "bmi2", "popcnt");
cpufeatures::new!(has_avx512, "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2");

/// A [`Level`] that the processor has, or 0 before the first call.
static CHOSEN: AtomicU8 = AtomicU8::new(0);

/// Runs `kernel` with the best instructions at hand.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    match CHOSEN.load(Ordering::Relaxed) {
        // SAFETY: only a level that the processor has is ever chosen.
        level if level == Level::Avx512 as u8 => unsafe { avx512::run(kernel) },
        // SAFETY: likewise.
        level if level == Level::Avx2 as u8 => unsafe { avx2::run(kernel) },
        _ => run_otherwise(kernel),
    }
}

/// With these cases out of the way, the caller of a kernel has no registers to save.
#[inline(never)]
fn run_otherwise<K: Kernel>(kernel: K) -> K::Output {
    if CHOSEN.load(Ordering::Relaxed) == 0 {
        choose(Level::Avx512);
        return dispatch(kernel);
    }
    kernel.run_portably()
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
