//! An ordered NFA as a table of states that all have one shape.

use crate::automaton::{
    Budget, Look, Mode, Node, NodeId, OrderedTerm, Preference, Program, SymbolSet,
};
use crate::list::ToList;
use crate::map::Map;
use crate::plan::Numbers;
use crate::plan::layout::{NO_STATE, Test};

/// The runtime takes 12 bytes of stack for each state, and stays below 256 KiB.
pub const MAX_NFA_STATES: usize = 20_000;

/// The runtime's `Nfa` gives the layout, and the meaning of each field.
pub struct NfaTables {
    pub states: Vec<u8>,
    pub bitmaps: Vec<u8>,
    pub bounds: Numbers,
    pub rows: Numbers,
}

/// A test, its set, its target and its sibling.
type State = [u32; 4];

impl NfaTables {
    /// `None` if it would have more than [`MAX_NFA_STATES`].
    pub fn new(pattern: &OrderedTerm, mode: Mode) -> Option<Self> {
        // This admits ten nodes for each of its states. A state stands for two at most.
        let budget = &mut Budget::new(MAX_NFA_STATES / 4);
        let program = &Program::new(pattern, Preference::First, &[], budget).ok()?;
        let mut builder = Builder {
            program,
            anything: mode.neighbours(),
            states: Vec::new(),
            ids: vec![None; program.nodes.len()],
            pending: Vec::new(),
            sets: Vec::new(),
            set_ids: Map::new(),
        };
        builder.id(program.start);
        while let Some((id, node)) = builder.pending.pop() {
            builder.states[id as usize] = builder.state(node);
            if builder.states.len() > MAX_NFA_STATES {
                return None;
            }
        }

        let (mut bitmaps, mut bounds, mut rows) = (Vec::new(), Vec::new(), vec![0]);
        for set in &builder.sets {
            let mut bitmap = [0; 32];
            for &(first, last) in set.ranges() {
                (first..=last.min(0xFF)).for_each(|it| bitmap[it as usize / 8] |= 1 << (it % 8));
                if last > 0xFF {
                    bounds.extend_from_slice(&[first, last + 1]);
                }
            }
            bitmaps.extend_from_slice(&bitmap);
            rows.push(bounds.len() as u32);
        }
        Some(Self {
            states: Numbers::with_width(2, builder.states.as_flattened()).bytes,
            bitmaps,
            bounds: Numbers::new(&bounds),
            rows: Numbers::new(&rows),
        })
    }

    #[expect(clippy::len_without_is_empty, reason = "there is always a start state")]
    pub fn len(&self) -> usize {
        self.states.len() / size_of::<[u16; 4]>()
    }
}

struct Builder<'p> {
    program: &'p Program,
    anything: SymbolSet,
    states: Vec<State>,
    /// The state of each node that has one.
    ids: Vec<Option<u32>>,
    /// Those that are still to be filled in.
    pending: Vec<(u32, NodeId)>,
    sets: Vec<SymbolSet>,
    set_ids: Map<SymbolSet, u32>,
}

impl Builder<'_> {
    const DEAD_END: State = [Test::Jump as u32, 0, NO_STATE, NO_STATE];

    fn id(&mut self, node: NodeId) -> u32 {
        self.ids[node.index()].unwrap_or_else(|| {
            let id = self.add(Self::DEAD_END);
            self.ids[node.index()] = Some(id);
            self.pending.push((id, node));
            id
        })
    }

    fn state(&mut self, node: NodeId) -> State {
        let program = self.program;
        match &program.nodes[node.index()] {
            Node::Accept => [Test::Accept as u32, 0, NO_STATE, NO_STATE],
            Node::Read(..) => self.way(node),
            Node::Tag(_, next) => self.way(*next),
            Node::Look(look, next) => self.look(&program.looks[*look], *next),
            Node::Fork(ways) => match &**ways {
                [] => Self::DEAD_END,
                [only] => self.way(*only),
                [earlier @ .., last] => {
                    let (earlier, last) = (earlier.iter().map(|&it| self.way(it)).to_list(), *last);
                    let last = self.id(last);
                    self.siblings(earlier, last)
                }
            },
        }
    }

    /// A state that leads to `node`. If that reads, the state does so in its place.
    fn way(&mut self, node: NodeId) -> State {
        match self.program.nodes[node.index()] {
            Node::Read(label, next) => {
                let set = self.set(&self.program.labels[label.index()]);
                [Test::Read as u32, set, self.id(next), NO_STATE]
            }
            _ => [Test::Jump as u32, 0, self.id(node), NO_STATE],
        }
    }

    /// Each case tests one neighbour, and then the other.
    fn look(&mut self, look: &Look, next: NodeId) -> State {
        let (next, mut cases) = (self.id(next), Vec::new());
        for [before, after] in &look.cases {
            let ahead = [Test::Ahead as u32, self.set(after), next, NO_STATE];
            cases.push(if *before == self.anything {
                ahead
            } else {
                let target = if *after == self.anything { next } else { self.add(ahead) };
                [Test::Behind as u32, self.set(before), target, NO_STATE]
            });
        }
        self.siblings(cases, NO_STATE)
    }

    /// Links `states` in order, with the state `last` after them, and gives the first.
    fn siblings(&mut self, mut states: Vec<State>, mut last: u32) -> State {
        while let Some([test, set, target, _]) = states.pop() {
            if states.is_empty() {
                return [test, set, target, last];
            }
            last = self.add([test, set, target, last]);
        }
        Self::DEAD_END
    }

    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    fn set(&mut self, set: &SymbolSet) -> u32 {
        *self.set_ids.get_or_insert_with(set.clone(), || {
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        })
    }
}
