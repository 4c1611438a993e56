//! From a chunk of input to the columns of a sweep's table.

use super::CHUNK;
use crate::BLOCK;
use crate::dfa::state::Mode;
use crate::dfa::table::Dense;
use crate::text::classify as text;
use crate::vector::{Kernel, Vector};

/// The column and the length of the symbol at `offset`.
#[inline(always)]
pub fn class_at(dense: &Dense, mode: Mode, input: &[u8], offset: usize) -> (u8, usize) {
    let rest = input.get(offset..).unwrap_or_default();
    match mode.first_symbol(rest) {
        Some((symbol, 1)) => (dense.classes[symbol as u8 as usize], 1),
        Some((character, len)) => (dense.wide_class(character), len),
        // More input may yet complete it, so it must end no piece.
        None if mode.is_cut_off(rest) => (dense.idle_class, rest.len()),
        None => (dense.dead_class.wrapping_add(1), 1),
    }
}

/// Puts the class of each symbol at its first byte. Gives the length of those that start in the chunk.
pub struct Classify<'a> {
    pub dense: &'a Dense,
    pub mode: Mode,
    pub input: &'a [u8],
    pub classes: &'a mut [u8; CHUNK],
}

impl Classify<'_> {
    /// Takes the symbols that start in one block from `offset` on. Gives the offset after them.
    #[inline(never)]
    fn one_by_one(&mut self, mut offset: usize) -> usize {
        let (dense, end) = (*self.dense, (offset + BLOCK).min(self.input.len()).min(CHUNK));
        if let (Some(bytes), Some(classes)) =
            (self.input.get(offset..end), self.classes.get_mut(offset..end))
            && (self.mode == Mode::Bytes || bytes.is_ascii())
        {
            classes
                .iter_mut()
                .zip(bytes)
                .for_each(|(class, &byte)| *class = dense.classes[byte as usize]);
            return end;
        }
        while offset < end {
            let (class, len) = class_at(&dense, self.mode, self.input, offset);
            self.classes[offset % CHUNK] = class;
            offset += len;
        }
        offset
    }
}

impl Kernel for Classify<'_> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run<V: Vector>(mut self) -> usize {
        let (dense, mut offset) = (*self.dense, 0);
        while offset < self.input.len().min(CHUNK) {
            let rest = self.input.get(offset..).unwrap_or_default();
            let slot = self.classes.get_mut(offset..).and_then(<[u8]>::first_chunk_mut);
            if let (Some(block), Some(slot)) = (rest.first_chunk(), slot) {
                // SAFETY: the caller vouches for the instructions.
                let bytes = unsafe { V::load(block) };
                let classes = bytes.classify(dense.classes, self.mode);
                let is_plain = self.mode == Mode::Bytes || bytes.at_least(0x80) == 0;
                let classified = if is_plain {
                    Some((classes, BLOCK))
                } else {
                    text::classify_block(&dense, dense.idle_class, rest, bytes, classes)
                };
                if let Some((classes, len)) = classified {
                    (*slot, offset) = (classes.to_bytes(), offset + len);
                    continue;
                }
            }
            offset = self.one_by_one(offset);
        }
        offset
    }

    fn run_portably(mut self) -> usize {
        let mut offset = 0;
        while offset < self.input.len().min(CHUNK) {
            offset = self.one_by_one(offset);
        }
        offset
    }
}
