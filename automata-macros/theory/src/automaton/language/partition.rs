//! A partition of states that can be split in time proportional to the smaller half.

use crate::automaton::StateId;

/// A block's range in [`Partition::states`]. Its marked states come first.
#[derive(Clone, Copy, Default)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

pub struct Partition {
    /// The states, block by block.
    states: Box<[StateId]>,
    position: Box<[usize]>,
    block_of: Box<[usize]>,
    /// The first `len` entries are in use.
    blocks: Box<[Block]>,
    len: usize,
    /// The blocks that have marked states.
    touched: Vec<usize>,
}

impl Partition {
    /// Each group becomes a block. States below `universe` that are in no group stay outside.
    pub fn new<'g>(universe: usize, groups: impl Iterator<Item = &'g [StateId]>) -> Self {
        let (mut position, mut block_of) = (vec![0; universe], vec![0; universe]);
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        for group in groups {
            let start = states.len();
            for &state in group {
                position[state.index()] = states.len();
                block_of[state.index()] = blocks.len();
                states.push(state);
            }
            blocks.push(Block { start, end: states.len(), marked: 0 });
        }
        let len = blocks.len();
        blocks.resize(states.len(), Block::default());
        Self {
            states: states.into(),
            position: position.into(),
            block_of: block_of.into(),
            blocks: blocks.into(),
            len,
            touched: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn block_of(&self, state: StateId) -> usize {
        self.block_of[state.index()]
    }

    pub fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `states`, which are distinct, from the rest of their blocks. The smaller half of
    /// each block that splits becomes a new last block.
    pub fn split_off(&mut self, mut states: &[StateId]) {
        while let [state, rest @ ..] = states {
            self.mark(*state);
            states = rest;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[index];
            let middle = start + marked;
            let front = Block { start, end: middle, marked: 0 };
            let back = Block { start: middle, end, marked: 0 };
            let (smaller, larger) =
                if marked <= end - middle { (front, back) } else { (back, front) };
            self.blocks[index] = larger;
            if middle < end {
                for state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state.index()] = self.len;
                }
                self.blocks[self.len] = smaller;
                self.len += 1;
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self, state: StateId) {
        let index = self.block_of(state);
        let block = &mut self.blocks[index];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(index);
        }
        let (from, to) = (self.position[state.index()], block.start + block.marked);
        block.marked += 1;
        let displaced = self.states[to];
        self.states[from] = displaced;
        self.states[to] = state;
        self.position[displaced.index()] = from;
        self.position[state.index()] = to;
    }
}
