//! The numbers that the macro's tables must agree with. The module of the same name in
//! `automata-theory` has them too.

/// The bytes that a kernel takes at a time.
pub(crate) const BLOCK: usize = 64;

/// The entries that pad a sweep's table, or one of strides with one-byte entries, so that any byte
/// can be added to the index of a row.
pub(crate) const SLACK: usize = 256;

/// The children of a node in the trie of characters.
pub(crate) const TRIE_FANOUT: usize = 64;
/// Stands for the class of characters that do not all have the same.
pub(crate) const MIXED_CLASSES: u8 = 0xFF;

/// A sweep's mark where a match turns out to have ended a byte earlier, and the next piece goes on.
pub(crate) const LATE_MARK: u8 = 1;
/// Its mark after a piece that nobody wants: a `skip` rule's, or a gap between matches.
pub(crate) const SKIP_MARK: u8 = 2;
/// Its mark after a piece that only a scan can tell, such as one that has to fall back.
pub(crate) const RESCAN_MARK: u8 = 3;
/// As [`LATE_MARK`], but that one byte is a match too.
pub(crate) const LATE_PAIR_MARK: u8 = 4;
/// Its mark after a match of rule 0. Those of the other rules follow it.
pub(crate) const FIRST_RULE_MARK: u8 = 5;

/// How far after that of the dead class a sweep's column for a byte of invalid UTF-8 is.
pub(crate) const INVALID_COLUMN: u8 = 1;
/// Likewise for the start of the input.
pub(crate) const EDGE_COLUMN: u8 = 2;
/// Likewise for the row's probe among the exits. It has the probe's number, from 1, for a mark.
pub(crate) const EXITS_COLUMN: u8 = 3;

/// Fails to compile, if it is called while compiling, unless these are the numbers above.
///
/// # Panics
///
/// If tables were built with others than they are read with.
pub const fn assert_layout(sizes: [usize; 3], marks: [u8; 5], columns: [u8; 3], mixed: u8) {
    assert!(mixed == MIXED_CLASSES);
    assert!(matches!(sizes, [BLOCK, SLACK, TRIE_FANOUT]));
    assert!(matches!(marks, [LATE_MARK, SKIP_MARK, RESCAN_MARK, LATE_PAIR_MARK, FIRST_RULE_MARK]));
    assert!(matches!(columns, [INVALID_COLUMN, EDGE_COLUMN, EXITS_COLUMN]));
}

/// What a state of a simulated NFA tests: the next symbol, which it reads; the symbol before or
/// after; nothing; and nothing, as the state accepts.
pub(crate) const READ: u16 = 0;
pub(crate) const BEHIND: u16 = 1;
pub(crate) const AHEAD: u16 = 2;
pub(crate) const JUMP: u16 = 3;
pub(crate) const ACCEPT: u16 = 4;

/// What such a test sees at an end of the input, and for a byte of invalid UTF-8.
pub(crate) const EDGE: u32 = char::MAX as u32 + 1;
pub(crate) const INVALID: u32 = EDGE + 1;

/// As [`assert_layout`], for a simulated NFA.
///
/// # Panics
///
/// If it was built with other numbers than it is read with.
pub const fn assert_nfa_layout(tests: [u16; 5], symbols: [u32; 2]) {
    assert!(matches!((tests, symbols), ([READ, BEHIND, AHEAD, JUMP, ACCEPT], [EDGE, INVALID])));
}
