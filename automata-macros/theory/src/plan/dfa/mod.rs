//! The forms that a step function can take: a `match`, or a dense, sparse or compact table.

pub mod compact;
pub mod dense;
pub mod matching;
pub mod numbering;
pub mod numbers;
pub mod sparse;
