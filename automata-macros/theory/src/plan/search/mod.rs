//! The tables with which a search skips what cannot match.

pub mod literal;
pub mod prefilter;
pub mod reversed;
