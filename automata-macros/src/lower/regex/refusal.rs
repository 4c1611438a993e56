//! What is wrong with a pattern, and what to write instead.

use regex_syntax::ast::{self, ErrorKind, Span};
use regex_syntax::hir;

use super::MAX_GROUP_DEPTH;
use crate::list::ToList;

/// The characters of a long pattern that a message shows on each side of the fault.
const CONTEXT: usize = 40;

pub struct Refusal {
    pub span: Span,
    pub message: String,
}

impl Refusal {
    pub fn too_deep(span: Span) -> Self {
        let message =
            format!("this pattern nests deeper than the limit of {MAX_GROUP_DEPTH}; flatten it");
        Self { span, message }
    }

    /// The warning for `operators` such as `{1,3}+`, in a pattern that `regex` takes.
    pub fn not_possessive(text: &str, operators: Span) -> Self {
        let both = &text[operators.start.offset..operators.end.offset];
        let inner = String::from_iter(both[..both.len() - 1].trim_end().chars().take(CONTEXT));
        let message = format!(
            "`x{inner}+` is possessive only in a pattern with look-around, and here repeats a \
             repetition, as in the `regex` crate; write `(?>x{inner})` for the possessive one, \
             `(?:x{inner})+` for the other"
        );
        Self { span: operators, message }
    }

    pub fn of_syntax(text: &str, error: &ast::Error) -> Self {
        let span = *error.span();
        let (before, rest) = text.split_at(span.start.offset);
        let in_group = rest.get(..).filter(|_| before.ends_with("(?")).unwrap_or_default();
        let is_named_reference = rest.starts_with(r"\k") || in_group.starts_with("P=");
        let subpattern = in_group.strip_prefix('&').and_then(|name| name.split(')').next());
        let message = match (error.kind(), subpattern) {
            (ErrorKind::NestLimitExceeded(_), _) => return Self::too_deep(span),
            (ErrorKind::UnsupportedLookAround, _) => {
                "this pattern is too long for so many look-arounds; split it into several, \
                as in `regex(\"...\") | regex(\"...\")`"
                    .into()
            }
            (kind, _) if is_named_reference || *kind == ErrorKind::UnsupportedBackreference => {
                "a back-reference needs more memory than a finite automaton has; \
                 write out each case, as in `'[^']*'|\"[^\"]*\"`"
                    .into()
            }
            (ErrorKind::GroupNameDuplicate { .. }, _) => {
                "a pattern can use a name only once; give each alternative a pattern of its own, \
                 as in `regex(\"a(?<n>x)\") | regex(\"b(?<n>y)\")`"
                    .into()
            }
            (_, Some(name)) => {
                let name = String::from_iter(name.chars().take(CONTEXT));
                format!(
                    "a pattern cannot name another; define it with `let {name} = regex(\"...\");`, \
                     and use it between patterns, as in `regex(\"0x\") {name}+`"
                )
            }
            (kind, _) => format!("this pattern has a syntax error: {kind}"),
        };
        Self { span, message }
    }

    pub fn of_meaning(error: &hir::Error) -> Self {
        let message = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => "this can match invalid UTF-8, in a machine that reads \
                text; put `#[bytes]` on the machine, or remove `(?-u)`"
                .into(),
            hir::ErrorKind::UnicodeNotAllowed => "Unicode mode is off here, as it is by default \
                in a `#[bytes]` machine; turn it on with `(?u)`"
                .into(),
            kind => format!("this pattern has an error: {kind}"),
        };
        Self { span: *error.span(), message }
    }

    /// The message, and the pattern with the fault marked below it, since stable Rust cannot
    /// underline part of a literal.
    pub fn with_excerpt(&self, text: &str) -> String {
        let Self { span, message } = self;
        let (before, rest) = text.split_at(span.start.offset);
        let before: Vec<char> = before.chars().rev().take_while(|&c| c != '\n').to_list();
        let rest: Vec<char> = rest.chars().take_while(|&c| c != '\n').to_list();
        let marked = text[span.start.offset..span.end.offset].chars().count();
        let marked = marked.min(rest.len()).clamp(1, CONTEXT);
        let shown = |c: &char| if c.is_control() { ' ' } else { *c };
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let lead = String::from_iter(before.iter().take(CONTEXT).rev().map(shown));
        let lead = format!("    {}{lead}", dots(before.len() > CONTEXT));
        let tail = String::from_iter(rest.iter().take(marked + CONTEXT).map(shown));
        let marker = " ".repeat(lead.chars().count()) + &"^".repeat(marked);
        format!("{message}\n{lead}{tail}{}\n{marker}", dots(rest.len() > marked + CONTEXT))
    }
}
