//! Products of two languages. The subset construction of two DFAs side by side is their product.

use std::rc::Rc;

use crate::automaton::{Budget, Limit, Members, Nfa, RuleId, Subsets, Symbol, SymbolSet, Term};
use crate::automaton::{minimize, shortest_string};

/// Which operands accept a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Both,
}

impl Side {
    fn of(first: RuleId, last: RuleId) -> Self {
        match (first == last, first == RuleId::FIRST) {
            (false, _) => Self::Both,
            (true, true) => Self::Left,
            (true, false) => Self::Right,
        }
    }
}

pub fn intersection(left: &Term, right: &Term, budget: &mut Budget) -> Result<Term, Limit> {
    match (left, right) {
        (Term::Symbols(left), Term::Symbols(right)) => Ok(Term::Symbols(left.intersection(right))),
        _ => product(left, right, Side::Both, budget),
    }
}

pub fn difference(left: &Term, right: &Term, budget: &mut Budget) -> Result<Term, Limit> {
    match (left, right) {
        (Term::Symbols(left), Term::Symbols(right)) => Ok(Term::Symbols(left.difference(right))),
        _ => product(left, right, Side::Left, budget),
    }
}

fn product(left: &Term, right: &Term, wanted: Side, budget: &mut Budget) -> Result<Term, Limit> {
    let nfa = side_by_side(left, right, budget)?;
    let dfa = Subsets::of(&nfa, Members::Important, budget)?
        .to_dfa_judged(|first, last| (Side::of(first, last) == wanted).then_some(RuleId::FIRST));
    Ok(Term::dfa(Rc::new(minimize(&dfa, budget)?.dfa)))
}

fn side_by_side(left: &Term, right: &Term, budget: &mut Budget) -> Result<Nfa, Limit> {
    Nfa::new([&left.reduced(budget)?, &right.reduced(budget)?], budget)
}

pub struct Counterexample {
    pub string: Vec<Symbol>,
    pub accepted_by: Side,
    /// The classes of symbols that neither operand tells apart.
    pub classes: Vec<SymbolSet>,
}

/// A shortest string that one of the `wanted` sides accepts alone. The search ends at that depth.
pub fn counterexample(
    left: &Term,
    right: &Term,
    wanted: &[Side],
    budget: &mut Budget,
) -> Result<Option<Counterexample>, Limit> {
    let is_wanted = |first, last| wanted.contains(&Side::of(first, last));
    let nfa = side_by_side(left, right, budget)?;
    let mut subsets = Subsets::start(&nfa, Members::Important, budget)?;
    while let Some(subset) = subsets.pending()
        && !subsets.rules(subset).is_some_and(|(first, last)| is_wanted(first, last))
    {
        subsets.expand(budget)?;
    }
    let dfa = subsets.to_dfa_judged(|first, last| is_wanted(first, last).then_some(first));
    Ok(shortest_string(&dfa).map(|(string, rule)| Counterexample {
        string,
        accepted_by: Side::of(rule, rule),
        classes: dfa.classes,
    }))
}
