//! Lexers: one DFA in which each accepting state knows the rule that wins.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::scope::{Failure, Lowering};
use super::skip_rule;
use crate::automaton::{Dfa, Members, Nfa, RuleId, Subsets, Term, minimize};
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
    pub fn lexer(&mut self, rules: &[Rule], variants: &[&Rule]) -> Result<Rc<Dfa>, Failure> {
        let variant_of: HashMap<_, _> =
            (0..).map(RuleId).zip(variants).map(|(id, rule)| (&rule.name.text, id)).collect();
        let is_repeated = |rule: &Rule| {
            rule.role == Role::Token
                && !std::ptr::eq(rule, variants[variant_of[&rule.name.text].index()])
        };
        // A faulty rule stands in as the empty language, so that the others are still checked.
        let mut is_faulty: Vec<_> = rules.iter().map(is_repeated).collect();
        let terms = self.each(rules.iter().zip(&mut is_faulty), |this, (rule, is_faulty)| {
            this.rule(rule).or_else(|failure| {
                *is_faulty = true;
                if let Failure::Reported = failure { Ok(Term::nothing()) } else { Err(failure) }
            })
        })?;
        let nfa = Nfa::new(&terms, &mut self.budget)?;
        let mut dfa = Subsets::of(&nfa, Members::Important, &mut self.budget)?.to_dfa();

        self.refuse_hidden_rules(rules, &terms, &is_faulty, &dfa)?;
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
        Ok(Rc::new(minimize(&dfa, &mut self.budget)?.dfa))
    }

    fn rule(&mut self, rule: &Rule) -> Result<Term, Failure> {
        let term = self.under(&rule.attributes, |this| this.expr(&rule.body))?;
        let term = term.reduced(&mut self.budget)?;
        if term.is_epsilon() || matches!(&term, Term::Dfa(dfa) if dfa.accepts_empty_string()) {
            let message = format!(
                "{} matches the empty string \"\", so the lexer could never move on; \
                 write `+` for `*`, or subtract it, `(...) - eps`",
                title(rule)
            );
            return Err(self.fail(rule.body.site, message));
        }
        Ok(term)
    }
}

pub fn title(rule: &Rule) -> String {
    match rule.role {
        Role::Token => format!("the rule `{}`", rule.name.text),
        Role::Skip => "a `skip` rule".into(),
    }
}
