//! What tables are made of: byte strings, which rustc compiles far faster than arrays.
//!
//! A lookup out of range gives 0, the dead state, so that none can panic.

use super::State;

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

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many there are.
    pub const fn len(&self) -> usize {
        match self {
            Self::U8(numbers) => numbers.len(),
            Self::U16(numbers) => numbers.len(),
            Self::U32(numbers) => numbers.len(),
        }
    }

    /// The number at `index`, or 0.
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

    /// The index of the last number that is at most `value`, in the ascending run `start..end`.
    #[inline]
    pub(crate) const fn floor(&self, mut start: usize, mut end: usize, value: u32) -> usize {
        while start + 1 < end {
            let middle = start.midpoint(end);
            if self.get(middle) <= value { start = middle } else { end = middle }
        }
        start
    }
}
