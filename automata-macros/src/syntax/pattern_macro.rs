//! What `pattern!` takes: the attributes and the expression of one machine.

use proc_macro2::{Ident, Span, TokenStream};

use super::cursor::Cursor;
use super::{Attributes, Block, Expr, Item, ItemKind, Name, Origin};
use crate::error::Error;

/// The name of that machine, which no item of a block can have.
const NAME: &str = "pattern!";

/// A block with that machine alone.
pub fn parse_pattern(tokens: TokenStream, errors: &mut Vec<Error>) -> Block {
    let mut cursor = Cursor::new(tokens, Span::call_site());
    let attributes = cursor.outer_attributes(errors);
    let site = cursor.here();
    let body = cursor.lone_expr().unwrap_or_else(|error| {
        errors.push(error);
        Expr::broken(site)
    });
    let item = Item {
        attributes,
        start: site.first,
        visibility: TokenStream::new(),
        name: Name { text: NAME.into(), ..Name::new(Ident::new("pattern", site.first)) },
        signature: None,
        lifetime: None,
        fields: None,
        kind: ItemKind::Machine(body),
        origin: Origin::Written(None),
    };
    Block {
        attributes: Attributes::default(),
        items: vec![item],
        has_all_imports: true,
        tokens: cursor.into_tokens(),
        first_item: 0,
    }
}

impl Item {
    /// Whether this is the machine of a `pattern!`.
    pub fn is_pattern(&self) -> bool {
        self.name.text == NAME
    }
}

impl Cursor {
    fn lone_expr(&mut self) -> Result<Expr, Error> {
        if self.is_done() {
            return Err(self
                .here()
                .error("expected an expression, as in `pattern!(('a'..='z')+)`"));
        }
        if self.starts_statement() || self.starts_use() {
            return Err(self.here().error(
                "`pattern!` takes one expression, and no items; \
                 write those in `nfa!`, and take a machine with `Pattern::of::<Name>()`",
            ));
        }
        let expr = self.expr()?;
        let has_separator = self.eat(",") || self.eat(";");
        match self.stray_operator() {
            _ if self.is_done() => Ok(expr),
            Some(error) if !has_separator => Err(error),
            _ => Err(self.here().error("`pattern!` takes one expression; for \"or\", write `|`")),
        }
    }
}
