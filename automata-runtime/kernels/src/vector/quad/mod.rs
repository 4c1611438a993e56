//! NEON, which this target always has.

mod vector;

use core::sync::atomic::{AtomicBool, Ordering};

use super::{Kernel, Level};

/// Only tests and benchmarks set this.
static IS_LIMITED: AtomicBool = AtomicBool::new(false);

/// Runs `kernel` with the best instructions at hand.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    if IS_LIMITED.load(Ordering::Relaxed) { kernel.run_portably() } else { vector::run(kernel) }
}

pub fn choose(ceiling: Level) -> Level {
    IS_LIMITED.store(ceiling < Level::Neon, Ordering::Relaxed);
    if ceiling < Level::Neon { Level::Portable } else { Level::Neon }
}
