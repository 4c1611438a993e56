//! The two kinds of probe, with vectors and without.

use core::ops::Range;

use crate::text::words::{WORD, first_zero, in_each_byte};
use crate::vector::Vector;

/// The buckets that allow each byte at one offset. A byte needs both its halves allowed.
#[derive(Clone, Copy)]
pub struct Probe {
    /// The distance from the pivot. Every match reaches this far.
    pub offset: u8,
    /// By the low four bits.
    pub low: [u8; 16],
    /// By the high four bits.
    pub high: [u8; 16],
}

impl Probe {
    #[inline(always)]
    pub fn buckets(&self, byte: u8) -> u8 {
        self.low[byte as usize % 16] & self.high[byte as usize / 16]
    }
}

/// Demands some bits of the byte at one offset: all for a plain letter, and all but one in either case.
#[derive(Clone, Copy)]
pub struct Comparison {
    /// The distance from the pivot. Every match reaches this far.
    pub offset: u8,
    /// The bits that count.
    pub mask: u8,
    /// What they must be.
    pub value: u8,
}

impl Comparison {
    /// The bits of each byte that are not as demanded.
    #[inline(always)]
    fn differences<V: Vector>(&self, bytes: V) -> V {
        bytes.and(bytes.splat(self.mask)).xor(bytes.splat(self.value))
    }
}

/// A kind of probe.
pub trait Test: Copy {
    fn offset(&self) -> usize;

    /// For each place, a verdict on all `tests`. `load` gives the bytes that one of them sees.
    fn block<V: Vector, const N: usize>(tests: &[Self; N], load: impl Fn(&Self) -> V) -> V;

    /// Verdicts that pass where either of these does.
    fn either<V: Vector>(one: V, other: V) -> V;

    /// A bit for each verdict that passes.
    fn passed<V: Vector>(verdicts: V) -> u64;

    /// The first of `places` that passes all `tests`, with no vectors.
    fn first<const N: usize>(
        tests: &[Self; N],
        input: &[u8],
        places: Range<usize>,
    ) -> Option<usize>;
}

impl Test for Probe {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset.into()
    }

    #[inline(always)]
    fn block<V: Vector, const N: usize>(probes: &[Self; N], load: impl Fn(&Self) -> V) -> V {
        let mut buckets = load(&probes[0]).buckets(&probes[0]);
        for probe in &probes[1..] {
            buckets = buckets.and(load(probe).buckets(probe));
        }
        buckets
    }

    #[inline(always)]
    fn either<V: Vector>(one: V, other: V) -> V {
        one.or(other)
    }

    #[inline(always)]
    fn passed<V: Vector>(buckets: V) -> u64 {
        buckets.at_least(1)
    }

    #[inline(always)]
    fn first<const N: usize>(
        probes: &[Self; N],
        input: &[u8],
        mut places: Range<usize>,
    ) -> Option<usize> {
        places.find(|place| {
            let narrow = |buckets: u8, probe: &Self| {
                Some(buckets & probe.buckets(*input.get(place + probe.offset())?))
                    .filter(|&buckets| buckets != 0)
            };
            probes.iter().try_fold(u8::MAX, narrow).is_some()
        })
    }
}

impl Test for Comparison {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset.into()
    }

    #[inline(always)]
    fn block<V: Vector, const N: usize>(comparisons: &[Self; N], load: impl Fn(&Self) -> V) -> V {
        let mut differences = comparisons[0].differences(load(&comparisons[0]));
        for comparison in &comparisons[1..] {
            differences = differences.or(comparison.differences(load(comparison)));
        }
        differences
    }

    #[inline(always)]
    fn either<V: Vector>(one: V, other: V) -> V {
        one.min(other)
    }

    #[inline(always)]
    fn passed<V: Vector>(differences: V) -> u64 {
        differences.equal(0)
    }

    /// Compares a word of places at a time: a place passes if its byte of the differences is zero.
    #[inline(always)]
    fn first<const N: usize>(
        comparisons: &[Self; N],
        input: &[u8],
        mut places: Range<usize>,
    ) -> Option<usize> {
        const ROUND: usize = 4 * WORD;
        while places.len() >= ROUND {
            let mut differences = [0; ROUND / WORD];
            for Self { offset, mask, value } in *comparisons {
                let bytes: &[u8; ROUND] =
                    input.get(places.start + offset as usize..)?.first_chunk()?;
                for (difference, word) in differences.iter_mut().zip(bytes.as_chunks().0) {
                    *difference |=
                        usize::from_le_bytes(*word) & in_each_byte(mask) ^ in_each_byte(value);
                }
            }
            let zeros = differences.map(first_zero);
            if zeros.iter().fold(0, |any, word| any | word) != 0 {
                let (index, word) = zeros.into_iter().enumerate().find(|&(_, word)| word != 0)?;
                return Some(places.start + index * WORD + word.trailing_zeros() as usize / 8);
            }
            places.start += ROUND;
        }
        let passes = |place: usize, it: &Self| {
            input.get(place + it.offset()).is_some_and(|byte| byte & it.mask == it.value)
        };
        places.find(|&place| comparisons.iter().all(|comparison| passes(place, comparison)))
    }
}
