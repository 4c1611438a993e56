//! Finds the optional peers: Hyperscan, and re2c with a C compiler.

use std::path::PathBuf;
use std::process::Command;

const RE2C_SOURCE: &str = "src/peers/matchers.re";

fn main() {
    println!("cargo::rustc-check-cfg=cfg(hyperscan, re2c)");
    println!("cargo::rerun-if-changed={RE2C_SOURCE}");
    if pkg_config::probe_library("libhs").is_ok() {
        println!("cargo::rustc-cfg=hyperscan");
    }
    let generated = PathBuf::from(std::env::var_os("OUT_DIR").unwrap()).join("matchers.c");
    let re2c =
        Command::new("re2c").args(["--bit-vectors", RE2C_SOURCE, "-o"]).arg(&generated).status();
    if let Ok(status) = re2c {
        assert!(status.success(), "re2c failed");
        cc::Build::new().file(generated).compile("matchers");
        println!("cargo::rustc-cfg=re2c");
    }
}
