//! Search: skips the places where no match can start.
//!
//! The beginnings of matches are sorted into eight buckets. A probe looks at the byte at a fixed
//! offset from each start, and says which buckets allow it. A start is a candidate if one bucket
//! passes every probe.

use super::BLOCK;
use super::level::dispatch;
use super::vector::{Kernel, Vector};

/// The buckets that allow each byte at one offset. A byte needs both its halves allowed.
#[derive(Clone, Copy)]
pub struct Probe {
    /// The distance from the start of the match. Every match is longer than this.
    pub offset: u8,
    /// By the low four bits.
    pub low: [u8; 16],
    /// By the high four bits.
    pub high: [u8; 16],
}

impl Probe {
    #[inline(always)]
    pub(super) fn buckets(&self, byte: u8) -> u8 {
        self.low[byte as usize % 16] & self.high[byte as usize / 16]
    }
}

/// The most telling probes of one machine.
#[derive(Clone, Copy)]
pub struct Prefilter {
    probes: &'static [Probe],
    search: fn(&[Probe], &[u8], usize) -> Candidates,
}

impl Prefilter {
    /// Takes the most telling probe first.
    pub const fn new<const N: usize>(probes: &'static [Probe; N]) -> Self {
        Self { probes, search: |probes, input, from| dispatch(Search::<N> { probes, input, from }) }
    }
}

/// The candidates among the 64 starts before `end`.
#[derive(Clone, Copy, Default)]
pub struct Candidates {
    bits: u64,
    end: usize,
}

impl Candidates {
    /// The first candidate at or after `from`, or else the end of the input. `from` never decreases.
    #[inline(always)]
    pub fn next(&mut self, prefilter: &Prefilter, input: &[u8], from: usize) -> usize {
        if let ahead @ 1..=BLOCK = self.end.saturating_sub(from)
            && let bits @ 1.. = self.bits >> (BLOCK - ahead)
        {
            return from + bits.trailing_zeros() as usize;
        }
        *self = (prefilter.search)(prefilter.probes, input, from.max(self.end));
        (self.end - BLOCK + self.bits.trailing_zeros() as usize).min(input.len())
    }
}

struct Search<'a, const N: usize> {
    probes: &'a [Probe],
    input: &'a [u8],
    from: usize,
}

impl<const N: usize> Kernel for Search<'_, N> {
    type Output = Candidates;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Candidates {
        let Self { probes, input, mut from } = self;
        let probes = probes.get(..N).unwrap_or_default();
        let reach = probes.iter().fold(0, |reach, probe| reach.max(probe.offset as usize));
        let last_whole = input.len().checked_sub(reach + BLOCK);
        while let (Some(last_whole), [first, others @ ..]) = (last_whole, probes)
            && from <= last_whole
        {
            // SAFETY: the caller vouches for the instructions, and the input has a block at the
            // greatest offset from `from`.
            let bits = unsafe {
                let start = input.as_ptr().add(from);
                let mut buckets = V::load(&*start.add(first.offset as usize).cast()).buckets(first);
                for probe in others {
                    buckets = buckets
                        .and(V::load(&*start.add(probe.offset as usize).cast()).buckets(probe));
                }
                buckets.at_least(1)
            };
            from += BLOCK;
            if bits != 0 {
                return Candidates { bits, end: from };
            }
        }
        let passes = |start: usize| {
            let buckets = |probe: &Probe| {
                input.get(start + probe.offset as usize).map_or(0, |&byte| probe.buckets(byte))
            };
            probes.iter().fold(u8::MAX, |all, probe| all & buckets(probe)) != 0
        };
        let starts = (from..input.len().saturating_sub(reach)).rev();
        Candidates {
            bits: starts.fold(0, |bits, start| bits << 1 | u64::from(passes(start))),
            end: from + BLOCK,
        }
    }
}
