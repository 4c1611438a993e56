//! Expressions, from the loosest operator to the tightest.

pub mod jflap;
pub mod literal;

use proc_macro2::{Delimiter, Group};

use super::cursor::{Cursor, Token};
use super::{Expr, ExprKind, Literal, Name, Shape};
use crate::error::{Error, MAX_DEPTH, Site};
use crate::notation;

/// Words that end an expression, because they go on with an assertion or start an item.
const FOLLOWERS: [&str; 5] = ["accepts", "rejects", "assert", "let", "pub"];

impl Cursor {
    pub fn expr(&mut self) -> Result<Expr, Error> {
        self.union(0)
    }

    fn union(&mut self, depth: usize) -> Result<Expr, Error> {
        self.joined("|", ExprKind::Union, |cursor| cursor.intersection(depth))
    }

    fn intersection(&mut self, depth: usize) -> Result<Expr, Error> {
        self.joined("&", ExprKind::Intersection, |cursor| cursor.difference(depth))
    }

    fn difference(&mut self, depth: usize) -> Result<Expr, Error> {
        let expr = self.joined("-", ExprKind::Difference, |cursor| cursor.concat(depth))?;
        if let ExprKind::Difference(operands) = &expr.kind
            && let Some((first, last)) = range_with_dash(&operands[0], &operands[1])
        {
            let (from, to) = (spelling(first), spelling(last));
            return Err(first.site.to(last.site).error(format!(
                "`-` is the difference of two languages; for a range, write `{from}..={to}`"
            )));
        }
        Ok(expr)
    }

    fn joined(
        &mut self,
        operator: &str,
        join: fn(Vec<Expr>) -> ExprKind,
        mut operand: impl FnMut(&mut Self) -> Result<Expr, Error>,
    ) -> Result<Expr, Error> {
        let start = self.here();
        let first = operand(self)?;
        if !self.is(operator) || self.is("->") {
            return Ok(first);
        }
        let mut operands = vec![first];
        while !self.is("->") && self.eat(operator) {
            operands.push(operand(self)?);
        }
        Ok(Expr { site: start.to(self.previous()), kind: join(operands) })
    }

    fn concat(&mut self, depth: usize) -> Result<Expr, Error> {
        let first = self.repetition(depth)?;
        if !self.continues_concat() {
            return Ok(first);
        }
        let start = first.site;
        let mut parts = vec![first];
        while self.continues_concat() {
            parts.push(self.repetition(depth)?);
        }
        Ok(Expr { site: start.to(self.previous()), kind: ExprKind::Concat(parts) })
    }

    fn continues_concat(&self) -> bool {
        match self.peek() {
            None => false,
            Some(Token::Punct(symbol, ..)) => "!~.".contains(*symbol) && !self.is("!="),
            Some(Token::Word(name)) if FOLLOWERS.contains(&&*name.text) => false,
            Some(_) => !self.starts_statement(),
        }
    }

    fn repetition(&mut self, depth: usize) -> Result<Expr, Error> {
        let start = self.here();
        let body = self.atom(depth)?;
        let operator = self.here();
        let Some((min, max)) = self.bounds()? else { return Ok(body) };
        let is_lazy = self.is("?");
        if self.bounds()?.is_some() {
            return Err(operator.to(self.previous()).error(if is_lazy {
                "only a pattern has lazy repetition; to stop at the first `end`, \
                 write `((_* end) - (_* end _+))`, or to make a repetition optional, `(x+)?`"
            } else {
                "repetitions do not stack; put the inner one in parentheses, as in `(x{2})*`"
            }));
        }
        let kind = ExprKind::Repeat { body: Box::new(body), min, max };
        Ok(Expr { site: start.to(self.previous()), kind })
    }

