//! What the benchmarks share.

pub mod inputs;
pub mod measure;
mod patterns;
pub mod peers;
pub mod report;
pub mod sources;
