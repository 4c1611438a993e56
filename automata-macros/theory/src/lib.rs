//! The part of the compiler behind `nfa!` that needs no tokens. Depend on `automata-runtime`:
//! nothing here is a public promise.
//!
//! It has no dependencies, so Cargo builds it beside those of `automata-macros`.

#![forbid(unsafe_code)]
#![allow(
    missing_docs,
    clippy::len_without_is_empty,
    clippy::new_without_default,
    reason = "`pub` here only means that `automata-macros` uses it"
)]

pub mod automaton;
pub mod explain;
pub mod list;
pub mod map;
pub mod notation;
pub mod plan;
pub mod sort;
