//! The check behind `#[deterministic]`.

use super::names::MAX_SUGGESTIONS;
use crate::automaton::{Budget, Graph, Limit, Mode, StateId, Symbol, SymbolRange, SymbolSet, Term};
use crate::notation;
use crate::sort::sort_by_key;

/// A reason why a graph is no DFA. Starts and transitions are given by their positions.
#[derive(PartialEq)]
pub enum Fault {
    SecondStart { position: usize },
    Epsilon { transition: usize },
    LongLabel { transition: usize },
    Clash { state: StateId, symbol: Symbol, transitions: [usize; 2], targets: [StateId; 2] },
}

impl Fault {
    pub fn message<'n>(&self, mode: Mode, name: impl Fn(StateId) -> &'n str) -> String {
        let problem = match *self {
            Self::SecondStart { .. } => "this is a second start state; keep one".into(),
            Self::Epsilon { .. } => "this is an ε-move; give it a symbol".into(),
            Self::LongLabel { .. } => {
                "this label reads more than one symbol; give each symbol its own transition".into()
            }
            Self::Clash { state, symbol, targets: [first, second], .. } => format!(
                "on {}, `{}` goes both to `{}` and to `{}`; keep one of the two",
                notation::symbol(mode, symbol),
                name(state),
                name(first),
                name(second)
            ),
        };
        format!("not deterministic: {problem}, or remove `deterministic`")
    }
}

#[derive(Clone, Copy)]
struct Exit {
    range: SymbolRange,
    transition: usize,
    target: StateId,
}

pub fn faults(graph: &Graph, budget: &mut Budget) -> Result<Vec<Fault>, Limit> {
    let second = graph.starts.iter().position(|start| *start != graph.starts[0]);
    let mut faults = Vec::from_iter(second.map(|position| Fault::SecondStart { position }));
    let mut exits = vec![Vec::new(); graph.states];
    for (transition, written) in graph.transitions.iter().enumerate() {
        let label = written.label.reduced(budget)?;
        let Term::Symbols(symbols) = label else {
            faults.push(match label.minimal(budget)?.accepts_empty_string() {
                true => Fault::Epsilon { transition },
                false => Fault::LongLabel { transition },
            });
            continue;
        };
        for source in &written.sources {
            for &target in &written.targets {
                budget.spend((1 + symbols.ranges().len()) * 16)?;
                let ranges = symbols.ranges().iter();
                exits[source.index()].extend(ranges.map(|&range| Exit {
                    range,
                    transition,
                    target,
                }));
            }
        }
    }
    for (state, exits) in exits.iter_mut().enumerate() {
        sort_by_key(exits, |exit| exit.range.0);
        find_clashes(StateId::new(state), exits, &mut faults);
    }
    Ok(faults)
}

/// Compares each exit with the earlier one that reaches furthest.
fn find_clashes(state: StateId, exits: &[Exit], faults: &mut Vec<Fault>) {
    let Some(mut furthest) = exits.first().copied() else { return };
    let mut reported = Vec::new();
    for &exit in exits {
        let transitions = [furthest.transition, exit.transition];
        if exit.range.0 <= furthest.range.1
            && exit.target != furthest.target
            && faults.len() < MAX_SUGGESTIONS
            && !reported.contains(&transitions)
        {
            let shared = SymbolSet::of([(exit.range.0, exit.range.1.min(furthest.range.1))]);
            let symbol = shared.example().unwrap_or(exit.range.0);
            let targets = [furthest.target, exit.target];
            faults.push(Fault::Clash { state, symbol, transitions, targets });
            reported.push(transitions);
        }
        if exit.range.1 > furthest.range.1 {
            furthest = exit;
        }
    }
}
