//! From tokens to a syntax tree with spans.
//!
//! The parser recovers at each `;`, so that one run reports every error. What it cannot read
//! stays in the tree as [`ExprKind::Broken`], so that its name still resolves.

mod attribute;
mod code;
mod cursor;
mod expr;
mod fields;
mod graph;
mod habits;
mod item;
mod lexer;
mod origin;
mod pattern_macro;
mod terminator;
mod tree;

pub use code::Code;
pub use expr::jflap::Labels;
pub use fields::{Field, Fields};
pub use graph::pattern::{Alternative, SymbolPattern};
pub use graph::signature::{Parameter, Signature, SymbolType, Type};
pub use graph::transition::{Hook, Moment, Output, StateList, Transition};
pub use habits::fields_in_label;
pub use item::{identifier, parse};
pub use lexer::discriminant::advice as discriminant_advice;
pub use lexer::{Head, Lexer, LookAhead, Rule, Variant};
pub use origin::{Brought, Import, Origin};
pub use pattern_macro::parse_pattern;
pub use tree::*;
