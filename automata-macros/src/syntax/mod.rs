//! From tokens to a syntax tree with spans.
//!
//! The parser recovers at each `;`, so that one run reports every error. What it cannot read
//! stays in the tree as [`ExprKind::Broken`], so that its name still resolves.

mod attribute;
mod borrowed;
mod code;
mod cursor;
mod discriminant;
mod expr;
mod fields;
mod graph;
mod item;
mod jflap;
mod literal;
mod logos;
mod lone;
mod origin;
mod pattern;
mod rule;
mod signature;
mod terminator;
mod transition;
mod tree;

pub use borrowed::fields_in_label;
pub use code::Code;
pub use discriminant::advice as discriminant_advice;
pub use fields::{Field, Fields};
pub use item::{identifier, parse};
pub use jflap::Labels;
pub use lone::parse_pattern;
pub use origin::{Brought, Import, Origin};
pub use pattern::{Alternative, SymbolPattern};
pub use rule::{Head, Lexer, LookAhead, Rule, Variant};
pub use signature::{Parameter, Signature, SymbolType, Type};
pub use transition::{Hook, Moment, Output, StateList, Transition};
pub use tree::*;
