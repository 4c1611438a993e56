//! Patterns of the `regex` crate, and the values that captures fill.

mod around;
mod meaning;
mod nested;
mod tables;
mod values;
