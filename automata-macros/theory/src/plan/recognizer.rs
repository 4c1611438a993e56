//! What a plan is made from.

use std::rc::Rc;

use crate::automaton::{Automata, Mode};

/// The DFAs of an item, and how to run them.
#[derive(Clone)]
pub struct Recognizer {
    pub automata: Rc<Automata>,
    pub mode: Mode,
    pub codegen: Codegen,
    /// Whether this only stands in for what errors kept from being built.
    pub is_stub: bool,
}

/// What `#[codegen(...)]` asks for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Codegen {
    #[default]
    Unstated,
    Fast,
    Match,
    Table,
}
