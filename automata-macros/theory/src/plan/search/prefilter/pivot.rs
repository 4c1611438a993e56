//! Places inside a match that every match passes. The NFAs here have no ε-moves.

use super::Frequencies;
use crate::automaton::{Budget, Cut, Mode, Nfa, SymbolSet, cheapest_cut, utf8};
use crate::list::ToList;

/// The work that may go into finding one.
const MAX_STEPS: usize = 2_000_000;

/// The symbols after a move by which its rarity is judged.
const HORIZON: usize = 8;

/// The moves after which the text is least likely to fit by chance.
pub fn rarest_stretch<'n>(
    nfa: &'n Nfa,
    mode: Mode,
    frequencies: &Frequencies,
    budget: &mut Budget,
) -> Option<Cut<'n>> {
    budget.trial(usize::MAX, MAX_STEPS, |budget| {
        budget.spend(nfa.size() * HORIZON * 24)?;
        // Probes sit at fixed offsets, so they see little past a fork, or a symbol of varying length.
        let passes = |label: &SymbolSet, then: f64| {
            let is_fixed = mode == Mode::Bytes || utf8::common_len(label).is_some();
            frequencies.of_symbols(label, mode) * if is_fixed { then } else { 1.0 }
        };
        // The odds that the text at a random place fits the next symbols from each state.
        let mut odds = vec![1.0; nfa.len()];
        for _ in 1..HORIZON {
            let fits = |state| {
                let is_fork = nfa.moves(state).nth(1).is_some();
                let each = nfa
                    .moves(state)
                    .map(|(label, to)| passes(label, if is_fork { 1.0 } else { odds[to.index()] }));
                each.sum::<f64>()
            };
            odds = nfa
                .states()
                .map(|state| if nfa.is_accepting(state) { 1.0 } else { fits(state).min(1.0) })
                .to_list();
        }
        cheapest_cut(nfa, |label, to| passes(label, odds[to.index()]), budget)
    })?
}

/// The moves into accepting states.
pub fn last_symbol<'n>(nfa: &'n Nfa, budget: &mut Budget) -> Option<Cut<'n>> {
    let cost = |_: &SymbolSet, to| if nfa.is_accepting(to) { 1e-6 } else { 1.0 };
    budget.trial(usize::MAX, MAX_STEPS, |budget| cheapest_cut(nfa, cost, budget))?
}
