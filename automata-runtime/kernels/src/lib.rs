//! The inner loops, and all the unsafe code of the project.
//!
//! | Kernel | For | Idea |
//! |---|---|---|
//! | [`blocks`] | Long inputs | Classify 64 bytes at once, then take one step for up to eight symbols |
//! | [`streams`] | Long inputs, where each step is a load | Guess the state further on, and read four parts at once |
//! | [`short`] | Up to 64 bytes | One load and a fixed number of steps, so no branch depends on the input |
//! | [`chain`] | Up to 64 bytes of a fixed shape | Test all positions at once |
//! | [`sweep`] | Lexers, and dense search | Step through the ends of tokens without branching, in eight lanes at once |
//! | [`loops`] | Long tokens and matches | Find the next byte that changes the state |
//! | [`prefilter`] | Search | Test 64 places at once for the bytes that a match must have |
//! | [`words`] | The fields of a record | Look for the byte that ends one in eight at once |
//!
//! The vector code is written once over [`vector::Vector`], which the processor's [`Level`] picks.

// Only x86-64 uses all of the code that is written over `Vector`.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]
#![no_std]
#![allow(missing_docs)]

#[cfg(feature = "std")]
extern crate std;

pub mod dfa;
mod layout;
mod lex;
mod scan;
mod search;
mod sweep;
pub mod text;
mod vector;
mod whole;

pub use layout::assert_layout;
pub use lex::memo::Memo;
pub use lex::source::Source;
pub use scan::loops::{LONG_RUN, Loops};
pub use search::prefilter::{Candidates, Comparison, Literal, Prefilter, Probe};
pub use search::reversed::Reversed;
pub use sweep::{CHUNK, CHUNK_BLOCKS, Ends, Entry, Sweep};
pub use text::input::Input;
pub use text::words::skip_until;
pub use vector::{Level, limit_level};
pub use whole::blocks::{BlockTables, Blocks, BlocksRef, run_blocks, symbols};
pub use whole::chain::{Chain, check_shape};
pub use whole::short::{Short, run_short};
pub use whole::strides::state_bits;

use crate::dfa::state::Mode;
use crate::dfa::table::Dense;

/// The bytes that a kernel takes at a time.
pub const BLOCK: usize = 64;

/// The bytes of a short input that a kernel takes at a time.
const HALF: usize = BLOCK / 2;

/// The tables that a machine has for the kernels. They are constants, so that each kernel is
/// compiled for the machine, and those without a table not at all.
pub trait Tables: 'static {
    /// What the symbols are.
    const MODE: Mode;
    /// The whole transition table.
    const DENSE: Option<Dense> = None;
    /// Transitions over several symbols at once, for long inputs.
    const BLOCKS: Option<BlocksRef> = None;
    /// Transitions for short inputs.
    const SHORT: Option<Short> = None;
    /// The symbols allowed at each position, for short inputs of a fixed shape.
    const CHAIN: Option<Chain> = None;
    /// The states that a scan can skip through.
    const LOOPS: Option<Loops> = None;
    /// The bytes that every match has, for search.
    const PREFILTER: Option<Prefilter> = None;
    /// The only match there can be, which a search compares its candidates with.
    const LITERAL: Option<Literal> = None;
    /// Every match backwards, if all of them end with the input.
    const SUFFIX: Option<Reversed> = None;
    /// The table for lexing, and for search where candidates are dense.
    const SWEEP: Option<Sweep> = None;
}
