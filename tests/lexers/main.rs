//! Lexers.

mod discriminants;
mod logos;
mod rules;
mod seeking;
mod state;
