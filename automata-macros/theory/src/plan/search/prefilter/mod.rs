//! Which bytes a search should look for: those at the start of every match, or rarer ones inside.

mod frequency;
mod pivot;
mod probes;
mod survey;

pub use self::frequency::Frequencies;
use self::pivot::{last_symbol, rarest_stretch};
pub use self::probes::{Comparison, Probe, Probes};
pub use self::survey::Nibbles;
use crate::automaton::{
    Budget, Cut, DEFAULT_MAX_STATES, EDGE, End, Mode, Nfa, SymbolSet, Term, without_epsilons,
};
use crate::list::ToList;
use crate::plan::Reversed;

/// With fewer candidates for each byte than this, nothing else could be faster.
const RARE_ENOUGH: f64 = 1.0 / 4000.0;

/// A candidate inside a match costs about this many at its start, for reading back from it.
const INNER_COST: f64 = 3.0;

/// A candidate costs about as much as a table's steps on the bytes between two of so many.
const WEAK: f64 = 1.0 / 32.0;

/// With more candidates than this, it is cheaper to try every place.
const USELESS: f64 = 0.9;

/// Then probes are chosen for ASCII text, and kept if fewer than this pass there. A class such as `\s`
/// has few characters beyond ASCII, but with so many kinds of byte that they seem common.
const RARE_IN_ASCII: f64 = 0.4;

/// The work that may go into the NFA.
const MAX_NFA_STEPS: usize = 12_000_000;

/// In a large NFA, a pivot is looked for among so many moves from the start on.
const MAX_PIVOT_MOVES: usize = 1500;

/// A lead-in of a fixed number of characters is counted back, if it has no more than this. In bytes,
/// the probes from the start of a match see most such pivots.
const MAX_COUNTED: usize = 32;

/// A lead-in takes a class with more ranges than this to have all that is beyond ASCII.
const MAX_RANGES: usize = 128;

/// The runtime's `Prefilter` gives the meaning of each field.
pub struct Prefilter {
    pub probes: Probes,
    pub lead_in: Option<LeadIn>,
    pub last_bytes: Probe,
    pub neighbour: Option<End>,
    /// The share of places that are expected to be candidates.
    odds: f64,
}

pub enum LeadIn {
    Characters(u8),
    Reversed(Box<Reversed>),
}

impl Prefilter {
    pub const BYTES: usize = Probes::BYTES + size_of::<Probe>();

    /// `outline` has every match in it, and `before` and `after` all that can stand beside one.
    /// `None` if a match can be anywhere.
    pub fn new(
        outline: &Term,
        [before, after]: &[Option<SymbolSet>; 2],
        mode: Mode,
    ) -> Option<Self> {
        let plain = Self::of_language(outline, None, mode);
        // The edge of the input passes for a neighbour, which costs each search one candidate.
        if plain.as_ref().is_some_and(|it| it.odds <= WEAK) {
            return plain;
        }
        let with =
            |end, symbols: &Option<_>| Self::with_neighbour(outline, end, symbols.as_ref()?, mode);
        with(End::Start, before).or_else(|| with(End::Finish, after)).or(plain)
    }

    /// Takes the neighbour at `end` for a part of the match, if that makes candidates rare, as it
    /// does for `(?m)[ \t]+$`.
    fn with_neighbour(outline: &Term, end: End, symbols: &SymbolSet, mode: Mode) -> Option<Self> {
        let bytes = symbols.difference(&SymbolSet::single(EDGE));
        // Only then is it one byte long in every mode.
        bytes.last().filter(|&last| last < 0x80)?;
        let parts = match end {
            End::Start => vec![Term::Symbols(bytes), outline.clone()],
            End::Finish => vec![outline.clone(), Term::Symbols(bytes)],
        };
        let mut wider = Self::of_language(&Term::concat(parts), Some(end), mode)?;
        // A byte that always follows is to a search like any byte of the match.
        wider.neighbour.take_if(|_| end == End::Finish && !symbols.contains(EDGE));
        // It does not pay to read a whole line back for `(?m).*$`.
        (wider.odds <= WEAK && !wider.lead_in_can_keep_reading(b"In a line. ")).then_some(wider)
    }

    fn of_language(outline: &Term, neighbour: Option<End>, mode: Mode) -> Option<Self> {
        let budget = &mut Budget::new(DEFAULT_MAX_STATES);
        let nfa = budget.trial(usize::MAX, MAX_NFA_STEPS, |budget| {
            without_epsilons(&Nfa::new([outline], budget)?, budget)
        })?;
        if nfa.starts.iter().any(|&start| nfa.is_accepting(start)) {
            return None;
        }
        let frequencies = Frequencies::new();
        let mut first_moves = nfa.starts.iter().flat_map(|&start| nfa.moves(start)).to_list();
        let (probes, odds) = Probes::new(&nfa, mode, &mut first_moves, &frequencies, 1.0);
        let last_bytes = match neighbour {
            None => last_bytes(&nfa, mode),
            Some(_) => Probe::passing(&[true; 256]),
        };
        let new = |probes, lead_in, odds| Self { probes, lead_in, last_bytes, neighbour, odds };
        if odds > RARE_ENOUGH
            && let near = nfa.near_start(MAX_PIVOT_MOVES)
            && let Some((cut, limit)) = match neighbour {
                None => {
                    rarest_stretch(&near, mode, &frequencies, budget).zip(Some(odds / INNER_COST))
                }
                Some(End::Start) => None,
                // Text is often split at a neighbour such as `\n`, and then has none of it.
                Some(End::Finish) => last_symbol(&near, budget).zip(Some(odds)),
            }
            && let Some((probes, lead_in, odds)) =
                Self::inner(&near, cut, mode, &frequencies, limit)
        {
            return Some(new(probes, Some(lead_in), odds));
        } else if odds < USELESS {
            return Some(new(probes, None, odds));
        }
        let (probes, in_ascii) =
            Probes::new(&nfa, mode, &mut first_moves, &frequencies.ascii(), 1.0);
        (in_ascii < RARE_IN_ASCII).then_some(new(probes, None, odds))
    }

