//! Rules of a lexer that can never win.

use super::{cite_token, title};
use crate::automaton::{Dfa, Reach, RuleId, Term, shortest_string};
use crate::error::Error;
use crate::list::ToList;
use crate::lower::scope::{Failure, Lowering};
use crate::map::Set;
use crate::notation;
use crate::syntax::Rule;

/// A rule that never wins, and a string on which it loses.
struct Hidden<'r> {
    rule: &'r Rule,
    example: String,
}

impl Lowering<'_> {
    /// `all` accepts as the index of the rule that wins. Faulty rules have their errors already.
    pub fn refuse_hidden_rules(
        &mut self,
        rules: &[Rule],
        terms: &[Term],
        is_faulty: &[bool],
        all: &Dfa,
        reach: Reach,
    ) -> Result<(), Failure> {
        let winners: Set<RuleId> = all.accepts.iter().flatten().copied().collect();
        let mut hidden_by: Vec<Vec<Hidden>> = rules.iter().map(|_| Vec::new()).to_list();
        let mut empty = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            if is_faulty[index] || winners.contains(&RuleId::new(index)) {
                continue;
            }
            let example = shortest_string(&*terms[index].minimal(&mut self.budget)?);
            match example.and_then(|(string, _)| Some((all.run(&string)?, string))) {
                Some((winner, string)) => {
                    let example = cite_token(&string, reach, self.scope.mode);
                    hidden_by[winner.index()].push(Hidden { rule, example });
                }
                None => empty.push(rule.name.site().error(format!(
                    "{} can never win: it matches no string; mend or remove it",
                    title(rule)
                ))),
            }
        }
        let hidden = rules.iter().zip(&hidden_by).filter(|(_, hidden)| !hidden.is_empty());
        let hidden = hidden.map(|(winner, hidden)| blame(winner, hidden));
        self.fail_with(hidden.chain(empty).to_list())
    }
}

/// One hidden rule is out of place itself. If there are several, the rule that hides them is.
fn blame(winner: &Rule, hidden: &[Hidden]) -> Error {
    let Hidden { rule, example } = &hidden[0];
    match hidden.len() {
        1 => rule.name.site().error(format!(
            "{} can never win: earlier rules match all its strings ({example} goes to {}); \
             move it above them, or remove it",
            title(rule),
            title(winner)
        )),
        count => winner.name.site().error(format!(
            "{} hides {} later rules, which can never win (it takes {example} from {}); \
             move it below them",
            title(winner),
            notation::count(count),
            title(rule)
        )),
    }
}
