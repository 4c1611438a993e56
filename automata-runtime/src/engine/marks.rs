//! What a batch keeps of a sweep's marks.
//!
//! An iterator is moved about, which for a search in a short line can cost more than the search.
//! So one rule does not pay for telling rules apart.

use automata_kernels::{BLOCK, CHUNK, CHUNK_BLOCKS, Ends, Sweep};

pub trait Marks: Clone {
    /// What is kept of one block.
    type Page: Copy;
    const BLANK: Self;
    const BLANK_PAGE: Self::Page;

    /// Room for all the marks of a chunk, if they are kept.
    fn all(&mut self) -> Option<&mut [u8; CHUNK]>;
    fn page(&self, ends: &Ends, index: usize) -> Self::Page;
    /// The rule of the piece that ends at this bit, or [`RESCAN`].
    fn rule(page: &Self::Page, bit: usize) -> u32;
}

/// Stands for the rule of a piece that only a scan can tell.
const RESCAN: u32 = (Sweep::RESCAN as u32).wrapping_sub(Sweep::FIRST_RULE as u32);

#[derive(Clone)]
pub struct OneRule;

impl Marks for OneRule {
    type Page = u64;
    const BLANK: Self = Self;
    const BLANK_PAGE: u64 = 0;

    #[inline(always)]
    fn all(&mut self) -> Option<&mut [u8; CHUNK]> {
        None
    }

    #[inline(always)]
    fn page(&self, ends: &Ends, index: usize) -> u64 {
        ends.matched[index % CHUNK_BLOCKS]
    }

    #[inline(always)]
    fn rule(page: &u64, bit: usize) -> u32 {
        if page >> bit & 1 == 1 { 0 } else { RESCAN }
    }
}

#[derive(Clone)]
pub struct ManyRules([u8; CHUNK]);

impl Marks for ManyRules {
    type Page = [u8; BLOCK];
    const BLANK: Self = Self([0; CHUNK]);
    const BLANK_PAGE: Self::Page = [0; BLOCK];

    #[inline(always)]
    fn all(&mut self) -> Option<&mut [u8; CHUNK]> {
        Some(&mut self.0)
    }

    #[inline(always)]
    fn page(&self, _: &Ends, index: usize) -> Self::Page {
        self.0.as_chunks().0[index % CHUNK_BLOCKS]
    }

    #[inline(always)]
    fn rule(page: &Self::Page, bit: usize) -> u32 {
        u32::from(page[bit]).wrapping_sub(Sweep::FIRST_RULE.into())
    }
}
