//! What only a deterministic machine can have, and the traps in patterns.

use crate::error::{Error, Site};
use crate::lower::scope::{Failure, Lowering};
use crate::syntax::{Graph, Signature, SymbolPattern, Transition};

/// The first thing in a stepped machine that needs `#[deterministic]`, and how messages call it.
pub fn need_for_determinism(
    signature: &Signature,
    graph: Option<&Graph>,
) -> Option<(Site, &'static str)> {
    let parameter = signature.parameters.first().map(|it| (it.name.site(), "further parameters"));
    let list = signature.output.as_ref().filter(|_| signature.has_output_list);
    let of_transition = |transition: &Transition| {
        let pattern = transition.pattern.as_ref().map(|_| (transition.label.site, "a pattern"));
        let output = transition.outputs.iter().find(|output| output.fields.is_some());
        pattern
            .or(transition.guard.as_ref().map(|guard| (guard.site, "a guard")))
            .or(output.map(|output| (output.name.site(), "an output with fields")))
    };
    parameter
        .or(list.map(|output| (output.name.site(), "a list of outputs")))
        .or_else(|| graph?.transitions.iter().find_map(of_transition))
}

impl Lowering<'_> {
    /// Does nothing unless the item takes one step at a time.
    pub fn check_protocol(&mut self, graph: Option<&Graph>) -> Result<(), Failure> {
        let Some(signature) = &self.item.signature else { return Ok(()) };
        let mut errors = Vec::new();
        if let Some((site, what)) = need_for_determinism(signature, graph)
            && !self.is_deterministic()
        {
            errors.push(site.error(format!(
                "only a machine that is in one state at a time can have {what}; \
                 put `#[deterministic]` on `{}`",
                self.item.name.text
            )));
        }
        for transition in graph.iter().flat_map(|graph| &graph.transitions) {
            let targets = &transition.targets;
            if transition.is_conditional()
                && targets.named.len() + usize::from(targets.has_wildcard) > 1
            {
                let message = "a transition with a pattern or a guard has one target; keep one";
                errors.push(transition.site.error(message));
            }
            if let Some(pattern) = &transition.pattern {
                self.check_bindings(pattern, signature, &mut errors);
            }
        }
        self.fail_with(errors)
    }

    /// In a pattern a lower-case word is a new name, even if it is known to mean something.
    fn check_bindings(
        &mut self,
        pattern: &SymbolPattern,
        signature: &Signature,
        errors: &mut Vec<Error>,
    ) {
        for name in &pattern.catch_alls {
            let text = &name.text;
            let is_variant = self
                .symbol_enum
                .iter()
                .flat_map(|it| &it.variants)
                .any(|it| it.last_segment() == text);
            if is_variant || self.block.items.iter().any(|item| item.name.text == *text) {
                errors.push(name.site().error(format!(
                    "in a pattern, `{text}` would be a new name for any symbol; choose another \
                     name, or to match what `{text}` stands for, write `on {text}`"
                )));
            }
        }
        for name in pattern.bindings.iter().chain(pattern.fields().flat_map(|it| &it.bindings)) {
            if signature.parameters.iter().any(|parameter| parameter.name.text == name.text) {
                let message = format!(
                    "this `{0}` is a new name that matches anything, and hides the parameter; \
                     to compare the two, choose another name and add a guard, as in `if *n == {0}`",
                    name.text
                );
                self.warn(name.site(), message);
            }
        }
    }
}
