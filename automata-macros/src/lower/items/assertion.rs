//! Proves assertions, or says on which string they fail.

use crate::automaton::{
    Counterexample, Limit, Side, Symbol, SymbolSet, Term, counterexample, intersection,
};
use crate::lower::check::place::Place;
use crate::lower::resolve::enums::Question;
use crate::lower::scope::{Failure, Lowering};
use crate::map::Set;
use crate::notation;
use crate::syntax::{Assertion, Claim, Expr, ExprKind};

impl Lowering<'_> {
    pub fn assertion(&mut self, Assertion { subject, claim }: &Assertion) -> Result<(), Failure> {
        match claim {
            Claim::Accepts(strings) => self.examples(subject, strings, true),
            Claim::Rejects(strings) => self.examples(subject, strings, false),
            Claim::Equal(other) | Claim::Unequal(other) | Claim::Subset(other) => {
                self.comparison(subject, other, claim)
            }
        }
    }

    fn examples(
        &mut self,
        subject: &Expr,
        strings: &[Expr],
        accepted: bool,
    ) -> Result<(), Failure> {
        let term = self.language(subject, Place::Free)?;
        let dfa = term.minimal(&mut self.budget)?;
        let check = |this: &mut Self, example: &Expr| {
            let string = this.example(example, accepted)?;
            if dfa.run(&string).is_some() == accepted {
                return Ok(());
            }
            let message = format!(
                "assertion failed: {} {} {}",
                title(subject, "the expression"),
                if accepted { "rejects" } else { "accepts" },
                this.notation().cite_string(&string)
            );
            Err(this.fail(example.site, message))
        };
        self.each(strings, check).map(drop)
    }

    fn example(&mut self, example: &Expr, in_alphabet: bool) -> Result<Vec<Symbol>, Failure> {
        match &example.kind {
            ExprKind::Literal(literal) if in_alphabet => return self.string_in_alphabet(literal),
            ExprKind::Literal(literal) => return self.string(literal),
            ExprKind::Epsilon => return Ok(Vec::new()),
            ExprKind::Concat(parts) => {
                return Ok(self
                    .each(parts, |this, part| this.example(part, in_alphabet))?
                    .concat());
            }
            ExprKind::Name(name) => match self.variant(name) {
                Some(variant) if in_alphabet => {
                    return Ok(vec![self.variant_in_alphabet(variant, name.site())?]);
                }
                Some(variant) => return Ok(vec![variant]),
                None if !self.imports.contains_key(&*name.text) => return Err(Failure::Reported),
                None => {}
            },
            _ => {}
        }
        let message = "an example is one string: a literal, or variants in a row; \
            for a whole language, write `assert x <= y;`";
        Err(self.fail(example.site, message))
    }

    /// A counterexample, and whether it is certain. It is not if it takes a variant that the block
    /// does not name, since the enum may have none.
    fn counterexample(
        &mut self,
        sides: &[Term],
        wanted: &[Side],
    ) -> Result<Option<(Counterexample, bool)>, Limit> {
        let found = counterexample(&sides[0], &sides[1], wanted, &mut self.budget)?;
        let Some(found) = found else { return Ok(None) };
        let Some(other) = self.notation().other_variants().filter(|it| found.string.contains(it))
        else {
            return Ok(Some((found, true)));
        };
        let named = self.scope.alphabet.difference(&SymbolSet::single(other));
        let named = Term::Symbols(named).repeat(0, None);
        let left = intersection(&sides[0], &named, &mut self.budget)?;
        let right = intersection(&sides[1], &named, &mut self.budget)?;
        let certain = counterexample(&left, &right, wanted, &mut self.budget)?;
        Ok(Some(certain.map_or((found, false), |certain| (certain, true))))
    }

    fn comparison(&mut self, left: &Expr, right: &Expr, claim: &Claim) -> Result<(), Failure> {
        let terms: Vec<Term> =
            self.each([left, right], |this, side| this.language(side, Place::Free))?;
        let wanted: &[Side] = match claim {
            Claim::Subset(_) => &[Side::Left],
            _ => &[Side::Left, Side::Right],
        };
        let (found, is_certain) = self.counterexample(&terms, wanted)?.unzip();
        let is_certain = is_certain.unwrap_or(true);
        let sides = [title(left, "the left side"), title(right, "the right side")];
        let message = match (found, claim) {
            (Some(_), Claim::Unequal(_)) if is_certain => return Ok(()),
            (_, Claim::Unequal(_)) => {
                format!("{} and {} accept exactly the same strings", sides[0], sides[1])
            }
            (None, _) => return Ok(()),
            (Some(found), _) => {
                let ((accepter, side), rejecter) = match found.accepted_by {
                    Side::Left => ((left, "the left side"), &sides[1]),
                    Side::Right | Side::Both => ((right, "the right side"), &sides[0]),
                };
                let mode = self.scope.mode;
                let mut message = format!(
                    "{} is accepted by {side}{}, but not by {rejecter}",
                    self.notation().cite_string(&found.string),
                    name_of(accepter).map(|name| format!(" (`{name}`)")).unwrap_or_default(),
                );
                // The symbols that no pattern or file singles out all behave as the last one does.
                let rest = found.classes.iter().find(|class| class.contains(mode.last_symbol()));
                if let Some(rest) = rest.filter(|_| !self.scope.declares_alphabet)
                    && let unmentioned = rest.difference(&self.literal_symbols())
                    && let Some(&symbol) = found.string.iter().find(|&&it| unmentioned.contains(it))
                {
                    message += &format!(
                        "\nhint: neither side mentions {}; to keep to your own symbols, \
                         start the block with `#![alphabet(...)]`",
                        notation::symbol(mode, symbol)
                    );
                }
                message
            }
        };
        let mut error = left.site.to(right.site).error(format!("assertion failed: {message}"));
        match claim {
            _ if is_certain => return self.fail_with(vec![error]),
            Claim::Unequal(_) => self.ask(Question::HasOthers(error)),
            _ => {
                error.message += "; there, `_` is a variant that this block does not name";
                self.ask(Question::HasNoOthers(error));
            }
        }
        Ok(())
    }

    /// The symbols in the literals and ranges of this item, and of all that it names.
    fn literal_symbols(&self) -> SymbolSet {
        let mut visited = Set::new();
        let (mut pending, mut ranges) = (self.item.expressions(), Vec::new());
        while let Some(expr) = pending.pop() {
            expr.walk(&mut |expr| match &expr.kind {
                ExprKind::Literal(literal) => {
                    ranges.extend(literal.symbols.iter().map(|&it| (it, it)))
                }
                ExprKind::Range(first, last) => ranges.push((first.symbols[0], last.symbols[0])),
                ExprKind::Name(name) => {
                    if let Some(id) = name.target.get().filter(|&id| visited.insert(id)) {
                        pending.extend(self.block.items[id.0].expressions());
                    }
                }
                _ => {}
            });
        }
        SymbolSet::of(ranges)
    }
}

fn name_of(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Name(name) => Some(&name.text),
        _ => None,
    }
}

fn title(expr: &Expr, otherwise: &str) -> String {
    name_of(expr).map_or_else(|| otherwise.into(), |name| format!("`{name}`"))
}
