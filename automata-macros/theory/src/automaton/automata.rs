//! The DFAs behind the methods of one machine.

use std::rc::Rc;

use super::{
    Anchors, Budget, Captures, Dfa, End, Limit, Mode, OrderedTerm, Preference, Scanning, SymbolSet,
    Term,
};

/// Without looks and without an order, all three DFAs are one.
#[derive(Default)]
pub struct Automata {
    /// Accepts the inputs that are one whole match.
    pub whole: Rc<Dfa>,
    /// Finds the longest match at a start.
    pub prefix: Scanning,
    /// Finds the preferred match at a start.
    pub search: Scanning,
    /// The outer anchors, which are in none of the DFAs.
    pub anchors: Anchors,
    /// Whether `longest_prefix` honours an outer `$`.
    pub prefix_reaches_end: bool,
    /// Has every match in it, for a search to learn what to look for.
    pub outline: Option<Term>,
    /// All that can stand before a match, and after one, if a look says so.
    pub neighbours: [Option<SymbolSet>; 2],
    /// Where the fields of a struct are.
    pub captures: Option<Captures>,
}

impl Automata {
    /// `minimal` builds the DFA of a language, unless the pattern has inner looks.
    pub fn new(
        pattern: &OrderedTerm,
        is_leftmost_first: bool,
        mode: Mode,
        budget: &mut Budget,
        minimal: impl FnOnce(&Term, &mut Budget) -> Result<Rc<Dfa>, Limit>,
    ) -> Result<Self, Limit> {
        let (pattern, anchors) = pattern.split_anchors(mode);
        let outline = pattern.relaxed();
        let (whole, prefix) = if pattern.features.has_looks {
            let prefix = pattern.scanning(Preference::Longest, mode, budget)?;
            (minimal(&Term::Dfa(prefix.whole(budget)?), budget)?, prefix)
        } else {
            let whole = minimal(&outline, budget)?;
            (Rc::clone(&whole), Scanning { dfa: whole, context: None })
        };
        // Of the matches that start at one place, only one can end with the input.
        let search = match (is_leftmost_first || pattern.features.is_lazy) && !anchors.end {
            true => pattern.scanning(Preference::First, mode, budget)?,
            false => prefix.clone(),
        };
        Ok(Self {
            whole,
            prefix,
            search,
            anchors,
            prefix_reaches_end: anchors.end,
            outline: Some(outline),
            neighbours: [End::Start, End::Finish].map(|end| pattern.neighbours(end)),
            captures: None,
        })
    }
}
