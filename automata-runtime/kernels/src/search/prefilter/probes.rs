//! The two kinds of test, with vectors and without.

use crate::text::words::{WORD, first_zero, in_each_byte};
use crate::vector::{Probe, Vector};

/// The tests of one prefilter.
#[derive(Clone, Copy)]
pub enum Tests {
    /// For a literal.
    Comparisons(&'static [Comparison]),
    /// For anything else.
    Probes(&'static [ProbeAt]),
}

impl Tests {
    /// The greatest offset.
    pub(super) const fn reach(mut self) -> usize {
        let mut reach = 0;
        loop {
            let offset;
            (offset, self) = match self {
                Self::Comparisons([first, rest @ ..]) => (first.offset, Self::Comparisons(rest)),
                Self::Probes([first, rest @ ..]) => (first.offset, Self::Probes(rest)),
                _ => return reach as usize,
            };
            reach = if offset > reach { offset } else { reach };
        }
    }
}

/// The buckets that allow each byte at one offset.
#[derive(Clone, Copy)]
pub struct ProbeAt {
    /// The distance from the pivot. Every match reaches this far.
    pub offset: u8,
    /// The buckets.
    pub probe: Probe,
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

/// A kind of test. A verdict has a byte for each place.
pub trait Test: Copy {
    fn offset(&self) -> usize;

    /// The verdict of this test on the bytes that it sees.
    fn verdict<V: Vector>(&self, bytes: V) -> V;

    /// A verdict that passes where both of these do.
    fn both<V: Vector>(one: V, other: V) -> V;

    /// A verdict that passes where either of these does.
    fn either<V: Vector>(one: V, other: V) -> V;

    /// A bit for each place that passes.
    fn passed<V: Vector>(verdict: V) -> u64;

    /// The first place from `from` on and before `places` that passes the `best` tests and the `others`,
    /// with no vectors.
    fn first(
        best: &[Self],
        others: &[Self],
        input: &[u8],
        from: usize,
        places: usize,
    ) -> Option<usize>;
}

/// A verdict is the buckets that are left.
impl Test for ProbeAt {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset as usize
    }

    #[inline(always)]
    fn verdict<V: Vector>(&self, bytes: V) -> V {
        bytes.buckets(&self.probe)
    }

    #[inline(always)]
    fn both<V: Vector>(one: V, other: V) -> V {
        one.and(other)
    }

    #[inline(always)]
    fn either<V: Vector>(one: V, other: V) -> V {
        one.or(other)
    }

    #[inline(always)]
    fn passed<V: Vector>(buckets: V) -> u64 {
        !buckets.equal(0)
    }

    #[inline(always)]
    fn first(
        best: &[Self],
        others: &[Self],
        input: &[u8],
        mut from: usize,
        places: usize,
    ) -> Option<usize> {
        let [first, further @ ..] = best else { return None };
        let seen = input.get(first.offset()..first.offset() + places)?;
        while from < seen.len() {
            let buckets = first.probe.buckets(seen[from]);
            if buckets != 0
                && narrowed(narrowed(buckets, further, input, from), others, input, from) != 0
            {
                return Some(from);
            }
            from += 1;
        }
        None
    }
}

/// Those of `buckets` that are left after `probes` at `place`.
#[inline(always)]
fn narrowed(mut buckets: u8, mut probes: &[ProbeAt], input: &[u8], place: usize) -> u8 {
    while let ([probe, rest @ ..], 1..) = (probes, buckets) {
        let offset = place + probe.offset();
        buckets &= if offset < input.len() { probe.probe.buckets(input[offset]) } else { 0 };
        probes = rest;
    }
    buckets
}

/// A verdict is the bits that are not as demanded.
impl Test for Comparison {
    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset as usize
    }

    #[inline(always)]
    fn verdict<V: Vector>(&self, bytes: V) -> V {
        bytes.and(bytes.splat(self.mask)).xor(bytes.splat(self.value))
    }

    #[inline(always)]
    fn both<V: Vector>(one: V, other: V) -> V {
        one.or(other)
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
    fn first(
        best: &[Self],
        others: &[Self],
        input: &[u8],
        mut from: usize,
        places: usize,
    ) -> Option<usize> {
        const ROUND: usize = 4 * WORD;
        // Unoptimized, that is slower than a byte at a time.
        while cfg!(not(unoptimized)) && from + ROUND <= places {
            let mut differences = [0; ROUND / WORD];
            for &Self { offset, mask, value } in best {
                let bytes: &[u8; ROUND] = input.get(from + offset as usize..)?.first_chunk()?;
                for (difference, word) in differences.iter_mut().zip(bytes.as_chunks().0) {
                    *difference |=
                        usize::from_le_bytes(*word) & in_each_byte(mask) ^ in_each_byte(value);
                }
            }
            let zeros = differences.map(first_zero);
            if zeros.iter().fold(0, |any, word| any | word) == 0 {
                from += ROUND;
                continue;
            }
            let (index, word) = zeros.into_iter().enumerate().find(|&(_, word)| word != 0)?;
            from += index * WORD + word.trailing_zeros() as usize / 8;
            if all_pass(others, input, from) {
                return Some(from);
            }
            from += 1;
        }
        let [first, further @ ..] = best else { return None };
        let seen = input.get(first.offset()..first.offset() + places)?;
        while from < seen.len() {
            if seen[from] & first.mask == first.value
                && all_pass(further, input, from)
                && all_pass(others, input, from)
            {
                return Some(from);
            }
            from += 1;
        }
        None
    }
}

#[inline(always)]
fn all_pass(mut comparisons: &[Comparison], input: &[u8], place: usize) -> bool {
    while let [comparison, rest @ ..] = comparisons {
        let offset = place + comparison.offset();
        if offset >= input.len() || input[offset] & comparison.mask != comparison.value {
            return false;
        }
        comparisons = rest;
    }
    true
}
