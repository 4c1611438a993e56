//! The machine of a `pattern!`, which need not be a DFA.

use crate::automaton::{Budget, DEFAULT_MAX_STATES, Limit, Mode};
use crate::error::{Error, Warning};
use crate::lower::Report;
use crate::lower::block::BlockLowering;
use crate::lower::check::place::Place;
use crate::lower::check::{attributes, case};
use crate::lower::scope::{Failure, Lowering};
use crate::notation;
use crate::plan::{Codegen, Engine, MAX_NFA_STATES};
use crate::syntax::{Block, Expr, ItemId, Lint};

pub struct LoweredPattern {
    /// After an error, that of the empty language.
    pub engine: Engine,
    pub mode: Mode,
    pub codegen: Codegen,
    pub report: Report,
}

/// `block` comes from `parse_pattern`, and `errors` too.
pub fn lower_pattern(block: &Block, mut errors: Vec<Error>) -> LoweredPattern {
    let item = &block.items[0];
    let mut lowering = BlockLowering::new(block, &mut errors);
    let engine = lowering.lower_item(ItemId(0), |it| it.engine(item.expressions()[0]));
    let mut report = lowering.into_reports().remove(0);
    report.errors.splice(..0, errors);
    attributes::check_pattern(item, &mut report.errors);
    report.warnings.extend(case::of_item(block, item));
    LoweredPattern {
        engine: engine.unwrap_or_else(|| Engine::Dfa(Default::default())),
        mode: if item.attributes.bytes.is_some() { Mode::Bytes } else { Mode::Text },
        codegen: item.attributes.codegen.map(|(codegen, _)| codegen).unwrap_or_default(),
        report,
    }
}

impl Lowering<'_> {
    fn engine(&mut self, body: &Expr) -> Result<Engine, Failure> {
        // A lower limit only says when to simulate.
        self.scope.max_states = self.scope.max_states.max(DEFAULT_MAX_STATES);
        self.budget = Budget::new(self.scope.max_states);
        let pattern = self.pattern(body, Place::Free)?;
        let attributes = &self.item.attributes;
        let is_leftmost_first = attributes.leftmost_first.is_some();
        let engine =
            Engine::new(&pattern, is_leftmost_first, self.scope.mode, attributes.max_states)
                .map_err(|limit| self.refuse_size(body, limit))?;
        // It is no error, since the `regex` crate takes such a pattern too.
        if engine.is_known_empty()
            && !self.allows(Lint::EmptyLanguage)
            && !self.allows(Lint::Suspicious)
        {
            let message =
                "this pattern accepts no string at all; look for a part that matches nothing";
            self.report.warnings.push(Warning::suspicious(body.site, message));
        }
        Ok(engine)
    }

    fn refuse_size(&mut self, body: &Expr, limit: Limit) -> Failure {
        if let Limit::Depth | Limit::Registers = limit {
            return limit.into();
        }
        let message = format!(
            "this pattern is too large: its NFA has more than the {} states that can be simulated, \
             and its DFA is over the limit of {}; lower its counted repetitions, \
             or cut it into several patterns",
            notation::count(MAX_NFA_STATES),
            notation::count(self.scope.max_states),
        );
        self.fail(body.site, message)
    }
}
