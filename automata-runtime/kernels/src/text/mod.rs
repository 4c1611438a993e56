//! Bytes as text: UTF-8, the classes of characters, and what is known to be valid.

pub(crate) mod classify;
mod input;
pub mod utf8;
pub(crate) mod words;

pub use self::input::Input;
pub use self::words::skip_until;
