//! Shortest strings to show in messages.

use std::collections::VecDeque;

use crate::automaton::{ClassId, Dfa, RuleId, StateId, Symbol, SymbolSet};
use crate::list::ToList;
use crate::map::Set;
use crate::sort::sort_distinct;

impl SymbolSet {
    /// The member that reads best: a letter or digit, or else other printable ASCII.
    pub fn example(&self) -> Option<Symbol> {
        const PREFERRED: [(u8, u8); 5] =
            [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')];
        let within = |&(first, last): &(u8, u8)| {
            self.first_from(first.into()).filter(|&symbol| symbol <= last.into())
        };
        PREFERRED.iter().find_map(within).or(self.first())
    }
}

fn examples(dfa: &Dfa) -> Vec<Symbol> {
    dfa.classes.iter().map(|class| class.example().unwrap_or_default()).to_list()
}

/// The best way found into a state.
#[derive(Clone, Copy)]
struct Path {
    /// The length, then the number of symbols that are not printable ASCII.
    cost: (usize, usize),
    last_step: Option<(StateId, Symbol)>,
}

/// A shortest accepted string, as printable as can be, and the rule that accepts it.
pub fn shortest_string(dfa: &Dfa) -> Option<(Vec<Symbol>, RuleId)> {
    let examples = examples(dfa);
    let mut paths: Vec<Option<Path>> = vec![None; dfa.len()];
    paths[dfa.start()?.index()] = Some(Path { cost: (0, 0), last_step: None });
    // States are in breadth-first order, so a state's path is final before it is extended.
    for state in dfa.states() {
        let (length, unprintable) = paths[state.index()]?.cost;
        for edge in dfa.edges(state) {
            let symbol = examples[edge.class.index()];
            let cost = (length + 1, unprintable + usize::from(!(0x20..0x7F).contains(&symbol)));
            let best = &mut paths[edge.target.index()];
            if best.is_none_or(|best| cost < best.cost) {
                *best = Some(Path { cost, last_step: Some((state, symbol)) });
            }
        }
    }
    let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
    let end = accepting.min_by_key(|state| paths[state.index()].map(|path| path.cost))?;
    let (mut string, mut state) = (Vec::new(), end);
    while let Some((previous, symbol)) = paths[state.index()]?.last_step {
        string.push(symbol);
        state = previous;
    }
    string.reverse();
    Some((string, dfa.rule(end)?))
}

/// A shortest string that is accepted from exactly one of two states, where `None` is the dead
/// state. Gives up after `max_pairs` pairs of states.
pub fn distinguishing_string(
    dfa: &Dfa,
    states: [Option<StateId>; 2],
    max_pairs: usize,
) -> Option<Vec<Symbol>> {
    let examples = examples(dfa);
    let mut seen = Set::from_iter([states]);
    let mut queue = VecDeque::from([(states, Vec::new())]);
    while let Some((pair, string)) = queue.pop_front() {
        let [left, right] = pair.map(|state| state.and_then(|state| dfa.rule(state)));
        if left != right {
            return Some(string);
        }
        let edges = pair.iter().flatten().flat_map(|&state| dfa.edges(state));
        let mut classes: Vec<ClassId> = edges.map(|edge| edge.class).to_list();
        sort_distinct(&mut classes, |class| class.0);
        for class in classes {
            let next = pair.map(|state| dfa.step(state?, class));
            if next[0] != next[1] && seen.len() < max_pairs && seen.insert(next) {
                queue.push_back((next, [&string[..], &[examples[class.index()]]].concat()));
            }
        }
    }
    None
}
