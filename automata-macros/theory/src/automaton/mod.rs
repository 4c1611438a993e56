//! Automata over classes of symbols, in three layers.
//!
//! | Folder | Knows |
//! |---|---|
//! | `language` | Which strings match: NFAs, the subset construction, minimization, products |
//! | `ordered` | Also which match is preferred, and what stands around it |
//! | `tagged` | Also where the captures are |
//!
//! Cargo builds procedural macros unoptimized, so the hot loops keep to flat slices and avoid
//! hashing, sorting and allocation.

mod automata;
mod budget;
mod classes;
mod fan;
mod ids;
mod index;
mod language;
mod ordered;
mod rows;
mod symbols;
mod tagged;
pub mod utf8;

pub use automata::Automata;
pub use budget::{Budget, DEFAULT_MAX_STATES, Limit};
pub(crate) use ids::NodeId;
pub use ids::{ClassId, RegisterId, RuleId, StateId};
pub(crate) use index::Index;
pub use index::Interner;
pub use language::closure::{Closure, Method, without_epsilons};
pub use language::cut::{Cut, cheapest_cut};
pub use language::dfa::Dfa;
pub use language::mealy;
pub use language::minimize::minimize;
pub use language::nfa::Nfa;
pub use language::product::{Counterexample, Side, counterexample, difference, intersection};
pub use language::subset::{Members, Subsets};
pub use language::term::{Graph, Term, Transition};
pub use language::thompson::{CompletingMove, completing_moves};
pub use language::witness::{distinguishing_string, shortest_string};
pub use ordered::context::{Context, Scanning};
pub use ordered::look::{EDGE, End, INVALID, Look};
pub use ordered::program::Preference;
pub(crate) use ordered::program::{Node, Program};
pub use ordered::term::{
    Anchors, CaptureName, Features, Greed, MAX_FRAGMENT_DEPTH, OrderedTerm, Shape,
};
pub use ordered::threads::Reach;
pub use symbols::{Mode, Symbol, SymbolRange, SymbolSet};
pub use tagged::{ActionId, Assignment, Base, Captures, MAX_REGISTERS, Position, TaggedDfa};
