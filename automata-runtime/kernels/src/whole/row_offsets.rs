//! Finds the row for a few bytes with no vectors.

use crate::dfa::Dense;

/// What each byte adds to the offset of a row, as the first and as the second of a pair.
///
/// The class lookup, the multiplication and the test for the radix thus take one addition: a byte
/// that has no rows adds so much that the offset falls outside the table.
pub struct RowOffsets {
    first: [u32; 256],
    second: [u32; 256],
    /// What a pair is worth beside the next.
    radix_squared: u32,
}

impl RowOffsets {
    /// The offsets for a table with a row every `pitch` bytes, for the classes below `radix`.
    pub const fn new(dense: &Dense, stride: usize, radix: u8, pitch: usize) -> Self {
        let (radix, pitch) = (radix as u32, pitch as u32);
        let outside = radix.pow(stride as u32) * pitch;
        let mut offsets =
            Self { first: [outside; 256], second: [outside; 256], radix_squared: radix * radix };
        let mut byte = 0;
        while byte < 256 {
            let class = dense.classes[byte] as u32;
            if class < radix {
                (offsets.first[byte], offsets.second[byte]) =
                    (class * radix * pitch, class * pitch);
            }
            byte += 1;
        }
        offsets
    }

    #[inline(always)]
    pub(super) fn offset<const STRIDE: usize>(&self, bytes: &[u8; STRIDE]) -> u32 {
        if let [byte] = bytes[..] {
            return self.second[byte as usize];
        }
        bytes.as_chunks().0.iter().fold(0, |offset: u32, &[first, second]| {
            offset
                .wrapping_mul(self.radix_squared)
                .wrapping_add(self.first[first as usize])
                .wrapping_add(self.second[second as usize])
        })
    }
}
