//! Look-around and possessive repetition, as conditions on the two symbols around a position.

use regex_syntax::ast::Span;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::extensions::Kind;
use super::refusal::Refusal;
use super::{Source, looks};
use crate::automaton::{End, Greed, Limit, Look, Mode, OrderedTerm, Shape, SymbolSet, Term};
use crate::lower::scope::{Failure, Lowering};

/// The steps that one part of a look-around costs.
const STEPS_PER_PART: usize = 200;

impl Lowering<'_> {
    /// `body` is what stands inside the extension.
    pub(super) fn extension(
        &mut self,
        (kind, span): (Kind, Span),
        body: &Hir,
        source: &Source,
    ) -> Result<OrderedTerm, Failure> {
        let lowered = match kind {
            Kind::Look { side, is_negated } => self
                .look_around(side, is_negated, body, source)?
                .map(|look| OrderedTerm::new(Shape::Look(look))),
            Kind::Atomic => self.possessive(body, source)?,
        };
        lowered.ok_or_else(|| self.refuse(source.quoted, too_long(kind, span, self.scope.mode)))
    }

    /// `None` if it looks further than one symbol.
    fn look_around(
        &mut self,
        side: End,
        is_negated: bool,
        body: &Hir,
        source: &Source,
    ) -> Result<Option<Look>, Limit> {
        match self.condition(Some(side), body, source)? {
            Some(look) if is_negated => look.negated(self.scope.mode, &mut self.budget).map(Some),
            look => Ok(look),
        }
    }

    /// Where `hir` matches, if it reads no more than the neighbour on `side`.
    fn condition(
        &mut self,
        side: Option<End>,
        hir: &Hir,
        source: &Source,
    ) -> Result<Option<Look>, Limit> {
        let (mode, hir) = (self.scope.mode, ungrouped(hir, source));
        self.budget.spend(STEPS_PER_PART)?;
        if let Some(symbols) = single_symbols(hir, mode, source) {
            return Ok(side.map(|side| Look::one_sided(mode, side, symbols)));
        }
        let mut cases = Vec::new();
        match hir.kind() {
            HirKind::Empty => Ok(Some(Look::one_sided(mode, End::Start, mode.neighbours()))),
            HirKind::Look(look) => Ok(Some(looks::look(*look, mode))),
            HirKind::Capture(group) => match source.extensions.of_group(group.index) {
                Some((Kind::Look { side, is_negated }, _)) => {
                    self.look_around(side, is_negated, &group.sub, source)
                }
                _ => Ok(None),
            },
            HirKind::Alternation(alternatives) => {
                for alternative in alternatives {
                    let Some(look) = self.condition(side, alternative, source)? else {
                        return Ok(None);
                    };
                    cases.extend(look.cases);
                }
                Ok(Some(Look { cases }))
            }
            // All parts hold where none fails. Only the furthest may read, or the others would move.
            HirKind::Concat(parts) => {
                let furthest = if side == Some(End::Start) { 0 } else { parts.len() - 1 };
                for (place, part) in parts.iter().enumerate() {
                    let side = side.filter(|_| place == furthest);
                    let Some(look) = self.condition(side, part, source)? else { return Ok(None) };
                    cases.extend(look.negated(mode, &mut self.budget)?.cases);
                }
                Look { cases }.negated(mode, &mut self.budget).map(Some)
            }
            HirKind::Literal(_) | HirKind::Class(_) | HirKind::Repetition(_) => Ok(None),
        }
    }

    /// `None` unless `hir` repeats a set of single symbols. Such a run gives nothing back if it
    /// stops only at its greatest count, or before a symbol that is not in the set.
    fn possessive(&mut self, hir: &Hir, source: &Source) -> Result<Option<OrderedTerm>, Limit> {
        let (mode, hir) = (self.scope.mode, ungrouped(hir, source));
        // `regex-syntax` has simplified `x{0}` and `x{1}`.
        let (body, min, max) = match hir.kind() {
            HirKind::Empty => return Ok(Some(Term::epsilon().into())),
            HirKind::Repetition(Repetition { sub, min, max, greedy }) => {
                (&**sub, *min, if *greedy { *max } else { Some(*min) })
            }
            _ => (hir, 1, Some(1)),
        };
        let Some(symbols) = single_symbols(body, mode, source) else { return Ok(None) };
        self.budget.spend(symbols.ranges().len() * 32)?;
        let symbols = symbols.intersection(&self.scope.alphabet);
        let stop = Look::one_sided(mode, End::Finish, mode.neighbours().difference(&symbols));
        let run = |min, max| {
            let body = Term::Symbols(symbols.clone()).into();
            OrderedTerm::new(Shape::Repeat { body, min, max, greed: Greed::Greedy })
        };
        let stopped = |max| {
            OrderedTerm::new(Shape::Concat(vec![
                run(min, max),
                OrderedTerm::new(Shape::Look(stop)),
            ]))
        };
        Ok(Some(match max {
            None => stopped(None),
            Some(max) if max == min => run(max, Some(max)),
            Some(max) => {
                OrderedTerm::new(Shape::Union(vec![run(max, Some(max)), stopped(Some(max - 1))]))
            }
        }))
    }
}

