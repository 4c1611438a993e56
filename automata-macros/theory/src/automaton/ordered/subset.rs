//! The subset construction on lists of threads in order of preference.
//!
//! Threads behind one that accepts are dropped, so the longest match of the DFA is the match that
//! the pattern prefers. For `a|ab|abc`, the list after `a` is `[accept, b, bc]`, which is cut to
//! `[accept]`, and the DFA stops there. For `abc|a|ab` it is `[bc, accept]`, and the DFA goes on.
//!
//! With looks, the DFA reads a neighbour, a match, and another neighbour. It thus accepts one
//! symbol late, and is an ordinary DFA in every other way.

use std::rc::Rc;

use super::program::{Preference, Program};
use super::threads::{Reach, Threads};
use crate::automaton::ids::KindId;
use crate::automaton::index::Interner;
use crate::automaton::language::dfa::Edge;
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, Dfa, Limit, OrderedTerm, RuleId, StateId, Term, minimize};
use crate::sort::sort_by_key;

/// A state's key is the kind of the symbol before it, whether a match ended before that symbol,
/// and then the nodes of its threads.
const HEADER: usize = 2;

/// How much of a DFA to build.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    All,
    /// Enough to accept a prefix of every match. Nothing follows a state that accepts, and the
    /// states past `max_states` all do.
    Prefixes {
        max_states: usize,
    },
}

impl OrderedTerm {
    /// A leaf whose longest match at any start is the preferred match of this pattern there.
    /// A pattern with looks needs [`Reach::Neighbours`].
    pub fn preferred(
        &self,
        preference: Preference,
        reach: Reach,
        budget: &mut Budget,
    ) -> Result<Term, Limit> {
        if preference == Preference::Longest && !self.features.has_looks {
            let language = self.relaxed().reduced(budget)?;
            let Reach::Neighbours(mode) = reach else { return Ok(language) };
            let any = Term::Symbols(mode.neighbours());
            return Term::concat(vec![any.clone(), language, any]).reduced(budget);
        }
        let program = Program::new(self, preference, &[], budget)?;
        let dfa = determinize(&program, preference, reach, Extent::All, budget)?;
        Ok(Term::dfa(Rc::new(minimize(&dfa, budget)?.dfa)))
    }
}

pub fn determinize(
    program: &Program,
    preference: Preference,
    reach: Reach,
    extent: Extent,
    budget: &mut Budget,
) -> Result<Dfa, Limit> {
    let mut threads = Threads::new(program, reach, budget)?;
    let (mut states, mut edges, mut accepts) = (Interner::new(), Rows::default(), Vec::new());
    let (mut row, mut key, mut survivors) = (Vec::new(), Vec::new(), Vec::new());
    let (kinds, last_node) = (threads.before.all().count(), program.nodes.len() as u32);
    if reach == Reach::Match {
        states.intern(&[0, 0, program.start.0], budget)?;
    } else {
        states.intern(&[], budget)?;
        for class in threads.all_classes() {
            let key = [threads.before.of_class[class.index()].0, 0, program.start.0];
            row.push(Edge { class, target: states.intern(&key, budget)? });
        }
        edges.push(&row);
        accepts.push(None);
    }
    let first_cut = match extent {
        Extent::All => usize::MAX,
        Extent::Prefixes { max_states } => max_states.max(states.len()),
    };
    while edges.len() < states.len() {
        if edges.len() >= first_cut {
            edges.push(&[]);
            accepts.push(Some(RuleId::FIRST));
            continue;
        }
        let source = states.key(StateId::new(edges.len())).to_vec();
        let (before, mut is_accepting) = (KindId(source[0]), source[1] == 1);
        row.clear();
        for after in threads.after.all() {
            let ways = threads.step(&source[HEADER..], [before, after], preference, budget)?;
            let has_matched = threads.accepted.is_some();
            let is_late_match = has_matched && reach != Reach::Match;
            is_accepting |= has_matched && reach == Reach::Match;
            // The classes of one way lead to one state for each kind that they are of.
            let targets = &mut vec![None; ways * kinds][..];
            let mut classes = &threads.readers.classes().to_vec()[..];
            if has_matched && extent != Extent::All {
                classes = &[];
            }
            let first_edge = row.len();
            while let [(class, way), rest @ ..] = classes {
                let kind = threads.before.of_class[class.index()];
                let target = match &mut targets[way.index() * kinds + kind.index()] {
                    Some(known) => *known,
                    new => {
                        threads.survivors(*way, &mut survivors);
                        if preference == Preference::Longest {
                            budget.spend(survivors.len() * 8)?;
                            sort_by_key(&mut survivors, |thread| last_node - thread.node.0);
                        }
                        key.clear();
                        key.extend_from_slice(&[kind.0, is_late_match as u32]);
                        threads.push_contenders(&survivors, &mut key);
                        budget.spend(16 + key.len() * 2)?;
                        *new.insert(states.intern(&key, budget)?)
                    }
                };
                row.push(Edge { class: *class, target });
                classes = rest;
            }
            // The neighbour that ends a match is read even if no thread reads it.
            if is_late_match {
                budget.spend(threads.classes.len())?;
                let target = states.intern(&[0, 1], budget)?;
                let mut read = first_edge..row.len();
                for class in threads.all_classes() {
                    if !read.is_empty() && row[read.start].class == class {
                        read.start += 1;
                    } else if threads.after.of_class[class.index()] == after {
                        row.push(Edge { class, target });
                    }
                }
            }
        }
        if reach != Reach::Match {
            sort_by_key(&mut row, |edge| edge.class.0);
        }
        edges.push(&row);
        accepts.push(is_accepting.then_some(RuleId::FIRST));
    }
    Ok(Dfa { classes: threads.classes, accepts, edges })
}
