//! How a minimal DFA will run: its step function, and the tables that speed it up.

mod blocks;
mod chain;
mod dense;
mod matching;
mod numbering;
mod numbers;
mod overshoot;
mod prefilter;
mod restarts;
mod sparse;

pub use self::blocks::Blocks;
pub use self::chain::Chain;
pub use self::dense::{Dense, Wide};
pub use self::matching::{Arm, Match, Pattern};
pub use self::numbering::Numbering;
pub use self::numbers::Numbers;
pub use self::prefilter::{Prefilter, Probe};
pub use self::restarts::Restarts;
pub use self::sparse::{Cuts, Sparse};
use crate::automaton::RuleId;
use crate::lower::Recognizer;
use crate::syntax::Codegen;

/// The bytes that the runtime's kernels take at a time.
const BLOCK: usize = 64;

/// All that a machine may spend on tables that it could do without.
const SPEED_UP_BYTES: usize = 64 << 10;

/// The patterns and states of a `match` that rustc compiles in a fraction of a second.
const QUICK_MATCH: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Machine,
    Lexer { skip: RuleId },
}

pub enum Step {
    Match(Match),
    /// Reads [`Plan::dense`].
    Dense,
    Sparse(Sparse),
}

pub struct Plan {
    pub numbering: Numbering,
    pub cuts: Cuts,
    pub step: Step,
    pub can_overshoot: bool,
    pub dense: Option<Dense>,
    pub blocks: Option<Blocks>,
    pub chain: Option<Chain>,
    pub restarts: Option<Restarts>,
    pub prefilter: Option<Prefilter>,
}

impl Plan {
    /// Every choice among kernels is made here, from the automaton's properties alone.
    pub fn new(Recognizer { dfa, mode, anchors, codegen }: &Recognizer, usage: Usage) -> Self {
        let skip = match usage {
            Usage::Machine => None,
            Usage::Lexer { skip } => Some(skip),
        };
        let numbering = Numbering::new(dfa, skip);
        let cuts = Cuts::new(&dfa.classes, *mode);
        let is_tuned = *codegen != Codegen::Match && !dfa.is_empty();
        let dense = is_tuned.then(|| Dense::new(dfa, *mode, &numbering, &cuts)).flatten();

        let small_tables = Chain::BYTES + Prefilter::BYTES;
        let room_beside_match =
            SPEED_UP_BYTES.checked_sub(small_tables + dense.as_ref().map_or(0, Dense::bytes));
        let readable = match codegen {
            Codegen::Match => Match::new(dfa, *mode, &numbering, usize::MAX),
            Codegen::Fastest if room_beside_match.is_some() => {
                Match::new(dfa, *mode, &numbering, QUICK_MATCH)
            }
            Codegen::Fastest | Codegen::Table => None,
        };
        let (step, room) = match (readable, &dense) {
            (Some(readable), _) => (Step::Match(readable), room_beside_match.unwrap_or(0)),
            (None, Some(_)) => (Step::Dense, SPEED_UP_BYTES - small_tables),
            (None, None) => (Step::Sparse(Sparse::new(dfa, &numbering)), 0),
        };
        let (for_machine, for_lexer) = match usage {
            Usage::Machine => (dense.as_ref(), None),
            Usage::Lexer { .. } => (None, dense.as_ref()),
        };
        let is_searched = is_tuned && usage == Usage::Machine && !anchors.start;
        Self {
            blocks: for_machine.and_then(|dense| Blocks::new(dense, room)),
            chain: for_machine.and_then(|dense| Chain::new(dense, &numbering)),
            restarts: for_lexer.and_then(|dense| Restarts::new(dense, &numbering, room)),
            prefilter: is_searched.then(|| Prefilter::new(dfa, *mode)).flatten(),
            can_overshoot: !anchors.start && overshoot::is_unbounded(dfa, anchors.end),
            numbering,
            cuts,
            step,
            dense,
        }
    }
}
