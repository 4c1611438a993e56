//! The checks that give errors and warnings, but build nothing.

pub mod attributes;
pub mod case;
pub mod deterministic;
pub mod final_states;
pub mod logos;
pub mod place;
pub mod protocol;
pub mod stray;
pub mod suspicious;
