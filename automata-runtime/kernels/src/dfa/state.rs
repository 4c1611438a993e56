//! States, symbols, and places in an input.

use crate::text::utf8;

/// A state of a DFA. The dead state comes first and the accepting states last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

impl State {
    /// The state from which nothing is accepted.
    pub const DEAD: Self = Self(0);

    /// Whether this is [`Self::DEAD`].
    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == Self::DEAD.0
    }
}

/// What a machine's symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Characters, read from UTF-8.
    Text,
    /// Bytes.
    Bytes,
}

impl Mode {
    /// The symbol that `input` starts with, and its length.
    #[inline(always)]
    pub fn first_symbol(self, input: &[u8]) -> Option<(u32, usize)> {
        match (self, input) {
            (Self::Bytes, [byte, ..]) => Some((*byte as u32, 1)),
            _ => utf8::decode(input),
        }
    }

    /// The symbol that `input` ends with, and its length.
    #[inline(always)]
    pub fn last_symbol(self, input: &[u8]) -> Option<(u32, usize)> {
        match (self, input) {
            (Self::Bytes, [.., byte]) | (_, [.., byte @ ..0x80]) => Some((*byte as u32, 1)),
            _ => utf8::decode_last(input),
        }
    }

    /// Whether `input` is the start of a character, and no more.
    #[inline]
    pub fn is_cut_off(self, input: &[u8]) -> bool {
        matches!(self, Self::Text)
            && matches!(input.len(), 1..4)
            && utf8::completions(input).is_some()
    }

    /// Whether the next symbol has yet to arrive: `rest` has none of it, or only its start.
    #[inline]
    pub fn awaits_symbol(self, rest: &[u8]) -> bool {
        rest.is_empty() || self.is_cut_off(rest)
    }

    /// The length of the first symbol, where a byte of invalid UTF-8 counts as one.
    #[inline]
    pub fn first_len(self, input: &[u8]) -> usize {
        if let Some((_, len)) = self.first_symbol(input) { len } else { 1 }
    }
}

/// How far a run got.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The state before the symbol at `offset`.
    pub state: State,
    /// From the start of the input, wherever the run began.
    pub offset: usize,
}
