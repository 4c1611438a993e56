//! Any other architecture, where each kernel runs without vectors.

use super::{Kernel, Level};

/// Runs `kernel` with the best instructions at hand.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    kernel.run_portably()
}

pub fn choose(_ceiling: Level) -> Level {
    Level::Portable
}
