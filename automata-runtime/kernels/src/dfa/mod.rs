//! What the kernels read: states, symbols and transition tables.

#![deny(unsafe_code)]

pub mod state;
pub mod table;
