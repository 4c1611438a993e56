//! What an `Unexpected` says. It depends on the state alone, so it is written while compiling.

use proc_macro2::{TokenStream, TokenTree};

use crate::automaton::SymbolSet;
use crate::automaton::mealy::{OutputId, State};
use crate::list::ToList;
use crate::lower::{Choice, Stepped};
use crate::notation;

/// A message lists this many states, and this many variants or ranges, at most.
const MAX_LISTED: usize = 8;

/// The message of each state.
pub fn messages(stepped: &Stepped) -> Vec<String> {
    let fields_refuse = stepped.effects.lists.iter().map(|list| {
        list.iter().flat_map(|output| &output.fields).any(|fields| may_refuse(fields.stream()))
    });
    let fields_refuse = fields_refuse.to_list();
    let refuses = |output: Option<OutputId>| output.is_some_and(|OutputId(id)| fields_refuse[id]);
    // For each state, the symbols on which a `?` has the last word.
    let mut doubtful = vec![Vec::new(); stepped.machine.states.len()];
    for choice in &stepped.choices {
        if refuses(choice.output)
            || choice.written.guard.as_ref().is_some_and(|guard| may_refuse(guard.tokens.clone()))
        {
            choice.sources.iter().for_each(|source| doubtful[source.index()].push(&choice.symbols));
        }
    }
    let states = stepped.machine.states.iter().zip(stepped.choices_by_source()).zip(doubtful);
    states
        .map(|((state, choices), mut doubtful)| {
            doubtful
                .extend(state.arrows.iter().filter(|it| refuses(it.output)).map(|it| &it.symbols));
            message(stepped, state, &choices, &SymbolSet::union(doubtful))
        })
        .to_list()
}

/// Whether there is a `?` in the user's code.
fn may_refuse(code: TokenStream) -> bool {
    let mut pending = vec![code];
    while let Some(stream) = pending.pop() {
        for token in stream {
            match token {
                TokenTree::Punct(punct) if punct.as_char() == '?' => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
    false
}

/// For example, ``unexpected symbol in `Ringing`, expected `Answer` or `HangUp` ``.
/// It is empty for a state that refuses nothing.
fn message(stepped: &Stepped, state: &State, choices: &[&Choice], doubtful: &SymbolSet) -> String {
    let mut names = state.members.iter().map(|it| format!("`{}`", stepped.state_names[it.index()]));
    let place = match names.len() {
        0 => String::new(),
        count => format!(" in {}", list(&mut names, count, "and")),
    };
    let certain = SymbolSet::union(choices.iter().map(|it| &it.certain).chain([&state.expected()]));
    let certain = certain.difference(doubtful);
    let conditional = SymbolSet::union(choices.iter().map(|it| &it.symbols).chain([doubtful]))
        .difference(&certain);
    if certain == stepped.notation.all_symbols() {
        return String::new();
    }
    let expected = match [&certain, &conditional].map(|symbols| describe(stepped, symbols)) {
        [None, None] => "no more symbols".into(),
        [Some(certain), None] => certain,
        [None, Some(conditional)] => format!("{conditional} under a condition"),
        [Some(certain), Some(conditional)] => {
            format!("{certain}, or {conditional} under a condition")
        }
    };
    format!("unexpected symbol{place}, expected {expected}")
}

/// The `expected` symbols, or else the others if that is shorter.
fn describe(stepped: &Stepped, expected: &SymbolSet) -> Option<String> {
    let all = stepped.notation.all_symbols();
    let refused = all.difference(expected);
    let is_nearly_all = expected.last()? == all.last()?
        && (stepped.symbol_enum.is_some() || refused.ranges().len() < expected.ranges().len());
    Some(match is_nearly_all {
        true if refused.is_empty() => "anything".into(),
        true => format!("anything but {}", symbols(stepped, &refused)),
        false => symbols(stepped, expected),
    })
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
    let mut items = items.take(MAX_LISTED).to_list();
    if count > MAX_LISTED {
        items.push(format!("{} more", notation::count(count - MAX_LISTED)));
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}
