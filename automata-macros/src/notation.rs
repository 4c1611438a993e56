//! Symbols and numbers, written as a user would write them.

use crate::automaton::{Mode, Symbol};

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
            let bytes: Vec<u8> = symbols.iter().map(|&symbol| symbol as u8).collect();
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
