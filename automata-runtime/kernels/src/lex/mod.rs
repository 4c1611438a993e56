//! A lexer's place in its input.

pub mod memo;
pub mod source;
