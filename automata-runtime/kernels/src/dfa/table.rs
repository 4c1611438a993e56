//! Transition tables. They are made of byte strings, which rustc compiles far faster than arrays.
//!
//! A lookup out of range gives 0, the dead state, so that none can panic.

use crate::dfa::state::{Mode, State};
use crate::text::utf8;

/// Bytes that start on a cache line.
#[repr(C, align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// Little-endian numbers of one width.
#[derive(Clone, Copy)]
pub enum Numbers {
    /// One byte each.
    U8(&'static [u8]),
    /// Two bytes each.
    U16(&'static [[u8; 2]]),
    /// Four bytes each.
    U32(&'static [[u8; 4]]),
}

impl Numbers {
    /// Reads `bytes` as numbers of `width` bytes.
    #[inline(always)]
    pub const fn new(width: usize, bytes: &'static [u8]) -> Self {
        match width {
            1 => Self::U8(bytes),
            2 => Self::U16(bytes.as_chunks().0),
            _ => Self::U32(bytes.as_chunks().0),
        }
    }

    /// The bytes that the numbers are made of.
    pub const fn as_bytes(&self) -> &'static [u8] {
        match self {
            Self::U8(numbers) => numbers,
            Self::U16(numbers) => numbers.as_flattened(),
            Self::U32(numbers) => numbers.as_flattened(),
        }
    }

    pub const fn len(&self) -> usize {
        match self {
            Self::U8(numbers) => numbers.len(),
            Self::U16(numbers) => numbers.len(),
            Self::U32(numbers) => numbers.len(),
        }
    }

    #[inline(always)]
    pub const fn get(&self, index: usize) -> u32 {
        match *self {
            Self::U8(numbers) if index < numbers.len() => numbers[index] as u32,
            Self::U16(numbers) if index < numbers.len() => {
                u16::from_le_bytes(numbers[index]) as u32
            }
            Self::U32(numbers) if index < numbers.len() => u32::from_le_bytes(numbers[index]),
            _ => 0,
        }
    }

    /// The entry for `state` in the column of next states that starts at `column`.
    #[inline(always)]
    pub const fn step(&self, column: usize, state: State) -> State {
        State(self.get(column + state.0 as usize))
    }

    /// The `len` numbers from `start` on.
    #[inline(always)]
    pub const fn run(&self, start: usize, len: usize) -> Self {
        #[inline(always)]
        const fn run<T>(numbers: &[T], start: usize, len: usize) -> &[T] {
            if len <= numbers.len() && start <= numbers.len() - len {
                numbers.split_at(start).1.split_at(len).0
            } else {
                &[]
            }
        }
        match *self {
            Self::U8(numbers) => Self::U8(run(numbers, start, len)),
            Self::U16(numbers) => Self::U16(run(numbers, start, len)),
            Self::U32(numbers) => Self::U32(run(numbers, start, len)),
        }
    }

    /// The index of the last number that is at most `value`, in the ascending run `start..end`.
    pub const fn floor(&self, mut start: usize, mut end: usize, value: u32) -> usize {
        while start + 1 < end {
            let middle = start.midpoint(end);
            if self.get(middle) <= value { start = middle } else { end = middle }
        }
        start
    }
}

/// The classes of the characters beyond ASCII. All states share this one decoder.
#[derive(Clone, Copy)]
pub enum Wide {
    /// They are all in the dead class.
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
    /// For each 4,096 characters, the number of a run of 64 in `blocks`. The first is 0.
    pub pages: Numbers,
    /// For each 64 characters, the number of a leaf.
    pub blocks: Numbers,
    /// The leaves, of 64 classes each.
    pub leaves: &'static [u8],
}

impl Trie {
    pub const FANOUT: usize = 64;

    /// The classes of the 64 characters that differ from this one in the last byte alone.
    #[inline(always)]
    pub const fn leaf(&self, character: u32) -> &'static [u8; Self::FANOUT] {
        // A character may not fit in a `usize` until it has been divided.
        let block = (character / 64) as usize;
        let page = if block < 64 { 0 } else { self.pages.get(block / 64) as usize };
        let leaf = self.blocks.get(page * 64 + block % 64) as usize;
        let (leaves, _) = self.leaves.as_chunks();
        if leaf < leaves.len() { &leaves[leaf] } else { &[0; Self::FANOUT] }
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
    /// The state after a byte of a `#[bytes]` machine, or after an ASCII character.
    #[inline(always)]
    pub const fn step_byte(&self, state: State, byte: u8) -> State {
        self.step_class(state, self.classes[byte as usize])
    }

    /// The state after a character.
    #[inline(always)]
    pub const fn step_char(&self, state: State, character: char) -> State {
        self.step_class(state, self.class(character as u32))
    }

    #[inline(always)]
    pub const fn class(&self, character: u32) -> u8 {
        if character < 0x80 { self.classes[character as usize] } else { self.wide_class(character) }
    }

    #[inline(always)]
    pub const fn step_class(&self, State(state): State, class: u8) -> State {
        let column = self.next.run(class as usize * self.state_count, self.state_count);
        State(column.get(state as usize))
    }

    /// The class and the length of the symbol at `offset`.
    #[inline(always)]
    pub fn classify(&self, mode: Mode, input: &[u8], offset: usize) -> Option<(u8, usize)> {
        if offset >= input.len() {
            return None;
        }
        if self.is_bytewise(mode) || input[offset] < 0x80 {
            return Some((self.classes[input[offset] as usize], 1));
        }
        let (character, width) = utf8::decode(&input[offset..])?;
        Some((self.wide_class(character), width))
    }

    /// Whether every byte can be stepped on by itself, with no decoding.
    #[inline(always)]
    pub const fn is_bytewise(&self, mode: Mode) -> bool {
        matches!(mode, Mode::Bytes) || matches!(self.wide, Wide::Dead)
    }

    #[inline(always)]
    pub const fn wide_class(&self, character: u32) -> u8 {
        match &self.wide {
            Wide::Dead => self.dead_class,
            Wide::Uniform(class) => *class,
            Wide::Trie(trie) => trie.leaf(character)[(character % 64) as usize],
        }
    }
}

/// A table of the live transitions alone, for machines whose dense table would be huge.
///
/// This is `'a' 'b'*` again. Both lookups are binary searches.
///
/// ```text
/// cuts         [ 0  'a' 'b' 'c' ]       rows     [ 0  0  1  2 ]
/// cut_classes  [ 2   0   1   2  ]       classes  [ 0 | 1 ]
///                                       targets  [ 2 | 2 ]
/// ```
#[derive(Clone, Copy)]
pub struct Sparse {
    /// From 0 up, the first symbol of each run of one class.
    pub cuts: Numbers,
    /// The class of each run.
    pub cut_classes: Numbers,
    /// Where each state's transitions start in `classes` and `targets`.
    pub rows: Numbers,
    /// The class of each transition, ascending within a state.
    pub classes: Numbers,
    /// The target of each transition.
    pub targets: Numbers,
}

impl Sparse {
    /// The state after a symbol.
    pub const fn step(&self, state: State, symbol: u32) -> State {
        let class = self.cut_classes.get(self.cuts.floor(0, self.cuts.len(), symbol));
        let (start, end) = (self.rows.get(state.0 as usize), self.rows.get(state.0 as usize + 1));
        let index = self.classes.floor(start as usize, end as usize, class);
        if start < end && self.classes.get(index) == class {
            State(self.targets.get(index))
        } else {
            State::DEAD
        }
    }
}
