//! The tables that speed up finding the end of one match.

pub mod loops;
pub mod overshoot;
