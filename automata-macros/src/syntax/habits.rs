//! Notation that people bring from textbooks and other tools, and what it is here.

use proc_macro2::{Delimiter, Group};

use super::cursor::{Cursor, Token};
use super::{ExprKind, Name, Signature, SymbolType};
use crate::error::{Error, Site};

const NO_CODE: &str = "no code runs inside an expression; convert a field with `#[with(f)]`, \
    end a lexer's rule with `=> action`, or give a machine outputs, as in \
    `Name(char) -> Action { start: a; a -> a on 'x' => Count; }`, and act on what `step` returns";

/// For `written`, a variant with its fields, where an expression has the variant alone.
pub fn fields_in_label(written: &str) -> String {
    format!(
        "here a variant stands for all its values, so write its name alone; to look at its fields, \
         give a transition a pattern in place of its label, as in `a -> b match {written}`"
    )
}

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
    pub fn fields_of_variant(&self, variant: &Name) -> Option<Error> {
        let Some(Token::Group(group)) = self.peek() else { return None };
        let inside = Self::inside(group);
        let is_pattern = inside.is("..")
            || inside.word() == Some("_") && inside.is_at(1, ",") && inside.peek_at(2).is_some();
        is_pattern.then(|| self.here().error(fields_in_label(&variant.with_fields(Some(group)))))
    }

    /// A pattern, or a guard in the brackets of a statechart, `ahead` tokens into a label.
    pub fn habit_in_label(&self, ahead: usize, signature: &Signature) -> Option<Error> {
        let (before, Token::Group(group)) = (self.peek_at(ahead)?, self.peek_at(ahead + 1)?) else {
            return None;
        };
        let site = Site::from(group.span());
        match (before, &signature.symbol) {
            (Token::Punct('|' | '&' | '-', ..), _) => None,
            (_, SymbolType::Literal(_)) if holds_class(group) => None,
            (_, symbols) if group.delimiter() == Delimiter::Bracket => {
                let class = match symbols {
                    SymbolType::Literal(_) => {
                        "a class is `'a'..='z' | '_'` or `regex(\"[a-z_]\")`, and "
                    }
                    SymbolType::Enum(_) => "",
                };
                let guard = group.stream();
                Some(site.error(format!("{class}a guard has no brackets; write `if {guard}`")))
            }
            (Token::Word(name), SymbolType::Enum(declared))
                if name.text.starts_with(char::is_uppercase)
                    && holds_fields(group, &declared.name) =>
            {
                Some(site.error(fields_in_label(&name.with_fields(Some(group)))))
            }
            _ => None,
        }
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

/// Whether `group` starts as `[a-z]`, `[^a]` or `['a' 'b']` do, and so as hardly any guard does.
fn holds_class(group: &Group) -> bool {
    let inside = Cursor::inside(group);
    let starts_range = inside.is_at(1, "-") && inside.word().is_some_and(|it| it.len() == 1);
    starts_range || inside.is("^") || matches!(inside.peek(), None | Some(Token::Literal(_)))
}

/// Whether `group` holds what only the pattern of a variant can, and no expression over `declared`.
fn holds_fields(group: &Group, declared: &Name) -> bool {
    let mut inside = Cursor::inside(group);
    if group.delimiter() == Delimiter::Brace {
        return !matches!(inside.peek(), Some(Token::Literal(_))) && !inside.is(",");
    }
    let Ok(expr) = inside.expr() else { return group.delimiter() == Delimiter::Parenthesis };
    let mut is_foreign = inside.is("@") || inside.is(",") && inside.peek_at(1).is_some();
    expr.walk(&mut |expr| {
        is_foreign |= match &expr.kind {
            ExprKind::Name(name) => {
                name.qualifier().is_some_and(|it| it != declared.last_segment())
            }
            ExprKind::Literal(literal) => !literal.symbols.is_empty(),
            kind => matches!(kind, ExprKind::Range(..)),
        };
    });
    is_foreign
}
