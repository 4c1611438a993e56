//! What the label of a JFLAP transition reads.

use crate::automaton::{Mode, Symbol, SymbolSet};
use crate::syntax::Labels;

const EMPTY_STRING: [char; 2] = ['λ', 'ε'];

const MAX_QUOTED: usize = 60;

/// A union of concatenations.
pub type Label = Vec<Vec<Piece>>;

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(Vec<Symbol>),
    Class(SymbolSet),
}

pub fn parse(text: &str, labels: Option<Labels>) -> Result<Label, String> {
    let characters: Vec<char> = text.chars().collect();
    let shown = || {
        format!(
            "{:?}",
            String::from_iter(
                characters
                    .iter()
                    .take(MAX_QUOTED)
                    .chain(characters.get(MAX_QUOTED).and(Some(&'…')))
            )
        )
    };
    let in_label = |cause: String| format!("in the label {}, {cause}", shown());
    if let ['[', first, '-', last, ']'] = characters[..] {
        let range = SymbolSet::of([range(first, last).map_err(in_label)?]);
        return Ok(vec![vec![Piece::Class(range)]]);
    }
    let is_ambiguous =
        text.contains(EMPTY_STRING) || characters.len() > 1 && text.contains([',', '[']);
    match labels {
        Some(Labels::Informal) if is_ambiguous => informal(&characters).map_err(in_label),
        None if is_ambiguous => Err(format!(
            "the label {} is ambiguous; after the path, add `labels = literal` to read it \
             as that very string, as JFLAP does, or `labels = informal` to read commas as \"or\", \
             λ and ε as the empty string, and [...] as a class",
            shown()
        )),
        _ => Ok(vec![vec![Piece::Text(text.chars().map(Symbol::from).collect())]]),
    }
}

fn informal(mut rest: &[char]) -> Result<Label, String> {
    let mut alternatives = Vec::new();
    loop {
        let mut in_class = false;
        let comma = rest.iter().position(|&character| {
            in_class = character == '[' || in_class && character != ']';
            character == ',' && !in_class
        });
        alternatives.push(alternative(&rest[..comma.unwrap_or(rest.len())])?);
        let Some(comma) = comma else { return Ok(alternatives) };
        rest = &rest[comma + 1..];
    }
}

fn alternative(characters: &[char]) -> Result<Vec<Piece>, String> {
    let text = String::from_iter(characters);
    let mut rest = text.trim();
    if rest.is_empty() {
        return Err(
            "a comma has nothing on one side; write λ for the empty string, or [,] for a comma"
                .into(),
        );
    }
    let plain = |text: &str| {
        Piece::Text(text.chars().filter(|c| !EMPTY_STRING.contains(c)).map(Symbol::from).collect())
    };
    let mut pieces = Vec::new();
    while let Some((before, opened)) = rest.split_once('[') {
        let (members, after) =
            opened.split_once(']').ok_or("a `[` is never closed; add the `]`")?;
        pieces.extend([plain(before), Piece::Class(class(members)?)]);
        rest = after;
    }
    pieces.push(plain(rest));
    Ok(pieces)
}

fn class(members: &str) -> Result<SymbolSet, String> {
    let negated = members.strip_prefix('^').filter(|rest| !rest.is_empty());
    let characters: Vec<char> = negated.unwrap_or(members).chars().collect();
    let (mut rest, mut ranges) = (&characters[..], Vec::new());
    while let [first, '-', last, after @ ..] | [first @ last, after @ ..] = rest {
        ranges.push(range(*first, *last)?);
        rest = after;
    }
    match (SymbolSet::of(ranges), negated) {
        (set, _) if set.is_empty() => {
            Err("a class is empty; put its symbols between the brackets".into())
        }
        (set, Some(_)) => Ok(Mode::Text.all_symbols().difference(&set)),
        (set, None) => Ok(set),
    }
}

fn range(first: char, last: char) -> Result<(Symbol, Symbol), String> {
    if first > last {
        return Err(format!("the range is reversed; write [{last}-{first}]"));
    }
    Ok((first.into(), last.into()))
}
