//! The checks behind `#[deterministic]` and `#[deterministic(complete)]`.

use crate::automaton::{Budget, Graph, Limit, StateId, Symbol, SymbolRange, SymbolSet, Term};
use crate::lower::resolve::names::MAX_SUGGESTIONS;
use crate::lower::scope::Lowering;
use crate::notation::Notation;
use crate::sort::sort_by_key;
use crate::syntax::Determinism;

/// A reason why a graph is no DFA. Starts and transitions are given by their positions.
#[derive(PartialEq)]
pub enum Fault {
    SecondStart { position: usize },
    Epsilon { transition: usize },
    LongLabel { transition: usize },
    Clash { state: StateId, symbol: Symbol, transitions: [usize; 2], targets: [StateId; 2] },
    Missing { state: StateId, symbol: Symbol, lacks_alphabet: bool },
}

impl Fault {
    pub fn message<'n>(&self, notation: &Notation, name: impl Fn(StateId) -> &'n str) -> String {
        let problem = match *self {
            Self::Missing { state, symbol, lacks_alphabet } => {
                let advice = match lacks_alphabet {
                    true => "no state has, so declare the symbols with `#[alphabet(...)]`",
                    false => "add one, to a trap state if need be",
                };
                return format!(
                    "not complete: `{}` has no transition on {}; {advice}, or remove `complete`",
                    name(state),
                    notation.cite_symbol(symbol)
                );
            }
            Self::SecondStart { .. } => "this is a second start state; keep one".into(),
            Self::Epsilon { .. } => "this is an ε-move; give it a symbol".into(),
            Self::LongLabel { .. } => {
                "this label reads more than one symbol; give each symbol its own transition".into()
            }
            Self::Clash { state, symbol, targets: [first, second], .. } => format!(
                "on {}, `{}` goes both to `{}` and to `{}`; keep one of the two",
                notation.cite_symbol(symbol),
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

impl Lowering<'_> {
    pub fn is_deterministic(&self) -> bool {
        self.determinism().is_some()
    }

    fn determinism(&self) -> Option<Determinism> {
        Some(self.block.setting(self.item, |it| it.deterministic)?.0)
    }

    /// Why the graph is not as deterministic as the item says, if it says so at all.
    pub fn determinism_faults(&mut self, graph: &Graph) -> Result<Vec<Fault>, Limit> {
        let Some(determinism) = self.determinism() else { return Ok(Vec::new()) };
        let mut exits = vec![Vec::new(); graph.states];
        let faults = nondeterminism(graph, &mut exits, &mut self.budget)?;
        // What a faulty transition was meant to read is not known.
        match determinism {
            Determinism::Complete if faults.is_empty() => self.missing_transitions(&exits),
            _ => Ok(faults),
        }
    }

    /// One symbol for each state that lacks any, preferably one that another state reads.
    fn missing_transitions(&mut self, exits: &[Vec<Exit>]) -> Result<Vec<Fault>, Limit> {
        let read_anywhere = SymbolSet::of(exits.iter().flatten().map(|exit| exit.range));
        let has_alphabet = self.scope.declares_alphabet || self.symbol_enum.is_some();
        let (mut faults, mut has_asked_for_alphabet) = (Vec::new(), false);
        for (state, exits) in exits.iter().enumerate() {
            let alphabet = &self.scope.alphabet;
            self.budget.spend((alphabet.ranges().len() + read_anywhere.ranges().len()) * 8)?;
            let missing = alphabet.difference(&SymbolSet::of(exits.iter().map(|exit| exit.range)));
            let familiar = missing.intersection(&read_anywhere).example();
            // Only rustc knows whether there are variants that have no name, so they come last.
            let familiar = familiar.filter(|_| self.symbol_enum.is_none());
            let Some(symbol) = familiar.or(missing.example()) else { continue };
            let lacks_alphabet = familiar.is_none() && !has_alphabet;
            if !(lacks_alphabet && has_asked_for_alphabet) {
                faults.push(Fault::Missing { state: StateId::new(state), symbol, lacks_alphabet });
            }
            has_asked_for_alphabet |= lacks_alphabet;
        }
        Ok(faults)
    }
}

/// Also fills in the `exits` of each state.
fn nondeterminism(
    graph: &Graph,
    exits: &mut [Vec<Exit>],
    budget: &mut Budget,
) -> Result<Vec<Fault>, Limit> {
    let second = graph.starts.iter().position(|start| *start != graph.starts[0]);
    let mut faults = Vec::from_iter(second.map(|position| Fault::SecondStart { position }));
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
