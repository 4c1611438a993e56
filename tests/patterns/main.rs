//! Patterns of the `regex` crate, and the values that captures fill.

mod meaning;
mod nested;
mod values;
