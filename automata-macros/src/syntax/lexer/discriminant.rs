//! `#[discriminant(7)]`, and the numbers that are written as in Rust's own enums instead.

use syn::Lit;

use crate::error::Error;
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::expr::literal;
use crate::syntax::{Attributes, Code, Foreign, Name};

impl Attributes {
    /// Takes `#[discriminant(...)]` out of a variant's attributes, and gives its expression.
    pub fn take_discriminant(&mut self, errors: &mut Vec<Error>) -> Option<Code> {
        let mut found = None;
        for attribute in self.foreign.extract_if(.., |it| it.is_named("discriminant")) {
            let message = match expression(&attribute) {
                Some(_) if found.is_some() => "`discriminant` appears twice; remove one",
                Some(expression) => {
                    found = Some(expression);
                    continue;
                }
                None => "expected a constant, as in `discriminant(7)`",
            };
            errors.push(attribute.site.error(message));
        }
        found
    }
}

fn expression(attribute: &Foreign) -> Option<Code> {
    let mut cursor = Cursor::new(attribute.tokens.clone(), attribute.site.last);
    cursor.advance();
    cursor.only_argument()
}

impl Cursor {
    /// Call this after `Name =`. If all that follows is a byte such as `0xFF`, it gives that, and
    /// stays where it is. Any other number is an error, and is skipped.
    pub fn number_for_rule(&mut self, variant: &Name) -> Result<Option<Code>, Error> {
        let is_end = |ahead| {
            self.peek_at(ahead).is_none() || self.is_at(ahead, ";") || self.is_at(ahead, ",")
        };
        let integer = |ahead| match self.peek_at(ahead) {
            Some(Token::Literal(token)) => match Lit::new(token.clone()) {
                Lit::Int(integer) => Some(integer),
                _ => None,
            },
            _ => None,
        };
        let Some(first) = integer(usize::from(self.is("-"))) else { return Ok(None) };
        let reason = match literal::byte(&first) {
            _ if self.is("-") || self.is_at(1, "<<") => {
                "a rule is made of symbols, not of numbers".into()
            }
            _ if !is_end(1) => return Ok(None),
            Err(reason) => reason,
            Ok(_) => {
                let tokens = self.peek().map(Token::to_tree).into_iter().collect();
                return Ok(Some(Code { site: self.here(), tokens }));
            }
        };
        let number = self.code("", |cursor| cursor.is(";") || cursor.is(","))?;
        self.advance();
        Err(number.site.error(format!("{reason}; {}", advice(variant, &number))))
    }
}

/// What to write for `variant = number`.
pub fn advice(variant: &Name, number: &Code) -> String {
    format!("for a discriminant, write `#[discriminant({})] {};`", number.text(), variant.ident)
}
