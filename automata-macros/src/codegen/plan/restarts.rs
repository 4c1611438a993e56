//! The table with which a lexer goes on from each token to the next.

use super::{Dense, Numbering, Numbers};

/// The runtime's `Restarts` gives the meaning of each field.
pub struct Restarts {
    pub next: Numbers,
    pub first_skip: u32,
}

impl Restarts {
    /// `None` if the table does not fit in `room` bytes.
    pub fn new(dense: &Dense, numbering: &Numbering, room: usize) -> Option<Self> {
        if dense.table_bytes() > room {
            return None;
        }
        let mut next = dense.next.clone();
        for column in next.chunks_mut(dense.states) {
            let restart = column[numbering.start() as usize];
            let accepting = &mut column[numbering.first_accepting as usize..];
            accepting
                .iter_mut()
                .filter(|target| **target == Numbering::DEAD)
                .for_each(|target| *target = restart);
        }
        let mut next = Numbers::with_width(dense.width(), &next);
        // The same length lets the two tables share their bounds checks.
        next.bytes.resize(dense.table_bytes(), 0);
        Some(Self { next, first_skip: numbering.first_skip })
    }
}
