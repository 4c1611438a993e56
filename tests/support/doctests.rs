//! Makes every Rust example in the READMEs and the manual a doctest.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../automata-runtime/README.md")]
mod packaged_readme {}

// The list of the manual's pages is in this file.
#[path = "../../automata-runtime/src/manual.rs"]
mod manual;
