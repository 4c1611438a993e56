//! What packs digits into numbers, worked out while compiling.

/// The arguments of [`Vector::pack`](super::Vector::pack), and the multipliers that come of them.
///
/// A stride that needs a multiplier keeps it small enough for signed 16-bit arithmetic, unless the
/// radix is 1, and then all digits are 0.
#[derive(Clone, Copy)]
pub struct Weights {
    pub(super) radix: u8,
    pub(super) scale: u16,
    /// Joins digits into pairs. It has a factor in each half, as the next one has.
    pub(super) pairs: i16,
    /// Joins pairs into scaled fours.
    pub(super) quads: i32,
    /// Joins those into eights.
    pub(super) octets: i16,
}

impl Weights {
    pub const fn new(radix: u8, scale: u16) -> Self {
        let square = radix as i32 * radix as i32;
        Self {
            radix,
            scale,
            pairs: radix as i16 | 1 << 8,
            quads: square.wrapping_mul(scale as i32) & 0xFFFF | (scale as i32) << 16,
            octets: square.wrapping_mul(square) as i16,
        }
    }

    #[inline(always)]
    pub const fn radix(&self) -> u8 {
        self.radix
    }
}
