//! Short plain-text forms of names and symbol sets. Each format escapes them in its own way.

use super::Construction;
use crate::automaton::{StateId, Symbol, SymbolSet};
use crate::list::ToList;
use crate::notation;

/// The characters of a name that are shown.
pub const MAX_NAME: usize = 40;

/// The ranges of a set that are shown.
const MAX_RANGES: usize = 4;

/// The variants of a set that are shown.
const MAX_VARIANTS: usize = 8;

/// The first `length` characters of a user's `text`, with unprintable ones as Rust escapes.
pub fn one_line(text: &str, length: usize) -> String {
    let mut shown = String::new();
    for character in text.chars().take(length) {
        match character {
            ' '..='~' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown.extend(text.chars().nth(length).map(|_| '…'));
    shown
}

impl Construction {
    pub(super) fn name(&self, state: StateId) -> String {
        one_line(&self.names[state.index()], MAX_NAME)
    }

    /// `a, b`, `0-9`, `not '"'` or `any`.
    pub(super) fn label(&self, symbols: &SymbolSet) -> String {
        let others = self.alphabet.difference(symbols);
        if let Some(unnamed) = self.notation.other_variants() {
            return match symbols.contains(unnamed) {
                true if others.is_empty() => "any".into(),
                true if symbols.len() > others.len() => format!("not {}", self.variants(&others)),
                _ => self.variants(symbols),
            };
        }
        match others.len() {
            _ if symbols.len() <= MAX_RANGES => self.list(symbols),
            0 if symbols.last() == Some(self.mode.last_symbol()) => "any".into(),
            1.. if others.ranges().len() < symbols.ranges().len() => {
                format!("not {}", self.list(&others))
            }
            _ => self.list(symbols),
        }
    }

    fn variants(&self, symbols: &SymbolSet) -> String {
        let names = symbols.iter().take(MAX_VARIANTS).map(|symbol| {
            match Some(symbol) == self.notation.other_variants() {
                true => "(other)".into(),
                false => self.notation.symbol(symbol),
            }
        });
        names.chain((symbols.len() > MAX_VARIANTS).then(|| "…".into())).to_list().join(", ")
    }

    fn list(&self, symbols: &SymbolSet) -> String {
        // Of a long list, only the ASCII tells a reader much.
        let all = symbols.ranges();
        let ascii = all.partition_point(|range| range.0 < 0x80);
        let shown = if all.len() <= MAX_RANGES { all.len() } else { ascii.clamp(1, MAX_RANGES) };
        let ranges = all[..shown].iter().map(|&(first, last)| {
            let (from, to) = (self.symbol(first), self.symbol(last));
            match last - first {
                0 => from,
                1 => format!("{from}, {to}"),
                _ => format!("{from}-{to}"),
            }
        });
        let mut list = ranges.to_list().join(", ");
        if shown < all.len() {
            list += &format!(", … ({} symbols)", notation::count(symbols.len()));
        }
        list
    }

    /// Letters and digits stand bare. Quotes keep the rest, `ε` and `,` among them, from misleading.
    fn symbol(&self, symbol: Symbol) -> String {
        match char::from_u32(symbol) {
            Some(plain) if plain.is_ascii_alphanumeric() => plain.into(),
            _ => notation::symbol(self.mode, symbol),
        }
    }
}
