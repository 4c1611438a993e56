//! Numbers the states that a construction finds.

use super::rows::Rows;
use super::{Budget, Limit, StateId};

/// Adds `number` to a hash.
#[inline(always)]
pub fn mix(hash: u64, number: u64) -> u64 {
    ((hash ^ hash >> 29 ^ number) as u128 * 0x9E37_79B9_7F4A_7C15) as u64 ^ 1
}

/// Numbers lists of numbers, such as those that describe the states of a construction.
pub struct Interner {
    keys: Rows<u32>,
    index: Index,
}

impl Interner {
    pub fn new() -> Self {
        Self { keys: Rows::default(), index: Index::new() }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn key(&self, state: StateId) -> &[u32] {
        self.keys.row(state.index())
    }

    /// All the keys, end to end.
    pub fn keys(&self) -> &[u32] {
        self.keys.items()
    }

    /// The number of `key`. A new one gets the next number.
    pub fn number(&mut self, key: &[u32]) -> usize {
        let (mut hash, mut rest) = (0u64, key);
        while let [number, later @ ..] = rest {
            hash = mix(hash, *number as u64);
            rest = later;
        }
        hash ^= hash >> 32;
        if let Some(known) = self.index.find(hash, &|known| self.key(known) == key) {
            return known.index();
        }
        self.keys.push(key);
        self.index.insert(hash).index()
    }

    /// The state that `key` describes.
    pub fn intern(&mut self, key: &[u32], budget: &mut Budget) -> Result<StateId, Limit> {
        budget.spend(8 + key.len())?;
        let next = self.len();
        let state = self.number(key);
        if state == next {
            budget.admit_dfa(next + 1)?;
            budget.spend(key.len())?;
        }
        Ok(StateId::new(state))
    }
}

/// An open-addressing table from hashes to states, several times faster than `HashMap` is
/// without optimization.
#[derive(Clone)]
pub struct Index {
    /// A power of two of slots, at most half full.
    slots: Box<[Option<StateId>]>,
    hashes: Vec<u64>,
}

impl Index {
    pub fn new() -> Self {
        Self { slots: vec![None; 16].into(), hashes: Vec::new() }
    }

    pub fn find(&self, hash: u64, is_same: &dyn Fn(StateId) -> bool) -> Option<StateId> {
        let (hashes, mask) = (self.hashes.as_slice(), self.slots.len() - 1);
        let mut slot = hash as usize & mask;
        while let Some(known) = self.slots[slot] {
            if hashes[known.index()] == hash && is_same(known) {
                return Some(known);
            }
            slot = (slot + 1) & mask;
        }
        None
    }

    /// Gives `hash` the next number.
    pub fn insert(&mut self, hash: u64) -> StateId {
        let state = self.hashes.len();
        self.hashes.push(hash);
        if state * 2 >= self.slots.len() {
            self.slots = vec![None; self.slots.len() * 4].into();
            (0..state).for_each(|known| self.place(known));
        }
        self.place(state);
        StateId::new(state)
    }

    fn place(&mut self, state: usize) {
        let mask = self.slots.len() - 1;
        let mut slot = self.hashes[state] as usize & mask;
        while self.slots[slot].is_some() {
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = Some(StateId::new(state));
    }
}
