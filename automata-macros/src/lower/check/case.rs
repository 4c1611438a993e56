//! `#[ignore_ascii_case]` where all the letters are out of its reach.

use crate::automaton::SymbolSet;
use crate::error::{Site, Warning};
use crate::list::ToList;
use crate::syntax::{Attributes, Block, Expr, ExprKind, Item, ItemKind, Lint};

/// The warning about the block's own attribute, which is idle only if it is in every item.
pub fn of_block(block: &Block) -> Option<Warning> {
    let site = unless_allowed(&block.attributes)?;
    warning(site, block.items.iter().flat_map(|item| expressions(block, item)))
}

/// The warnings about the attributes of an item and of its rules.
pub fn of_item(block: &Block, item: &Item) -> Vec<Warning> {
    if block.attributes.allows(Lint::Suspicious) || item.attributes.allows(Lint::Suspicious) {
        return Vec::new();
    }
    let own =
        item.attributes.ignore_ascii_case.and_then(|it| warning(it, expressions(block, item)));
    let rules = if let ItemKind::Lexer(lexer) = &item.kind { &lexer.rules[..] } else { &[] };
    let of_rules =
        rules.iter().filter_map(|it| warning(unless_allowed(&it.attributes)?, it.expressions()));
    own.into_iter().chain(of_rules).to_list()
}

fn unless_allowed(attributes: &Attributes) -> Option<Site> {
    attributes.ignore_ascii_case.filter(|_| !attributes.allows(Lint::Suspicious))
}

fn expressions<'b>(block: &'b Block, item: &'b Item) -> impl Iterator<Item = &'b Expr> {
    item.expressions().into_iter().chain(block.alphabet_of(item))
}

fn warning<'e>(attribute: Site, expressions: impl Iterator<Item = &'e Expr>) -> Option<Warning> {
    let changes = |set: SymbolSet| set.in_either_ascii_case() != set;
    let (mut may_act, mut has_pattern, mut first_name) = (false, false, None);
    for expr in expressions {
        expr.walk(&mut |expr| match &expr.kind {
            ExprKind::Literal(it) => {
                may_act |= it.symbols.iter().any(|&symbol| changes(SymbolSet::single(symbol)));
            }
            ExprKind::Range(first, last) => {
                may_act |= changes(SymbolSet::of([(first.symbols[0], last.symbols[0])]));
            }
            ExprKind::Regex(_) => has_pattern = true,
            ExprKind::Name(name) => first_name = first_name.or(Some(&name.text)),
            ExprKind::Broken => may_act = true,
            _ => {}
        });
    }
    let advice = match first_name {
        _ if may_act => return None,
        _ if has_pattern => "remove it, and start the pattern with `(?i)`".into(),
        name => format!("move it to the definition of `{}`", name?),
    };
    let message = format!(
        "`ignore_ascii_case` does nothing here: it reaches the letters of literals and ranges, \
         but not those in patterns or behind names; {advice}"
    );
    Some(Warning::suspicious(attribute, &message))
}
