//! AVX2 and AVX-512, whichever the processor turns out to have.

mod avx2;
mod avx512;

use core::mem::ManuallyDrop;
use core::sync::atomic::{AtomicU8, Ordering};

use super::{Kernel, Level};

cpufeatures::new!(has_avx2, "avx2", "bmi1", "bmi2", "popcnt");
cpufeatures::new!(has_avx512, "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2");

/// A [`Level`] that the processor has, or 0 before the first call.
static CHOSEN: AtomicU8 = AtomicU8::new(0);

/// Runs `kernel` with the best instructions at hand.
///
/// Each callee takes it from one place. Passed by value, it would be copied with wider loads than it
/// was just stored with, which stalls for several times as long as a short input takes.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    let kernel = &mut ManuallyDrop::new(kernel);
    loop {
        // SAFETY: only a level that the processor has is ever chosen, and the kernel is taken once.
        unsafe {
            match CHOSEN.load(Ordering::Relaxed) {
                level if level == Level::Avx512 as u8 => return avx512::run(kernel),
                level if level == Level::Avx2 as u8 => return avx2::run(kernel),
                0 => _ = choose(Level::Avx512),
                _ => return ManuallyDrop::take(kernel).run_portably(),
            }
        }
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
