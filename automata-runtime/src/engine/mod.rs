//! Between the public API and the kernels: what generated code implements and calls.

pub mod action;
pub mod compiled;
pub mod const_eval;
pub mod convert;
pub mod data;
pub mod erased;
pub mod field;
mod plain;
pub mod rewrite;
pub mod rules;
pub mod spans;
pub mod stepped;
pub mod trace;
pub mod whole;
