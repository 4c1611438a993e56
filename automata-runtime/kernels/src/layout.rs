//! The numbers that the macro's tables must agree with.

use crate::BLOCK;
use crate::dfa::table::Trie;
use crate::sweep::Sweep;
use crate::whole::strides::SLACK;

/// Each expansion evaluates this on the numbers that its tables were built with.
///
/// # Panics
///
/// While compiling, if they are not the ones that the tables are read with.
pub const fn assert_layout(
    block: usize,
    slack: usize,
    trie_fanout: usize,
    skip_mark: u8,
    rescan_mark: u8,
    first_rule_mark: u8,
) {
    assert!(block == BLOCK && slack == SLACK && trie_fanout == Trie::FANOUT);
    assert!(
        skip_mark == Sweep::SKIP
            && rescan_mark == Sweep::RESCAN
            && first_rule_mark == Sweep::FIRST_RULE
    );
}
