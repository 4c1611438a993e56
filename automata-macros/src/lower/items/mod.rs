//! The lowering of each kind of item, and of its parts.

pub mod assertion;
pub mod definition;
pub mod dispatch;
pub mod effects;
pub mod fields;
pub mod graph;
pub mod lexer;
pub mod pattern;
pub mod ranks;
pub mod stepped;
