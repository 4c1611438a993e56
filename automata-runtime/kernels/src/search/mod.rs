//! Finds where matches may start.

pub mod prefilter;
pub mod reversed;
