//! `regex("...")`, read by `regex-syntax`.

mod around;
mod extensions;
mod inspect;
mod looks;
mod refusal;

use std::rc::Rc;

use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use self::extensions::Extensions;
use self::refusal::Refusal;
use super::check::place::Place;
use super::scope::{Failure, Lowering};
use crate::automaton::{CaptureName, Greed, Mode, OrderedTerm, Shape, Term};
use crate::list::ToList;
use crate::syntax::Quoted;

/// As in the `regex` crate, which counts repetitions and alternations too.
const MAX_GROUP_DEPTH: usize = 250;

/// The steps that parsing one byte of a pattern costs.
const STEPS_PER_BYTE: usize = 25;

/// A pattern that is being lowered.
struct Source<'q> {
    quoted: &'q Quoted,
    extensions: Extensions,
    groups: Vec<CaptureName>,
    /// How many of the groups have been lowered.
    lowered: usize,
}

impl Source<'_> {
    /// `pattern`, after the groups below `end` that were dropped, since they are repeated no times
    /// or stand inside an extension. They never match, but they count.
    fn after_dropped(
        &mut self,
        end: usize,
        pattern: impl FnOnce(&mut Self) -> Result<OrderedTerm, Failure>,
    ) -> Result<OrderedTerm, Failure> {
        let dropped = self.groups.get(self.lowered..end).unwrap_or_default().iter().map(|name| {
            let body = OrderedTerm::new(Shape::Capture {
                name: name.clone(),
                body: Term::epsilon().into(),
            });
            OrderedTerm::new(Shape::Repeat { body, min: 0, max: Some(0), greed: Greed::Greedy })
        });
        let mut parts = dropped.to_list();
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
        let mode = self.scope.mode;
        let (ast, extensions) = extensions::parse(text).map_err(|it| self.refuse(quoted, it))?;
        let findings = inspect::inspect(&ast, &extensions, mode, place)
            .map_err(|it| self.refuse(quoted, it))?;
        self.budget.spend(findings.steps + extensions.reparsed * STEPS_PER_BYTE)?;
        let hir = translate(text, &ast, mode).map_err(|it| self.refuse(quoted, it))?;
        if let Some(operators) = extensions.stacked {
            self.warn(quoted.site, Refusal::not_possessive(text, operators).with_excerpt(text));
        }
        let source = &mut Source { quoted, extensions, groups: findings.groups, lowered: 0 };
        let mut pattern = self.hir(&hir, source)?;
        if source.lowered < source.groups.len() {
            let dropped =
                source.after_dropped(source.groups.len(), |_| Ok(Term::epsilon().into()))?;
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

    fn refuse(&mut self, quoted: &Quoted, refusal: Refusal) -> Failure {
        self.fail(quoted.site, refusal.with_excerpt(&quoted.text))
    }

    fn hir(&mut self, hir: &Hir, source: &mut Source) -> Result<OrderedTerm, Failure> {
        let mode = self.scope.mode;
        let mut all = |parts: &[Hir]| {
            parts.iter().map(|part| self.hir(part, source)).collect::<Result<_, _>>()
        };
        Ok(OrderedTerm::new(match hir.kind() {
            HirKind::Empty => Shape::Language(Term::epsilon()),
            HirKind::Look(look) => Shape::Look(looks::look(*look, mode)),
            HirKind::Concat(parts) => Shape::Concat(all(parts)?),
            HirKind::Alternation(alternatives) => Shape::Union(all(alternatives)?),
            HirKind::Capture(group) => {
                if let Some(extension) = source.extensions.of_group(group.index) {
                    return self.extension(extension, &group.sub, source);
                }
                return source.after_dropped(group.index as usize - 1, |source| {
                    source.lowered += 1;
                    let name = CaptureName::Group(group.name.as_deref().map(Rc::from));
                    Ok(OrderedTerm::new(Shape::Capture {
                        name,
                        body: self.hir(&group.sub, source)?,
                    }))
                });
            }
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let greed = if *greedy { Greed::Greedy } else { Greed::Lazy };
                Shape::Repeat { body: self.hir(sub, source)?, min: *min, max: *max, greed }
            }
            HirKind::Literal(hir::Literal(bytes)) => {
                Shape::Language(self.bounded_word(mode, &looks::symbols(bytes, mode)))
            }
            HirKind::Class(Class::Unicode(class)) => {
                Shape::Language(self.symbols(Mode::Text, &looks::characters(class))?)
            }
            HirKind::Class(Class::Bytes(class)) => {
                Shape::Language(self.symbols(mode, &looks::bytes(class))?)
            }
        }))
    }
}

fn translate(text: &str, ast: &ast::Ast, mode: Mode) -> Result<Hir, Refusal> {
    let is_text = mode == Mode::Text;
    let mut translator =
        hir::translate::TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
    translator.translate(text, ast).map_err(|error| Refusal::of_meaning(&error))
}
