//! Look-around and possessive repetition, which `regex-syntax` cannot read.
//!
//! Each becomes a capturing group with a number that no real one has. The translation then treats
//! what is inside as it does the rest, flags included, and keeps the group for us to find.
//!
//! ```text
//! written    \w++(?!\.)
//! parsed     \w++(?:\.)      the opener is overwritten in place, so that all spans stay right
//! marked     (\w+)(\.)       with the numbers of `Atomic` and of a negated `Look`
//! ```

use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind, RepetitionKind, Span};

use super::refusal::Refusal;
use crate::automaton::End;
use crate::error::MAX_DEPTH;

#[derive(Clone, Copy)]
pub enum Kind {
    /// Looks at the neighbour on this side.
    Look { side: End, is_negated: bool },
    /// `x*+` or `(?>x*)`.
    Atomic,
}

/// What follows `(?` in each opener, and a plain group's opener of the same length.
const OPENERS: [(&str, &str, Kind); 5] = [
    ("=", ":", Kind::Look { side: End::Finish, is_negated: false }),
    ("!", ":", Kind::Look { side: End::Finish, is_negated: true }),
    ("<=", "i:", Kind::Look { side: End::Start, is_negated: false }),
    ("<!", "i:", Kind::Look { side: End::Start, is_negated: true }),
    (">", ":", Kind::Atomic),
];

/// Each opener costs a parse of all that is before it. Past this many bytes in all, we give up.
const MAX_REPARSED: usize = 4 << 20;

#[derive(Default)]
pub struct Extensions {
    /// Where each group with a special opener starts, ascending.
    openers: Vec<(usize, Kind)>,
    marked: Vec<(Kind, Span)>,
    /// The operators of the first `x*+` or the like, in a pattern where that is not possessive.
    pub stacked: Option<Span>,
    /// The bytes that were parsed in vain.
    pub reparsed: usize,
}

pub fn parse(text: &str) -> Result<(Ast, Extensions), Refusal> {
    let (mut masked, mut extensions) = (text.to_owned(), Extensions::default());
    loop {
        // A group is up to four levels here, so `MAX_DEPTH` of any kind fit, and all that `regex` takes.
        let mut parser =
            ast::parse::ParserBuilder::new().nest_limit(4 * MAX_DEPTH as u32 + 4).build();
        match parser.parse(&masked) {
            Ok(mut ast) => {
                extensions.mark(&mut ast);
                return Ok((ast, extensions));
            }
            Err(error) => extensions
                .mask(&mut masked, &error)
                .ok_or_else(|| Refusal::of_syntax(text, &error))?,
        }
    }
}

impl Extensions {
    /// The extension that the capturing group with this number stands for.
    pub fn of_group(&self, number: u32) -> Option<(Kind, Span)> {
        self.marked.get((u32::MAX - number) as usize).copied()
    }

    /// Overwrites the opener that `error` is about, if it is about one.
    fn mask(&mut self, text: &mut String, error: &ast::Error) -> Option<()> {
        let (through, end) = (&text[..error.span().end.offset], error.span().end.offset);
        let (opener, plain, kind) = OPENERS.into_iter().find(|(opener, ..)| {
            through.strip_suffix(opener).is_some_and(|before| before.ends_with('?'))
        })?;
        let start = match error.kind() {
            ErrorKind::UnsupportedLookAround => error.span().start.offset,
            ErrorKind::FlagUnrecognized if opener == ">" => through.strip_suffix("(?>")?.len(),
            _ => return None,
        };
        self.reparsed += end;
        text.replace_range(end - opener.len()..end, plain);
        self.openers.push((start, kind));
        (self.reparsed <= MAX_REPARSED).then_some(())
    }

    /// The parser has bounded the depth of this recursion.
    fn mark(&mut self, ast: &mut Ast) {
        match ast {
            Ast::Concat(concat) => concat.asts.iter_mut().for_each(|part| self.mark(part)),
            Ast::Alternation(union) => union.asts.iter_mut().for_each(|part| self.mark(part)),
            Ast::Group(group) => {
                self.mark(&mut group.ast);
                let start = group.span.start.offset;
                if let Ok(place) = self.openers.binary_search_by_key(&start, |opener| opener.0) {
                    group.kind = self.marker(self.openers[place].1, group.span);
                }
            }
            Ast::Repetition(outer) => {
                self.mark(&mut outer.ast);
                let (Ast::Repetition(inner), RepetitionKind::OneOrMore, true) =
                    (&*outer.ast, &outer.op.kind, outer.greedy)
                else {
                    return;
                };
                if self.openers.is_empty() {
                    self.stacked.get_or_insert(inner.op.span.with_end(outer.span.end));
                    return;
                }
                let (span, kind) = (outer.span, self.marker(Kind::Atomic, outer.span));
                let inner = std::mem::replace(&mut outer.ast, Box::new(Ast::empty(span)));
                *ast = Ast::group(ast::Group { span, kind, ast: inner });
            }
            _ => {}
        }
    }

    fn marker(&mut self, kind: Kind, span: Span) -> GroupKind {
        self.marked.push((kind, span));
        GroupKind::CaptureIndex(u32::MAX - (self.marked.len() - 1) as u32)
    }
}
