//! Attributes: ours are read, and the others are kept for the generated type.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::cursor::{Cursor, Token};
use super::{Attributes, Codegen, Determinism, Expr, ExprKind, Foreign, ForeignKind, Lint, Name};
use crate::automaton::Method;
use crate::error::{Error, MAX_DEPTH, Site, is_slip_of, nearest};
use crate::list::ToList;

const OURS: [&str; 8] = [
    "alphabet",
    "bytes",
    "deterministic",
    "max_states",
    "codegen",
    "explain",
    "leftmost_first",
    "ignore_ascii_case",
];

/// The lints that are errors. `suspicious` is not among them: Clippy has a group of that name, so
/// it is ours only as a whole entry of `allow`.
const LINTS: [(&str, Lint); 3] = [
    ("unreachable_states", Lint::UnreachableStates),
    ("dead_ends", Lint::DeadEnds),
    ("empty_language", Lint::EmptyLanguage),
];

impl Cursor {
    /// Any number of `#[...]`.
    pub fn outer_attributes(&mut self, errors: &mut Vec<Error>) -> Attributes {
        let mut attributes = Attributes::default();
        while self.is("#") && (self.is_group_at(1, Delimiter::Bracket) || self.is_at(1, "!")) {
            let start = self.here();
            self.advance();
            let is_inner = self.eat("!");
            let Some(brackets) = self.eat_group(Delimiter::Bracket) else { break };
            let site = start.to(self.previous());
            if is_inner {
                errors.push(site.error(
                    "`#![...]` belongs at the top of the block; for one item, write `#[...]`",
                ));
            }
            errors.extend(attributes.add(&brackets, site).err());
        }
        attributes
    }

    /// Any number of `#![...]`.
    pub fn inner_attributes(&mut self, errors: &mut Vec<Error>) -> Attributes {
        let mut attributes = Attributes::default();
        while self.is("#") && self.is_at(1, "!") {
            let start = self.here();
            self.advance();
            self.advance();
            match self.eat_group(Delimiter::Bracket) {
                Some(brackets) => {
                    errors.extend(attributes.add(&brackets, start.to(self.previous())).err());
                }
                None => errors.push(self.expected("`[`")),
            }
        }
        attributes
    }
}

impl Attributes {
    /// Takes out any `#[with]` that stands on the struct or the variant `owner`, and not on a field.
    pub fn refuse_with(&mut self, owner: &Name, errors: &mut Vec<Error>) {
        for with in self.foreign.extract_if(.., |it| it.is_named("with")) {
            errors.push(with.site.error(format!(
                "`with` converts one field; put it on that, as in `{}(#[with(f)] u32)`",
                owner.text
            )));
        }
    }

    fn add(&mut self, brackets: &Group, site: Site) -> Result<(), Error> {
        let mut cursor = Cursor::inside(brackets);
        let name = cursor.eat_name();
        let word = name.as_ref().filter(|_| !cursor.is("::")).map_or("", |name| &name.text);
        let arguments = cursor.eat_group(Delimiter::Parenthesis);
        if OURS.contains(&word) {
            self.add_ours(word, arguments.as_ref(), site)?;
            return cursor.finish("`]`");
        }
        let kind = match (word, &name, &arguments) {
            ("doc", _, None) => ForeignKind::Doc,
            ("deprecated", ..) => ForeignKind::Deprecated,
            ("cfg", ..) => ForeignKind::Cfg,
            ("allow", Some(name), Some(lints)) => return self.add_allow(name, lints, site),
            ("warn" | "deny" | "forbid" | "expect", _, Some(lints)) => {
                let mut names = words(lints).into_iter();
                if let Some(lint) = names.find(|name| lint_named(&name.text).is_some()) {
                    return Err(lint.site().error(format!(
                        "this check is an error unless allowed; write `#[allow({})]`, or nothing",
                        lint.text
                    )));
                }
                ForeignKind::LintLevel
            }
            ("derive", _, Some(traits)) => {
                ForeignKind::Derive(words(traits).into_iter().map(|name| name.text).to_list())
            }
            ("cfg_attr", _, Some(arguments)) => {
                refuse_ours_in_cfg_attr(arguments, 0)?;
                match words(arguments).iter().any(|name| name.text == "deprecated") {
                    true => ForeignKind::Deprecated,
                    false => ForeignKind::Unknown(word.into()),
                }
            }
            _ => ForeignKind::Unknown(word.into()),
        };
        self.foreign.push(Foreign { site, kind, tokens: brackets.stream() });
        Ok(())
    }

