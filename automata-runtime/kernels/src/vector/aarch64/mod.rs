//! NEON, which this target always has.

mod neon;

use core::sync::atomic::{AtomicBool, Ordering};

use super::{Kernel, Level};

/// Only tests and benchmarks set this.
static IS_LIMITED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
pub fn level() -> Level {
    if IS_LIMITED.load(Ordering::Relaxed) { Level::Portable } else { Level::Neon }
}

pub fn choose(ceiling: Level) -> Level {
    IS_LIMITED.store(ceiling < Level::Neon, Ordering::Relaxed);
    level()
}

/// # Safety
///
/// It is always safe here.
#[inline(always)]
pub unsafe fn run<K: Kernel>(level: Level, kernel: K) -> K::Output {
    if level == Level::Neon { neon::run(kernel) } else { kernel.run_portably() }
}
