//! How far a scan can run on without finding a longer match.

use crate::automaton::Dfa;
use crate::list::ToList;

/// The barren states are those at which no match ends. If matches must reach the end of the input,
/// all are.
pub struct Overshoot {
    /// Whether barren states form a cycle.
    pub is_unbounded: bool,
    /// The most barren states that a scan can pass before it reaches such a cycle.
    pub lead: usize,
}

pub fn measure(dfa: &Dfa, must_reach_end: bool) -> Overshoot {
    let is_barren: Box<[bool]> =
        dfa.accepts.iter().map(|rule| must_reach_end || rule.is_none()).collect();
    let barren = || dfa.states().filter(|state| is_barren[state.index()]);
    let mut incoming: Box<[usize]> = vec![0; dfa.len()].into();
    for state in barren() {
        for edge in dfa.edges(state) {
            incoming[edge.target.index()] += 1;
        }
    }
    // Peels off states that nothing leads to. Only a cycle can keep some from going.
    let mut sources = barren().filter(|state| incoming[state.index()] == 0).to_list();
    let (mut depths, mut lead) = (vec![1; dfa.len()].into_boxed_slice(), 0);
    while let Some(state) = sources.pop() {
        let depth = depths[state.index()];
        lead = lead.max(depth);
        for edge in dfa.edges(state) {
            let target = edge.target.index();
            incoming[target] -= 1;
            depths[target] = depths[target].max(depth + 1);
            if incoming[target] == 0 && is_barren[target] {
                sources.push(edge.target);
            }
        }
    }
    Overshoot { is_unbounded: barren().any(|state| incoming[state.index()] > 0), lead }
}