    fn add_ours(&mut self, word: &str, arguments: Option<&Group>, site: Site) -> Result<(), Error> {
        let usage = |forms: &str| Err(site.error(format!("expected {forms}")));
        let mut inside = arguments.map(Cursor::inside);
        let is_repeated = match (word, &mut inside) {
            ("alphabet", inside) => {
                let broken = Expr { site, kind: ExprKind::Broken };
                let is_repeated = self.alphabet.replace(broken).is_some();
                let Some(inside) = inside else { return usage("`alphabet('a' | 'b')`") };
                let symbols = inside.expr()?;
                if !inside.is_done() {
                    return Err(inside.expected("`|` between the symbols"));
                }
                self.alphabet = Some(symbols);
                is_repeated
            }
            ("max_states", Some(inside)) => match inside.count()? {
                0 => return Err(inside.previous().error("the limit must be at least 1")),
                limit => self.max_states.replace(limit as usize).is_some(),
            },
            ("max_states", None) => return usage("a limit, as in `max_states(200_000)`"),
            ("codegen", inside) => {
                let codegen = match inside.as_mut().and_then(Cursor::eat_name) {
                    Some(name) if name.text == "fast" => Codegen::Fast,
                    Some(name) if name.text == "match" => Codegen::Match,
                    Some(name) if name.text == "table" => Codegen::Table,
                    _ => return usage("`codegen(fast)`, `codegen(match)` or `codegen(table)`"),
                };
                self.codegen.replace((codegen, site)).is_some()
            }
            ("explain", inside) => {
                let was_explained = self.explain.replace((Method::Closures, site)).is_some();
                match inside.as_mut().map(|inside| inside.eat_word("two_step")) {
                    None => {}
                    Some(true) => self.explain = Some((Method::TwoStep, site)),
                    Some(false) => return usage("`explain` or `explain(two_step)`"),
                }
                was_explained
            }
            ("deterministic", inside) => {
                let determinism = match inside.as_mut().map(|inside| inside.eat_word("complete")) {
                    None => Determinism::Partial,
                    Some(true) => Determinism::Complete,
                    Some(false) => return usage("`deterministic` or `deterministic(complete)`"),
                };
                self.deterministic.replace((determinism, site)).is_some()
            }
            (_, inside) => {
                let flag = match word {
                    "bytes" => &mut self.bytes,
                    "leftmost_first" => &mut self.leftmost_first,
                    _ => &mut self.ignore_ascii_case,
                };
                let is_repeated = flag.replace(site).is_some();
                if inside.is_some() {
                    return usage(&format!("`{word}` without arguments"));
                }
                is_repeated
            }
        };
        if is_repeated {
            return Err(site.error(format!("`{word}` appears twice; remove one")));
        }
        inside.map_or(Ok(()), |inside| inside.finish("`)`"))
    }

    /// Takes our lints out of the list, and passes the rest on.
    fn add_allow(&mut self, allow: &Name, lints: &Group, site: Site) -> Result<(), Error> {
        let tokens = lints.stream().into_iter().to_list();
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
        let mut others = TokenStream::new();
        for entry in tokens.split_inclusive(is_comma) {
            let entry = TokenStream::from_iter(entry.iter().cloned());
            let cursor = Cursor::new(entry.clone(), lints.span());
            let word = cursor.word().unwrap_or_default();
            let is_path = cursor.is_at(1, "::");
            if !is_path && matches!(word, "suspicious" | "warnings") {
                self.allowed.push(Lint::Suspicious);
                if word == "suspicious" {
                    continue;
                }
            }
            let near = LINTS.into_iter().map(|(name, _)| name).find(|name| is_slip_of(word, name));
            match (lint_named(word), near) {
                (Some(lint), _) => self.allowed.push(lint),
                (None, Some(near)) => {
                    let message = format!("unknown lint `{word}`; did you mean `{near}`?");
                    return Err(cursor.here().error(message));
                }
                (None, None) => others.extend(entry),
            }
        }
        if Cursor::new(others.clone(), lints.span()).word().is_some_and(|word| word != "reason") {
            let list = TokenTree::Group(Group::new(Delimiter::Parenthesis, others));
            let tokens = TokenStream::from_iter([allow.ident.clone().into(), list]);
            self.foreign.push(Foreign { site, kind: ForeignKind::LintLevel, tokens });
        }
        Ok(())
    }
}

impl Foreign {
    /// Whether it is the attribute `name`, of those that have no [`ForeignKind`] of their own.
    pub fn is_named(&self, name: &str) -> bool {
        matches!(&self.kind, ForeignKind::Unknown(word) if word == name)
    }

    /// The attribute of ours that this one may be a misspelling of.
    pub fn near_miss(&self) -> Option<&'static str> {
        match &self.kind {
            ForeignKind::Unknown(word) => nearest(word, OURS),
            _ => None,
        }
    }
}

fn lint_named(word: &str) -> Option<Lint> {
    LINTS.iter().find(|(name, _)| *name == word).map(|&(_, lint)| lint)
}

/// The words directly inside a group.
fn words(group: &Group) -> Vec<Name> {
    let mut cursor = Cursor::inside(group);
    let mut words = Vec::new();
    while !cursor.is_done() {
        match cursor.eat_name() {
            Some(name) => words.push(name),
            None => cursor.advance(),
        }
    }
    words
}

fn refuse_ours_in_cfg_attr(arguments: &Group, depth: usize) -> Result<(), Error> {
    let mut cursor = Cursor::inside(arguments);
    while !cursor.is_done() {
        // The condition comes before the first comma, and an attribute after each.
        if !cursor.eat(",") {
            cursor.advance();
            continue;
        }
        let Some(name) = cursor.eat_name().filter(|_| !cursor.is("::")) else { continue };
        let is_ours = match (&*name.text, cursor.peek()) {
            ("cfg_attr", Some(Token::Group(inner))) if depth < MAX_DEPTH => {
                refuse_ours_in_cfg_attr(inner, depth + 1)?;
                false
            }
            ("allow", Some(Token::Group(lints))) => {
                words(lints).iter().any(|lint| lint_named(&lint.text).is_some())
            }
            (word, _) => word == "cfg" || OURS.contains(&word),
        };
        if is_ours {
            return Err(name.site().error(format!(
                "a macro cannot evaluate `cfg_attr`, so `{}` cannot stand inside it; \
                 write the item twice, each with its own `#[cfg(...)]`",
                name.text
            )));
        }
    }
    Ok(())
}
