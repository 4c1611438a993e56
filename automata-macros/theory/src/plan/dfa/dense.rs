//! The table with an entry for every class and state.

use crate::automaton::{Dfa, Interner, Mode, Symbol};
use crate::list::ToList;
use crate::plan::layout::{MIXED_CLASSES, TRIE_FANOUT as FANOUT};
use crate::plan::{Cuts, Numbering, Numbers};
use crate::sort::sort_distinct;

/// Past this, a table that is mostly dead entries gives way to a sparse one.
const MAX_WASTEFUL_BYTES: usize = 4 << 20;

const ASCII: Symbol = 128;

/// The runtime's `Dense` gives the layout, and the meaning of each field.
pub struct Dense {
    pub mode: Mode,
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
    Trie { pages: Numbers, blocks: Numbers, leaves: Vec<u8>, by_lead: Vec<u8> },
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
            let mut edges = dfa.edges(state);
            while let [edge, rest @ ..] = edges {
                next[edge.class.index() * state_count + number as usize] =
                    numbering.of(edge.target);
                edges = rest;
            }
        }

        let of_run =
            |&class: &u32| if class < idle_class as u32 { class as u8 } else { dead_class };
        let of_runs = &cuts.classes.iter().map(of_run).to_list()[..];
        let (mut classes, mut run) = ([dead_class; 256], 0);
        for byte in 0..=mode.last_one_byte_symbol() {
            run += usize::from(cuts.starts.get(run + 1) == Some(&byte.into()));
            classes[usize::from(byte)] = of_runs[run];
        }

        let first_wide = if mode == Mode::Text { cuts.run_of(ASCII) } else { of_runs.len() };
        let mut wide_classes = of_runs[first_wide..].to_vec();
        sort_distinct(&mut wide_classes, u32::from);
        let is_mixed = wide_classes.len() > 1;
        wide_classes.retain(|&class| class != dead_class);
        let wide = match wide_classes.first() {
            None => Wide::Dead,
            Some(_) if is_mixed => trie(cuts, of_runs),
            Some(&class) => Wide::Uniform(class),
        };
        Some(Self { mode, classes, wide, idle_class, dead_class, state_count, next, wide_classes })
    }

    /// The bytes that a state takes in a table.
    pub fn width(&self) -> usize {
        Numbers::width_for(self.state_count - 1)
    }

    pub fn bytes(&self) -> usize {
        let trie = match &self.wide {
            Wide::Trie { pages, blocks, leaves, by_lead } => {
                pages.bytes.len() + blocks.bytes.len() + leaves.len() + by_lead.len()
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

/// The nodes at one depth of a trie, each stored once.
struct Level {
    nodes: Interner,
    /// For each class, the node under which every character has it.
    uniform: [Option<u32>; 256],
}

/// Goes through the characters in order, and builds their trie.
struct TrieBuilder<'c> {
    starts: &'c [Symbol],
    classes: &'c [u8],
    /// The run of the character in hand.
    run: usize,
    /// The leaves, and the blocks above them.
    levels: [Level; 2],
}

impl TrieBuilder<'_> {
    /// Moves on to `symbol`, and gives its class.
    #[inline(always)]
    fn class(&mut self, symbol: Symbol) -> u8 {
        while self.run + 1 < self.starts.len() && self.starts[self.run + 1] <= symbol {
            self.run += 1;
        }
        self.classes[self.run]
    }

    /// The number of the node for the characters from `first`. A leaf has `height` 0.
    fn node(&mut self, height: usize, first: Symbol) -> u32 {
        let per_child = if height == 0 { 1 } else { FANOUT };
        let class = self.class(first) as usize;
        let is_uniform = self.run + 1 == self.starts.len()
            || self.starts[self.run + 1] >= first + per_child * FANOUT;
        if let (true, Some(known)) = (is_uniform, self.levels[height].uniform[class]) {
            return known;
        }
        let (mut children, mut index) = ([0; FANOUT as usize], 0);
        while index < FANOUT {
            let first = first + index * per_child;
            children[index as usize] =
                if height == 0 { self.class(first) as u32 } else { self.node(0, first) };
            index += 1;
        }
        let level = &mut self.levels[height];
        let node = level.nodes.number(&children) as u32;
        if is_uniform {
            level.uniform[class] = Some(node);
        }
        node
    }
}

/// `classes` has the class of each run of `cuts`.
fn trie(cuts: &Cuts, classes: &[u8]) -> Wide {
    let levels = [(); 2].map(|()| Level { nodes: Interner::new(), uniform: [None; 256] });
    let mut builder = TrieBuilder { starts: &cuts.starts, classes, run: 0, levels };
    let page_starts = (0..=Mode::Text.last_symbol()).step_by((FANOUT * FANOUT) as usize);
    let pages = page_starts.map(|first| builder.node(1, first)).to_list();
    let [leaves, blocks] = builder.levels.map(|level| level.nodes);
    let mut by_lead = vec![MIXED_CLASSES; FANOUT as usize];
    // Not all that follows 0xE0 or 0xED is valid.
    for page in 1..16 {
        let run = cuts.run_of(page << 12);
        if page != 0xD && run == cuts.run_of(page << 12 | 0xFFF) {
            by_lead[((0xE0 + page) % FANOUT) as usize] = classes[run];
        }
    }
    Wide::Trie {
        by_lead,
        pages: Numbers::with_width(2, &pages),
        blocks: Numbers::with_width(2, blocks.keys()),
        leaves: Numbers::with_width(1, leaves.keys()).bytes,
    }
}
