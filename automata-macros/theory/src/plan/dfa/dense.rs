//! The table with an entry for every class and state.

use std::collections::BTreeMap;

use crate::automaton::{Dfa, Mode, Symbol};
use crate::plan::layout::TRIE_FANOUT as FANOUT;
use crate::plan::{Cuts, Numbering, Numbers};
use crate::sort::sort_distinct;

/// Past this, a table that is mostly dead entries gives way to a sparse one.
const MAX_WASTEFUL_BYTES: usize = 4 << 20;

const ASCII: usize = 128;

/// The runtime's `Dense` gives the layout, and the meaning of each field.
pub struct Dense {
    pub classes: [u8; 256],
    pub wide: Wide,
    pub idle_class: u8,
    pub dead_class: u8,
    pub state_count: usize,
    pub next: Box<[u32]>,
    /// The classes that hold characters beyond ASCII.
    pub wide_classes: Vec<u8>,
}

/// The classes of the characters beyond ASCII. The runtime's `Wide` gives the layout.
pub enum Wide {
    Dead,
    Uniform(u8),
    Trie { pages: Numbers, blocks: Numbers, leaves: Vec<u8> },
}

impl Dense {
    pub fn new(dfa: &Dfa, mode: Mode, numbering: &Numbering, cuts: &Cuts) -> Option<Self> {
        let dead_class = u8::try_from(dfa.classes.len() + 1).ok()?;
        let (idle_class, state_count) = (dead_class - 1, numbering.len());
        let entries = (usize::from(dead_class) + 1) * state_count;
        if entries * Numbers::width_for(state_count - 1) > MAX_WASTEFUL_BYTES
            && entries > dfa.edge_count() * 4
        {
            return None;
        }
        let mut next: Box<[u32]> = vec![Numbering::DEAD; entries].into();
        for state in dfa.states() {
            let number = numbering.of(state);
            next[usize::from(idle_class) * state_count + number as usize] = number;
            for edge in dfa.edges(state) {
                next[edge.class.index() * state_count + number as usize] =
                    numbering.of(edge.target);
            }
        }

        let class_of_run = |run: usize| {
            Some(cuts.classes[run] as u8).filter(|&c| c < idle_class).unwrap_or(dead_class)
        };
        let mut classes = [dead_class; 256];
        let direct = &mut classes[..=mode.last_one_byte_symbol().into()];
        (0..).zip(direct).for_each(|(byte, class)| *class = class_of_run(cuts.run_of(byte)));

        let wide_runs =
            if mode == Mode::Text { cuts.run_of(ASCII as Symbol)..cuts.starts.len() } else { 0..0 };
        let mut wide_classes: Vec<_> = wide_runs.map(class_of_run).collect();
        sort_distinct(&mut wide_classes, u32::from);
        let is_mixed = wide_classes.len() > 1;
        wide_classes.retain(|&class| class != dead_class);
        let wide = match wide_classes.first() {
            None => Wide::Dead,
            Some(_) if is_mixed => trie(cuts, class_of_run),
            Some(&class) => Wide::Uniform(class),
        };
        Some(Self { classes, wide, idle_class, dead_class, state_count, next, wide_classes })
    }

    /// The bytes that a state takes in a table.
    pub fn width(&self) -> usize {
        Numbers::width_for(self.state_count - 1)
    }

    pub fn bytes(&self) -> usize {
        let trie = match &self.wide {
            Wide::Trie { pages, blocks, leaves } => {
                pages.bytes.len() + blocks.bytes.len() + leaves.len()
            }
            _ => 0,
        };
        self.classes.len() + self.next.len() * self.width() + trie
    }

    /// Where each state goes on `class`.
    pub fn column(&self, class: u8) -> &[u32] {
        &self.next[usize::from(class) * self.state_count..][..self.state_count]
    }
}

/// Runs of [`FANOUT`] numbers, each stored once.
#[derive(Default)]
struct Level {
    numbers: Vec<u32>,
    known: BTreeMap<Vec<u32>, u32>,
    /// The node under which every character has the same class, by that class.
    uniform: Vec<(u8, u32)>,
}

impl Level {
    /// The number of the node with these children. `uniform` is its class, if it has only one.
    fn node(&mut self, uniform: Option<u8>, child: impl FnMut(u32) -> u32) -> u32 {
        if let Some(&(_, node)) = self.uniform.iter().find(|known| Some(known.0) == uniform) {
            return node;
        }
        let children: Vec<_> = (0..FANOUT).map(child).collect();
        let next = self.known.len() as u32;
        let node = *self.known.entry(children).or_insert_with_key(|children| {
            self.numbers.extend(children);
            next
        });
        self.uniform.extend(uniform.map(|class| (class, node)));
        node
    }
}

fn trie(cuts: &Cuts, class_of_run: impl Fn(usize) -> u8) -> Wide {
    let uniform = |first: Symbol, len: u32| {
        let run = cuts.run_of(first);
        cuts.starts.get(run + 1).is_none_or(|&next| next >= first + len).then(|| class_of_run(run))
    };
    let (mut blocks, mut leaves) = (Level::default(), Level::default());
    let mut leaf = |first: Symbol| {
        let mut run = cuts.run_of(first);
        leaves.node(uniform(first, FANOUT), |index| {
            run += usize::from(cuts.starts.get(run + 1) == Some(&(first + index)));
            class_of_run(run).into()
        })
    };
    let page_starts = (0..=Mode::Text.last_symbol()).step_by((FANOUT * FANOUT) as usize);
    let page =
        |first| blocks.node(uniform(first, FANOUT * FANOUT), |index| leaf(first + index * FANOUT));
    let pages: Vec<_> = page_starts.map(page).collect();
    Wide::Trie {
        pages: Numbers::new(&pages),
        blocks: Numbers::new(&blocks.numbers),
        leaves: Numbers::with_width(1, &leaves.numbers).bytes,
    }
}
