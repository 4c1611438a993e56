//! Classes that fit in four bits, which halves the work of an instruction set with narrow lookups.

/// The class of each byte, for a reader that need not tell apart those from [`Self::LIMIT`] on.
#[derive(Clone, Copy)]
pub struct SmallClasses {
    pub(crate) classes: &'static [u8; 256],
    /// The ASCII bytes in eight rows of 16, of which each even one is in the low four bits here and
    /// the next in the high four. Each class is XORed with `upper`, so that 0 stands for that.
    pub(super) nibbles: [[u8; 16]; 4],
    /// The class of every byte beyond ASCII.
    pub(super) upper: u8,
}

impl SmallClasses {
    pub const LIMIT: u8 = 15;

    /// The nibbles are only right if all bytes beyond ASCII are in one class.
    pub const fn new(classes: &'static [u8; 256]) -> Self {
        const fn capped(class: u8) -> u8 {
            if class < SmallClasses::LIMIT { class } else { SmallClasses::LIMIT }
        }
        let (mut nibbles, upper) = ([[0; 16]; 4], capped(classes[128]));
        let mut byte = 0;
        while byte < 128 {
            nibbles[byte / 32][byte % 16] |= (capped(classes[byte]) ^ upper) << (byte / 16 % 2 * 4);
            byte += 1;
        }
        Self { classes, nibbles, upper }
    }
}
