//! Symbols and numbers, written as a user would write them.

use std::rc::Rc;

use crate::automaton::{Mode, Symbol, SymbolSet};
use crate::list::ToList;

/// The variants of an enum are numbered from here, well past the characters. The number after the
/// last stands for all those that the block does not name.
pub const FIRST_VARIANT: Symbol = 0x20_0000;

/// How the symbols of one machine are spelt.
#[derive(Clone)]
pub enum Notation {
    Literals(Mode),
    /// The names of the variants, by their numbers.
    Variants(Rc<[String]>),
}

impl Notation {
    /// `'a'`, `Dial`, or `_` for a variant that has no name here.
    pub fn symbol(&self, value: Symbol) -> String {
        match self {
            Self::Literals(mode) => symbol(*mode, value),
            Self::Variants(names) => names
                .get(value.wrapping_sub(FIRST_VARIANT) as usize)
                .map_or("_", String::as_str)
                .into(),
        }
    }

    /// `"ab"`, or `Dial HangUp`.
    pub fn string(&self, symbols: &[Symbol]) -> String {
        match self {
            Self::Literals(mode) => string(*mode, symbols),
            Self::Variants(_) if symbols.is_empty() => "eps".into(),
            Self::Variants(_) => {
                symbols.iter().map(|&symbol| self.symbol(symbol)).to_list().join(" ")
            }
        }
    }

    /// A symbol within a sentence, where names need the quotes that literals have anyway.
    pub fn cite_symbol(&self, symbol: Symbol) -> String {
        self.cite(self.symbol(symbol))
    }

    pub fn cite_string(&self, symbols: &[Symbol]) -> String {
        self.cite(self.string(symbols))
    }

    fn cite(&self, spelling: String) -> String {
        match self {
            Self::Literals(_) => spelling,
            Self::Variants(_) => format!("`{spelling}`"),
        }
    }

    /// The symbol that stands for the variants that have no name here.
    pub fn other_variants(&self) -> Option<Symbol> {
        match self {
            Self::Literals(_) => None,
            Self::Variants(names) => Some(FIRST_VARIANT + names.len() as Symbol),
        }
    }

    /// The default alphabet.
    pub fn all_symbols(&self) -> SymbolSet {
        match self {
            Self::Literals(mode) => mode.all_symbols(),
            Self::Variants(names) => {
                SymbolSet::of([(FIRST_VARIANT, FIRST_VARIANT + names.len() as Symbol)])
            }
        }
    }
}

/// A symbol as a literal: `'a'`, `b'a'` or `0xff`.
pub fn symbol(mode: Mode, symbol: Symbol) -> String {
    match (mode, char::from_u32(symbol).unwrap_or_default()) {
        (Mode::Text, character) => format!("{character:?}"),
        (Mode::Bytes, character @ (' '..='~' | '\t' | '\n' | '\r')) => format!("b{character:?}"),
        (Mode::Bytes, _) => format!("{symbol:#04x}"),
    }
}

/// A string as a literal: `"ab"` or `b"ab"`.
pub fn string(mode: Mode, symbols: &[Symbol]) -> String {
    match mode {
        Mode::Text => {
            let text: String = symbols.iter().copied().filter_map(char::from_u32).collect();
            format!("{text:?}")
        }
        Mode::Bytes => {
            let bytes: Vec<u8> = symbols.iter().map(|&symbol| symbol as u8).to_list();
            format!("b\"{}\"", bytes.escape_ascii())
        }
    }
}

/// A number with its digits in threes: `100,000`.
pub fn count(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}
