//! Machines whose state depends on the position alone, so that all positions can be checked at once.

use super::layout::BLOCK;
use super::{Dense, Numbering};
use crate::sort::sort_distinct;

/// The runtime's `Chain` gives the meaning of each field.
pub struct Chain {
    pub labels: [u8; 256],
    pub positions: [u8; BLOCK],
    pub lengths: u64,
}

impl Chain {
    pub const BYTES: usize = 256 + BLOCK;

    /// `None` if the machine branches within a block of single bytes, or has over eight labels.
    pub fn new(dense: &Dense, numbering: &Numbering) -> Option<Self> {
        let mut classes = dense.classes.to_vec();
        sort_distinct(&mut classes, u32::from);
        let mut chain = Self { labels: [0; 256], positions: [0; BLOCK], lengths: 0 };
        let mut labels: Vec<Vec<u8>> = Vec::new();
        let mut state = numbering.start();
        for position in 0..BLOCK {
            let target = |class: u8| dense.column(class)[state as usize];
            let label: Vec<_> =
                classes.iter().copied().filter(|&c| target(c) != Numbering::DEAD).collect();
            let Some(next) = label.first().map(|&class| target(class)) else { break };
            if label.iter().any(|&class| target(class) != next) {
                return None;
            }
            let index = labels.iter().position(|known| *known == label).unwrap_or_else(|| {
                labels.push(label);
                labels.len() - 1
            });
            chain.positions[position] = 1u8.checked_shl(index as u32)?;
            chain.lengths |= u64::from(next >= numbering.first_accepting) << position;
            state = next;
        }
        for (bits, class) in chain.labels.iter_mut().zip(&dense.classes) {
            *bits = labels
                .iter()
                .rev()
                .fold(0, |bits, label| bits << 1 | u8::from(label.contains(class)));
        }
        Some(chain)
    }
}
