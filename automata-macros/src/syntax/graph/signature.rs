//! The `(Symbol, name: Type) -> Output` of a machine that takes one step at a time.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::automaton::Mode;
use crate::error::Error;
use crate::list::ToList;
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::{Code, Name};

/// Types that are surely no enum.
const PRIMITIVES: &str =
    "bool char f32 f64 i8 i16 i32 i64 i128 isize str String u8 u16 u32 u64 u128 usize";

pub struct Signature {
    pub symbol: SymbolType,
    pub parameters: Vec<Parameter>,
    pub output: Option<Type>,
    /// Whether the output is written `[Output]`.
    pub has_output_list: bool,
}

/// A further parameter of `step`.
pub struct Parameter {
    /// A `mut` before the name, which an `impl FnMut` needs.
    pub mutability: Option<Name>,
    pub name: Name,
    pub rust_type: Code,
}

impl Parameter {
    /// Whether its type is surely one that a `const fn` can drop.
    pub fn is_plain_data(&self) -> bool {
        let text = self.rust_type.text();
        let is_plain = |word: &str| {
            word == "Option"
                || word != "String" && is_primitive(word)
                || word.parse::<u64>().is_ok()
        };
        let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        text.starts_with('&') || words.filter(|word| !word.is_empty()).all(is_plain)
    }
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

impl Type {
    /// The type, with the name that `rename` gives for each lifetime but `'static`, if it gives one.
    pub fn with_lifetimes(&self, rename: &dyn Fn(&Ident) -> Option<&'static str>) -> TokenStream {
        let (mut tokens, mut is_lifetime) = (self.path.clone(), false);
        for mut tree in self.generics.clone() {
            if let (TokenTree::Ident(name), true) = (&mut tree, is_lifetime)
                && name != "static"
                && let Some(new) = rename(name)
            {
                *name = Ident::new(new, name.span());
            }
            is_lifetime = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
            tokens.extend([tree]);
        }
        tokens
    }

    /// The output to name in advice on lists: `Effect`, also for `Vec<Effect>`.
    pub fn element(&self) -> String {
        let (path, generics) = (self.path.clone(), self.generics.clone());
        let whole =
            Code { site: self.name.site(), tokens: path.into_iter().chain(generics).collect() };
        whole.inside_collection().unwrap_or(whole).text()
    }

    /// The type for a place where nothing declares its lifetimes.
    pub fn elided(&self) -> TokenStream {
        self.with_lifetimes(&|_| Some("_"))
    }
}

impl Cursor {
    /// Reads a signature if one comes next.
    pub fn signature(&mut self) -> Result<Option<Signature>, Error> {
        let Some(parentheses) = self.eat_group(Delimiter::Parenthesis) else { return Ok(None) };
        let mut inside = Self::inside(&parentheses);
        let (symbol, mut parameters) = (inside.symbol_type()?, Vec::new());
        if inside.eat(",") && !inside.is_done() {
            parameters = inside.list(Self::parameter)?;
        }
        inside.finish("`)`")?;
        let (mut output, mut has_output_list) = (None, false);
        if self.eat("->") {
            let mut list = self.eat_group(Delimiter::Bracket).map(|it| Self::inside(&it));
            has_output_list = list.is_some();
            output = Some(list.as_mut().unwrap_or(self).output_type()?);
            if let Some(list) = list.as_ref().filter(|list| list.is(";")) {
                let message = "the macro counts the outputs itself; remove the `;` and the length";
                return Err(list.here().error(message));
            }
            list.map(|list| list.finish("`]`")).transpose()?;
        }
        Ok(Some(Signature { symbol, parameters, output, has_output_list }))
    }

    fn parameter(&mut self) -> Result<Parameter, Error> {
        let is_mutable = self.is_keyword_at(0, "mut") && self.is_colon_at(2);
        let mutability = if is_mutable { self.eat_name() } else { None };
        if !self.is_colon_at(1) {
            return Err(self.expected("a further parameter of `step`, such as `limit: u32`"));
        }
        let name = self.rust_name()?;
        self.advance();
        Ok(Parameter { mutability, name, rust_type: self.rust_type()? })
    }

    fn symbol_type(&mut self) -> Result<SymbolType, Error> {
        const EXPECTED: &str = "the type of the symbols: `u8`, `char` or an enum";
        if self.is("&") {
            return Err(self.here().error("`step` borrows an enum by itself; remove the `&`"));
        }
        let symbol = self.enum_type(EXPECTED)?;
        Ok(match symbol.name.last_segment() {
            "u8" => SymbolType::Literal(Mode::Bytes),
            "char" => SymbolType::Literal(Mode::Text),
            other if is_primitive(&symbol.name.text) => {
                return Err(symbol.name.site().error(format!(
                    "symbols are `u8`, `char` or the variants of an enum; \
                     map each `{other}` to one of those before the step"
                )));
            }
            _ => SymbolType::Enum(symbol),
        })
    }

    fn output_type(&mut self) -> Result<Type, Error> {
        let output = self.enum_type("the enum of the outputs")?;
        if is_primitive(&output.name.text) {
            let message = "outputs are the variants of an enum; declare one, and name it here";
            return Err(output.name.site().error(message));
        }
        Ok(output)
    }

    fn enum_type(&mut self, expected: &str) -> Result<Type, Error> {
        let mut length = 0;
        while matches!(self.peek_at(length), Some(Token::Word(_) | Token::Punct(':', ..))) {
            length += 1;
        }
        let written =
            (0..length).filter_map(|ahead| self.peek_at(ahead)).map(Token::to_tree).to_list();
        self.eat("::");
        let first = self.eat_name().filter(|name| name.text != "_");
        let name = self.rest_of_path(first.ok_or_else(|| self.expected(expected))?)?;
        name.refuse_keyword()?;
        if matches!(self.peek(), Some(Token::Word(_) | Token::Punct(':', ..))) {
            return Err(self.here().error(format!("expected only {expected}")));
        }

        let (mut generics, mut depth) = (Vec::new(), 0);
        while depth > 0 || generics.is_empty() && self.is("<") {
            let token =
                self.peek().filter(|_| !self.is(";")).ok_or_else(|| self.expected("`>`"))?;
            generics.push(token.to_tree());
            depth += i32::from(self.is("<")) - i32::from(self.is(">"));
            self.advance();
        }
        Ok(Type {
            name,
            path: written.into_iter().collect(),
            generics: generics.into_iter().collect(),
        })
    }
}

fn is_primitive(name: &str) -> bool {
    PRIMITIVES.split(' ').any(|primitive| primitive == name)
}
