//! Proves assertions, or says on which string they fail.

use std::collections::HashMap;

use super::place::Place;
use super::scope::{Failure, Lowering};
use crate::automaton::{Side, SymbolSet, Term, counterexample};
use crate::notation;
use crate::syntax::{Assertion, Claim, Expr, ExprKind, Item, Literal};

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
        strings: &[Literal],
        accepted: bool,
    ) -> Result<(), Failure> {
        let term = self.language(subject, Place::Free)?;
        let dfa = term.minimal(&mut self.budget)?;
        let check = |this: &mut Self, literal: &Literal| {
            let string =
                if accepted { this.string_in_alphabet(literal) } else { this.string(literal) }?;
            if dfa.run(&string).is_some() == accepted {
                return Ok(());
            }
            let message = format!(
                "assertion failed: {} {} {}",
                title(subject, "the expression"),
                if accepted { "rejects" } else { "accepts" },
                notation::string(this.scope.mode, &string)
            );
            Err(this.fail(literal.site, message))
        };
        self.each(strings, check).map(drop)
    }

    fn comparison(&mut self, left: &Expr, right: &Expr, claim: &Claim) -> Result<(), Failure> {
        let terms: Vec<Term> =
            self.each([left, right], |this, side| this.language(side, Place::Free))?;
        let wanted: &[Side] = match claim {
            Claim::Subset(_) => &[Side::Left],
            _ => &[Side::Left, Side::Right],
        };
        let found = counterexample(&terms[0], &terms[1], wanted, &mut self.budget)?;
        let sides = [title(left, "the left side"), title(right, "the right side")];
        let message = match (found, claim) {
            (None, Claim::Unequal(_)) => {
                format!("{} and {} accept exactly the same strings", sides[0], sides[1])
            }
            (Some(_), Claim::Unequal(_)) | (None, _) => return Ok(()),
            (Some(found), _) => {
                let ((accepter, side), rejecter) = match found.accepted_by {
                    Side::Left => ((left, "the left side"), &sides[1]),
                    Side::Right | Side::Both => ((right, "the right side"), &sides[0]),
                };
                let mode = self.scope.mode;
                let mut message = format!(
                    "{} is accepted by {side}{}, but not by {rejecter}",
                    notation::string(mode, &found.string),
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
        Err(self.fail(left.site.to(right.site), format!("assertion failed: {message}")))
    }

    /// The symbols in the literals and ranges of this item, and of all that it names.
    fn literal_symbols(&self) -> SymbolSet {
        let mut unvisited: HashMap<_, _> =
            self.block.items.iter().map(|item| (&item.name.text, item)).collect();
        let (mut pending, mut ranges) = (self.item.expressions(), Vec::new());
        while let Some(expr) = pending.pop() {
            expr.walk(&mut |expr| match &expr.kind {
                ExprKind::Literal(literal) => {
                    ranges.extend(literal.symbols.iter().map(|&it| (it, it)))
                }
                ExprKind::Range(first, last) => ranges.push((first.symbols[0], last.symbols[0])),
                ExprKind::Name(name) => {
                    pending.extend(
                        unvisited.remove(&name.text).into_iter().flat_map(Item::expressions),
                    );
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