    fn bounds(&mut self) -> Result<Option<(u32, Option<u32>)>, Error> {
        for (operator, min, max) in [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))] {
            if self.eat(operator) {
                return Ok(Some((min, max)));
            }
        }
        if let Some(error) = self.exponent() {
            return Err(error);
        }
        let Some(group) = self.eat_group(Delimiter::Brace) else { return Ok(None) };
        let mut inside = Self::inside(&group);
        if let Some(error) = inside.code_in_braces(self.previous()) {
            return Err(error);
        }
        if inside.is(",") {
            return Err(inside.here().error("a repetition needs its lower bound, as in `{0,5}`"));
        }
        let min = inside.count()?;
        let max = match inside.eat(",") {
            false => Some(min),
            true if inside.is_done() => None,
            true => Some(inside.count()?),
        };
        inside.finish("`{3}`, `{2,}` or `{2,5}`")?;
        match max {
            Some(max) if max < min => Err(self
                .previous()
                .error(format!("this repetition is reversed; write `{{{max},{min}}}`"))),
            _ => Ok(Some((min, max))),
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Expr, Error> {
        let start = self.here();
        let kind = match self.peek() {
            Some(Token::Literal(_)) => self.literal_or_range()?,
            Some(Token::Word(name)) if !FOLLOWERS.contains(&&*name.text) => {
                let name = name.clone();
                self.advance();
                let kind = match self.is("::") {
                    true => ExprKind::Name(self.rest_of_path(name)?),
                    false => self.word_atom(name, depth)?,
                };
                if let ExprKind::Name(name) = &kind
                    && let Some(error) = self.fields_of_variant(name)
                {
                    return Err(error);
                }
                kind
            }
            Some(Token::Group(group)) if group.delimiter() == Delimiter::Bracket => {
                return Err(start.error(
                    "brackets are not a class here; \
                     write `'a'..='z' | '_'`, or `regex(\"[a-z_]\")`",
                ));
            }
            Some(Token::Group(group)) if group.delimiter() != Delimiter::Brace => {
                let inner = nested(group, depth)?;
                self.advance();
                match inner.kind {
                    // In parentheses a symbol is a language, and no longer the end of a range.
                    ExprKind::Literal(literal) => {
                        ExprKind::Literal(Literal { shape: Shape::String, ..literal })
                    }
                    kind => kind,
                }
            }
            Some(Token::Punct('!' | '~' | '^', ..)) => {
                return Err(start.error(
                    "\"not\" has two meanings; write `_ - x` for any one symbol but `x`, \
                     or `complement(x)` for every string that is not in `x`",
                ));
            }
            Some(Token::Punct('.', ..)) => {
                return Err(start.error("write `_` for any symbol, or `'.'` for a full stop"));
            }
            _ => return Err(self.expected("an expression such as `'a'`, `\"abc\"`, `_` or `eps`")),
        };
        Ok(Expr { site: start.to(self.previous()), kind })
    }

    fn word_atom(&mut self, name: Name, depth: usize) -> Result<ExprKind, Error> {
        let mut arguments = |example: &str| {
            self.eat_group(Delimiter::Parenthesis).ok_or_else(|| {
                let word = &name.text;
                name.site().error(format!("`{word}` needs parentheses: `{word}({example})`"))
            })
        };
        Ok(match &*name.text {
            "_" => ExprKind::Any,
            "eps" | "ε" | "λ" => ExprKind::Epsilon,
            "empty" => ExprKind::Empty,
            "complement" => ExprKind::Complement(Box::new(nested(&arguments("x")?, depth)?)),
            "reverse" => ExprKind::Reverse(Box::new(nested(&arguments("x")?, depth)?)),
            "regex" => {
                let mut inside = Self::inside(&arguments("\"[a-z]+\"")?);
                inside.refuse_computed_pattern()?;
                let pattern = inside.quoted("a pattern in a string literal")?;
                inside.finish("`)`")?;
                ExprKind::Regex(pattern)
            }
            "jflap" => Self::inside(&arguments("\"machine.jff\"")?).jflap_arguments()?,
            _ => ExprKind::Name(name),
        })
    }

    /// The path that starts with `first`, as one name.
    pub fn rest_of_path(&mut self, first: Name) -> Result<Name, Error> {
        let mut path = first;
        while self.eat("::") {
            let Name { ident, text, .. } =
                self.eat_name().ok_or_else(|| self.expected("a name"))?;
            path.text.extend(["::", &text]);
            path.ident = ident;
        }
        Ok(path)
    }

    fn literal_or_range(&mut self) -> Result<ExprKind, Error> {
        let first = self.literal()?;
        if !self.is("..") {
            return Ok(ExprKind::Literal(first));
        }
        if !self.eat("..=") {
            let dots = self.here();
            self.eat("..");
            return Err(dots.to(self.previous()).error("a range includes both ends; write `..=`"));
        }
        let last = self.literal()?;
        let site: Site = first.site.to(last.site);
        if first.shape == Shape::String || last.shape == Shape::String || first.mode != last.mode {
            return Err(site.error(
                "the ends of a range are two characters, as in `'a'..='z'`, \
                 or two bytes, as in `0x80..=0xff`",
            ));
        }
        if first.symbols > last.symbols {
            let (from, to) = (spelling(&last), spelling(&first));
            return Err(site.error(format!("this range is reversed; write `{from}..={to}`")));
        }
        Ok(ExprKind::Range(first, last))
    }
}

fn nested(group: &Group, depth: usize) -> Result<Expr, Error> {
    let site = Site::from(group.span());
    if depth >= MAX_DEPTH {
        return Err(site.error(format!(
            "this expression nests deeper than the limit of {MAX_DEPTH}; \
             flatten it, or name a part of it with `let`"
        )));
    }
    let mut inside = Cursor::inside(group);
    if inside.is_done() {
        return Err(site.error("expected an expression; the empty string is `eps`"));
    }
    let name = inside.is_colon_at(1).then(|| inside.eat_name()).flatten();
    if name.is_some() {
        inside.advance();
    }
    let mut expr = inside.union(depth + 1)?;
    if let Some(name) = name {
        expr = Expr { site, kind: ExprKind::Capture(name, Box::new(expr)) };
    }
    if let Some(error) = inside.stray_operator() {
        return Err(error);
    }
    inside.finish("`|` or `)`")?;
    Ok(expr)
}

/// The symbols on both sides of a `-` that can only have been meant as a range: one of them is
/// all of its side, so that nothing would be subtracted.
fn range_with_dash<'e>(left: &'e Expr, right: &'e Expr) -> Option<(&'e Literal, &'e Literal)> {
    let parts = |side: &'e Expr| match &side.kind {
        ExprKind::Concat(parts) => &parts[..],
        _ => std::slice::from_ref(side),
    };
    let symbol = |part: &'e Expr| match &part.kind {
        ExprKind::Literal(literal) if literal.shape == Shape::Symbol => Some(literal),
        _ => None,
    };
    let (left, right) = (parts(left), parts(right));
    let first = symbol(left.last()?)?;
    let last = match &right.first()?.kind {
        ExprKind::Repeat { body, .. } => symbol(body),
        _ => symbol(right.first()?),
    }?;
    let is_pointless = first.symbols != last.symbols && (left.len() == 1 || right.len() == 1);
    is_pointless.then_some((first, last))
}

/// How a literal of one symbol is written.
fn spelling(literal: &Literal) -> String {
    notation::symbol(literal.mode, literal.symbols[0])
}
