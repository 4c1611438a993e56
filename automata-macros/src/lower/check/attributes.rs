//! Attributes that stand where they can mean nothing.

use crate::automaton::Mode;
use crate::error::{Error, Site};
use crate::map::Set;
use crate::syntax::{
    Attributes, Block, Codegen, ExprKind, ForeignKind, Item, ItemKind, Lexer, Lint, Name, Rule,
};

/// A block's other attributes go to its types, so it must have one.
pub fn check_block(block: &Block, errors: &mut Vec<Error>) {
    if !block
        .items
        .iter()
        .any(|item| matches!(item.kind, ItemKind::Machine(_) | ItemKind::Lexer(_)))
    {
        refuse_unknown(&block.attributes, errors);
    }
}

pub fn check(item: &Item, errors: &mut Vec<Error>) {
    let attributes = &item.attributes;
    let mut refuse = |site: Option<Site>, message: &str| {
        errors.extend(site.map(|site| site.error(message)));
    };
    let has_transitions = match &item.kind {
        ItemKind::Machine(body) | ItemKind::Fragment(body) => {
            matches!(body.kind, ExprKind::Graph(_) | ExprKind::Jflap(..) | ExprKind::Broken)
        }
        ItemKind::Lexer(_) | ItemKind::Assertion(_) => false,
    };
    if !has_transitions {
        let message = "`deterministic` checks transitions, and this item has none; remove it";
        refuse(attributes.deterministic.map(|(_, site)| site), message);
    }
    if !matches!(item.kind, ItemKind::Machine(_)) {
        let message = match item.kind {
            ItemKind::Lexer(_) => "a lexer always takes the longest match; remove `leftmost_first`",
            _ => "`leftmost_first` says how a machine searches; put it on the machine",
        };
        refuse(attributes.leftmost_first, message);
        let message =
            "only a machine can be explained; put `explain` on `Name = ...;` or `Name { ... }`";
        refuse(attributes.explain.map(|(_, site)| site), message);
    }
    if let Some(signature) = &item.signature {
        let message = "this machine's type of symbols says what it reads; for bytes, write `(u8)`";
        refuse(attributes.bytes.filter(|_| signature.mode() != Mode::Bytes), message);
        let message = "a machine that takes one step at a time does not search; remove this";
        refuse(attributes.leftmost_first, message);
        let message = "a machine that takes one step at a time is always a `match`; remove this";
        let codegen = attributes.codegen.filter(|(codegen, _)| *codegen != Codegen::Match);
        refuse(codegen.map(|(_, site)| site), message);
    }
    match &item.kind {
        ItemKind::Machine(_) => {}
        ItemKind::Lexer(lexer) => check_lexer(lexer, errors),
        ItemKind::Fragment(_) | ItemKind::Assertion(_) => {
            let message = "this item generates no code; put `codegen` on a machine or a lexer";
            refuse(attributes.codegen.map(|(_, site)| site), message);
            refuse_unknown(attributes, errors);
        }
    }
}

/// The machine of a `pattern!` has no type, and perhaps no DFA.
pub fn check_pattern(item: &Item, errors: &mut Vec<Error>) {
    let attributes = &item.attributes;
    let named = "write it on a machine in `nfa!`, and take that with `Pattern::of::<Name>()`";
    let sites = [
        ("explain", attributes.explain.map(|(_, site)| site)),
        ("deterministic", attributes.deterministic.map(|(_, site)| site)),
    ];
    for (word, site) in sites {
        errors.extend(site.map(|it| it.error(format!("`{word}` needs a named machine; {named}"))));
    }
    let message = "a pattern is one value, and cannot be left out; put `#[cfg]` on what holds it";
    errors.extend(attributes.cfg().map(|cfg| cfg.site.error(message)));
    refuse_unknown(attributes, errors);
}

fn check_lexer(lexer: &Lexer, errors: &mut Vec<Error>) {
    let plain_rules = lexer.rules.iter().filter(|rule| rule.action.is_none());
    let filled: Set<_> = plain_rules.filter_map(Rule::variant).collect();
    for (place, variant) in lexer.variants.iter().enumerate() {
        if !filled.contains(&place) {
            let message = format!(
                "this function is never called, since `{}` has no rule without an action; \
                 remove `with`, or call the function in an action",
                variant.name.text
            );
            let functions = variant.fields.list.iter().flat_map(|field| &field.with);
            errors.extend(functions.map(|function| function.site.error(&message)));
        }
        check_rule(&variant.name, &variant.attributes, errors);
        let message = "this variant has no rule here; put `ignore_ascii_case` on its rules";
        errors.extend(variant.attributes.ignore_ascii_case.map(|site| site.error(message)));
    }
    for rule in &lexer.rules {
        check_rule(&rule.name, &rule.attributes, errors);
        if rule.variant().is_none() {
            refuse_unknown(&rule.attributes, errors);
        }
    }
}

fn check_rule(name: &Name, attributes: &Attributes, errors: &mut Vec<Error>) {
    for cfg in attributes.foreign.iter().filter(|it| it.kind == ForeignKind::Cfg) {
        errors.push(cfg.site.error(
            "a macro cannot evaluate `cfg`, so a rule cannot be conditional; \
             put `#[cfg]` on the whole `nfa!` block",
        ));
    }
    let has_ours = attributes.has_item_settings()
        || attributes.allowed.iter().any(|&lint| lint != Lint::Suspicious);
    if has_ours {
        let message = "this rule has an attribute that is for whole items; move it to the `enum`";
        errors.push(name.site().error(message));
    }
}

fn refuse_unknown(attributes: &Attributes, errors: &mut Vec<Error>) {
    for foreign in &attributes.foreign {
        if matches!(
            foreign.kind,
            ForeignKind::Unknown(_) | ForeignKind::Derive(_) | ForeignKind::Deprecated
        ) {
            errors.push(foreign.site.error(match foreign.near_miss() {
                Some(ours) => format!("unknown attribute; did you mean `{ours}`?"),
                None if foreign.is_named("discriminant") => {
                    "`discriminant` is for a variant of an enum; put it on one".into()
                }
                None => {
                    "unknown attribute, and no type is generated here to take it; remove it".into()
                }
            }));
        }
    }
}
