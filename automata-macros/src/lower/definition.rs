//! Whole definitions: machines, fragments and alphabets.

use std::rc::Rc;

use super::Anchors;
use super::scope::{Definition, Failure, Lowering};
use crate::automaton::{SymbolSet, Term};
use crate::explain::Construction;
use crate::syntax::{Expr, ExprKind, ItemKind, Lint};

pub const NO_ACCEPTING_STATE: &str = "name a state after `accept:`";

/// A definition before it is determinized.
pub struct Written {
    pub term: Term,
    /// The names of the states, if the term is a graph.
    pub state_names: Vec<String>,
    pub anchors: Anchors,
}

impl From<Term> for Written {
    fn from(term: Term) -> Self {
        Self { term, state_names: Vec::new(), anchors: Anchors::default() }
    }
}

impl Lowering<'_> {
    pub fn definition(&mut self, body: &Expr) -> Result<Definition, Failure> {
        let Written { term, state_names, anchors } = match &body.kind {
            ExprKind::Graph(graph) => self.graph(graph)?,
            #[cfg(feature = "regex")]
            ExprKind::Regex(pattern) if self.is_machine() => self.anchored_pattern(pattern)?,
            #[cfg(feature = "jflap")]
            ExprKind::Jflap(path, labels) => self.jflap(path, *labels, self.is_deterministic())?,
            _ => self.expr(body)?.into(),
        };
        let declares_alphabet = self.item.attributes.alphabet.is_some()
            || self.is_machine() && self.scope.declares_alphabet;
        let bounded_by = match declares_alphabet {
            true => Some(self.item.name.text.clone()),
            false => self.bounded_by(body),
        };
        let mode = self.scope.mode;
        if !self.is_machine() {
            let term = term.reduced(&mut self.budget)?;
            return Ok(Definition {
                term,
                mode,
                anchors,
                bounded_by,
                dfa: None,
                construction: None,
            });
        }
        let (dfa, construction) =
            match self.item.attributes.explain.or(self.block.attributes.explain) {
                None => (term.minimal(&mut self.budget)?, None),
                Some((method, _)) => {
                    let symbols = (mode, self.scope.alphabet.clone());
                    let built =
                        Construction::new(&term, state_names, symbols, method, &mut self.budget)?;
                    (Rc::clone(&built.minimal), Some(Rc::new(built)))
                }
            };
        if dfa.is_empty() {
            self.check_empty_language(body)?;
        }
        let term = Term::dfa(Rc::clone(&dfa));
        Ok(Definition { term, mode, anchors, bounded_by, dfa: Some(dfa), construction })
    }

    pub fn is_machine(&self) -> bool {
        matches!(self.item.kind, ItemKind::Machine(_))
    }

    fn check_empty_language(&mut self, body: &Expr) -> Result<(), Failure> {
        self.refuse_empty_language(match &body.kind {
            ExprKind::Jflap(..) => return Ok(()),
            ExprKind::Graph(graph) if graph.accepting.is_empty() => NO_ACCEPTING_STATE,
            ExprKind::Graph(_) => "give it a path from a start state to an accepting one",
            ExprKind::Intersection(_) => "the sides of `&` have no string in common, so loosen one",
            ExprKind::Difference(_) => "`-` takes every string away, so subtract less",
            _ => "look for a part that matches nothing over its alphabet",
        })
    }

    /// Fails unless the item allows the empty language.
    pub fn refuse_empty_language(&mut self, advice: &str) -> Result<(), Failure> {
        if self.allows(Lint::EmptyLanguage) {
            return Ok(());
        }
        let message = format!(
            "{} accepts no string at all; {advice}, \
             or write `#[allow(empty_language)]` if that is meant",
            self.item.title()
        );
        Err(self.fail(self.item.name.site(), message))
    }

    pub fn alphabet(&mut self, expr: &Expr) -> Result<SymbolSet, Failure> {
        let term = self.expr(expr)?;
        match term.reduced(&mut self.budget)? {
            Term::Symbols(symbols) => Ok(symbols),
            _ => Err(self.fail(
                expr.site,
                "an alphabet is a set of single symbols, such as `'a' | 'b'` or `'0'..='9'`, \
                 but this has strings of other lengths",
            )),
        }
    }

    /// The item whose declared alphabet all the strings of `expr` are over.
    pub fn bounded_by(&self, expr: &Expr) -> Option<String> {
        match &expr.kind {
            ExprKind::Name(name) => self.imports.get(&*name.text)?.bounded_by.clone(),
            ExprKind::Repeat { body, .. } | ExprKind::Reverse(body) => self.bounded_by(body),
            ExprKind::Difference(operands) => self.bounded_by(operands.first()?),
            ExprKind::Intersection(operands) => operands.iter().find_map(|x| self.bounded_by(x)),
            ExprKind::Union(operands) | ExprKind::Concat(operands) => {
                operands.iter().rev().try_fold(None, |_, x| self.bounded_by(x).map(Some))?
            }
            _ => None,
        }
    }
}
