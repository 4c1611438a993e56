//! Sets of bytes in the form that two shuffles can look up.

/// Sorts bytes into eight buckets, with a bit for each. A byte is in those that allow both its halves.
#[derive(Clone, Copy)]
pub struct Probe {
    /// By the low four bits.
    pub(super) low: [u8; 16],
    /// By the high four bits.
    pub(super) high: [u8; 16],
}

impl Probe {
    /// The buckets that allow each value of the low four bits, and of the high four.
    pub const fn new(low: &[u8; 16], high: &[u8; 16]) -> Self {
        Self { low: *low, high: *high }
    }

    #[inline(always)]
    pub(crate) const fn buckets(&self, byte: u8) -> u8 {
        self.low[(byte & 0x0F) as usize] & self.high[(byte >> 4) as usize]
    }
}
