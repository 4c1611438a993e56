//! From the syntax tree to automata: names, checks, patterns, files and assertions.

mod assertion;
mod automata;
mod context;
mod definition;
mod deterministic;
mod enums;
mod expr;
mod fields;
mod graph;
mod import;
#[cfg(feature = "jflap")]
mod jflap;
mod lexer;
mod names;
mod place;
mod placement;
#[cfg(feature = "regex")]
mod regex;
mod scope;
mod stepped;
mod stray;
mod suspicious;

use std::rc::Rc;

pub use self::automata::Automata;
use self::context::Context;
pub use self::enums::{Probe, Question};
pub use self::lexer::{Outcome, Outcomes};
pub use self::stepped::Stepped;
use crate::automaton::Mode;
use crate::error::{Error, Warning};
use crate::explain::Construction;
use crate::syntax::{Block, Codegen, Foreign, Item, ItemKind, Lexer};

/// What is known about one item. An item with errors still has a product, of the empty language,
/// so that its uses raise no further errors.
pub struct Lowered<'b> {
    pub item: &'b Item,
    /// The attributes for rustc, from the block and from the item.
    pub attributes: Vec<&'b Foreign>,
    pub report: Report,
    pub product: Product<'b>,
}

#[derive(Default)]
pub struct Report {
    pub errors: Vec<Error>,
    pub warnings: Vec<Warning>,
    /// What only rustc can tell about the user's enums.
    pub probes: Vec<Probe>,
    /// The files that were read.
    pub files: Vec<String>,
}

pub enum Product<'b> {
    Machine(Recognizer, Option<Rc<Construction>>),
    Lexer(Lexing<'b>),
    Stepped(Box<Stepped<'b>>),
    Nothing,
}

/// The DFAs of an item, and how to run them.
#[derive(Clone)]
pub struct Recognizer {
    pub automata: Rc<Automata>,
    pub mode: Mode,
    pub codegen: Codegen,
    /// Whether this only stands in for what errors kept from being built.
    pub is_stub: bool,
}

/// An enum of tokens. Its DFAs accept as the places of its outcomes.
pub struct Lexing<'b> {
    pub written: &'b Lexer,
    pub outcomes: Outcomes<'b>,
    pub lexer: Recognizer,
    /// For `Parse`, if it has that.
    pub parser: Recognizer,
}

pub fn lower<'b>(block: &'b Block, errors: &mut Vec<Error>) -> Vec<Lowered<'b>> {
    let has_syntax_errors = !errors.is_empty();
    placement::check_block(block, errors);
    let mut context = Context::new(block, errors);
    let products: Vec<_> = context.items().map(|id| context.product(id)).collect();
    // A syntax error may have cost a fragment its only user.
    if !has_syntax_errors {
        context.check_unused_fragments();
    }
    let outcomes = block.items.iter().zip(context.into_reports()).zip(products);
    let lowered = outcomes.map(|((item, mut report), product)| {
        placement::check(item, &mut report.errors);
        let attributes = block.attributes.foreign.iter().chain(&item.attributes.foreign).collect();
        Lowered { item, attributes, report, product }
    });
    lowered.collect()
}

impl Item {
    /// How messages refer to the item.
    fn title(&self) -> String {
        match self.kind {
            ItemKind::Assertion(_) => "this assertion".into(),
            _ => format!("`{}`", self.name.text),
        }
    }
}
