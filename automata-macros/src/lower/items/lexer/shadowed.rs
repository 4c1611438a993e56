//! Rules with a few strings that lose some of them to a broader rule above.
//!
//! Below `Name = ('a'..='z')+`, the rule `Infinity = '-'? "inf"` still wins on `-inf`, so it is not
//! hidden. But `inf` is a name.

use super::{Outcomes, cite_token, title};
use crate::automaton::{Budget, Dfa, OrderedTerm, Reach, RuleId, StateId, Subsets, SymbolSet};
use crate::automaton::{Term, shortest_string};
use crate::list::ToList;
use crate::lower::resolve::names::MAX_SUGGESTIONS;
use crate::lower::scope::Lowering;
use crate::syntax::Rule;

/// A rule that takes this many of the 95 printable ASCII characters at one place, as `_` or
/// `'\\' _` does, is there for whatever the others leave. `\w` has 63.
const CATCH_ALL: usize = 64;

pub struct Loss {
    loser: RuleId,
    /// The states of the lexer's DFA in which it loses.
    states: Vec<StateId>,
}

/// The finite rules that lose to an infinite one with another outcome. `terms` are leaves.
pub fn losses(subsets: &Subsets, all: &Dfa, terms: &[Term], outcomes: &Outcomes) -> Vec<Loss> {
    let is_finite = |term: &Term| !matches!(term, Term::Dfa(dfa) if !dfa.is_finite());
    let is_finite = terms.iter().map(is_finite).to_list();
    let outcome = |rule: RuleId| outcomes.of_rule[rule.index()];
    let mut losses = vec![Vec::new(); terms.len()];
    for state in all.states() {
        let Some(winner) = all.rule(state).filter(|it| !is_finite[it.index()]) else { continue };
        for rule in subsets.all_rules(state) {
            if is_finite[rule.index()] && outcome(rule) != outcome(winner) {
                losses[rule.index()].push(state);
            }
        }
    }
    let losses = (0..).zip(losses).map(|(loser, states)| Loss { loser: RuleId(loser), states });
    losses.filter(|loss| !loss.states.is_empty()).take(MAX_SUGGESTIONS).to_list()
}

impl Lowering<'_> {
    pub fn warn_of_loss(
        &mut self,
        Loss { loser, states }: &Loss,
        rules: &[Rule],
        patterns: &[OrderedTerm],
        all: &Dfa,
        reach: Reach,
    ) {
        // The item's own budget must not run out over a warning.
        let language =
            patterns[loser.index()].relaxed().minimal(&mut Budget::new(self.scope.max_states));
        if language.is_ok_and(|it| is_catch_all(&it)) {
            return;
        }
        let mut lost = all.clone();
        lost.accepts.fill(None);
        states.iter().for_each(|&state| lost.accepts[state.index()] = all.rule(state));
        let Some((string, winner)) = shortest_string(&lost) else { return };
        let rule = &rules[loser.index()];
        let message = format!(
            "{} loses {} to {}, which stands above it and matches that too; move it above that rule",
            title(rule),
            cite_token(&string, reach, self.scope.mode),
            title(&rules[winner.index()])
        );
        self.under(&rule.attributes, |this| this.warn(rule.name.site(), message));
    }
}

fn is_catch_all(dfa: &Dfa) -> bool {
    let printable = SymbolSet::of([(' '.into(), '~'.into())]);
    dfa.states().any(|state| {
        let classes = dfa.edges(state).iter().map(|edge| edge.class).to_list();
        dfa.label(&classes).intersection(&printable).len() >= CATCH_ALL
    })
}
