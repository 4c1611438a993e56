//! What each name stands for: an item of the block, or a variant of the user's enum.

pub mod enums;
pub mod import;
pub mod names;

/// An item's place in its block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ItemId(pub usize);
