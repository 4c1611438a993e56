//! What a lexer does after each of its rules. Rules that do the same accept as one in the DFA.

use crate::automaton::{Captures, RuleId};
use crate::list::ToList;
use crate::syntax::{Code, Head, Lexer, Variant};

pub enum Outcome<'b> {
    /// Gives a variant that has no fields.
    Plain(&'b Variant),
    /// Fills the fields of a variant. A rule with errors has no captures.
    Fill(&'b Variant, Option<Box<Captures>>),
    /// Runs an action, for a variant or for a `skip:` rule.
    Act(Option<&'b Variant>, &'b Code),
    /// Runs an action that returns the token.
    Choose(&'b Code),
}

pub struct Outcomes<'b> {
    /// The plain ones come first. The one after the last skips its match.
    pub list: Vec<Outcome<'b>>,
    pub of_rule: Vec<RuleId>,
}

impl<'b> Outcomes<'b> {
    pub fn new(lexer: &'b Lexer) -> Self {
        let (mut list, mut plain_ids) = (Vec::new(), Vec::new());
        for variant in &lexer.variants {
            let is_plain = !variant.has_fields() && !variant.may_be_absent();
            plain_ids.push(is_plain.then(|| RuleId::new(list.len())));
            list.extend(is_plain.then_some(Outcome::Plain(variant)));
        }
        let mut ids = Vec::new();
        for rule in &lexer.rules {
            let variant = lexer.variant_of(rule);
            let own = match (&rule.action, variant) {
                _ if lexer.is_conditional(rule) => None,
                (Some(action), _) if rule.head == Head::Chosen => Some(Outcome::Choose(action)),
                (Some(action), _) => Some(Outcome::Act(variant, action)),
                (None, Some(variant)) if variant.has_fields() => Some(Outcome::Fill(variant, None)),
                (None, _) => None,
            };
            ids.push(
                own.as_ref()
                    .map(|_| RuleId::new(list.len()))
                    .or_else(|| plain_ids[rule.variant()?]),
            );
            list.extend(own);
        }
        let of_rule = ids.into_iter().map(|id| id.unwrap_or(RuleId::new(list.len()))).to_list();
        Self { list, of_rule }
    }

    pub fn skip(&self) -> RuleId {
        RuleId::new(self.list.len())
    }
}
