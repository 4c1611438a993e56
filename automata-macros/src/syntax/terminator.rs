//! The `;` after a statement, and getting back on track when it is not there.

use proc_macro2::Delimiter;

use super::cursor::{Cursor, Token};
use super::{Expr, ExprKind};
use crate::error::Error;

impl Cursor {
    /// An expression and the `;` after it. Reports errors and moves on.
    pub fn terminated_expr(&mut self, errors: &mut Vec<Error>) -> Expr {
        let site = self.here();
        match self.expr() {
            Ok(expr) if self.body_terminator(errors) => return expr,
            Ok(_) => {}
            Err(error) => {
                errors.push(error);
                self.recover();
            }
        }
        Expr { site, kind: ExprKind::Broken }
    }

    /// As [`Self::terminator`], after an expression in which a capture could stand.
    pub fn body_terminator(&mut self, errors: &mut Vec<Error>) -> bool {
        let is_name = self.word().is_some_and(|word| !matches!(word, "skip" | "error" | "extras"));
        if self.is_colon_at(0) || is_name && self.is_colon_at(1) {
            let site = if is_name { self.here() } else { self.previous() };
            errors.push(site.error("a capture stands in parentheses: write `(name: ...)`"));
            self.recover();
            return false;
        }
        self.terminator(errors)
    }

    /// Takes the `;` that ends a statement. Returns whether the statement before it is whole.
    pub fn terminator(&mut self, errors: &mut Vec<Error>) -> bool {
        if self.eat(";") || self.is_done() {
            return true;
        }
        if self.starts_statement() {
            errors.push(self.previous().error("expected `;` after this"));
            return true;
        }
        let mut error = self.stray_operator().unwrap_or_else(|| self.expected("`;`"));
        if self.eat(",") {
            if self.is_done() || self.starts_statement() {
                errors.push(error);
                return true;
            }
            error.message += "; for \"or\", write `|`";
        }
        errors.push(error);
        self.recover();
        false
    }

    /// Whether the next tokens look like the next statement, after a forgotten `;`.
    pub fn starts_statement(&self) -> bool {
        let is_state =
            |ahead| matches!(self.peek_at(ahead), Some(Token::Word(_) | Token::Literal(_)));
        let is_equals_sign =
            |ahead| self.is_at(ahead, "=") && !self.is_at(ahead, "==") && !self.is_at(ahead, "=>");
        // Braces may also be a repetition, so look at how they start.
        let has_statements = |ahead| match self.peek_at(ahead) {
            Some(Token::Group(braces)) if braces.delimiter() == Delimiter::Brace => {
                let inside = Self::inside(braces);
                inside.is_colon_at(1) || inside.is_at(1, "->")
            }
            _ => false,
        };
        let has_signature = self.is_group_at(1, Delimiter::Parenthesis)
            && (self.is_at(2, "->") || is_equals_sign(2) || has_statements(2));
        self.is("#")
            || self.word() == Some("struct")
                && is_state(1)
                && (self.is_at(2, "<") || is_equals_sign(3))
            || self.word().is_some() && has_signature
            || self.word() == Some("enum")
                && (self.is_group_at(2, Delimiter::Brace) || self.is_at(2, "<"))
            || self.word().is_some() && has_statements(1)
            || matches!(self.word(), Some("assert" | "let" | "pub"))
            || is_state(0) && (self.is_at(1, "->") || self.is_colon_at(1) || is_equals_sign(1))
    }
}
