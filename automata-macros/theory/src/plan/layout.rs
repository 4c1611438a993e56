//! The numbers that the tables' builders and their readers must agree on.
//!
//! The runtime describes each layout, with a picture, beside the type that reads it. It cannot
//! share code with this crate, so each expansion has it check these numbers against its own.

/// The bytes that the kernels take at a time, and the lanes of the widest shuffle.
pub const BLOCK: usize = 64;

/// The entries that pad a sweep's table, or one of strides with one-byte entries, so that any byte
/// can be added to the index of a row.
pub const SLACK: usize = 256;

/// The children of a node in the trie of characters.
pub const TRIE_FANOUT: u32 = 64;

/// Stands for the class of characters that do not all have the same.
pub const MIXED_CLASSES: u8 = 0xFF;

/// A sweep's columns, counted from that of the dead class: for a byte of invalid UTF-8, for the
/// edge of the input, and for the number of the row's probe.
pub const INVALID_COLUMN: usize = 1;
pub const EDGE_COLUMN: usize = 2;
pub const EXITS_COLUMN: usize = 3;

/// The marks of a sweep: after a piece to skip, one to scan, and a match of rule 0.
pub const LATE_MARK: u32 = 1;
pub const SKIP_MARK: u32 = 2;
pub const RESCAN_MARK: u32 = 3;
pub const LATE_PAIR_MARK: u32 = 4;
pub const FIRST_RULE_MARK: u32 = 5;

/// What a state of a simulated NFA tests.
#[derive(Clone, Copy)]
pub enum Test {
    Read,
    Behind,
    Ahead,
    Jump,
    Accept,
}

/// Stands for a missing target or sibling in a simulated NFA.
pub const NO_STATE: u32 = 0xFFFF;
