//! Lexers: one DFA in which each accepting state knows the rule that wins.

mod hidden;
mod outcomes;
mod shadowed;

use std::rc::Rc;

pub use self::outcomes::{Outcome, Outcomes};
use super::fields::Owner;
use crate::automaton::{
    Dfa, End, Limit, Look, Members, Nfa, OrderedTerm, Preference, Reach, RuleId,
};
use crate::automaton::{Mode, Scanning, Shape, Subsets, Symbol, Term, minimize, shortest_string};
use crate::list::ToList;
use crate::lower::Automata;
use crate::lower::check::place::Place;
use crate::lower::scope::{Definition, Failure, Lowering};
use crate::notation;
use crate::syntax::{Head, Lexer, LookAhead, Rule};

/// The DFAs of an enum.
#[derive(Default)]
pub struct LexerAutomata {
    /// Only has the one for search.
    pub lexing: Rc<Automata>,
    /// Those of `Parse`, if it has values and no actions.
    pub parsing: Rc<Automata>,
}

impl Lowering<'_> {
    pub fn lexer(
        &mut self,
        lexer: &Lexer,
        outcomes: &mut Outcomes,
    ) -> Result<LexerAutomata, Failure> {
        // A faulty rule stands in as the empty language, so that the others are still checked.
        let mut patterns = Vec::new();
        for (rule, id) in lexer.rules.iter().zip(&outcomes.of_rule) {
            let outcome = outcomes.list.get_mut(id.index());
            let pattern = self.under(&rule.attributes, |this| this.rule(rule, outcome));
            patterns.push(unless_reported(pattern)?.filter(|_| !lexer.is_conditional(rule)));
        }
        let has_looks = patterns.iter().flatten().any(|pattern| pattern.features.has_looks);
        let reach = if has_looks { Reach::Neighbours(self.scope.mode) } else { Reach::Match };
        let (mut terms, mut is_faulty) = (Vec::new(), Vec::new());
        for (rule, pattern) in lexer.rules.iter().zip(&patterns) {
            let term = pattern
                .as_ref()
                .map_or(Err(Failure::Reported), |it| self.competing(rule, it, reach));
            is_faulty.push(term.is_err());
            terms.push(unless_reported(term)?.unwrap_or_else(Term::nothing));
        }
        let nfa = Nfa::new(&terms, &mut self.budget)?;
        let subsets = Subsets::of(&nfa, Members::Important, &mut self.budget)?;
        let all = subsets.to_dfa();
        self.refuse_hidden_rules(&lexer.rules, &terms, &is_faulty, &all, reach)?;
        if is_faulty.contains(&true) {
            return Err(Failure::Reported);
        }
        let patterns = patterns.into_iter().flatten().to_list();
        for loss in shadowed::losses(&subsets, &all, &terms, outcomes) {
            self.warn_of_loss(&loss, &lexer.rules, &patterns, &all, reach);
        }
        let search = self.by_outcome(all, outcomes, reach)?;
        let mut parsing = Automata::default();
        if lexer.has_values() && !lexer.has_actions() {
            parsing = self.parsing(&patterns, terms, outcomes, reach)?;
        }
        Ok(LexerAutomata {
            lexing: Rc::new(Automata { search, ..Automata::default() }),
            parsing: Rc::new(parsing),
        })
    }

    /// What the enum's name stands for: the inputs that are one whole match of a variant's rule.
    pub fn union_of_rules(&mut self, lexer: &Lexer) -> Result<Definition, Failure> {
        let rules = lexer.rules.iter().filter(|rule| rule.head != Head::Skip);
        let patterns = self
            .each(rules, |this, rule| this.under(&rule.attributes, |this| this.rule(rule, None)))?;
        let mode = self.scope.mode;
        let union = OrderedTerm::new(Shape::Union(patterns)).language(mode, &mut self.budget)?;
        Ok(Definition {
            with_outputs: None,
            pattern: Term::dfa(union.minimal(&mut self.budget)?).into(),
            mode,
            bounded_by: self.scope.declares_alphabet.then(|| self.item.name.text.clone()),
            automata: None,
            construction: None,
        })
    }

    /// The pattern of a rule, with its look-ahead. Puts its captures into `outcome`.
    fn rule(&mut self, rule: &Rule, outcome: Option<&mut Outcome>) -> Result<OrderedTerm, Failure> {
        let body = self.pattern(&rule.body, Place::Free);
        let look = rule.look_ahead.as_ref().map(|ahead| self.look_ahead(ahead)).transpose();
        let (body, look) = (body?, look?);
        match outcome {
            Some(Outcome::Fill(variant, captures)) => {
                let found = self.captures(&rule.name, Owner::Variant, &variant.fields, &body)?;
                *captures = Some(Box::new(found));
            }
            Some(Outcome::Act(Some(variant), action)) if variant.fields.list.len() > 1 => {
                let message = format!(
                    "an action gives one value, but `{}` has {} fields; \
                     make them one field, such as a tuple, or remove the action and capture them",
                    rule.name.text,
                    variant.fields.list.len()
                );
                return Err(self.fail(action.site, message));
            }
            _ => {}
        }
        Ok(match look {
            Some(look) => {
                OrderedTerm::new(Shape::Concat(vec![body, OrderedTerm::new(Shape::Look(look))]))
            }
            None => body,
        })
    }

    fn look_ahead(
        &mut self,
        LookAhead { is_negated, symbols }: &LookAhead,
    ) -> Result<Look, Failure> {
        let term = self.language(symbols, Place::Language("a look-ahead"))?;
        let Term::Symbols(mut set) = term.reduced(&mut self.budget)? else {
            return Err(self.fail(
                symbols.site,
                "a rule looks one symbol ahead, so this must be a set of single symbols, \
                 such as `'a' | '0'..='9'`; to look further, read `remainder()` in an action",
            ));
        };
        if *is_negated {
            set = self.scope.mode.neighbours().difference(&set);
        }
        Ok(Look::one_sided(self.scope.mode, End::Finish, set))
    }

    /// A lazy rule matches what the `regex` crate would, and then competes by length like any other.
    fn competing(
        &mut self,
        rule: &Rule,
        pattern: &OrderedTerm,
        reach: Reach,
    ) -> Result<Term, Failure> {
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
            return Err(self.fail(rule.body.site, message));
        }
        Ok(term)
    }

    /// The DFA that accepts as the place of the earliest term that matches.
    fn earliest_wins(&mut self, terms: &[Term]) -> Result<Dfa, Limit> {
        let nfa = Nfa::new(terms, &mut self.budget)?;
        Ok(Subsets::of(&nfa, Members::Important, &mut self.budget)?.to_dfa())
    }

    fn by_outcome(
        &mut self,
        mut dfa: Dfa,
        outcomes: &Outcomes,
        reach: Reach,
    ) -> Result<Scanning, Limit> {
        dfa.accepts
            .iter_mut()
            .flatten()
            .for_each(|rule: &mut RuleId| *rule = outcomes.of_rule[rule.index()]);
        Ok(Scanning::new(Rc::new(minimize(&dfa, &mut self.budget)?.dfa), reach))
    }

    /// The DFAs of the union of the rules other than `skip`.
    fn parsing(
        &mut self,
        patterns: &[OrderedTerm],
        mut terms: Vec<Term>,
        outcomes: &Outcomes,
        reach: Reach,
    ) -> Result<Automata, Limit> {
        let (skipped, kept): (Vec<_>, Vec<_>) =
            (0..terms.len()).partition(|&rule| outcomes.of_rule[rule] == outcomes.skip());
        skipped.into_iter().for_each(|rule| terms[rule] = Term::nothing());
        let all = self.earliest_wins(&terms)?;
        let search = self.by_outcome(all, outcomes, reach)?;
        let (mut prefix, mut has_lazy_rules) = (search.clone(), false);
        for &rule in kept.iter().filter(|&&rule| patterns[rule].features.is_lazy) {
            terms[rule] = patterns[rule].preferred(Preference::Longest, reach, &mut self.budget)?;
            has_lazy_rules = true;
        }
        if has_lazy_rules {
            let all = self.earliest_wins(&terms)?;
            prefix = self.by_outcome(all, outcomes, reach)?;
        }
        let outline =
            Some(Term::union(kept.iter().map(|&rule| patterns[rule].relaxed()).to_list()));
        Ok(Automata {
            whole: prefix.whole(&mut self.budget)?,
            prefix,
            search,
            outline,
            ..Automata::default()
        })
    }
}

/// The token in a `string` of a lexer's DFA, as a literal.
fn cite_token(string: &[Symbol], reach: Reach, mode: Mode) -> String {
    let neighbours = usize::from(reach != Reach::Match);
    notation::string(mode, &string[neighbours..string.len() - neighbours])
}

/// Goes on after errors that have been reported, but not after a limit.
fn unless_reported<T>(outcome: Result<T, Failure>) -> Result<Option<T>, Limit> {
    match outcome {
        Err(Failure::Limit(limit)) => Err(limit),
        _ => Ok(outcome.ok()),
    }
}

fn title(rule: &Rule) -> String {
    match rule.head {
        Head::Variant(_) => format!("the rule `{}`", rule.name.text),
        Head::Skip => "a `skip` rule".into(),
        Head::Chosen => "a `_` rule".into(),
    }
}
