//! Bytes as text: UTF-8, the classes of characters, and what is known to be valid.

pub(crate) mod classify;
mod input;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
pub mod utf8;
pub(crate) mod words;

pub use self::input::Input;
pub use self::words::{fits, skip_until};
