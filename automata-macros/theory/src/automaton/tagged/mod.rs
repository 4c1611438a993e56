//! Captures: tagged DFAs with one symbol of look-ahead (Trofimovich 2017).
//!
//! A tagged DFA runs over a span that is known to be wanted, and finds how the most preferred
//! thread splits it. Its states are lists of threads, and each thread says which register holds
//! the position of each tag. Transitions copy registers, or store the position in them.
//!
//! Take `(a*)(ab)?`, with the one tag `t` after `a*`. After an `a` there are two threads: one is
//! still in the loop, and one has left it and has `t` in a register. Each further `a` ends the
//! second, and splits a new one off the first, so that transition stores the position. On `b` only
//! the second lives, and keeps its register. At the end of the input only the first accepts, and
//! its `t` is the position there.

mod absence;
mod build;
mod positions;

pub use self::build::MAX_REGISTERS;
pub use self::positions::{Base, Position};
use super::ids::{RegisterId, TagId};
use super::rows::Rows;
use super::{Budget, ClassId, Limit, Mode, OrderedTerm, Preference, Program, StateId, SymbolSet};

/// Where the fields of one value are in a match.
pub struct Captures {
    /// The start and the end of each field.
    pub fields: Vec<[Position; 2]>,
    /// `None` if every position is at a fixed distance from an end of the match.
    pub dfa: Option<TaggedDfa>,
    /// Whether the DFA accepts just the whole inputs that the pattern does.
    pub is_exact: bool,
}

impl Captures {
    /// Each of `fields` lists the captures that fill it, by their places in the pattern.
    /// A field with none takes the whole match.
    pub fn new(
        pattern: &OrderedTerm,
        fields: &[Vec<usize>],
        mode: Mode,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let (pattern, _) = pattern.split_anchors(mode);
        let is_exact = !pattern.features.has_looks;
        let pattern = pattern.without_outer_looks();
        let placed = positions::place(&pattern, fields, mode, budget)?;
        let mut dfa = None;
        if placed.tags > 0 {
            let program = Program::new(&pattern, Preference::First, &placed.brackets, budget)?;
            dfa = Some(build::determinize(&program, placed.tags, pattern.reach(mode), budget)?);
        }
        Ok(Self { fields: placed.fields, dfa, is_exact })
    }
}

/// Gives a register a new value. All those of one transition happen at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assignment {
    pub target: RegisterId,
    pub source: RegisterId,
}

impl RegisterId {
    /// Always holds the position before the symbol that is being read.
    pub const POSITION: Self = Self(0);

    /// Where a tag is at first, unset, and where it ends up.
    pub fn of(tag: TagId) -> Self {
        Self(tag.0 + 1)
    }
}

/// A list of assignments in [`TaggedDfa::actions`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ActionId(pub u32);

impl ActionId {
    /// The empty list.
    pub const NOTHING: Self = Self(0);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TaggedEdge {
    pub class: ClassId,
    pub action: ActionId,
    pub target: StateId,
}

pub struct TaggedDfa {
    /// With neighbours, they cover every symbol, and the last two are the edge and invalid UTF-8.
    pub classes: Vec<SymbolSet>,
    /// Whether the start state reads the neighbour before the span.
    pub reads_neighbours: bool,
    edges: Rows<TaggedEdge>,
    /// How each state ends a span, by the class of the neighbour after it. Without neighbours,
    /// an accepting state has one entry. Their targets mean nothing.
    endings: Rows<TaggedEdge>,
    actions: Rows<Assignment>,
    pub tags: usize,
    pub registers: usize,
}

impl TaggedDfa {
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// The classes, and then the edge and invalid UTF-8 if those are not among them.
    pub fn columns(&self) -> usize {
        self.classes.len() + if self.reads_neighbours { 0 } else { 2 }
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    pub fn edges(&self, state: StateId) -> &[TaggedEdge] {
        self.edges.row(state.index())
    }

    pub fn endings(&self, state: StateId) -> &[TaggedEdge] {
        self.endings.row(state.index())
    }

    /// Whether the symbol after a span can decide where its tags are.
    pub fn looks_ahead(&self) -> bool {
        self.states()
            .any(|state| self.endings(state).windows(2).any(|two| two[0].action != two[1].action))
    }

    pub fn actions(&self) -> impl Iterator<Item = &[Assignment]> {
        (0..self.actions.len()).map(|action| self.actions.row(action))
    }

    pub fn action(&self, action: ActionId) -> &[Assignment] {
        self.actions.row(action.0 as usize)
    }
}
