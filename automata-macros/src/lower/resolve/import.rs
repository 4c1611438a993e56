//! Brings what a name stands for into the mode and the alphabet of its user.

use crate::automaton::{Limit, Mode, OrderedTerm, Shape, Term, utf8};
use crate::lower::check::place::Place;
use crate::lower::scope::{Failure, Lowering};
use crate::syntax::Name;

/// The steps that rebuilding one part of a pattern costs.
const STEPS_PER_PART: usize = 64;

impl Lowering<'_> {
    pub fn named(&mut self, name: &Name, place: Place) -> Result<OrderedTerm, Failure> {
        if let Some(variant) = self.variant(name) {
            return Ok(Term::word(&[self.variant_in_alphabet(variant, name.site())?]).into());
        }
        let text = &name.text;
        let pattern = match self.adapted.get(text) {
            Some(pattern) => pattern.clone(),
            None => self.adapt(name)?,
        };
        match place.admit_all(pattern.features) {
            Ok(()) => Ok(pattern),
            Err(message) => Err(self.fail(name.site(), format!("in `{text}`, {message}"))),
        }
    }

    fn adapt(&mut self, name: &Name) -> Result<OrderedTerm, Failure> {
        let text = &name.text;
        let definition = self.imports.get(&**text).ok_or(Failure::Reported)?.clone();
        let pattern = match (definition.mode, self.scope.mode) {
            (Mode::Bytes, Mode::Text) => {
                let message = format!(
                    "`{text}` reads bytes, but is used in a machine that reads text; \
                     put `#[bytes]` on both"
                );
                return Err(self.fail(name.site(), message));
            }
            // Only a machine keeps a mode of its own, and it stands for its language alone.
            (Mode::Text, Mode::Bytes) => {
                let dfa = definition.pattern.relaxed().minimal(&mut self.budget)?;
                utf8::encode_dfa(&dfa, &mut self.budget)?.into()
            }
            _ => definition.pattern.clone(),
        };
        let pattern = self.bounded_pattern(&pattern)?;
        self.adapted.insert(text.clone(), pattern.clone());
        Ok(pattern)
    }

    /// The same pattern with each of its leaves kept to the alphabet.
    fn bounded_pattern(&mut self, pattern: &OrderedTerm) -> Result<OrderedTerm, Limit> {
        self.budget.spend(STEPS_PER_PART)?;
        let mut all = |parts: &[OrderedTerm]| {
            parts.iter().map(|part| self.bounded_pattern(part)).collect::<Result<_, _>>()
        };
        Ok(OrderedTerm::new(match pattern.shape() {
            Shape::Look(_) => return Ok(pattern.clone()),
            Shape::Concat(parts) => Shape::Concat(all(parts)?),
            Shape::Union(alternatives) => Shape::Union(all(alternatives)?),
            Shape::Language(term) => Shape::Language(self.bounded(term.clone())?),
            Shape::Repeat { body, min, max, greed } => Shape::Repeat {
                body: self.bounded_pattern(body)?,
                min: *min,
                max: *max,
                greed: *greed,
            },
            Shape::Capture { name, body } => {
                Shape::Capture { name: name.clone(), body: self.bounded_pattern(body)? }
            }
            Shape::Fragment { relaxed, .. } if self.fits_alphabet(relaxed) => {
                return Ok(pattern.clone());
            }
            Shape::Fragment { body, relaxed } => {
                let relaxed = self.bounded(relaxed.clone())?;
                let body = body.as_ref().map(|body| self.bounded_pattern(body));
                return Ok(match body {
                    Some(body) => body?.into_fragment(relaxed),
                    None => pattern.clone().into_fragment(relaxed),
                });
            }
        }))
    }
}
