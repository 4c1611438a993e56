//! Runs the DFAs that the macro describes, on whichever kernels they have tables for.

pub mod batch;
pub mod compiled;
pub mod const_eval;
pub mod context;
pub mod field;
pub mod lexing;
mod marks;
pub mod partial;
pub mod rewrite;
pub mod run;
pub mod scan;
pub mod scanner;
pub mod search;
pub mod stepped;
pub mod tags;
pub mod trace;