    /// The probes, the lead-in and the odds of a pivot at `cut`, if those are below `limit`.
    fn inner(
        nfa: &Nfa,
        Cut { mut moves, mut before, distance }: Cut,
        mode: Mode,
        frequencies: &Frequencies,
        limit: f64,
    ) -> Option<(Probes, LeadIn, f64)> {
        let (probes, odds) = Probes::new(nfa, mode, &mut moves, frequencies, INNER_COST);
        (odds < limit).then_some(())?;
        if let (Some(count @ ..=MAX_COUNTED), Mode::Text) = (distance, mode) {
            return Some((probes, LeadIn::Characters(count as u8), odds));
        }
        // A lead-in may let in too much, and the trie of a class such as `\w` takes 22 KB.
        let beyond_ascii = mode.all_symbols().difference(&SymbolSet::of([(0, 0x7F)]));
        for label in before.labels_mut().iter_mut().filter(|it| it.ranges().len() > MAX_RANGES) {
            *label = SymbolSet::union([label, &beyond_ascii]);
        }
        // Any run of its symbols will do for a lead-in that is too hard to reverse.
        let symbols = SymbolSet::union(
            before.states().flat_map(|state| before.moves(state)).map(|step| step.0),
        );
        let lead_in = Reversed::new(before.to_term(), mode)
            .or_else(|| Reversed::new(Term::Symbols(symbols).repeat(0, None), mode))?;
        Some((probes, LeadIn::Reversed(Box::new(lead_in)), odds))
    }

    /// Whether candidates come so thick that it is quicker to take a step on every symbol.
    pub fn is_weak(&self) -> bool {
        // A lead-in that goes on through prose makes a candidate of each place before a pivot.
        self.odds > WEAK || self.lead_in_can_keep_reading(b"In a line.\n")
    }

    fn lead_in_can_keep_reading(&self, text: &[u8]) -> bool {
        matches!(&self.lead_in, Some(LeadIn::Reversed(it)) if it.can_keep_reading(text))
    }

    /// Whether candidates could come so thick that a sweep would be faster.
    pub fn may_be_dense(&self) -> bool {
        self.odds > RARE_ENOUGH / 16.0 || self.lead_in.is_some()
    }
}

/// A probe for the bytes that can end a string of an NFA with no ε-moves.
fn last_bytes(nfa: &Nfa, mode: Mode) -> Probe {
    let (mut is_last, limit) = ([false; 256], u32::from(mode.last_one_byte_symbol()));
    for state in nfa.states() {
        for (label, _) in nfa.moves(state).filter(|step| nfa.is_accepting(step.1)) {
            for &(first, last) in label.ranges() {
                if first <= limit {
                    is_last[first as usize..=last.min(limit) as usize].fill(true);
                }
                if last > limit {
                    is_last[0x80..0xC0].fill(true);
                    break;
                }
            }
        }
    }
    Probe::passing(&is_last)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn symbol(character: char) -> Term {
        Term::Symbols(SymbolSet::single(character.into()))
    }

    #[test]
    fn only_a_lead_in_of_one_length_is_counted() {
        let lead_in = |min, max| {
            let any = Term::Symbols(Mode::Text.all_symbols()).repeat(min, Some(max));
            let outline = Term::concat(vec![any, symbol('Q')]);
            Prefilter::new(&outline, &[None, None], Mode::Text).unwrap().lead_in
        };
        assert!(matches!(lead_in(3, 3), Some(LeadIn::Characters(3))));
        assert!(matches!(lead_in(2, 3), Some(LeadIn::Reversed(_))));
        assert!(matches!(lead_in(40, 40), Some(LeadIn::Reversed(_))));
    }

    #[test]
    fn a_neighbour_is_probed_for_only_if_it_is_the_rare_part() {
        let line_break = || Some(SymbolSet::of([(0x0A, 0x0A), (EDGE, EDGE)]));
        let neighbour = |character, sides| {
            let outline = symbol(character).repeat(1, None);
            Prefilter::new(&outline, &sides, Mode::Text).unwrap().neighbour
        };
        assert!(neighbour(' ', [line_break(), None]) == Some(End::Start));
        assert!(neighbour(' ', [None, line_break()]) == Some(End::Finish));
        assert!(neighbour('Q', [line_break(), line_break()]).is_none());
    }
}
