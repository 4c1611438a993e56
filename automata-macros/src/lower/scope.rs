//! The setting in which an expression is read, and the ways in which reading it can fail.

use std::rc::Rc;

use super::resolve::enums::{Enum, EnumId, Inquiry, Question};
use super::{Automata, Report};
use crate::automaton::{
    Budget, Limit, MAX_FRAGMENT_DEPTH, MAX_REGISTERS, Mode, OrderedTerm, SymbolSet,
};
use crate::error::{Error, Site, Warning};
use crate::explain::Construction;
use crate::map::Map;
use crate::notation::{self, Notation};
use crate::syntax::{Attributes, Block, Item, ItemKind, Lint};

/// All that a fragment takes from its user.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Scope {
    pub mode: Mode,
    /// The enum whose variants the symbols are. If there is one, the mode says nothing.
    pub symbol_enum: Option<EnumId>,
    pub alphabet: SymbolSet,
    pub declares_alphabet: bool,
    /// Whether a block says so: the user's, the fragment's, or that of a fragment between them.
    pub ignores_case: bool,
    pub max_states: usize,
}

pub enum Failure {
    /// The errors are in a report already.
    Reported,
    Limit(Limit),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// A machine, an enum, or a fragment in one scope.
pub struct Definition {
    /// A leaf, or a fragment.
    pub pattern: OrderedTerm,
    pub mode: Mode,
    /// The item whose declared alphabet all these strings are over.
    pub bounded_by: Option<String>,
    /// The machine with outputs that this is, or that this fragment names.
    pub with_outputs: Option<String>,
    /// Machines only.
    pub automata: Option<Rc<Automata>>,
    pub construction: Option<Rc<Construction>>,
}

/// The lowering of one item in one scope.
pub struct Lowering<'a> {
    pub item: &'a Item,
    /// The item itself, or the one that a fragment is built for.
    pub user: &'a Item,
    pub block: &'a Block,
    pub scope: Scope,
    /// The enum of the scope.
    pub symbol_enum: Option<Rc<Enum>>,
    pub budget: Budget,
    /// Whether the ASCII letters of literals and ranges match in either case.
    pub ignores_case: bool,
    /// The definitions that the item names. Those that failed are missing.
    pub imports: Map<&'a str, Rc<Definition>>,
    /// Imports that have been brought into this scope's mode and alphabet.
    pub adapted: Map<String, OrderedTerm>,
    /// Patterns that have been read, by their text.
    #[cfg(feature = "regex")]
    pub patterns: Map<String, OrderedTerm>,
    pub report: &'a mut Report,
}

impl Lowering<'_> {
    pub fn fail(&mut self, site: Site, message: impl Into<String>) -> Failure {
        self.report.errors.push(site.error(message));
        Failure::Reported
    }

    /// Fails if there are any `errors`.
    pub fn fail_with(&mut self, errors: Vec<Error>) -> Result<(), Failure> {
        let outcome = if errors.is_empty() { Ok(()) } else { Err(Failure::Reported) };
        self.report.errors.extend(errors);
        outcome
    }

    /// Warns of what is legal but seldom meant, unless `#[allow(suspicious)]` says that it is.
    pub fn warn(&mut self, site: Site, message: impl Into<String>) {
        if !self.allows(Lint::Suspicious) && !self.user.attributes.allows(Lint::Suspicious) {
            self.report.warnings.push(Warning::suspicious(site, &message.into()));
        }
    }

    /// Lowers a part of the item, such as a rule, whose own `attributes` may allow its warnings
    /// or ignore case.
    pub fn under<T>(&mut self, attributes: &Attributes, lower: impl FnOnce(&mut Self) -> T) -> T {
        let earlier = self.report.warnings.len();
        let outer = self.ignores_case;
        self.ignores_case |= attributes.ignore_ascii_case.is_some();
        let outcome = lower(self);
        self.ignores_case = outer;
        if attributes.allows(Lint::Suspicious) {
            self.report.warnings.truncate(earlier);
        }
        outcome
    }

    /// Leaves it to rustc to answer a question about the scope's enum.
    pub fn ask(&mut self, question: Question) {
        self.report
            .inquiries
            .extend(self.symbol_enum.clone().map(|about| Inquiry { about, question }));
    }

    pub fn notation(&self) -> Notation {
        self.symbol_enum
            .as_ref()
            .map_or(Notation::Literals(self.scope.mode), |it| it.notation.clone())
    }

    pub fn allows(&self, lint: Lint) -> bool {
        self.item.attributes.allows(lint) || self.block.attributes_around(self.item).allows(lint)
    }

    /// Lowers all of `inputs` even if some fail, to report every error.
    pub fn each<I, T>(
        &mut self,
        inputs: impl IntoIterator<Item = I>,
        mut lower: impl FnMut(&mut Self, I) -> Result<T, Failure>,
    ) -> Result<Vec<T>, Failure> {
        let mut outputs = Ok(Vec::new());
        for input in inputs {
            match (lower(self, input), &mut outputs) {
                (Ok(output), Ok(outputs)) => outputs.push(output),
                (Ok(_), Err(_)) => {}
                (Err(Failure::Reported), _) => outputs = Err(Failure::Reported),
                (Err(limit), _) => return Err(limit),
            }
        }
        outputs
    }

    /// Reports a limit, if that is why the outcome is a failure.
    pub fn report_limit<T>(&mut self, outcome: Result<T, Failure>) -> Option<T> {
        if let Err(Failure::Limit(limit)) = outcome {
            self.explain_limit(limit);
        }
        outcome.ok()
    }

    fn explain_limit(&mut self, limit: Limit) {
        let states = notation::count(self.scope.max_states);
        let raised = notation::count(self.scope.max_states.saturating_mul(4)).replace(',', "_");
        let simplify = format!(
            "simplify it (counted repetitions are the usual cause), \
                 or raise the limit with `#[max_states({raised})]`"
        );
        let simulate = match self.user.kind {
            ItemKind::Machine(_) if self.user.signature.is_none() && !self.user.is_pattern() => {
                "; if you only match and search with it, write it in `pattern!`, \
                     which needs no DFA"
            }
            _ => "",
        };
        let need = match limit {
            Limit::DfaStates => {
                format!("a DFA with more states than the limit of {states}; {simplify}{simulate}")
            }
            Limit::NfaStates => {
                format!("an NFA with more than ten times the limit of {states} states; {simplify}")
            }
            Limit::Work => {
                format!("more work than the limit of {states} states allows; {simplify}{simulate}")
            }
            Limit::Registers => format!(
                "more positions at once for its captures than the limit of {}; \
                     capture less, or leave fewer ways to split a match",
                notation::count(MAX_REGISTERS)
            ),
            Limit::Depth => format!(
                "the order, anchors or captures of fragments that nest deeper than the limit of \
                     {MAX_FRAGMENT_DEPTH} levels in all; flatten them, or make an inner one a \
                     machine, `Name = ...;`, which keeps only its language"
            ),
        };
        let mut subject = self.item.title();
        if !std::ptr::eq(self.user, self.item) {
            subject += &format!(", as used in {},", self.user.title());
        }
        self.fail(self.item.name.site(), format!("{subject} needs {need}"));
    }
}
