//! Where anchors, boundaries, look-around, lazy repetition and captures may stand.

use crate::automaton::Features;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// In concatenations, unions, repetitions and fragments, where all of them may.
    Free,
    /// Where only a set of strings will do, with how a message calls that place.
    Language(&'static str),
    /// In a machine that takes one step at a time, which sees neither ahead nor behind.
    Stepped,
}

impl Place {
    pub const LABEL: Self = Self::Language("a transition's label");
}

#[derive(Clone, Copy)]
pub enum Construct {
    Look,
    LazyRepetition,
    Capture,
}

impl Place {
    /// The message, if `construct` cannot stand here.
    pub fn admit(self, construct: Construct) -> Result<(), String> {
        let place = match self {
            Self::Free => return Ok(()),
            Self::Language(place) => place,
            Self::Stepped => {
                return Err(
                    "a machine that takes one step at a time does not search or split its \
                    input, so it has no anchors, word boundaries, look-around, lazy repetition or \
                    captures; remove this one"
                        .into(),
                );
            }
        };
        let (subject, reason, advice) = match construct {
            Construct::Look => (
                "an anchor, a word boundary or a look-around",
                "has no symbols around it",
                "move it outside, as in `regex(r\"\\b\") (x - y) regex(r\"\\b\")`",
            ),
            Construct::LazyRepetition => (
                "a lazy repetition",
                "prefers none of them",
                "make it greedy, or to stop at the first \"end\", write `(_* \"end\") - (_* \"end\" _+)`",
            ),
            Construct::Capture => (
                "a capture",
                "does not say how they split",
                "put it around the whole, as in `(name: x - y)`, or remove its name",
            ),
        };
        Err(format!(
            "{subject} cannot stand in {place}, which is a set of strings and {reason}; {advice}"
        ))
    }

    /// The same for all that a pattern has in it. The groups of a `regex(...)` just group.
    pub fn admit_all(self, features: Features) -> Result<(), String> {
        let constructs = [
            (features.has_looks, Construct::Look),
            (features.is_lazy, Construct::LazyRepetition),
            (features.has_native_captures, Construct::Capture),
        ];
        constructs
            .into_iter()
            .filter(|it| it.0)
            .try_for_each(|(_, construct)| self.admit(construct))
    }
}
