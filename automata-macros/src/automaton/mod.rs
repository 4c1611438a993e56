//! The theory: symbol classes, NFAs, the subset construction, minimization, products and
//! witnesses. Nothing here knows of tokens or spans.
//!
//! Cargo builds procedural macros unoptimized, so the hot loops keep to flat slices and avoid
//! hashing, sorting and allocation.

mod budget;
mod build;
mod classes;
mod closure;
mod dfa;
mod ids;
mod minimize;
mod nfa;
mod partition;
mod product;
mod rows;
mod subset;
mod symbols;
mod term;
#[cfg(test)]
mod tests;
mod thompson;
pub mod utf8;
mod witness;

pub use budget::{Budget, DEFAULT_MAX_STATES, Limit};
pub use closure::{Closure, Method, without_epsilons};
pub use dfa::Dfa;
pub use ids::{ClassId, RuleId, StateId};
pub use minimize::minimize;
pub use nfa::Nfa;
pub use product::{Side, counterexample, difference, intersection};
pub use subset::{Members, Subsets};
pub use symbols::{Mode, Symbol, SymbolRange, SymbolSet};
pub use term::{Graph, Term, Transition};
pub use witness::{distinguishing_string, shortest_string};
