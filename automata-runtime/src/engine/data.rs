//! A DFA as the data that the kernels take. This is where its type is left behind.

use automata_kernels::dfa::Dense;
use automata_kernels::scan::{Overshoot, Scanner, Transitions};
use automata_kernels::search::{AtStart, FromEnd, Literal, Scans, Searcher, Strategy};
use automata_kernels::whole::Whole;

use super::compiled::Compiled;
use super::plain;

/// The constants of a [`Compiled`], put together for each kind of work.
pub trait AsData: Compiled {
    /// For whole inputs. It is only of use if there is a table.
    const WHOLE: &'static Whole = &Whole {
        dense: if let Some(dense) = Self::DENSE { dense } else { &Dense::EMPTY },
        start: Self::START,
        first_accepting: Self::FIRST_ACCEPTING,
        chain: Self::CHAIN,
        short: Self::SHORT,
        blocks: Self::BLOCKS,
    };

    /// For the match at one start.
    const SCANNER: &'static Scanner = &Scanner {
        mode: Self::MODE,
        start: Self::START,
        first_accepting: Self::FIRST_ACCEPTING,
        rules: Self::RULES,
        context: Self::CONTEXT,
        transitions: match Self::DENSE {
            Some(dense) => Transitions::table(dense, Self::LOOPS),
            None => Transitions::code(plain::step::<Self>, plain::scan::<Self>),
        },
        overshoot: Overshoot::new::<Self::StateSet>(Self::OVERSHOOT_LEAD),
    };

    /// For search, by the best strategy that the tables allow.
    const SEARCHER: &'static Searcher = &Searcher {
        scanner: Self::SCANNER,
        strategy: if let Some(whole) = Self::ANCHORED_WHOLE {
            Strategy::AtStart(AtStart::Whole(whole))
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
