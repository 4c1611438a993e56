//! The states that a scan can skip through, because many bytes leave them as they are.

use crate::list::ToList;
use crate::plan::{Dense, Probe};
use crate::sort::sort_by_key;

/// Finding the loops costs a pass over the table, which a huge machine would notice.
const MAX_ENTRIES: usize = 100_000;

/// A scan looks through them all for its state.
const MAX_STATES: usize = 8;

/// The runtime's `Loops` gives the meaning of each field.
pub struct Loops {
    pub states: Vec<u32>,
    pub exits: Vec<Probe>,
}

impl Loops {
    pub const BYTES: usize = size_of::<[(u32, Probe); MAX_STATES]>();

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
        let mut states: Vec<u32> = (1..dense.state_count as u32).filter(has_loop).to_list();
        sort_by_key(&mut states, |state| {
            dense.classes.iter().filter(|&&class| !stays(class, state)).count() as u32
        });
        states.truncate(MAX_STATES);
        let exits = |&state: &u32| Probe::passing(&dense.classes.map(|class| !stays(class, state)));
        (!states.is_empty()).then(|| Self { exits: states.iter().map(exits).to_list(), states })
    }
}
