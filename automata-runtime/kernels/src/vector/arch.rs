//! Any other architecture, where each kernel runs without vectors.

use super::{Kernel, Level};

#[inline(always)]
pub fn level() -> Level {
    Level::Portable
}

pub fn choose(_ceiling: Level) -> Level {
    Level::Portable
}

/// # Safety
///
/// It is always safe here.
#[inline(always)]
pub unsafe fn run<K: Kernel>(_level: Level, kernel: K) -> K::Output {
    kernel.run_portably()
}
