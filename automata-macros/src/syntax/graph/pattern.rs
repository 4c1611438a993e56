//! The Rust pattern after `match`, read as far as proofs need: which symbols it can match, and
//! which it surely does.

use proc_macro2::{Delimiter, Group};

use crate::automaton::{Mode, Symbol};
use crate::error::{Error, MAX_DEPTH};
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::{Expr, ExprKind, Literal, Name, Shape, SymbolType};

#[derive(Default)]
pub struct SymbolPattern {
    /// The names for the whole symbol, before `@` or by themselves.
    pub bindings: Vec<Name>,
    /// Those of the `bindings` that stand by themselves, and so match any symbol.
    pub catch_alls: Vec<Name>,
    /// Only over an enum. Over `u8` and `char`, the label says it all.
    pub alternatives: Vec<Alternative>,
}

pub enum Alternative {
    Any,
    /// Its name has that of its enum before it, so that it is never taken for an item.
    Variant {
        name: Name,
        fields: Option<Fields>,
    },
}

/// The patterns for the fields of a variant.
pub struct Fields {
    pub group: Group,
    /// The words that look like new names.
    pub bindings: Vec<Name>,
    /// Whether there is nothing but those names, `_`, `..` and tuples.
    pub is_irrefutable: bool,
}

impl SymbolPattern {
    /// As it is written, if that says more than its symbols do.
    pub fn text(&self) -> Option<String> {
        let alternatives = self.alternatives.iter().map(|alternative| match alternative {
            Alternative::Any => "_".into(),
            Alternative::Variant { name, fields } => {
                name.with_fields(fields.as_ref().map(|it| &it.group))
            }
        });
        self.fields().next().map(|_| Vec::from_iter(alternatives).join(" | "))
    }

    pub fn fields(&self) -> impl Iterator<Item = &Fields> {
        self.alternatives.iter().filter_map(|alternative| match alternative {
            Alternative::Variant { fields, .. } => fields.as_ref(),
            Alternative::Any => None,
        })
    }
}

impl Cursor {
    /// Also gives a label with every symbol that the pattern can match.
    pub fn symbol_pattern(&mut self, symbols: &SymbolType) -> Result<(SymbolPattern, Expr), Error> {
        let mut reader = Reader { symbols, pattern: SymbolPattern::default(), labels: Vec::new() };
        let start = self.here();
        reader.alternatives(self, Position::Free, 0)?;
        if !self.ends_condition_at(0) && !self.starts_statement() {
            return Err(self.expected("`|`, `if`, `=>` or `;`, since a pattern is for one symbol"));
        }
        let label = Expr { site: start.to(self.previous()), kind: ExprKind::Union(reader.labels) };
        Ok((reader.pattern, label))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Free,
    /// The symbol has its name, so a further word says what it must be.
    AfterAt,
}

struct Reader<'s> {
    symbols: &'s SymbolType,
    pattern: SymbolPattern,
    labels: Vec<Expr>,
}

