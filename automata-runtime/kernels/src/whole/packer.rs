//! Turns a block of input into the rows of a table of strides.

use super::strides::{Packed, Strides};
use crate::BLOCK;
use crate::dfa::{Dense, Mode};
use crate::text::classify::classify_block;
use crate::vector::{SmallClasses, Vector};

/// How bytes become classes. A kernel is compiled for one way, which keeps its loop free of tests.
/// A wrong one makes it stop early or err, but never read amiss.
pub trait Alphabet {
    /// What the symbols are.
    const MODE: Mode;
    /// Whether there are `SmallClasses`.
    const IS_SMALL: bool;
    /// Whether a character beyond ASCII may be in any class but the dead one.
    const DECODES: bool;
}

/// The [`Alphabet`] with these properties.
pub struct Symbols<const IS_TEXT: bool, const IS_SMALL: bool, const DECODES: bool>;

impl<const IS_TEXT: bool, const IS_SMALL: bool, const DECODES: bool> Alphabet
    for Symbols<IS_TEXT, IS_SMALL, DECODES>
{
    const MODE: Mode = if IS_TEXT { Mode::Text } else { Mode::Bytes };
    const IS_SMALL: bool = IS_SMALL;
    const DECODES: bool = DECODES;
}

/// A loop works on a copy. The optimizer can see that nothing changes that, and so prepares its
/// vectors once.
#[derive(Clone, Copy)]
pub struct Packer {
    pub dense: &'static Dense,
    /// A class that has no rows is left to the caller.
    pub strides: Strides,
    pub classes: SmallClasses,
    /// The class that stands for the later bytes of a character, and so changes nothing.
    pub filler: u8,
}

impl Packer {
    /// The rows for the first block of `input`, if it has rows, and the rest.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    pub unsafe fn pack<'i, V: Vector, const STRIDE: usize, A: Alphabet>(
        &self,
        input: &'i [u8],
    ) -> Option<(Packed<BLOCK>, &'i [u8])> {
        let Self { dense, strides, filler, .. } = *self;
        let (block, mut rest) = input.split_first_chunk()?;
        // SAFETY: the caller vouches for the instructions.
        let bytes = unsafe { V::load(block) };
        let mut classes = if A::IS_SMALL {
            bytes.classify_small(&self.classes, A::MODE)
        } else {
            bytes.classify(self.classes.classes, A::MODE)
        };
        if classes.any_at_least(strides.radix()) {
            if !A::DECODES {
                return None;
            }
            let len;
            (classes, len) = classify_block(dense, classes, input, filler)?;
            rest = input.get(len..)?;
            if classes.any_at_least(strides.radix()) {
                return None;
            }
        }
        Some((strides.pack::<V, STRIDE, BLOCK>(classes), rest))
    }
}
