//! How a minimal DFA will run: its step function, and the tables that speed it up.

mod dfa;
pub mod layout;
mod recognizer;
mod scan;
mod search;
mod simulation;
mod sweep;
pub mod tagging;
mod whole;

use self::dfa::compact;
pub use self::dfa::compact::Compact;
pub use self::dfa::dense::{Dense, Wide};
pub use self::dfa::matching::{Arm, ArmPattern, Match};
pub use self::dfa::numbering::Numbering;
pub use self::dfa::numbers::Numbers;
pub use self::dfa::sparse::{Cuts, Sparse};
pub use self::recognizer::{Codegen, Recognizer};
pub use self::scan::loops::Loops;
use self::scan::overshoot;
use self::search::literal;
pub use self::search::prefilter::{Comparison, LeadIn, Prefilter, Probe, Probes};
pub use self::search::reversed::Reversed;
pub use self::simulation::{Engine, MAX_NFA_STATES, NfaTables, Simulation};
pub use self::sweep::Sweep;
pub use self::whole::chain::Chain;
pub use self::whole::strides::Strides;
use crate::automaton::{Anchors, Dfa, Mode, RuleId, Scanning, Term};
use crate::list::ToList;

/// All that a machine may spend on tables that it could do without, but for those that only a
/// search or a lexer links. They have bounds of their own.
const SPEED_UP_BYTES: usize = 64 << 10;

/// The patterns and states of a `match` that rustc compiles in a fraction of a second.
const QUICK_MATCH: usize = 4096;

