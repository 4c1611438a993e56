//! The states that a scan can skip through, because many bytes leave them as they are.

use super::{Dense, Probe};
use crate::sort::sort_by_key;

/// Finding the loops costs a pass over the table, which a huge machine would notice.
const MAX_ENTRIES: usize = 100_000;

/// One for each bit of a byte.
const MAX_STATES: usize = 8;

/// The runtime's `Loops` gives the meaning of each field.
pub struct Loops {
    pub states: Vec<u32>,
    pub bytes: [u8; 256],
    pub exits: Vec<Probe>,
}

impl Loops {
    pub const BYTES: usize = 256 + size_of::<[(u32, Probe); MAX_STATES]>();

    /// The states that loop on the most bytes, if any state loops.
    pub fn new(dense: &Dense) -> Option<Self> {
        if dense.next.len() > MAX_ENTRIES {
            return None;
        }
        let stays = |class: u8, state: u32| {
            let entry = usize::from(class) * dense.state_count + state as usize;
            dense.next[entry] == state
        };
        let has_loop = |&state: &u32| (0..dense.idle_class).any(|class| stays(class, state));
        let mut states: Vec<u32> = (1..dense.state_count as u32).filter(has_loop).collect();
        sort_by_key(&mut states, |state| {
            dense.classes.iter().filter(|&&class| !stays(class, state)).count() as u32
        });
        states.truncate(MAX_STATES);
        let bits = |class| {
            states.iter().rev().fold(0, |bits, &state| bits << 1 | u8::from(stays(class, state)))
        };
        let bytes = dense.classes.map(bits);
        let exits = (0..states.len())
            .map(|bit| Probe::passing(&bytes.map(|bits| bits >> bit & 1 == 0)))
            .collect();
        (!states.is_empty()).then_some(Self { states, bytes, exits })
    }
}
