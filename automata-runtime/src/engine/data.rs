//! A DFA as the data that scans and searches take. This is where its type is left behind.

use automata_kernels::dfa::State;
use automata_kernels::scan::{Goal, Overshoot, Scan, Scanner, Transitions};
use automata_kernels::search::{AtStart, FromEnd, Literal, Scans, Searcher, Strategy};

use super::compiled::{Compiled, Machine};
use super::{plain, whole};

/// The constants of a [`Compiled`], put together for each kind of work.
pub trait AsData: Compiled {
    /// Whether a search only asks if the whole input matches.
    const SEARCHES_WHOLE: bool =
        Self::ANCHORED_START && Self::ANCHORED_END && Self::CONTEXT.is_none();

    /// For the match at one start.
    const SCANNER: &'static Scanner = &Scanner {
        mode: Self::MODE,
        start: Self::START,
        first_accepting: Self::FIRST_ACCEPTING,
        rules: Self::RULES,
        context: Self::CONTEXT,
        transitions: match Self::DENSE {
            Some(dense) => Transitions::table(dense, Self::LOOPS),
            None => Transitions::code(step::<Self>, scan::<Self>),
        },
        overshoot: Overshoot::new::<Self::StateSet>(Self::OVERSHOOT_LEAD, Self::CONTEXT.is_some()),
    };

    /// For search, by the best strategy that the tables allow.
    const SEARCHER: &'static Searcher = &Searcher {
        scanner: Self::SCANNER,
        strategy: if Self::SEARCHES_WHOLE && Self::RULES.is_empty() {
            Strategy::AtStart(AtStart::Whole(whole::matches::<Self>))
        } else if Self::ANCHORED_START {
            Strategy::AtStart(if Self::ANCHORED_END { AtStart::ToEnd } else { AtStart::Prefix })
        } else if let Some(backwards) = Self::SUFFIX {
            Strategy::FromEnd(FromEnd(backwards))
        } else if let (Some(bytes), Some(prefilter)) = (Self::LITERAL, Self::PREFILTER) {
            Strategy::Literal(Literal { bytes, prefilter })
        } else {
            Strategy::Scans(Scans {
                prefilter: Self::PREFILTER,
                sweep: Self::SWEEP,
                shortest: Self::SHORTEST,
                must_reach_end: Self::ANCHORED_END,
            })
        },
    };
}

impl<D: Compiled> AsData for D {}

/// [`Scanner::scan`] for a machine with no table.
fn scan<D: Compiled>(_: &Scanner, input: &[u8], start: usize, goal: Goal) -> Scan {
    // The optimizer leaves out all that a constant scanner does not need.
    D::SCANNER.scan_by((input, start, goal), |here| plain::advance::<D>(here, input))
}

/// [`Compiled::step`], as a [`Scanner`] calls it.
fn step<D: Compiled>(_: &Scanner, state: State, symbol: u32) -> State {
    D::step(state, symbol)
}

/// Scans for the longest prefix that is accepted.
#[inline]
pub fn prefix<M: Machine>(input: &[u8]) -> Scan {
    M::Prefix::SCANNER.scan(
        input,
        0,
        if M::PREFIX_REACHES_END { Goal::ReachingEnd } else { Goal::Longest },
    )
}
