//! Targets that are known while compiling to have registers of 16 bytes: NEON, and `simd128`.
//!
//! Four registers make a block. `vector` has all that follows from that, and `register` the few
//! instructions that it is written in.

#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(target_arch = "wasm32", path = "simd128.rs")]
mod register;
mod vector;

use core::sync::atomic::{AtomicBool, Ordering};

use self::register::LEVEL;
use super::{Kernel, Level};

/// Whether tests and benchmarks can turn the vectors off. That links each kernel twice, which a
/// download should not pay for, so WebAssembly is built without `simd128` instead.
const CAN_BE_LIMITED: bool = cfg!(not(target_arch = "wasm32"));

static IS_LIMITED: AtomicBool = AtomicBool::new(false);

/// Runs `kernel` with the best instructions at hand.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    if CAN_BE_LIMITED && IS_LIMITED.load(Ordering::Relaxed) {
        return kernel.run_portably();
    }
    vector::run(kernel)
}

pub fn choose(ceiling: Level) -> Level {
    let is_limited = CAN_BE_LIMITED && ceiling < LEVEL;
    IS_LIMITED.store(is_limited, Ordering::Relaxed);
    if is_limited { Level::Portable } else { LEVEL }
}
