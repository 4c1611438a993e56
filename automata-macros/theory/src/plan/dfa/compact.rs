//! The step function for small targets: whichever kind takes the least flash.

use crate::automaton::{Dfa, Mode, SymbolSet};
use crate::plan::{
    Arm, ArmPattern, Cuts, Dense, Match, Numbering, Numbers, QUICK_MATCH, Sparse, Step,
};

/// Rough sizes of Thumb code: a test for a range of symbols, a state's part in a `match`, and the
/// code that reads each kind of table.
const RANGE_BYTES: usize = 8;
const STATE_BYTES: usize = 8;
const COMPACT_READER_BYTES: usize = 24;
const SPARSE_READER_BYTES: usize = 160;

/// With more ranges, a binary search for the class is better than a `match`.
const MAX_RANGES: usize = 64;

/// Every build pays for writing a second step function, so there is none past the size of firmware.
const MAX_BYTES: usize = 128 << 10;

/// A `match` that gives the symbol's class, and a table with a column of states for each class.
pub struct Compact {
    /// The target of an arm is where its column starts. Past the table, every state is dead.
    pub arms: Vec<Arm>,
    pub next: Numbers,
}

impl Compact {
    fn new(dfa: &Dfa, mode: Mode, numbering: &Numbering) -> Self {
        let column = |class: usize| class * numbering.len();
        let mut next = vec![Numbering::DEAD; column(dfa.classes.len())];
        for state in dfa.states() {
            for edge in dfa.edges(state) {
                next[column(edge.class.index()) + numbering.of(state) as usize] =
                    numbering.of(edge.target);
            }
        }
        let mut arms = Vec::new();
        for (class, symbols) in dfa.classes.iter().enumerate() {
            arms.push(Arm {
                pattern: ArmPattern::Symbols(symbols.clone()),
                target: column(class) as u32,
            });
        }
        let covers_all = SymbolSet::union(&dfa.classes) == mode.all_symbols();
        let rest = arms.pop_if(|_| covers_all).map_or(next.len() as u32, |last| last.target);
        arms.push(Arm { pattern: ArmPattern::Rest, target: rest });
        Self { arms, next: Numbers::new(&next) }
    }
}

/// A step function that takes less flash than `usual`, if there is one.
pub fn smaller_step(
    dfa: &Dfa,
    mode: Mode,
    numbering: &Numbering,
    cuts: &Cuts,
    (usual, dense): (&Step, Option<&Dense>),
) -> Option<Step> {
    let (classes, edges) = (dfa.classes.len(), dfa.edge_count());
    let (state_width, class_width) = (Numbers::width_for(dfa.len()), Numbers::width_for(classes));
    let ranges: usize = dfa.classes.iter().map(|class| class.ranges().len()).sum();
    let cut_width = Numbers::width_for(cuts.starts.last().map_or(0, |&last| last as usize));

    let compact_bytes = match ranges {
        1..=MAX_RANGES => {
            COMPACT_READER_BYTES + ranges * RANGE_BYTES + classes * numbering.len() * state_width
        }
        _ => usize::MAX,
    };
    let sparse_bytes = SPARSE_READER_BYTES
        + cuts.starts.len() * (cut_width + class_width)
        + numbering.len() * Numbers::width_for(edges)
        + edges * (class_width + state_width);
    let table_bytes = compact_bytes.min(sparse_bytes);

    let usual_bytes = match usual {
        Step::Match(arms) => match_bytes(arms),
        Step::Dense => match Match::new(dfa, mode, numbering, QUICK_MATCH) {
            Some(arms) if match_bytes(&arms) < table_bytes => return Some(Step::Match(arms)),
            _ => dense?.bytes(),
        },
        Step::Sparse(_) | Step::Compact(_) => return None,
    };
    if table_bytes >= usual_bytes.min(MAX_BYTES) {
        None
    } else if compact_bytes <= sparse_bytes {
        Some(Step::Compact(Compact::new(dfa, mode, numbering)))
    } else {
        Some(Step::Sparse(Sparse::new(dfa, numbering)))
    }
}

fn match_bytes(Match { states, large_classes }: &Match) -> usize {
    let mut ranges: usize = large_classes.iter().map(|(_, symbols)| symbols.ranges().len()).sum();
    for arm in states.iter().flatten() {
        ranges += match &arm.pattern {
            ArmPattern::Symbols(symbols) => symbols.ranges().len(),
            ArmPattern::LargeClass(_) => 1,
            ArmPattern::Rest => 0,
        };
    }
    states.len() * STATE_BYTES + ranges * RANGE_BYTES
}