/// What a DFA is run for. It gets no tables for anything else.
#[derive(Clone, Copy)]
pub struct Usage {
    /// Whether it matches whole inputs.
    pub matches: bool,
    pub scans: Scans,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scans {
    /// From the start of the input, if at all.
    Once,
    Search,
    /// A search for where a simulation should run. It is slow enough to need no sweep.
    Filter,
    Lex {
        skip: RuleId,
    },
}

pub enum Step {
    Match(Match),
    /// Reads [`Plan::dense`].
    Dense,
    Sparse(Sparse),
    Compact(Compact),
}

pub struct Plan {
    pub numbering: Numbering,
    pub cuts: Cuts,
    pub anchors: Anchors,
    /// In a search, no match has fewer symbols.
    pub shortest: usize,
    pub step: Step,
    /// What small targets have instead of `step`, if anything takes less flash.
    pub small_step: Option<Step>,
    /// Whether this is a text machine that dies on all but ASCII.
    pub is_ascii: bool,
    /// The rule of each accepting state, unless all have rule 0.
    pub rules: Option<Numbers>,
    /// Only if a scan can overshoot without bound: how many symbols it takes to get going.
    pub overshoot_lead: Option<usize>,
    pub dense: Option<Dense>,
    pub blocks: Option<Strides>,
    pub short: Option<Strides>,
    pub chain: Option<Chain>,
    pub loops: Option<Loops>,
    pub prefilter: Option<Prefilter>,
    pub literal: Option<Vec<u8>>,
    pub suffix: Option<Reversed>,
    pub sweep: Option<Sweep>,
}

impl Plan {
    /// Every choice among kernels is made here, from the automaton's properties alone.
    pub fn new(recognizer: &Recognizer, scanning: &Scanning, usage: Usage) -> Self {
        let Recognizer { automata, mode, codegen, .. } = recognizer;
        let dfa = &*scanning.dfa;
        let is_search = matches!(usage.scans, Scans::Search | Scans::Filter);
        let anchors = if is_search { automata.anchors } else { Anchors::default() };
        let (numbering, cuts) = (Numbering::new(dfa), Cuts::new(&dfa.classes, *mode));
        let is_tuned = *codegen != Codegen::Match && !dfa.is_empty();
        let dense = is_tuned.then(|| Dense::new(dfa, *mode, &numbering, &cuts)).flatten();
        let accepted = numbering.accepting().iter().filter_map(|&state| dfa.rule(state));
        let accepted = accepted.map(|rule| rule.0).to_list();
        let rules = accepted.iter().any(|&rule| rule > 0).then(|| Numbers::new(&accepted));

        // Beside a `match`, the dense table is a speed-up too, and has to fit in with the others.
        let room =
            SPEED_UP_BYTES - Chain::BYTES - Loops::BYTES - Prefilter::BYTES - literal::MAX_BYTES;
        let room_beside_match = room.checked_sub(dense.as_ref().map_or(0, Dense::bytes));
        // One `match` defines a machine. rustc is spared those of its further DFAs.
        let is_definition = usage.matches || matches!(usage.scans, Scans::Lex { .. });
        let readable = match (codegen, room_beside_match) {
            (Codegen::Unstated, _) if !is_definition && dense.is_some() => None,
            (Codegen::Match, _) => Match::new(dfa, *mode, &numbering, usize::MAX),
            (Codegen::Unstated | Codegen::Fast, Some(_)) => {
                Match::new(dfa, *mode, &numbering, QUICK_MATCH)
            }
            (Codegen::Unstated | Codegen::Fast, None) | (Codegen::Table, _) => None,
        };
        let (step, room) = match (readable, &dense) {
            (Some(readable), _) => (Step::Match(readable), room_beside_match.unwrap_or(0)),
            (None, Some(_)) => (Step::Dense, room),
            (None, None) => (Step::Sparse(Sparse::new(dfa, &numbering)), 0),
        };

        let small_step = (*codegen == Codegen::Unstated)
            .then(|| compact::smaller_step(dfa, *mode, &numbering, &cuts, (&step, dense.as_ref())));

        let machine = dense.as_ref().filter(|_| usage.matches);
        let short = machine.and_then(|dense| Strides::for_short(dense, room));
        let room = room - short.as_ref().map_or(0, Strides::bytes);
        let blocks = machine.and_then(|dense| Strides::for_blocks(dense, numbering.start(), room));
        let overshoot = overshoot::measure(dfa, anchors.end);
        let outline = automata.outline.as_ref().filter(|_| is_tuned && is_search && !anchors.start);
        // Reading back from the end of the input leaves nothing to look for.
        let suffix =
            outline.filter(|_| anchors.end).and_then(|it| Reversed::new(it.clone(), *mode));
        let prefilter = outline
            .filter(|_| suffix.is_none())
            .and_then(|it| Prefilter::new(it, &automata.neighbours, *mode));
        let is_plain_search = anchors == Anchors::default() && rules.is_none();
        let literal = prefilter
            .as_ref()
            .filter(|_| is_plain_search)
            .and_then(|_| literal::literal(scanning, *mode));
        let sweep = dense.as_ref().and_then(|dense| match usage.scans {
            Scans::Lex { skip } => Sweep::new(scanning, dense, &numbering, Some(skip)),
            Scans::Search
                if is_plain_search
                    && literal.is_none()
                    && prefilter.as_ref().is_none_or(Prefilter::may_be_dense) =>
            {
                Sweep::new(scanning, dense, &numbering, None)
            }
            Scans::Search | Scans::Filter | Scans::Once => None,
        });
        Self {
            short,
            chain: machine.and_then(|dense| Chain::new(dense, &numbering)),
            loops: dense.as_ref().and_then(Loops::new),
            shortest: outline
                .map_or(0, |it| shortest_match(scanning, it).max(sweep.is_some().into())),
            prefilter,
            literal,
            suffix,
            sweep,
            overshoot_lead: (overshoot.is_unbounded
                && usage.scans != Scans::Once
                && !anchors.start)
                .then_some(overshoot.lead),
            small_step: small_step.flatten(),
            is_ascii: *mode == Mode::Text && reads_only_ascii(dfa),
            anchors,
            numbering,
            cuts,
            step,
            rules,
            dense,
            blocks,
        }
    }
}

/// It fits a `usize` of 16 bits, with room to add an offset.
fn shortest_match(Scanning { dfa, context }: &Scanning, outline: &Term) -> usize {
    let of_dfa = if context.is_none() { dfa.fewest_symbols() } else { 0 };
    of_dfa.max(outline.fewest_symbols()).min(0x7FFF)
}

fn reads_only_ascii(dfa: &Dfa) -> bool {
    dfa.classes.iter().all(|class| class.last() < Some(0x80))
}
