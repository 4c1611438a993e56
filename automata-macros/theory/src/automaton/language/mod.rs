//! The textbook's automata, which know of languages and nothing more.
//!
//! A [`Term`](term::Term) becomes an NFA (`thompson`), then a DFA (`subset`), then the minimal DFA
//! (`minimize`). `build` takes that route for a whole term.

mod build;
pub mod closure;
pub mod cut;
pub mod dfa;
pub mod mealy;
pub mod minimize;
pub mod nfa;
mod partition;
pub mod product;
pub mod subset;
pub mod term;
#[cfg(test)]
mod tests;
pub mod thompson;
pub mod witness;