/// What stands inside the real groups around `hir`. They fill no field.
fn ungrouped<'h>(mut hir: &'h Hir, source: &Source) -> &'h Hir {
    while let HirKind::Capture(group) = hir.kind()
        && source.extensions.of_group(group.index).is_none()
    {
        hir = &group.sub;
    }
    hir
}

/// The symbols that `hir` matches, if each of its matches is one symbol.
fn single_symbols(hir: &Hir, mode: Mode, source: &Source) -> Option<SymbolSet> {
    match ungrouped(hir, source).kind() {
        HirKind::Literal(literal) => match looks::symbols(&literal.0, mode)[..] {
            [only] => Some(SymbolSet::single(only)),
            _ => None,
        },
        HirKind::Class(Class::Unicode(class)) => {
            let characters = || looks::characters(class).intersection(&mode.all_symbols());
            (mode == Mode::Text || class.is_ascii()).then(characters)
        }
        HirKind::Class(Class::Bytes(class)) => Some(looks::bytes(class)),
        HirKind::Alternation(alternatives) => {
            let sets = alternatives.iter().map(|it| single_symbols(it, mode, source));
            Some(SymbolSet::union(&sets.collect::<Option<Vec<_>>>()?))
        }
        _ => None,
    }
}

/// The refusal of an extension that is about more than one symbol.
fn too_long(kind: Kind, span: Span, mode: Mode) -> Refusal {
    let symbol = if mode == Mode::Text { "character" } else { "byte" };
    let message = match kind {
        Kind::Look { side: End::Start, .. } => format!(
            "a look-behind sees one {symbol} or the start of the input, as `(?<=^|[,;])` does, \
                 and this one needs more; for `(?<=x)y` or `(?<!x)y`, test \
                 `text[..start].ends_with(x)` at each `start`, and where that is as wanted, call \
                 `Y::longest_prefix(&text[start..])`. To capture `y` in `x (found: y)` is faster, \
                 but consumes `x`, so that adjacent matches are lost"
        ),
        Kind::Look { is_negated, .. } => {
            let (sign, operator) = if is_negated { ('!', '-') } else { ('=', '&') };
            format!(
                "a look-ahead sees one {symbol} or the end of the input, as `(?{sign}[,;]|$)` \
                     does, and this one needs more; for `(?{sign}x+)`, write `(?{sign}x)`; where \
                     `(?{sign}x)` looks into all that follows it, `y`, write `y {operator} x _*`; \
                     or else test `text[span.end..]` after each match"
            )
        }
        Kind::Atomic => format!(
            "only a repetition of one {symbol} can be possessive or atomic, as `[a-z]++` is; \
                 make this a plain repetition, which matches the same unless giving back a turn \
                 lets the rest match"
        ),
    };
    Refusal { span, message }
}
