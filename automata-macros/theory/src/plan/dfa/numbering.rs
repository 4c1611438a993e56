//! The numbers that states have at run time.

use crate::automaton::{Dfa, StateId};
use crate::list::ToList;

/// The dead state is 0 and the accepting states come last, so one comparison tells each kind.
pub struct Numbering {
    /// The live states, from number 1 up.
    pub order: Vec<StateId>,
    numbers: Box<[u32]>,
    pub first_accepting: u32,
}

impl Numbering {
    pub const DEAD: u32 = 0;

    pub fn new(dfa: &Dfa) -> Self {
        let (accepting, mut order): (Vec<_>, Vec<_>) =
            dfa.states().partition(|&q| dfa.is_accepting(q));
        let first_accepting = order.len() as u32 + 1;
        order.extend(accepting);
        Self { first_accepting, ..Self::in_order(order) }
    }

    /// The given order, with no regard to which states accept.
    pub fn in_order(order: Vec<StateId>) -> Self {
        let mut numbers: Box<[u32]> = vec![Self::DEAD; order.len()].into();
        for (number, state) in (1..).zip(&order) {
            numbers[state.index()] = number;
        }
        Self { first_accepting: order.len() as u32 + 1, order, numbers }
    }

    #[inline(always)]
    pub fn of(&self, state: StateId) -> u32 {
        self.numbers[state.index()]
    }

    /// For each number, that of the state which `targets` has for it.
    pub fn column(&self, targets: &[Option<StateId>]) -> Vec<u32> {
        let of_live = self
            .order
            .iter()
            .map(|state| targets[state.index()].map_or(Self::DEAD, |it| self.of(it)));
        [Self::DEAD].into_iter().chain(of_live).to_list()
    }

    pub fn start(&self) -> u32 {
        self.numbers.first().copied().unwrap_or(Self::DEAD)
    }

    /// The number of states, the dead one included.
    pub fn len(&self) -> usize {
        self.order.len() + 1
    }

    pub fn accepting(&self) -> &[StateId] {
        &self.order[self.first_accepting as usize - 1..]
    }
}
