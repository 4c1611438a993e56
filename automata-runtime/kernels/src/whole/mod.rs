//! Runs a DFA over a whole input.

pub mod blocks;
pub mod chain;
pub mod digits;
pub mod short;
pub mod streams;
pub mod strides;
