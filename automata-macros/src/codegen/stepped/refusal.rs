//! What an `Unexpected` says. It depends on the state alone, so it is written while compiling.

use crate::automaton::SymbolSet;
use crate::automaton::mealy::State;
use crate::lower::Stepped;
use crate::notation;

/// A message lists this many states, and this many variants or ranges, at most.
const MAX_LISTED: usize = 8;

/// For example, ``unexpected symbol in `Ringing`, expected `Answer` or `HangUp` ``.
/// It is empty for a state that refuses nothing.
pub fn message(stepped: &Stepped, state: &State) -> String {
    let mut names = state.members.iter().map(|it| format!("`{}`", stepped.state_names[it.index()]));
    let place = match names.len() {
        0 => String::new(),
        count => format!(" in {}", list(&mut names, count, "and")),
    };
    let all = stepped.notation.all_symbols();
    let expected = &state.expected();
    let refused = all.difference(expected);
    if refused.is_empty() {
        return String::new();
    }
    let is_open = expected.last() == all.last();
    let is_nearly_all = is_open
        && (stepped.symbol_enum.is_some() || refused.ranges().len() < expected.ranges().len());
    let expected = match expected.is_empty() {
        true => "no more symbols".into(),
        false if is_nearly_all => format!("anything but {}", symbols(stepped, &refused)),
        false => symbols(stepped, expected),
    };
    format!("unexpected symbol{place}, expected {expected}")
}

fn symbols(stepped: &Stepped, symbols: &SymbolSet) -> String {
    let spell = |symbol| stepped.notation.cite_symbol(symbol);
    if stepped.symbol_enum.is_some() {
        return list(&mut symbols.iter().map(spell), symbols.len(), "or");
    }
    let mut ranges = symbols.ranges().iter().map(|&(first, last)| match first == last {
        true => spell(first),
        false => format!("{}..={}", spell(first), spell(last)),
    });
    list(&mut ranges, symbols.ranges().len(), "or")
}

/// `a`, `a or b`, `a, b or c`, and at last `a, b, … or 5 more`.
fn list(items: &mut dyn Iterator<Item = String>, count: usize, conjunction: &str) -> String {
    let mut items: Vec<_> = items.take(MAX_LISTED).collect();
    if count > MAX_LISTED {
        items.push(format!("{} more", notation::count(count - MAX_LISTED)));
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}
