//! From the syntax tree to automata: names, checks, patterns, files and assertions.

mod block;
mod check;
mod expr;
mod items;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "regex")]
mod regex;
mod resolve;
mod scope;

use std::rc::Rc;

use self::block::BlockLowering;
pub use self::items::lexer::{Outcome, Outcomes};
pub use self::items::pattern::{LoweredPattern, lower_pattern};
pub use self::items::stepped::{Choice, Stepped};
pub use self::resolve::enums::{Inquiry, Question};
pub use self::resolve::names::Names;
pub use crate::automaton::Automata;
use crate::error::{Error, Warning};
use crate::explain::Construction;
use crate::list::ToList;
pub use crate::plan::Recognizer;
use crate::syntax::{Block, Brought, Foreign, Item, ItemKind, Lexer};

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
    pub inquiries: Vec<Inquiry>,
    /// The files that were read.
    pub files: Vec<String>,
}

impl Report {
    /// Takes in the report on an item of another block. That block has given its warnings, and
    /// only there are its types in scope.
    fn adopt(&mut self, report: Self, brought: &Brought) {
        self.errors.extend(report.errors.into_iter().map(|error| brought.restate(error)));
        self.files.extend(report.files);
    }
}

pub enum Product<'b> {
    Machine(Recognizer, Option<Rc<Construction>>),
    Lexer(LoweredLexer<'b>),
    Stepped(Box<Stepped<'b>>),
    Nothing,
}

/// An enum of tokens. Its DFAs accept as the places of its outcomes.
pub struct LoweredLexer<'b> {
    pub written: &'b Lexer,
    pub outcomes: Outcomes<'b>,
    pub lexer: Recognizer,
    /// For `Parse`, if it has that.
    pub parser: Recognizer,
}

pub fn lower<'b>(block: &'b Block, errors: &mut Vec<Error>) -> Vec<Lowered<'b>> {
    let has_syntax_errors = !errors.is_empty();
    check::attributes::check_block(block, errors);
    let mut lowering = BlockLowering::new(block, errors);
    let products = lowering.items().map(|id| lowering.product(id)).to_list();
    // A syntax error may have cost a fragment its only user.
    if !has_syntax_errors {
        lowering.check_unused_fragments();
    }
    let outcomes = block.items.iter().zip(lowering.into_reports()).zip(products);
    let mut block_warning = check::case::of_block(block);
    let lowered = outcomes.map(|((item, mut report), product)| {
        let mut attributes =
            block.attributes.foreign.iter().chain(&item.attributes.foreign).to_list();
        if item.brought().is_none() {
            check::attributes::check(item, &mut report.errors);
            check::logos::check(block, item, &mut attributes, &mut report);
            report.warnings.extend(block_warning.take());
            report.warnings.extend(check::case::of_item(block, item));
        }
        Lowered { item, attributes, report, product }
    });
    lowered.to_list()
}

impl Item {
    /// How messages refer to the item.
    fn title(&self) -> String {
        match self.kind {
            ItemKind::Assertion(_) => "this assertion".into(),
            _ if self.is_pattern() => "this pattern".into(),
            _ => format!("`{}`", self.name.text),
        }
    }
}
