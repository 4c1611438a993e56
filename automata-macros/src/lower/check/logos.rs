//! `#[logos(...)]` on an enum, which does nothing to our lexer.

use crate::error::Warning;
use crate::lower::Report;
use crate::syntax::{Block, Foreign, ForeignKind, Item, ItemKind, Lint};

/// Rust's own derives and attributes, none of which reads `#[logos]`.
const BUILT_IN: &str = "Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd \
    logos must_use non_exhaustive repr";

/// `attributes` are those for rustc. If no other macro among them could want the setting, it is an
/// error, and is taken out. Otherwise the enum may be logos' too, and it is a warning.
pub fn check(block: &Block, item: &Item, attributes: &mut Vec<&Foreign>, report: &mut Report) {
    let ItemKind::Lexer(_) = item.kind else { return };
    let is_built_in = |word: &String| BUILT_IN.split(' ').any(|it| it == word);
    let may_be_read = attributes.iter().any(|attribute| match &attribute.kind {
        ForeignKind::Derive(words) => !words.iter().all(is_built_in),
        ForeignKind::Unknown(word) => !is_built_in(word),
        _ => false,
    });
    let is_allowed =
        [&block.attributes, &item.attributes].iter().any(|it| it.allows(Lint::Suspicious));
    attributes.retain(|attribute| {
        let Some(advice) = attribute.logos_advice() else { return true };
        let message = format!("`nfa!` reads no settings of logos; {advice}");
        if !may_be_read {
            report.errors.push(attribute.site.error(message));
        } else if !is_allowed {
            report.warnings.push(Warning::suspicious(attribute.site, &message));
        }
        may_be_read
    });
}
