//! Tells the crate two things about the build that no stable `cfg` does.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimized, atomic_loads)");
    if var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
    // These cannot all compare and swap, but they load and store atomically.
    let families = ["thumbv6m", "riscv", "xtensa", "avr", "bpf"];
    if var("TARGET").is_ok_and(|target| families.iter().any(|it| target.starts_with(it))) {
        println!("cargo::rustc-cfg=atomic_loads");
    }
}
