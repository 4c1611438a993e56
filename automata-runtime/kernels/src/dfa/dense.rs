//! The table with an entry for every class of symbols and every state.

use super::{Mode, Numbers, Progress, State};
use crate::layout::TRIE_FANOUT;
use crate::text::utf8;

/// The classes of the characters beyond ASCII. All states share this one decoder.
#[derive(Clone, Copy)]
pub enum Wide {
    /// They are all in the dead class, or the machine reads bytes.
    Dead,
    /// They are all in this class.
    Uniform(u8),
    /// They are in several.
    Trie(Trie),
}

/// A trie with six bits of a character at each of its lower levels. Equal nodes are stored once.
///
/// ```text
/// '語' is U+8A9E:   1000   101010   011110
///                     |       |        |
///        page = pages[8]      |        |
///        leaf = blocks[page * 64 + 42] |
///       class = leaves[leaf * 64 + 30]
/// ```
#[derive(Clone, Copy)]
pub struct Trie {
    pages: &'static [[u8; 2]],
    blocks: &'static [[u8; 2]],
    leaves: &'static [[u8; TRIE_FANOUT]],
    /// For the low six bits of a first byte that starts a valid character with any two later ones:
    /// the class of all those, if they have one. Otherwise `MIXED_CLASSES`.
    pub(crate) by_lead: &'static [u8; TRIE_FANOUT],
}

impl Trie {
    /// `pages` has the number of a run in `blocks` for each 4,096 characters, and the first is 0.
    /// `blocks` has the number of a leaf for each 64. Those numbers take two bytes.
    pub const fn new(
        pages: &'static [u8],
        blocks: &'static [u8],
        leaves: &'static [u8],
        by_lead: &'static [u8; TRIE_FANOUT],
    ) -> Self {
        Self {
            pages: pages.as_chunks().0,
            blocks: blocks.as_chunks().0,
            leaves: leaves.as_chunks().0,
            by_lead,
        }
    }

    /// The classes of the 64 characters that differ from this one in the last byte alone.
    #[inline(always)]
    pub(crate) const fn leaf(&self, character: u32) -> &'static [u8; TRIE_FANOUT] {
        // A character may not fit in a `usize` until it has been divided.
        let block = (character / 64) as usize;
        let page = if block < 64 { 0 } else { Numbers::U16(self.pages).get(block / 64) as usize };
        let leaf = Numbers::U16(self.blocks).get(page * 64 + block % 64) as usize;
        if leaf < self.leaves.len() { &self.leaves[leaf] } else { &[0; TRIE_FANOUT] }
    }
}

/// A table with an entry for every class and state.
///
/// After the machine's own classes come two more. This is `'a' 'b'*`, whose states are 0 (dead),
/// 1 (the start) and 2:
///
/// ```text
///          'a'       'b'       idle      dead
/// next   [ 0 2 0  |  0 0 2  |  0 1 2  |  0 0 0 ]      next[class * state_count + state]
/// ```
#[derive(Clone, Copy)]
pub struct Dense {
    /// What the symbols are.
    pub mode: Mode,
    /// The class of each byte. In a text machine, bytes beyond ASCII are in the dead class.
    pub classes: &'static [u8; 256],
    /// The classes of the other characters.
    pub wide: Wide,
    /// The class that leaves every state as it is. No symbol is in it: kernels pad with it.
    pub idle_class: u8,
    /// The last class, which kills every state. It holds the symbols that the machine never reads.
    pub dead_class: u8,
    /// The number of states, the dead one included.
    pub state_count: usize,
    /// A column of next states for each class, so that finding the column does not wait for
    /// the state.
    pub next: Numbers,
}

impl Dense {
    /// The table of a machine that accepts nothing.
    pub const EMPTY: Self = Self {
        mode: Mode::Bytes,
        classes: &[0; 256],
        wide: Wide::Dead,
        idle_class: 0,
        dead_class: 0,
        state_count: 0,
        next: Numbers::U8(&[]),
    };

    /// The state after a symbol.
    #[inline]
    pub const fn step(&self, state: State, symbol: u32) -> State {
        self.step_class(state, self.class(symbol))
    }

    #[inline(always)]
    pub(crate) const fn step_class(&self, state: State, class: u8) -> State {
        self.next.step(class as usize * self.state_count, state)
    }

    /// The transitions, if their entries are `WIDTH` bytes wide. The optimizer then knows that.
    #[inline(always)]
    pub(crate) fn entries<const WIDTH: usize>(&self) -> Numbers {
        match (WIDTH, self.next) {
            (1, next) => Numbers::U8(if let Numbers::U8(entries) = next { entries } else { &[] }),
            (2, next) => Numbers::U16(if let Numbers::U16(entries) = next { entries } else { &[] }),
            (_, next) => next,
        }
    }

    /// Reads one more symbol, if there is one and the machine survives it.
    #[inline(always)]
    pub fn advance(&self, Progress { state, offset }: Progress, input: &[u8]) -> Option<Progress> {
        let Some((class, len)) = self.classify(input, offset) else { return None };
        let state = self.step_class(state, class);
        if state.is_dead() { None } else { Some(Progress { state, offset: offset + len }) }
    }

    #[inline(always)]
    pub(crate) const fn class(&self, symbol: u32) -> u8 {
        if symbol < 0x80 || matches!(self.mode, Mode::Bytes) {
            self.classes[symbol as u8 as usize]
        } else {
            self.wide_class(symbol)
        }
    }

    /// The class and the length of the symbol at `offset`.
    #[inline(always)]
    pub(crate) fn classify(&self, input: &[u8], offset: usize) -> Option<(u8, usize)> {
        if offset >= input.len() {
            None
        } else if input[offset] < 0x80 || self.is_bytewise() {
            Some((self.classes[input[offset] as usize], 1))
        } else {
            let (character, len) = utf8::decode(&input[offset..])?;
            Some((self.wide_class(character), len))
        }
    }

    /// Whether every byte can be stepped on by itself, with no decoding.
    #[inline(always)]
    pub(crate) const fn is_bytewise(&self) -> bool {
        matches!(self.wide, Wide::Dead)
    }

    #[inline(always)]
    pub(crate) const fn wide_class(&self, character: u32) -> u8 {
        match &self.wide {
            Wide::Dead => self.dead_class,
            Wide::Uniform(class) => *class,
            Wide::Trie(trie) => trie.leaf(character)[(character % 64) as usize],
        }
    }
}
