//! Whole definitions: machines, fragments and alphabets.

use std::rc::Rc;

use super::fields::Owner;
use super::ranks::Route;
use crate::automaton::{Budget, Graph, OrderedTerm, Shape, SymbolSet, Term};
use crate::explain::Construction;
use crate::lower::Automata;
use crate::lower::check::place::Place;
use crate::lower::scope::{Definition, Failure, Lowering};
use crate::syntax::{Expr, ExprKind, ItemKind, Lint};

pub const NO_ACCEPTING_STATE: &str = "name a state after `accept:`";

/// A graph before it is determinized.
pub struct Written {
    pub graph: Graph,
    pub state_names: Vec<String>,
    /// One for each transition of the graph. A file has none.
    pub routes: Vec<Route>,
}

impl Lowering<'_> {
    pub fn definition(&mut self, body: &Expr) -> Result<Definition, Failure> {
        self.check_protocol(body.as_graph())?;
        let of_graph =
            |Written { graph, state_names, .. }| (Term::Graph(graph).into(), state_names);
        let (pattern, state_names): (OrderedTerm, _) = match &body.kind {
            ExprKind::Graph(graph) => of_graph(self.graph(graph)?),
            #[cfg(feature = "jflap")]
            ExprKind::Jflap(path, labels) => {
                of_graph(self.jflap(path, *labels, self.is_deterministic())?)
            }
            _ if self.item.signature.is_some() => (self.pattern(body, Place::Stepped)?, Vec::new()),
            _ => (self.pattern(body, Place::Free)?, Vec::new()),
        };
        let declares_alphabet = self.item.attributes.alphabet.is_some()
            || self.is_machine() && self.scope.declares_alphabet;
        let bounded_by = match declares_alphabet {
            true => Some(self.item.name.text.clone()),
            false => self.bounded_by(body),
        };
        let mode = self.scope.mode;
        if !self.is_machine() {
            let relaxed = pattern.relaxed().reduced(&mut self.budget)?;
            let pattern = match pattern.shape() {
                Shape::Language(_) => relaxed.into(),
                _ => pattern.into_fragment(relaxed),
            };
            return Ok(Definition {
                pattern,
                mode,
                bounded_by,
                with_outputs: body.names().into_iter().find_map(|name| self.with_outputs(name)),
                automata: None,
                construction: None,
            });
        }
        let (automata, construction) = self.machine(body, &pattern, state_names)?;
        let pattern = Term::dfa(Rc::clone(&automata.whole)).into();
        let has_outputs = body.as_graph().is_some_and(|graph| graph.outputs().next().is_some());
        Ok(Definition {
            pattern,
            mode,
            bounded_by,
            with_outputs: has_outputs.then(|| self.item.name.text.clone()),
            automata: Some(Rc::new(automata)),
            construction,
        })
    }

    fn machine(
        &mut self,
        body: &Expr,
        pattern: &OrderedTerm,
        state_names: Vec<String>,
    ) -> Result<(Automata, Option<Rc<Construction>>), Failure> {
        let explain = self.block.setting(self.item, |it| it.explain);
        let (mode, mut construction) = (self.scope.mode, None);
        let notation = self.notation();
        let minimal = |term: &Term, budget: &mut Budget| {
            let Some((method, _)) = explain else {
                return term.minimal(budget);
            };
            let symbols = (mode, self.scope.alphabet.clone());
            let built =
                Construction::new(term, state_names, symbols, method, budget)?.spelt_in(notation);
            Ok(Rc::clone(&construction.insert(Rc::new(built)).minimal))
        };
        let is_leftmost_first = self.block.setting(self.item, |it| it.leftmost_first).is_some();
        let mut automata =
            Automata::new(pattern, is_leftmost_first, mode, &mut self.budget, minimal)?;
        // Programs rely on it that the outer anchors of a plain pattern change nothing but search.
        let is_plain =
            !is_leftmost_first && !pattern.features.is_lazy && automata.prefix.context.is_none();
        automata.prefix_reaches_end &=
            !(is_plain && self.item.fields.is_none() && matches!(body.kind, ExprKind::Regex(_)));
        if automata.prefix.dfa.is_empty() {
            self.check_empty_language(body)?;
        }
        if let Some(fields) = &self.item.fields {
            automata.captures =
                Some(self.captures(&self.item.name, Owner::Struct, fields, pattern)?);
        }
        Ok((automata, construction))
    }

    pub fn is_machine(&self) -> bool {
        matches!(self.item.kind, ItemKind::Machine(_))
    }

    fn check_empty_language(&mut self, body: &Expr) -> Result<(), Failure> {
        self.refuse_empty_language(match &body.kind {
            ExprKind::Jflap(..) => return Ok(()),
            ExprKind::Graph(graph) if graph.accepts_nowhere() => NO_ACCEPTING_STATE,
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
        let term = self.language(expr, Place::Language("an alphabet"))?;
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
            ExprKind::Repeat { body, .. }
            | ExprKind::Capture(_, body)
            | ExprKind::Reverse(body) => self.bounded_by(body),
            ExprKind::Difference(operands) => self.bounded_by(operands.first()?),
            ExprKind::Intersection(operands) => operands.iter().find_map(|x| self.bounded_by(x)),
            ExprKind::Union(operands) | ExprKind::Concat(operands) => {
                operands.iter().rev().try_fold(None, |_, x| self.bounded_by(x).map(Some))?
            }
            _ => None,
        }
    }
}
