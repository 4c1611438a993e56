//! Machines whose state depends on the position alone, so that all positions can be checked at once.

use crate::list::ToList;
use crate::plan::layout::BLOCK;
use crate::plan::search::prefilter::Nibbles;
use crate::plan::{Dense, Numbering};
use crate::sort::sort_distinct;

/// One for each bit of a byte.
const MAX_BUCKETS: usize = 8;

/// The runtime's module `chain` gives the meaning of each field.
pub struct Chain {
    pub buckets: [u8; 256],
    pub positions: [u8; BLOCK],
    pub lengths: u64,
}

impl Chain {
    pub const BYTES: usize = 256 + BLOCK;

    /// `None` if the machine branches within a block of single bytes, or needs too many buckets.
    pub fn new(dense: &Dense, numbering: &Numbering) -> Option<Self> {
        let mut classes = dense.classes.to_vec();
        sort_distinct(&mut classes, u32::from);
        let mut chain = Self { buckets: [0; 256], positions: [0; BLOCK], lengths: 0 };
        let (mut buckets, mut labels) = (Vec::new(), Vec::<(Vec<u8>, u8)>::new());
        let mut state = numbering.start();
        for position in 0..BLOCK {
            let target = |class: u8| dense.column(class)[state as usize];
            let label = classes.iter().copied().filter(|&c| target(c) != Numbering::DEAD).to_list();
            let Some(next) = label.first().map(|&class| target(class)) else { break };
            if label.iter().any(|&class| target(class) != next) {
                return None;
            }
            chain.positions[position] = match labels.iter().find(|known| known.0 == label) {
                Some(&(_, bits)) => bits,
                None => {
                    let bits = cover(dense, &label, &mut buckets)?;
                    labels.push((label, bits));
                    bits
                }
            };
            chain.lengths |= u64::from(next >= numbering.first_accepting) << position;
            state = next;
        }
        for (index, Nibbles { low, high }) in buckets.into_iter().enumerate() {
            for (byte, bits) in chain.buckets.iter_mut().enumerate() {
                *bits |= ((low >> (byte % 16) & high >> (byte / 16)) as u8 & 1) << index;
            }
        }
        Some(chain)
    }
}

/// A bit for each of the buckets that together hold the bytes of `label`. New ones are added.
fn cover(dense: &Dense, label: &[u8], buckets: &mut Vec<Nibbles>) -> Option<u8> {
    let mut bits = 0;
    for bucket in Nibbles::parts_of(&dense.classes.map(|class| label.contains(&class))) {
        let index = buckets.iter().position(|&known| known == bucket).unwrap_or_else(|| {
            buckets.push(bucket);
            buckets.len() - 1
        });
        bits |= (index < MAX_BUCKETS).then(|| 1 << index)?;
    }
    Some(bits)
}
