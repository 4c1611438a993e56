//! A rough guess at how common each byte is, in the kind of text where it occurs at all.

use crate::automaton::{Mode, SymbolSet};

/// The share of any one character beyond ASCII.
const WIDE_CHARACTER: f64 = 0.03;

pub struct Frequencies {
    bytes: [f64; 256],
    /// The sum of all before each byte.
    sums: [f64; 257],
}

impl Frequencies {
    pub fn new() -> Self {
        const LETTERS_BY_FREQUENCY: &[u8] = b"etaoinshrdlcumwfgypbvkxjqz";
        let mut bytes = std::array::from_fn(|byte| match byte as u8 {
            b' ' => 0.15,
            b'\n' | b',' | b'.' | b'"' | 0 => 0.02,
            b'0'..=b'9' => 0.01,
            // In the two-byte scripts, these end the capital letters, and the others the small ones.
            0x90..=0xAF => 0.006,
            0x80..=0xBF => 0.025,
            0xC0.. => 0.2,
            b'!'..=b'~' | b'\t' | b'\r' => 0.002,
            _ => 0.0002,
        });
        for (rank, letter) in (0..).zip(LETTERS_BY_FREQUENCY) {
            let frequency = 0.1 * 0.86f64.powi(rank);
            bytes[usize::from(*letter)] = frequency;
            bytes[usize::from(letter.to_ascii_uppercase())] = 0.001 + frequency / 25.0;
        }
        let mut sums = [0.0; 257];
        (0..256).for_each(|byte| sums[byte + 1] = sums[byte] + bytes[byte]);
        Self { bytes, sums }
    }

    /// The same in text that has only ASCII. Only [`Self::of_byte`] changes.
    pub fn ascii(mut self) -> Self {
        self.bytes[0x80..].fill(0.0);
        self
    }

    pub fn of_byte(&self, byte: usize) -> f64 {
        self.bytes[byte]
    }

    pub fn of_symbols(&self, symbols: &SymbolSet, mode: Mode) -> f64 {
        let (limit, mut total) = (u32::from(mode.last_one_byte_symbol()) + 1, 0.0);
        for &(first, last) in symbols.ranges() {
            total +=
                self.sums[(last + 1).min(limit) as usize] - self.sums[first.min(limit) as usize];
            total += f64::from((last + 1).max(limit) - first.max(limit)) * WIDE_CHARACTER;
            if total >= 1.0 {
                return 1.0;
            }
        }
        total
    }
}
