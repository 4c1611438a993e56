//! `regex("...")`, read by `regex-syntax`.

mod vet;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::{self, Class, Hir, HirKind};

use self::vet::{Anchoring, Refusal};
use super::definition::Written;
use super::scope::{Failure, Lowering};
use crate::automaton::{Limit, Mode, Symbol, SymbolSet, Term};
use crate::error::MAX_DEPTH;
use crate::syntax::Quoted;

/// The characters of a long pattern that a message shows on each side of the fault.
const CONTEXT: usize = 40;

impl Lowering<'_> {
    /// A pattern that is part of something larger.
    pub fn pattern(&mut self, pattern: &Quoted) -> Result<Term, Failure> {
        if let Some(term) = self.patterns.get(&pattern.text) {
            return Ok(term.clone());
        }
        let term = self.read_pattern(pattern, Anchoring::Refused)?.term;
        // Only a leaf is cheap to clone.
        if term.is_leaf() {
            self.patterns.insert(pattern.text.clone(), term.clone());
        }
        Ok(term)
    }

    /// A pattern that is a whole machine.
    pub fn anchored_pattern(&mut self, pattern: &Quoted) -> Result<Written, Failure> {
        self.read_pattern(pattern, Anchoring::Outer)
    }

    fn read_pattern(&mut self, pattern: &Quoted, anchoring: Anchoring) -> Result<Written, Failure> {
        let text = &pattern.text;
        let refuse = |this: &mut Self, Refusal { span, message }| {
            this.fail(pattern.site, format!("{message}\n{}", excerpt(text, span)))
        };
        let ast = parse(text).map_err(|refusal| refuse(self, refusal))?;
        let vetted = vet::vet(&ast, anchoring).map_err(|refusal| refuse(self, refusal))?;
        self.budget.spend(vetted.steps)?;
        let hir =
            translate(text, &ast, self.scope.mode).map_err(|refusal| refuse(self, refusal))?;
        Ok(Written { anchors: vetted.anchors, ..self.hir(&hir)?.into() })
    }

    fn hir(&mut self, hir: &Hir) -> Result<Term, Limit> {
        let mode = self.scope.mode;
        let mut all =
            |parts: &[Hir]| parts.iter().map(|part| self.hir(part)).collect::<Result<_, _>>();
        Ok(match hir.kind() {
            // The only assertions that pass the vetting are outer anchors.
            HirKind::Empty | HirKind::Look(_) => Term::epsilon(),
            HirKind::Concat(parts) => Term::concat(all(parts)?),
            HirKind::Alternation(alternatives) => Term::union(all(alternatives)?),
            HirKind::Capture(group) => self.hir(&group.sub)?,
            HirKind::Repetition(repeat) => self.hir(&repeat.sub)?.repeat(repeat.min, repeat.max),
            HirKind::Literal(hir::Literal(bytes)) => {
                let symbols: Vec<Symbol> = match mode {
                    Mode::Text => String::from_utf8_lossy(bytes).chars().map(Into::into).collect(),
                    Mode::Bytes => bytes.iter().map(|&byte| byte.into()).collect(),
                };
                self.bounded_word(mode, &symbols)
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.symbols(Mode::Text, &SymbolSet::of(ranges))?
            }
            // In a text machine these are all ASCII.
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.symbols(mode, &SymbolSet::of(ranges))?
            }
        })
    }
}

fn parse(text: &str) -> Result<ast::Ast, Refusal> {
    // A group is up to four levels to regex-syntax. The vetting counts the groups themselves.
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(4 * MAX_DEPTH as u32 + 4).build();
    parser.parse(text).map_err(|error| {
        let (before, rest) = text.split_at(error.span().start.offset);
        let is_named_reference =
            rest.starts_with(r"\k") || before.ends_with("(?") && rest.starts_with("P=");
        let message = match if is_named_reference {
            &ErrorKind::UnsupportedBackreference
        } else {
            error.kind()
        } {
            ErrorKind::UnsupportedLookAround => "look-around is not supported; for \"and\" write \
                `regex(\"x\") & regex(\"y\")`, and for \"but not\" `regex(\"x\") - regex(\"y\")`"
                .into(),
            ErrorKind::UnsupportedBackreference => "a back-reference needs more memory than a \
                finite automaton has; write out each case, as in `'[^']*'|\"[^\"]*\"`"
                .into(),
            ErrorKind::NestLimitExceeded(_) => vet::too_deep(),
            kind => format!("this pattern has a syntax error: {kind}"),
        };
        Refusal { span: *error.span(), message }
    })
}

fn translate(text: &str, ast: &ast::Ast, mode: Mode) -> Result<Hir, Refusal> {
    let is_text = mode == Mode::Text;
    let mut translator =
        hir::translate::TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
    translator.translate(text, ast).map_err(|error| {
        let message = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => "this can match invalid UTF-8, in a machine that reads \
                text; put `#[bytes]` on the machine, or remove `(?-u)`"
                .into(),
            hir::ErrorKind::UnicodeNotAllowed => "Unicode mode is off here, as it is by default \
                in a `#[bytes]` machine; turn it on with `(?u)`"
                .into(),
            kind => format!("this pattern has an error: {kind}"),
        };
        Refusal { span: *error.span(), message }
    })
}

/// The pattern with the fault marked below it, since stable Rust cannot underline part of a literal.
fn excerpt(text: &str, span: ast::Span) -> String {
    let (before, rest) = text.split_at(span.start.offset);
    let before: Vec<char> = before.chars().rev().take_while(|&c| c != '\n').collect();
    let rest: Vec<char> = rest.chars().take_while(|&c| c != '\n').collect();
    let marked =
        text[span.start.offset..span.end.offset].chars().count().min(rest.len()).clamp(1, CONTEXT);
    let shown = |c: &char| if c.is_control() { ' ' } else { *c };
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let lead = String::from_iter(before.iter().take(CONTEXT).rev().map(shown));
    let lead = format!("    {}{lead}", dots(before.len() > CONTEXT));
    let tail = String::from_iter(rest.iter().take(marked + CONTEXT).map(shown));
    let marker = " ".repeat(lead.chars().count()) + &"^".repeat(marked);
    format!("{lead}{tail}{}\n{marker}", dots(rest.len() > marked + CONTEXT))
}
