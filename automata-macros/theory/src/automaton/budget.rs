//! The bounds on states and work that keep the macro from hanging.

/// The limit on the states of a DFA, unless `max_states` changes it.
pub const DEFAULT_MAX_STATES: usize = 100_000;

const NFA_STATES_PER_DFA_STATE: usize = 10;

/// A step is about one visit to a state or an edge. The default limit allows about two seconds
/// of them, unoptimized.
const STEPS_PER_STATE: usize = 1500;

/// The bound that a construction ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    DfaStates,
    NfaStates,
    Work,
    /// Fragments nest too deep for their order to be kept.
    Depth,
    /// A tagged DFA has too many.
    Registers,
}

/// What one definition or assertion may still spend.
#[derive(Debug, PartialEq, Eq)]
pub struct Budget {
    max_dfa_states: usize,
    max_nfa_states: usize,
    steps: usize,
}

impl Budget {
    pub fn new(max_states: usize) -> Self {
        Self {
            max_dfa_states: max_states,
            max_nfa_states: max_states.saturating_mul(NFA_STATES_PER_DFA_STATE),
            steps: max_states.max(DEFAULT_MAX_STATES).saturating_mul(STEPS_PER_STATE),
        }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        if steps > self.steps {
            self.steps = 0;
            return Err(Limit::Work);
        }
        self.steps -= steps;
        Ok(())
    }

    pub fn admit_dfa(&self, states: usize) -> Result<(), Limit> {
        if states > self.max_dfa_states { Err(Limit::DfaStates) } else { Ok(()) }
    }

    pub fn admit_nfa(&self, states: usize) -> Result<(), Limit> {
        if states > self.max_nfa_states { Err(Limit::NfaStates) } else { Ok(()) }
    }

    /// Runs `attempt` under tighter bounds, and pays for the work that it did.
    pub fn trial<T>(
        &mut self,
        states: usize,
        steps: usize,
        attempt: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Option<T> {
        let steps = steps.min(self.steps);
        let mut tighter = Self { max_dfa_states: states.min(self.max_dfa_states), steps, ..*self };
        let outcome = attempt(&mut tighter).ok();
        self.steps -= steps - tighter.steps;
        outcome
    }
}
