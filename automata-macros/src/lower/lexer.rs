//! Lexers: one DFA in which each accepting state knows the rule that wins.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::place::Place;
use super::scope::{Failure, Lowering};
use super::skip_rule;
use crate::automaton::{
    Members, Nfa, Pattern, Preference, Reach, RuleId, Scanning, Subsets, Term, minimize,
    shortest_string,
};
use crate::error::Error;
use crate::syntax::{Role, Rule};

/// The rules that become variants: all but `skip:` rules and repeated names.
pub fn variants<'b>(rules: &'b [Rule], errors: &mut Vec<Error>) -> Vec<&'b Rule> {
    let mut names = HashSet::new();
    let is_variant = |rule: &&'b Rule| {
        let name = &rule.name.text;
        let is_new = rule.role == Role::Token && names.insert(name);
        if rule.role == Role::Token && !is_new {
            let message =
                format!("the rule `{name}` appears twice; join the two with `|`, or rename one");
            errors.push(rule.name.site().error(message));
        }
        is_new
    };
    rules.iter().filter(is_variant).collect()
}

impl Lowering<'_> {
    pub fn lexer(&mut self, rules: &[Rule], variants: &[&Rule]) -> Result<Scanning, Failure> {
        let variant_of: HashMap<_, _> =
            (0..).map(RuleId).zip(variants).map(|(id, rule)| (&rule.name.text, id)).collect();
        let is_repeated = |rule: &Rule| {
            rule.role == Role::Token
                && !std::ptr::eq(rule, variants[variant_of[&rule.name.text].index()])
        };
        // A faulty rule stands in as the empty language, so that the others are still checked.
        let mut is_faulty: Vec<_> = rules.iter().map(is_repeated).collect();
        let patterns = self.each(rules.iter().zip(&mut is_faulty), |this, (rule, is_faulty)| {
            this.under(&rule.attributes, |this| this.pattern(&rule.body, Place::Free)).or_else(
                |failure| {
                    *is_faulty = true;
                    if let Failure::Reported = failure {
                        Ok(Term::nothing().into())
                    } else {
                        Err(failure)
                    }
                },
            )
        })?;
        let has_looks = patterns.iter().any(|pattern| pattern.features.has_looks);
        let reach = if has_looks { Reach::Neighbours(self.scope.mode) } else { Reach::Match };
        let mut terms = Vec::new();
        for ((rule, pattern), is_faulty) in rules.iter().zip(&patterns).zip(&mut is_faulty) {
            let term = self.rule(rule, pattern, reach)?;
            *is_faulty |= term.is_none();
            terms.push(term.unwrap_or_else(Term::nothing));
        }
        let nfa = Nfa::new(&terms, &mut self.budget)?;
        let mut dfa = Subsets::of(&nfa, Members::Important, &mut self.budget)?.to_dfa();

        self.refuse_hidden_rules(rules, &terms, &is_faulty, &dfa, reach)?;
        if is_faulty.contains(&true) {
            return Err(Failure::Reported);
        }

        for rule in dfa.accepts.iter_mut().flatten() {
            let written = &rules[rule.index()];
            *rule = match written.role {
                Role::Token => variant_of[&written.name.text],
                Role::Skip => skip_rule(variants),
            };
        }
        Ok(Scanning::new(Rc::new(minimize(&dfa, &mut self.budget)?.dfa), reach))
    }

    /// A lazy rule matches what the `regex` crate would, and then competes by length like any other.
    fn rule(
        &mut self,
        rule: &Rule,
        pattern: &Pattern,
        reach: Reach,
    ) -> Result<Option<Term>, Failure> {
        let preference =
            if pattern.features.is_lazy { Preference::First } else { Preference::Longest };
        let term = pattern.preferred(preference, reach, &mut self.budget)?;
        let can_be_empty = match (&term, reach) {
            (Term::Dfa(dfa), Reach::Match) => dfa.accepts_empty_string(),
            (Term::Dfa(dfa), Reach::Neighbours(_)) => {
                shortest_string(dfa).is_some_and(|(string, _)| string.len() == 2)
            }
            _ => term.is_epsilon(),
        };
        if can_be_empty {
            let message = format!(
                "{} matches the empty string \"\", so the lexer could never move on; \
                 write `+` for `*`, or subtract it, `(...) - eps`",
                title(rule)
            );
            self.fail(rule.body.site, message);
            return Ok(None);
        }
        Ok(Some(term))
    }
}

pub fn title(rule: &Rule) -> String {
    match rule.role {
        Role::Token => format!("the rule `{}`", rule.name.text),
        Role::Skip => "a `skip` rule".into(),
    }
}
