//! The tables of `automata-runtime`'s machines, the fast loops that run on them, and all the unsafe
//! code of the project. Depend on `automata-runtime`: nothing here is stable.
//!
//! A machine is data here. No function knows one by its type, so each is compiled once, or once for
//! each of a few shapes of table.
//!
//! | Module | Job | Takes a machine as |
//! |---|---|---|
//! | [`whole`] | Whether all of an input matches | [`whole::Whole`] |
//! | [`scan`] | The match at one start, and many such in linear time | [`scan::Scanner`] |
//! | [`search`] | The matches anywhere | [`search::Searcher`] |
//! | [`simulation`] | The same for a pattern that has no DFA | [`simulation::Simulation`] |
//! | [`lex`] | Token after token | [`lex::Lexicon`] |
//! | [`sweep`] | Tokens and dense matches a chunk at a time, with no branch for any of them | [`sweep::Sweep`] |
//!
//! Below those are the tables in [`dfa`], UTF-8 in [`text`], and the instruction sets in [`vector`].
//!
//! Unchecked reads rest only on sizes that a `const` constructor checks, and on classes that are
//! compared at run time. So wrong tables never cause undefined behaviour.

#![no_std]
// Only x86-64 uses all of the code that is written over `Vector`.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]
#![allow(clippy::question_mark, reason = "`?` is two calls in an unoptimized build")]

#[cfg(feature = "std")]
extern crate std;

pub mod dfa;
mod layout;
pub mod lex;
pub mod scan;
pub mod search;
pub mod simulation;
pub mod sweep;
mod target;
pub mod text;
pub mod vector;
pub mod whole;

use self::layout::BLOCK;
pub use self::layout::{assert_layout, assert_nfa_layout};

/// The bytes of a short input that a kernel takes at a time.
const HALF: usize = BLOCK / 2;
