//! Automata that prefer one match to another, and that look at the symbols around a position.
//!
//! A `term` becomes an ordered NFA (`program`), and then a DFA whose states are lists of `threads`
//! (`subset`). `context` takes that DFA apart for those who run it. `filter` and `sieve` are for the
//! patterns whose DFA would be too large.

pub mod context;
mod filter;
pub mod look;
pub mod program;
mod sieve;
mod subset;
pub mod term;
pub mod threads;
