//! The tables that speed up matching a whole input.

pub mod chain;
pub mod strides;
