//! Bytes as text.

pub mod classify;
pub mod input;
pub mod utf8;
pub mod words;
