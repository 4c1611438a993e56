//! Makes every Rust example in the READMEs and the manual a doctest.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../automata-runtime/README.md")]
mod packaged_readme {}

// The list of the manual's pages is in this file.
#[cfg(doctest)]
#[path = "../automata-runtime/src/manual.rs"]
mod manual;