impl Reader<'_> {
    fn alternatives(
        &mut self,
        cursor: &mut Cursor,
        position: Position,
        depth: usize,
    ) -> Result<(), Error> {
        cursor.eat("|");
        self.alternative(cursor, position, depth)?;
        while cursor.eat("|") {
            self.alternative(cursor, position, depth)?;
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        cursor: &mut Cursor,
        mut position: Position,
        depth: usize,
    ) -> Result<(), Error> {
        while cursor.word().is_some() && cursor.is_at(1, "@") {
            self.bind(cursor.rust_name()?);
            cursor.advance();
            position = Position::AfterAt;
        }
        let start = cursor.here();
        let group = cursor.eat_group(Delimiter::Parenthesis);
        if let Some(group) = group.or_else(|| cursor.eat_group(Delimiter::None)) {
            if depth >= MAX_DEPTH {
                let message = format!("this pattern nests deeper than the limit of {MAX_DEPTH}");
                return Err(start.error(message + "; flatten it"));
            }
            let mut inside = Cursor::inside(&group);
            self.alternatives(&mut inside, position, depth + 1)?;
            return inside.finish("`|` or `)`");
        }
        let is_catch_all = position == Position::Free && cursor.is_binding();
        if is_catch_all {
            let name = cursor.rust_name()?;
            self.pattern.catch_alls.push(name.clone());
            self.bind(name);
        }
        let kind = match self.symbols {
            _ if is_catch_all || cursor.eat_word("_") => {
                self.pattern.alternatives.push(Alternative::Any);
                ExprKind::Any
            }
            SymbolType::Enum(declared) => {
                let mut name = cursor.variant_of(&declared.name)?;
                name.text = format!("{}::{}", declared.name.last_segment(), name.last_segment());
                let fields = cursor.fields_group().map(Fields::new);
                self.pattern.alternatives.push(Alternative::Variant { name: name.clone(), fields });
                ExprKind::Name(name)
            }
            SymbolType::Literal(_) if cursor.word().is_some() && !cursor.ends_condition_at(0) => {
                let first = cursor.rust_name()?;
                ExprKind::Name(cursor.rest_of_path(first)?)
            }
            SymbolType::Literal(mode) => cursor.range_pattern(*mode)?,
        };
        self.labels.push(Expr { site: start.to(cursor.previous()), kind });
        Ok(())
    }

    fn bind(&mut self, name: Name) {
        if self.pattern.bindings.iter().all(|known| known.text != name.text) {
            self.pattern.bindings.push(name);
        }
    }
}

impl Cursor {
    /// Whether the next word is, by Rust's conventions, a new name and no constant or variant.
    fn is_binding(&self) -> bool {
        let is_name = |word: &str| {
            word.trim_start_matches('_').starts_with(char::is_lowercase)
                && !matches!(word, "true" | "false" | "ref" | "mut")
        };
        self.word().is_some_and(is_name)
            && !self.is_at(1, ":")
            && !self.is_at(1, "!")
            && !matches!(self.peek_at(1), Some(Token::Group(_)))
    }

    /// A literal, or any of Rust's kinds of range.
    fn range_pattern(&mut self, mode: Mode) -> Result<ExprKind, Error> {
        let start = self.here();
        let end =
            |symbol| Literal { site: start, mode, shape: Shape::Symbol, symbols: vec![symbol] };
        let first = if self.is("..") { end(0) } else { self.symbol_literal(mode)? };
        let (last, is_inclusive) = if self.eat("..=") {
            (self.symbol_literal(mode)?, true)
        } else if !self.eat("..") {
            return Ok(ExprKind::Literal(first));
        } else if matches!(self.peek(), Some(Token::Literal(_))) {
            (self.symbol_literal(mode)?, false)
        } else {
            (end(mode.last_symbol()), true)
        };
        let last = last.symbols[0].checked_sub(Symbol::from(!is_inclusive));
        match last.filter(|&last| first.symbols[0] <= last) {
            Some(last) => Ok(ExprKind::Range(first, end(last))),
            None => {
                Err(start.to(self.previous()).error("this range is empty; put its lower end first"))
            }
        }
    }
}

impl Fields {
    fn new(group: Group) -> Self {
        let (mut bindings, mut is_irrefutable) = (Vec::new(), true);
        let mut pending = vec![Cursor::inside(&group)];
        while let Some(mut cursor) = pending.pop() {
            let mut is_in_path = false;
            while let Some(token) = cursor.peek() {
                match token {
                    Token::Word(name) if cursor.is_binding() && !is_in_path => {
                        bindings.push(name.clone())
                    }
                    Token::Word(name) => {
                        let is_neutral = matches!(&*name.text, "_" | "ref" | "mut");
                        is_irrefutable &= is_neutral || cursor.is_colon_at(1);
                    }
                    Token::Punct(symbol, ..) => is_irrefutable &= ",.:&@".contains(*symbol),
                    Token::Literal(_) => is_irrefutable = false,
                    Token::Group(inner) => {
                        is_irrefutable &= inner.delimiter() == Delimiter::Parenthesis;
                        pending.push(Cursor::inside(inner));
                    }
                }
                is_in_path = cursor.eat("::");
                is_irrefutable &= !is_in_path;
                if !is_in_path {
                    cursor.advance();
                }
            }
        }
        Self { group, bindings, is_irrefutable }
    }
}
