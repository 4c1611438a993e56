//! The inner loops, and all the unsafe code of the project.
//!
//! | Kernel | For | Idea |
//! |---|---|---|
//! | [`blocks`] | Long inputs | Classify 64 bytes at once, then take one step for up to eight symbols |
//! | `short` | Up to 64 bytes | A masked load and a fixed number of steps, so no branch depends on the input |
//! | [`prefilter`] | Search | Test 64 starts at once against the bytes that a match must have |
//!
//! Each is written once over [`vector::Vector`], which the processor's [`Level`] picks.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod blocks;
mod level;
mod portable;
mod prefilter;
mod short;
mod vector;

pub use blocks::Blocks;
pub use level::{Level, limit_level};
pub use prefilter::{Candidates, Prefilter, Probe};
pub use short::{Chain, matches_short, run_short};

/// The bytes that a kernel takes at a time.
pub const BLOCK: usize = 64;
