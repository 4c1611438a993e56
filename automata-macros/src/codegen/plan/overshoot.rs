//! Whether a scan can run on for any distance without finding a longer match.

use crate::automaton::Dfa;

/// True if there is a cycle of states at which no match ends. If matches must reach the end of
/// the input, that is any cycle.
pub fn is_unbounded(dfa: &Dfa, must_reach_end: bool) -> bool {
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
    let mut sources: Vec<_> = barren().filter(|state| incoming[state.index()] == 0).collect();
    while let Some(state) = sources.pop() {
        for edge in dfa.edges(state) {
            let target = edge.target.index();
            incoming[target] -= 1;
            if incoming[target] == 0 && is_barren[target] {
                sources.push(edge.target);
            }
        }
    }
    barren().any(|state| incoming[state.index()] > 0)
}
