//! Which bytes a search should look for: those at the start of every match, or rarer ones inside.

mod frequency;
mod probes;
mod survey;

pub use self::frequency::Frequencies;
pub use self::probes::{Comparison, Probe, Probes};
use crate::automaton::{
    Budget, Cut, DEFAULT_MAX_STATES, Mode, Nfa, SymbolSet, Term, cheapest_cut, utf8,
    without_epsilons,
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

/// The work that may go into the NFA, and into finding a pivot inside it.
const MAX_NFA_STEPS: usize = 12_000_000;
const MAX_PIVOT_STEPS: usize = 2_000_000;

/// In a large NFA, a pivot is looked for among so many moves from the start on.
const MAX_PIVOT_MOVES: usize = 1500;

/// A lead-in takes a class with more ranges than this to have all that is beyond ASCII.
const MAX_RANGES: usize = 128;

/// The symbols after a move by which its rarity is judged.
const HORIZON: usize = 8;

/// The runtime's `Prefilter` gives the meaning of each field.
pub struct Prefilter {
    pub probes: Probes,
    pub lead_in: Option<Reversed>,
    pub last_bytes: Probe,
    /// The share of places that are expected to be candidates.
    odds: f64,
}

impl Prefilter {
    pub const BYTES: usize = Probes::BYTES + size_of::<Probe>();

    /// `outline` has every match in it. `None` if a match can be empty, or can start anywhere.
    pub fn new(outline: &Term, mode: Mode) -> Option<Self> {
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
        let last_bytes = last_bytes(&nfa, mode);
        if odds > RARE_ENOUGH
            && let near = nfa.near_start(MAX_PIVOT_MOVES)
            && let Some((probes, lead_in, odds)) =
                Self::inner(&near, mode, &frequencies, odds / INNER_COST, budget)
        {
            return Some(Self { probes, lead_in: Some(lead_in), last_bytes, odds });
        } else if odds < USELESS {
            return Some(Self { probes, lead_in: None, last_bytes, odds });
        }
        let (probes, in_ascii) =
            Probes::new(&nfa, mode, &mut first_moves, &frequencies.ascii(), 1.0);
        (in_ascii < RARE_IN_ASCII).then_some(Self { probes, lead_in: None, last_bytes, odds })
    }

    /// The probes, the lead-in and the odds of the rarest stretch that every match passes, if those
    /// are below `limit`.
    fn inner(
        nfa: &Nfa,
        mode: Mode,
        frequencies: &Frequencies,
        limit: f64,
        budget: &mut Budget,
    ) -> Option<(Probes, Reversed, f64)> {
        let Cut { mut moves, mut before } =
            budget.trial(usize::MAX, MAX_PIVOT_STEPS, |budget| {
                budget.spend(nfa.size() * HORIZON * 24)?;
                // Probes sit at fixed offsets, so they see little past a fork, or a symbol of varying length.
                let passes = |label: &SymbolSet, then: f64| {
                    let is_fixed = mode == Mode::Bytes || utf8::common_len(label).is_some();
                    frequencies.of_symbols(label, mode) * if is_fixed { then } else { 1.0 }
                };
                // The odds that the text at a random place fits the next symbols from each state.
                let mut odds = vec![1.0; nfa.len()];
                for _ in 1..HORIZON {
                    let fits = |state| {
                        let is_fork = nfa.moves(state).nth(1).is_some();
                        let each = nfa.moves(state).map(|(label, to)| {
                            passes(label, if is_fork { 1.0 } else { odds[to.index()] })
                        });
                        each.sum::<f64>()
                    };
                    odds = nfa
                        .states()
                        .map(
                            |state| {
                                if nfa.is_accepting(state) { 1.0 } else { fits(state).min(1.0) }
                            },
                        )
                        .to_list();
                }
                cheapest_cut(nfa, |label, to| passes(label, odds[to.index()]), budget)
            })??;
        let (probes, odds) = Probes::new(nfa, mode, &mut moves, frequencies, INNER_COST);
        (odds < limit).then_some(())?;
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
        Some((probes, lead_in, odds))
    }

    /// Whether candidates come so thick that it is quicker to take a step on every symbol.
    pub fn is_weak(&self) -> bool {
        // A lead-in that goes on through prose makes a candidate of each place before a pivot.
        self.odds > WEAK || self.lead_in.as_ref().is_some_and(Reversed::can_read_prose)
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
