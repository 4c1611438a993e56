//! Rust that is passed on as it is: types, functions and closures.

use proc_macro2::TokenStream;

use super::cursor::Cursor;
use crate::error::{Error, Site};

#[derive(Clone)]
pub struct Code {
    pub site: Site,
    pub tokens: TokenStream,
}

impl Cursor {
    /// The tokens up to the end, or up to where `is_over` says. They are described as `what`.
    pub fn code(
        &mut self,
        what: &str,
        mut is_over: impl FnMut(&Self) -> bool,
    ) -> Result<Code, Error> {
        let (start, mut trees) = (self.here(), Vec::new());
        while let Some(token) = self.peek().filter(|_| !is_over(self)) {
            trees.push(token.to_tree());
            self.advance();
        }
        if trees.is_empty() {
            return Err(self.expected(what));
        }
        Ok(Code { site: start.to(self.previous()), tokens: trees.into_iter().collect() })
    }

    /// A type, up to a `,` or a `;` that is outside its angle brackets.
    pub fn rust_type(&mut self) -> Result<Code, Error> {
        let (mut depth, mut is_arrow) = (0usize, false);
        self.code("a type, such as `u32` or `&'a str`", |cursor| {
            if cursor.is("<") {
                depth += 1;
            } else if cursor.is(">") && !is_arrow {
                depth = depth.saturating_sub(1);
            }
            is_arrow = cursor.is("->");
            cursor.is(";") || depth == 0 && cursor.is(",")
        })
    }
}

impl Code {
    /// `T`, if this type is written as `Option<T>`, by any path.
    pub fn inside_option(&self) -> Option<Self> {
        let mut cursor = Cursor::new(self.tokens.clone(), self.site.first);
        cursor.eat("::");
        while cursor.is_at(1, "::") && cursor.eat_name().is_some() {
            cursor.eat("::");
        }
        (cursor.eat_word("Option") && cursor.eat("<")).then_some(())?;
        let inner = cursor.code("", |cursor| cursor.peek_at(1).is_none()).ok()?;
        cursor.is(">").then_some(inner)
    }
}
