//! The numbers that states have at run time.

use crate::automaton::{Dfa, RuleId, StateId};

/// The dead state is 0. The accepting states come last, and those of a lexer's `skip` rules last
/// of all. So one comparison tells each kind.
pub struct Numbering {
    /// The live states, from number 1 up.
    pub order: Vec<StateId>,
    numbers: Box<[u32]>,
    pub first_accepting: u32,
    pub first_skip: u32,
}

impl Numbering {
    pub const DEAD: u32 = 0;

    pub fn new(dfa: &Dfa, skip: Option<RuleId>) -> Self {
        let (accepting, mut order): (Vec<_>, Vec<_>) =
            dfa.states().partition(|&q| dfa.is_accepting(q));
        let (skipping, others): (Vec<_>, Vec<_>) =
            accepting.into_iter().partition(|&q| dfa.rule(q) == skip);
        let first_accepting = order.len() as u32 + 1;
        let first_skip = first_accepting + others.len() as u32;
        order.extend(others.into_iter().chain(skipping));
        Self { first_accepting, first_skip, ..Self::in_order(order) }
    }

    /// The given order, with no regard to which states accept.
    pub fn in_order(order: Vec<StateId>) -> Self {
        let mut numbers: Box<[u32]> = vec![Self::DEAD; order.len()].into();
        for (number, state) in (1..).zip(&order) {
            numbers[state.index()] = number;
        }
        let end = order.len() as u32 + 1;
        Self { first_accepting: end, first_skip: end, order, numbers }
    }

    #[inline(always)]
    pub fn of(&self, state: StateId) -> u32 {
        self.numbers[state.index()]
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
