//! Lexers.

mod logos;
mod rules;
