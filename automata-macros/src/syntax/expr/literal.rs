//! Literals: symbols, strings and counts.

use syn::Lit;

use crate::automaton::{Mode, Symbol};
use crate::error::{Error, Site};
use crate::list::ToList;
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::{Literal, Quoted, Shape};

impl Cursor {
    fn lit(&mut self, expected: &str) -> Result<(Lit, Site), Error> {
        let Some(Token::Literal(token)) = self.peek() else { return Err(self.expected(expected)) };
        let (lit, site) = (Lit::new(token.clone()), self.here());
        let suffix = lit.suffix();
        if !suffix.is_empty() {
            let spelling = token.to_string();
            let bare = spelling.strip_suffix(suffix).unwrap_or(&spelling);
            return Err(site.error(format!(
                "Rust reads `{suffix}` as a suffix of this literal; \
                 put a space between the two, `{bare} {suffix}`, or remove it"
            )));
        }
        self.advance();
        Ok((lit, site))
    }

    /// A character, a byte, or a string of either.
    pub fn literal(&mut self) -> Result<Literal, Error> {
        const EXPECTED: &str = "a literal such as `'a'`, `\"abc\"` or `0x7f`";
        let (lit, site) = self.lit(EXPECTED)?;
        let (mode, shape, symbols) = match lit {
            Lit::Char(lit) => (Mode::Text, Shape::Symbol, vec![lit.value().into()]),
            Lit::Str(lit) => (Mode::Text, Shape::String, symbols(lit.value().chars())),
            Lit::Byte(lit) => (Mode::Bytes, Shape::Symbol, vec![lit.value().into()]),
            Lit::ByteStr(lit) => (Mode::Bytes, Shape::String, symbols(lit.value())),
            Lit::Int(lit) => {
                let byte = byte(&lit).map_err(|message| site.error(message))?;
                (Mode::Bytes, Shape::Symbol, vec![byte.into()])
            }
            _ => return Err(site.error(format!("expected {EXPECTED}"))),
        };
        Ok(Literal { site, mode, shape, symbols })
    }

    /// One symbol in a Rust pattern, where a number of any base is a byte.
    pub fn symbol_literal(&mut self, mode: Mode) -> Result<Literal, Error> {
        let lit = match self.peek() {
            Some(Token::Literal(token)) => Some(Lit::new(token.clone())),
            _ => None,
        };
        let symbol = match (lit, mode) {
            (Some(Lit::Char(lit)), Mode::Text) => Some(lit.value().into()),
            (Some(Lit::Char(lit)), Mode::Bytes) => Some(lit.value().into()).filter(|&it| it < 0x80),
            (Some(Lit::Byte(lit)), Mode::Bytes) => Some(lit.value().into()),
            (Some(Lit::Int(lit)), Mode::Bytes) => lit.base10_parse::<u8>().ok().map(Symbol::from),
            _ => None,
        };
        let symbol = symbol.ok_or_else(|| match mode {
            Mode::Text => self.expected("a pattern for a `char`, such as `c @ 'a'..='z'`"),
            Mode::Bytes => self.expected("a pattern for a `u8`, such as `byte @ b'a'..=b'z'`"),
        })?;
        self.advance();
        Ok(Literal { site: self.previous(), mode, shape: Shape::Symbol, symbols: vec![symbol] })
    }

    /// A string argument, described as `what`.
    pub fn quoted(&mut self, what: &str) -> Result<Quoted, Error> {
        match self.lit(what)? {
            (Lit::Str(lit), site) => Ok(Quoted { site, text: lit.value() }),
            (_, site) => Err(site.error(format!("expected {what}"))),
        }
    }

    /// Fails at a constant or a macro call, such as `PATTERN` or `concat!(...)`.
    pub fn refuse_computed_pattern(&self) -> Result<(), Error> {
        if self.word().is_none() && !self.is("::") {
            return Ok(());
        }
        Err(self.here().error(
            "a pattern must be a string literal, since the DFA is built before constants and other \
             macros have values; name each part, `pub let word = regex(\"[a-z]+\");`, join parts by \
             writing them in a row, and reach them from another block with `use path::word;`",
        ))
    }

    pub fn count(&mut self) -> Result<u32, Error> {
        const EXPECTED: &str = "a whole number such as `3`";
        match self.lit(EXPECTED)? {
            (Lit::Int(lit), site) => lit.base10_parse().map_err(|_| {
                site.error(format!("this number is out of range; the largest is {}", u32::MAX))
            }),
            (_, site) => Err(site.error(format!("expected {EXPECTED}"))),
        }
    }
}

fn symbols<T: Into<Symbol>>(items: impl IntoIterator<Item = T>) -> Vec<Symbol> {
    items.into_iter().map(Into::into).to_list()
}

/// Only hexadecimal numbers are bytes: `0` could as well mean the character.
pub fn byte(lit: &syn::LitInt) -> Result<u8, String> {
    let spelling = lit.token().to_string();
    let value = lit.base10_parse::<u8>().ok();
    match (spelling.strip_prefix("0x"), value) {
        (Some(digits), Some(value)) if digits.replace('_', "").len() <= 2 => Ok(value),
        (Some(digits), _) => Err(format!(
            "a byte has at most two hex digits; separate bytes with spaces, as in `0x0d 0x0a`, \
             or write a character as `'\\u{{{digits}}}'`"
        )),
        (None, _) => {
            let text = match spelling.len() {
                1 => format!("`'{spelling}'` for the character"),
                _ => format!("`\"{spelling}\"` for the string"),
            };
            let byte = value.map(|value| format!(", or `{value:#04x}` for the byte"));
            Err(format!("a bare number is not a symbol; write {text}{}", byte.unwrap_or_default()))
        }
    }
}
