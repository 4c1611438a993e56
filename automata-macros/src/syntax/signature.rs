//! The `(Symbol) -> Output` of a machine that takes one step at a time.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::Name;
use super::cursor::{Cursor, Token};
use crate::automaton::Mode;
use crate::error::Error;

/// Types that are surely no enum.
const PRIMITIVES: &str =
    "bool char f32 f64 i8 i16 i32 i64 i128 isize str String u8 u16 u32 u64 u128 usize";

pub struct Signature {
    pub symbol: SymbolType,
    pub output: Option<Type>,
}

impl Signature {
    /// Variants are lowered as text is, since nothing is encoded then.
    pub fn mode(&self) -> Mode {
        match self.symbol {
            SymbolType::Literal(mode) => mode,
            SymbolType::Enum(_) => Mode::Text,
        }
    }
}

pub enum SymbolType {
    /// `char` or `u8`.
    Literal(Mode),
    Enum(Type),
}

/// One of the user's enums.
#[derive(Clone)]
pub struct Type {
    /// The path, as one name.
    pub name: Name,
    pub path: TokenStream,
    /// The arguments with their angle brackets, or nothing.
    pub generics: TokenStream,
}

impl Cursor {
    /// Reads a signature if one comes next.
    pub fn signature(&mut self) -> Result<Option<Signature>, Error> {
        let Some(parentheses) = self.eat_group(Delimiter::Parenthesis) else { return Ok(None) };
        let symbol = Self::inside(&parentheses).symbol_type()?;
        let output = self.eat("->").then(|| self.output_type()).transpose()?;
        Ok(Some(Signature { symbol, output }))
    }

    fn symbol_type(mut self) -> Result<SymbolType, Error> {
        const EXPECTED: &str = "the type of the symbols: `u8`, `char` or an enum";
        if self.is("&") {
            return Err(self.here().error("`step` borrows an enum by itself; remove the `&`"));
        }
        let symbol = self.enum_type(EXPECTED, "_")?;
        self.finish("`)`")?;
        Ok(match symbol.name.last_segment() {
            "u8" => SymbolType::Literal(Mode::Bytes),
            "char" => SymbolType::Literal(Mode::Text),
            other if is_primitive(&symbol) => {
                return Err(symbol.name.site().error(format!(
                    "symbols are `u8`, `char` or the variants of an enum; \
                     map each `{other}` to one of those before the step"
                )));
            }
            _ => SymbolType::Enum(symbol),
        })
    }

    fn output_type(&mut self) -> Result<Type, Error> {
        let output = self.enum_type("the enum of the outputs", "static")?;
        if is_primitive(&output) {
            let message = "outputs are the variants of an enum; declare one, and name it here";
            return Err(output.name.site().error(message));
        }
        Ok(output)
    }

    /// Nothing declares the lifetimes of a signature, so all but `'static` are renamed `lifetime`.
    fn enum_type(&mut self, expected: &str, lifetime: &str) -> Result<Type, Error> {
        let mut length = 0;
        while matches!(self.peek_at(length), Some(Token::Word(_) | Token::Punct(':', ..))) {
            length += 1;
        }
        let written: Vec<_> =
            (0..length).filter_map(|ahead| self.peek_at(ahead)).map(Token::to_tree).collect();
        self.eat("::");
        let first = self.eat_name().filter(|name| name.text != "_");
        let name = self.rest_of_path(first.ok_or_else(|| self.expected(expected))?)?;
        name.refuse_keyword()?;
        if matches!(self.peek(), Some(Token::Word(_) | Token::Punct(':', ..))) {
            return Err(self.here().error(format!("expected only {expected}")));
        }

        let (mut generics, mut depth, mut is_lifetime) = (Vec::<TokenTree>::new(), 0, false);
        while depth > 0 || generics.is_empty() && self.is("<") {
            let token =
                self.peek().filter(|_| !self.is(";")).ok_or_else(|| self.expected("`>`"))?;
            generics.push(match token {
                Token::Word(name) if is_lifetime && name.text != "static" => {
                    Ident::new(lifetime, name.ident.span()).into()
                }
                _ => token.to_tree(),
            });
            depth += i32::from(self.is("<")) - i32::from(self.is(">"));
            is_lifetime = self.is("'");
            self.advance();
        }
        Ok(Type {
            name,
            path: written.into_iter().collect(),
            generics: generics.into_iter().collect(),
        })
    }
}

fn is_primitive(candidate: &Type) -> bool {
    PRIMITIVES.split(' ').any(|primitive| primitive == candidate.name.text)
}
