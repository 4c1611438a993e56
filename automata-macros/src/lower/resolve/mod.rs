//! What each name stands for: an item of the block, or a variant of the user's enum.

pub mod enums;
pub mod import;
pub mod names;
