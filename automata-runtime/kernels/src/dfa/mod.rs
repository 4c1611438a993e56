//! What the kernels read: states, symbols and transition tables.

#![deny(unsafe_code)]

mod context;
mod dense;
mod numbers;
mod sparse;
mod state;
pub mod tagged;

pub use self::context::Context;
pub use self::dense::{Dense, Trie, Wide};
pub use self::numbers::{Aligned, Numbers};
pub use self::sparse::Sparse;
pub use self::state::{Mode, Progress, State};
