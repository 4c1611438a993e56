//! Patterns of the `regex` crate, and the values that captures fill.

mod around;
mod meaning;
mod nested;
mod records;
mod tables;
mod values;
