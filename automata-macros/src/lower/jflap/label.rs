//! What the label of a JFLAP transition reads.

use crate::automaton::{Mode, Symbol, SymbolSet};
use crate::list::ToList;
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
    let characters: Vec<char> = text.chars().to_list();
    let is_ambiguous =
        || text.contains(EMPTY_STRING) || characters.len() > 1 && text.contains([',', '[']);
    let class = |set| vec![vec![Piece::Class(set)]];
    let label = match (labels, &characters[..]) {
        (Some(Labels::Jflap), _) if text.contains('[') => simulated_range(text).map(class),
        (_, &['[', first, '-', last, ']']) => {
            range(first, last).map(|range| class(SymbolSet::of([range])))
        }
        (Some(Labels::Informal), _) if is_ambiguous() => informal(&characters),
        (None, _) if is_ambiguous() => {
            return Err(format!(
                "the label {} is ambiguous; after the path, add `labels = informal` to read \
                 commas as \"or\", λ and ε as the empty string, and [...] as a class, \
                 `labels = jflap` to read it as JFLAP's simulator does, \
                 or `labels = literal` to read it as that very string",
                quoted(text)
            ));
        }
        _ => Ok(vec![vec![Piece::Text(text.chars().map(Symbol::from).to_list())]]),
    };
    label.map_err(|cause| format!("in the label {}, {cause}", quoted(text)))
}

/// A label as a message shows it.
pub fn quoted(text: &str) -> String {
    let ellipsis = text.chars().nth(MAX_QUOTED).map(|_| '…');
    format!("{:?}", String::from_iter(text.chars().take(MAX_QUOTED).chain(ellipsis)))
}

/// JFLAP's simulator takes the first and the third character after the first `[` for the ends of a
/// range, and ignores the rest. Its characters are Java's: units of UTF-16.
fn simulated_range(text: &str) -> Result<SymbolSet, String> {
    let mut units = text.encode_utf16().skip_while(|&unit| unit != b'['.into()).map(Symbol::from);
    let (Some(first), Some(last)) = (units.nth(1), units.nth(1)) else {
        return Err("JFLAP's simulator fails, since it needs three characters after a `[`; \
                    write a range such as [a-z], or [[-[] for the bracket itself"
            .into());
    };
    if char::from_u32(first).and(char::from_u32(last)).is_none() {
        return Err("JFLAP's simulator would take half of a character for an end of the range; \
                    give each character past U+FFFF a transition of its own"
            .into());
    }
    let range = SymbolSet::of((first <= last).then_some((first, last)));
    Ok(range.intersection(&Mode::Text.all_symbols()))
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
        Piece::Text(text.chars().filter(|c| !EMPTY_STRING.contains(c)).map(Symbol::from).to_list())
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
    let characters: Vec<char> = negated.unwrap_or(members).chars().to_list();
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
