//! The theory: symbol classes, NFAs, the subset construction, minimization, products and
//! witnesses. Nothing here knows of tokens or spans.
//!
//! Cargo builds procedural macros unoptimized, so the hot loops keep to flat slices and avoid
//! hashing, sorting and allocation.

mod budget;
mod build;
mod classes;
mod closure;
mod context;
mod cut;
mod dfa;
mod ids;
mod index;
mod look;
pub mod mealy;
mod minimize;
mod nfa;
mod ordered;
mod partition;
mod pattern;
mod product;
mod program;
mod rows;
mod subset;
mod symbols;
mod tagged;
mod term;
#[cfg(test)]
mod tests;
mod thompson;
mod threads;
pub mod utf8;
mod witness;

pub use budget::{Budget, DEFAULT_MAX_STATES, Limit};
pub use closure::{Closure, Method, without_epsilons};
pub use context::{Context, Scanning};
pub use cut::{Cut, cheapest_cut};
pub use dfa::Dfa;
pub use ids::{ClassId, RegisterId, RuleId, StateId};
pub use index::Interner;
pub use look::{EDGE, End, INVALID, Look};
pub use minimize::minimize;
pub use nfa::Nfa;
pub use pattern::{Anchors, CaptureName, Features, Greed, MAX_FRAGMENT_DEPTH, Pattern, Shape};
pub use product::{Counterexample, Side, counterexample, difference, intersection};
pub use program::Preference;
use program::Program;
pub use subset::{Members, Subsets};
pub use symbols::{Mode, Symbol, SymbolRange, SymbolSet};
pub use tagged::{ActionId, Assignment, Base, Captures, MAX_REGISTERS, Position, TaggedDfa};
pub use term::{Graph, Term, Transition};
pub use threads::Reach;
pub use witness::{distinguishing_string, shortest_string};
