//! From a chunk of input to the columns of a sweep's table.

use super::CHUNK;
use crate::BLOCK;
use crate::dfa::{Dense, Mode};
use crate::layout::INVALID_COLUMN;
use crate::text::classify::classify_block;
use crate::vector::{Kernel, Vector};

/// The column and the length of the symbol at `offset`.
#[inline(always)]
fn class_at(dense: &Dense, input: &[u8], offset: usize) -> (u8, usize) {
    let rest = input.get(offset..).unwrap_or_default();
    match dense.mode.first_symbol(rest) {
        Some((symbol, len)) => (dense.class(symbol), len),
        // More input may yet complete it, so it must end no piece.
        None if dense.mode.is_cut_off(rest) => (dense.idle_class, rest.len()),
        None => (dense.dead_class.wrapping_add(INVALID_COLUMN), 1),
    }
}

/// Puts the class of each symbol at its first byte. Gives the length of those that start in the chunk.
pub struct Classify<'a> {
    pub dense: &'a Dense,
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
            && (dense.mode == Mode::Bytes || bytes.is_ascii())
        {
            let mut index = 0;
            while index < bytes.len() && index < classes.len() {
                classes[index] = dense.classes[bytes[index] as usize];
                index += 1;
            }
            return end;
        }
        while offset < end {
            let (class, len) = class_at(&dense, self.input, offset);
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
        // With a copy of the classes, the optimizer prepares its vectors once.
        let (dense, classes, mut offset) = (self.dense, *self.dense.classes, 0);
        while offset < self.input.len().min(CHUNK) {
            let rest = self.input.get(offset..).unwrap_or_default();
            let slot = self.classes.get_mut(offset..).and_then(<[u8]>::first_chunk_mut);
            if let (Some(block), Some(slot)) = (rest.first_chunk(), slot) {
                // SAFETY: the caller vouches for the instructions.
                let bytes = unsafe { V::load(block) };
                let ascii = bytes.classify(&classes, dense.mode);
                let classified = if dense.mode == Mode::Bytes || !bytes.any_at_least(0x80) {
                    Some((ascii, BLOCK))
                } else {
                    classify_block(dense, ascii, rest, dense.idle_class)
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
