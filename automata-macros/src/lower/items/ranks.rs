//! Rewrites `_` and `else` to plain transitions, so that nothing later needs to know of them.
//!
//! For a state and a symbol, the first rank that has the symbol decides. Within a rank, the
//! transitions with a pattern or a guard come first, in the order written. So each label loses the
//! symbols that something before it surely takes. A guard takes none surely: to the theory it is a
//! free choice, and that is why a proof holds whatever the guards do.
//!
//! | Written | From `a` | From `b` |
//! |---|---|---|
//! | `a -> b on X if ready;` | `X` | |
//! | `a -> a on Y;` | `Y` | |
//! | `_ -> b on X \| Y;` | `X` | `X`, `Y` |
//! | `_ -> _ on else;` | `Z` | `Z` |

use crate::automaton::{Graph, Limit, StateId, SymbolSet, Term, Transition};
use crate::list::ToList;
use crate::lower::scope::{Failure, Lowering};
use crate::map::Map;
use crate::syntax::{self, Alternative};

/// The steps that one transition from one state costs, beside its ranges.
const STEPS_PER_ROUTE: usize = 500;

/// What a transition of the rewritten graph stands for.
pub struct Route {
    /// The position of the transition as written.
    pub written: usize,
    /// Whether its target is written `_`.
    pub stays: bool,
    /// For one with a pattern or a guard, the symbols on which it cannot fail.
    pub certain: Option<SymbolSet>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    Own,
    FromAnywhere,
    OwnElse,
    ElseFromAnywhere,
}

impl Rank {
    fn of(transition: &syntax::Transition) -> Self {
        match (transition.is_else, transition.sources.has_wildcard) {
            (false, false) => Self::Own,
            (false, true) => Self::FromAnywhere,
            (true, false) => Self::OwnElse,
            (true, true) => Self::ElseFromAnywhere,
        }
    }
}

/// The transitions that are tried at once, by their positions, in the order in which they are tried.
fn turns(written: &[syntax::Transition]) -> Vec<Vec<usize>> {
    let mut turns = Vec::new();
    for rank in [Rank::Own, Rank::FromAnywhere, Rank::OwnElse, Rank::ElseFromAnywhere] {
        let mut plain = Vec::new();
        for position in (0..written.len()).filter(|&position| Rank::of(&written[position]) == rank)
        {
            match written[position].is_conditional() {
                true => turns.push(vec![position]),
                false => plain.push(position),
            }
        }
        turns.push(plain);
    }
    turns
}

impl Lowering<'_> {
    /// Rewrites `graph`, whose transitions are at first those `written`, less any target `_`.
    /// They end up in the order in which they are tried.
    pub fn resolve_ranks(
        &mut self,
        written: &[syntax::Transition],
        graph: &mut Graph,
    ) -> Result<Vec<Route>, Failure> {
        let is_plain = |it: &syntax::Transition| {
            Rank::of(it) == Rank::Own && !it.is_conditional() && !it.targets.has_wildcard
        };
        if written.iter().all(is_plain) {
            let route = |written| Route { written, stays: false, certain: None };
            return Ok((0..written.len()).map(route).to_list());
        }
        let transitions = std::mem::take(&mut graph.transitions);
        let labels = self
            .each(written.iter().zip(&transitions), |this, (written, transition)| {
                this.ranked_label(written, &transition.label)
            })?;

        let (mut routes, mut decided) = (Vec::new(), vec![SymbolSet::empty(); graph.states]);
        for turn in turns(written) {
            let mut taken: Map<StateId, Vec<SymbolSet>> = Map::new();
            for position in turn {
                let (label, first) = &labels[position];
                let (transition, routes_before) = (&written[position], routes.len());
                let certain = self.certain_symbols(transition, first);
                for &source in &transitions[position].sources {
                    let decided = &decided[source.index()];
                    let ranges = first.ranges().len() + decided.ranges().len();
                    self.budget.spend(STEPS_PER_ROUTE + ranges * 16)?;
                    let label = match label {
                        Term::Symbols(all) => match all.difference(decided) {
                            left if left.is_empty() => continue,
                            left => Term::Symbols(left),
                        },
                        longer => longer.clone(),
                    };
                    taken.get_or_insert_with(source, Vec::new).push(certain.clone());
                    let certain = transition.is_conditional().then(|| certain.difference(decided));
                    let named = transitions[position].targets.clone();
                    let own = Vec::from_iter(transition.targets.has_wildcard.then_some(source));
                    for (targets, stays) in [(named, false), (own, true)] {
                        if !targets.is_empty() {
                            let (sources, label) = (vec![source], label.clone());
                            graph.transitions.push(Transition { sources, targets, label });
                            routes.push(Route {
                                written: position,
                                stays,
                                certain: certain.clone(),
                            });
                        }
                    }
                }
                if routes.len() == routes_before && !transition.is_else && !first.is_empty() {
                    let message = "this transition is never taken, since those that are tried \
                        before it take all its symbols; narrow one of them or remove it";
                    self.warn(transition.site, message);
                }
            }
            for (source, sets) in taken.into_entries() {
                let decided = &mut decided[source.index()];
                *decided = SymbolSet::union(sets.iter().chain([&*decided]));
            }
        }
        Ok(routes)
    }

    /// The label as a leaf, and the symbols that it can start with.
    fn ranked_label(
        &mut self,
        written: &syntax::Transition,
        label: &Term,
    ) -> Result<(Term, SymbolSet), Failure> {
        let label = label.reduced(&mut self.budget)?;
        let subject = match (written.is_conditional(), written.sources.has_wildcard) {
            _ if matches!(label, Term::Symbols(_)) => None,
            (true, _) => Some("a transition with a pattern or a guard"),
            (false, true) => Some("a transition from `_`"),
            (false, false) => None,
        };
        if let Some(subject) = subject {
            let message = format!(
                "{subject} reads exactly one symbol, so its label is a set of single symbols; \
                 for a longer string, go by way of further states"
            );
            return Err(self.fail(written.label.site, message));
        }
        let first = self.first_symbols(&label)?;
        Ok((label, first))
    }

    fn first_symbols(&mut self, label: &Term) -> Result<SymbolSet, Limit> {
        if let Term::Symbols(symbols) = label {
            return Ok(symbols.clone());
        }
        let dfa = label.minimal(&mut self.budget)?;
        let edges = dfa.start().map_or(&[][..], |start| dfa.edges(start));
        Ok(SymbolSet::union(edges.iter().map(|edge| dfa.symbols(edge.class))))
    }

    /// Those of a transition's `symbols` on which no guard or pattern can keep it from being taken.
    fn certain_symbols(&self, transition: &syntax::Transition, symbols: &SymbolSet) -> SymbolSet {
        let alternatives = match &transition.pattern {
            _ if transition.guard.is_some() => return SymbolSet::empty(),
            Some(pattern) if self.symbol_enum.is_some() => &pattern.alternatives,
            _ => return symbols.clone(),
        };
        let mut certain = Vec::new();
        for alternative in alternatives {
            let Alternative::Variant { name, fields } = alternative else { return symbols.clone() };
            if fields.as_ref().is_none_or(|fields| fields.is_irrefutable) {
                certain.extend(self.variant(name).map(|symbol| (symbol, symbol)));
            }
        }
        SymbolSet::of(certain)
    }
}
