//! `regex("...")`, read by `regex-syntax`.

mod inspect;
mod looks;
mod refusal;

use std::rc::Rc;

use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use self::refusal::Refusal;
use super::check::place::Place;
use super::scope::{Failure, Lowering};
use crate::automaton::{
    CaptureName, Greed, Limit, Mode, OrderedTerm, Shape, Symbol, SymbolSet, Term,
};
use crate::error::MAX_DEPTH;
use crate::syntax::Quoted;

/// The groups of a pattern, and how many of them have been lowered.
struct Groups {
    names: Vec<Option<Rc<str>>>,
    lowered: usize,
}

impl Groups {
    /// `pattern`, after the groups below `end` that `regex-syntax` dropped because they are
    /// repeated no times. They never match, but they count.
    fn after_dropped(
        &mut self,
        end: usize,
        pattern: impl FnOnce(&mut Self) -> Result<OrderedTerm, Limit>,
    ) -> Result<OrderedTerm, Limit> {
        let dropped = self.names.get(self.lowered..end).unwrap_or_default().iter().map(|name| {
            let name = CaptureName::Group(name.clone());
            let body = OrderedTerm::new(Shape::Capture { name, body: Term::epsilon().into() });
            OrderedTerm::new(Shape::Repeat { body, min: 0, max: Some(0), greed: Greed::Greedy })
        });
        let mut parts: Vec<_> = dropped.collect();
        self.lowered = end;
        parts.push(pattern(self)?);
        Ok(if parts.len() == 1 { parts.remove(0) } else { OrderedTerm::new(Shape::Concat(parts)) })
    }
}

impl Lowering<'_> {
    pub fn regex(&mut self, quoted: &Quoted, place: Place) -> Result<OrderedTerm, Failure> {
        let text = &quoted.text;
        if let Some(pattern) =
            self.patterns.get(text).filter(|known| place.admit_all(known.features).is_ok())
        {
            return Ok(pattern.clone());
        }
        let refuse =
            |this: &mut Self, refusal: Refusal| this.fail(quoted.site, refusal.with_excerpt(text));
        let mode = self.scope.mode;
        let ast = parse(text).map_err(|refusal| refuse(self, refusal))?;
        let findings =
            inspect::inspect(&ast, mode, place).map_err(|refusal| refuse(self, refusal))?;
        self.budget.spend(findings.steps)?;
        let hir = translate(text, &ast, mode).map_err(|refusal| refuse(self, refusal))?;
        let groups = &mut Groups { names: findings.groups, lowered: 0 };
        let mut pattern = self.hir(&hir, groups)?;
        if groups.lowered < groups.names.len() {
            let dropped =
                groups.after_dropped(groups.names.len(), |_| Ok(Term::epsilon().into()))?;
            pattern = OrderedTerm::new(Shape::Concat(vec![pattern, dropped]));
        }
        // `regex-syntax` simplifies `x{1}?` and `x{0}?` away, but they still ask for its order.
        if findings.is_lazy && !pattern.features.is_lazy {
            let (min, max, greed) = (1, Some(1), Greed::Lazy);
            pattern = OrderedTerm::new(Shape::Repeat { body: pattern, min, max, greed });
        }
        // A large pattern is read anew at each use, so that each use is paid for.
        if matches!(pattern.shape(), Shape::Language(_)) {
            self.patterns.insert(text.clone(), pattern.clone());
        }
        Ok(pattern)
    }

    fn hir(&mut self, hir: &Hir, groups: &mut Groups) -> Result<OrderedTerm, Limit> {
        let mode = self.scope.mode;
        let mut all = |parts: &[Hir]| {
            parts.iter().map(|part| self.hir(part, groups)).collect::<Result<_, _>>()
        };
        Ok(OrderedTerm::new(match hir.kind() {
            HirKind::Empty => Shape::Language(Term::epsilon()),
            HirKind::Look(look) => Shape::Look(looks::look(*look, mode)),
            HirKind::Concat(parts) => Shape::Concat(all(parts)?),
            HirKind::Alternation(alternatives) => Shape::Union(all(alternatives)?),
            HirKind::Capture(group) => {
                return groups.after_dropped(group.index as usize - 1, |groups| {
                    groups.lowered += 1;
                    let name = CaptureName::Group(group.name.as_deref().map(Rc::from));
                    Ok(OrderedTerm::new(Shape::Capture {
                        name,
                        body: self.hir(&group.sub, groups)?,
                    }))
                });
            }
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let greed = if *greedy { Greed::Greedy } else { Greed::Lazy };
                Shape::Repeat { body: self.hir(sub, groups)?, min: *min, max: *max, greed }
            }
            HirKind::Literal(hir::Literal(bytes)) => {
                let symbols: Vec<Symbol> = match mode {
                    Mode::Bytes => bytes.iter().map(|&byte| byte.into()).collect(),
                    _ => String::from_utf8_lossy(bytes).chars().map(Into::into).collect(),
                };
                Shape::Language(self.bounded_word(mode, &symbols))
            }
            HirKind::Class(Class::Unicode(class)) => {
                Shape::Language(self.symbols(Mode::Text, &looks::characters(class))?)
            }
            // In a text machine these are all ASCII.
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                Shape::Language(self.symbols(mode, &SymbolSet::of(ranges))?)
            }
        }))
    }
}

fn parse(text: &str) -> Result<ast::Ast, Refusal> {
    // A group is up to four levels to regex-syntax. The inspection counts the groups themselves.
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(4 * MAX_DEPTH as u32 + 4).build();
    parser.parse(text).map_err(|error| Refusal::of_syntax(text, &error))
}

fn translate(text: &str, ast: &ast::Ast, mode: Mode) -> Result<Hir, Refusal> {
    let is_text = mode == Mode::Text;
    let mut translator =
        hir::translate::TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
    translator.translate(text, ast).map_err(|error| Refusal::of_meaning(&error))
}
