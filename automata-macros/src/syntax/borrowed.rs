//! Notation that people bring from textbooks and other tools, and what it is here.

use proc_macro2::Delimiter;

use super::cursor::{Cursor, Token};
use crate::error::{Error, Site};

const NO_CODE: &str = "no code runs inside an expression; convert a field with `#[with(f)]`, \
    end a lexer's rule with `=> action`, or give a machine outputs, as in \
    `Name(char) -> Action { start: a; a -> a on 'x' => Count; }`, and act on what `step` returns";

pub const NO_FIELDS: &str =
    "a variant stands for all its values, whatever its fields; write its name alone";

impl Cursor {
    /// `x^3`, `x^{3}`, `x^*` or `x^+`, if that comes next.
    pub fn exponent(&self) -> Option<Error> {
        if !self.is("^") {
            return None;
        }
        let is_count = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
        let repetition = match self.peek_at(1)? {
            Token::Literal(count) if is_count(&count.to_string()) => format!("{{{count}}}"),
            Token::Group(group) if is_count(&group.stream().to_string()) => {
                format!("{{{}}}", group.stream())
            }
            Token::Punct(operator @ ('*' | '+'), ..) => operator.to_string(),
            Token::Word(name) if name.text == "R" => {
                return Some(self.here().error("for the reverse of `x`, write `reverse(x)`"));
            }
            Token::Word(_) => "{3}".into(),
            _ => return None,
        };
        Some(self.here().error(format!("a repetition has no `^`; write `x{repetition}`")))
    }

    /// Inside the `braces` after an operand: Rust code, where the bounds of a repetition belong.
    pub fn code_in_braces(&self, braces: Site) -> Option<Error> {
        let is_bounds = matches!(self.peek(), Some(Token::Literal(_)))
            || self.is(",")
            || self.peek_at(1).is_none()
            || self.is_at(1, ",");
        (!is_bounds).then(|| braces.error(NO_CODE))
    }

    /// Ragel's `>action`, `@action`, `$action` and `%action`, or a stray `=> action` or `/`.
    pub fn stray_operator(&self) -> Option<Error> {
        if self.is("/") {
            return Some(self.here().error(
                "`/` looks ahead, and stands once at the top of a lexer's rule, as in \
                 `Float = digit+ '.' / !'.';`; for \"or\", write `|`",
            ));
        }
        let is_code = matches!(self.peek_at(1), Some(Token::Word(_)))
            || self.is_group_at(1, Delimiter::Brace);
        let is_action =
            self.is("=>") || is_code && [">", "@", "$", "%"].iter().any(|it| self.is(it));
        is_action.then(|| self.here().error(NO_CODE))
    }

    /// A variant's fields as in a pattern, `(..)`, `(_, _)` or `{ .. }`, if they come next.
    pub fn fields_of_variant(&self) -> Option<Error> {
        let Some(Token::Group(group)) = self.peek() else { return None };
        let inside = Self::inside(group);
        let is_pattern = inside.is("..")
            || inside.word() == Some("_") && inside.is_at(1, ",") && inside.peek_at(2).is_some();
        is_pattern.then(|| self.here().error(NO_FIELDS))
    }

    /// A set of states in the textbooks' braces, or in other brackets.
    pub fn set_of_states(&self) -> Option<Error> {
        let Some(Token::Group(group)) = self.peek() else { return None };
        let brackets = match group.delimiter() {
            Delimiter::Brace => "braces",
            Delimiter::Bracket => "brackets",
            Delimiter::Parenthesis => "parentheses",
            Delimiter::None => return None,
        };
        let message = format!("states are a plain list, as in `q0, q1`; drop the {brackets}");
        Some(self.here().error(message))
    }
}
