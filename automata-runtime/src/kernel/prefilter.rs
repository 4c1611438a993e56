//! Search: skips the places where no match can be.
//!
//! Every match has a pivot: its first symbol, or a rare one further in. The ways on from the pivot
//! are sorted into eight buckets. A probe looks at the byte at a fixed offset from each place, and
//! says which buckets allow it. A place is a candidate if one bucket passes every probe.

use super::BLOCK;
use super::vector::{Kernel, Vector, dispatch};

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
    pub(super) fn buckets(&self, byte: u8) -> u8 {
        self.low[byte as usize % 16] & self.high[byte as usize / 16]
    }
}

/// The most telling probes of one machine.
#[derive(Clone, Copy)]
pub struct Prefilter {
    probes: &'static [Probe],
    lead_in: Option<&'static [u8; 256]>,
    search: fn(&[Probe], &[u8], usize) -> Window,
}

impl Prefilter {
    /// The most telling probe comes first. If the pivot is not the first symbol, `lead_in` is
    /// nonzero for each byte that can come before it.
    pub const fn new<const N: usize>(
        probes: &'static [Probe; N],
        lead_in: Option<&'static [u8; 256]>,
    ) -> Self {
        Self {
            probes,
            lead_in,
            search: |probes, input, from| dispatch(Search::<N> { probes, input, from }),
        }
    }
}

/// The candidates among the 64 places before `end`.
#[derive(Clone, Copy, Default)]
struct Window {
    bits: u64,
    end: usize,
}

/// What a search remembers of the prefilter's findings.
#[derive(Clone, Copy, Default)]
pub struct Candidates {
    window: Window,
    /// The places before this one lead in to a pivot.
    past_pivot: usize,
}

impl Candidates {
    /// The first place at or after `from` where a match could start. `from` never decreases.
    #[inline(always)]
    pub fn next(&mut self, prefilter: &Prefilter, input: &[u8], from: usize) -> Option<usize> {
        let Some(lead_in) = prefilter.lead_in else {
            return self.next_pivot(prefilter, input, from);
        };
        if from < self.past_pivot {
            return Some(from);
        }
        let pivot = self.next_pivot(prefilter, input, from)?;
        self.past_pivot = pivot + 1;
        let before = input.get(from..pivot)?.iter().rev();
        Some(pivot - before.take_while(|&&byte| lead_in[byte as usize] != 0).count())
    }

    #[inline(always)]
    fn next_pivot(&mut self, prefilter: &Prefilter, input: &[u8], from: usize) -> Option<usize> {
        if let ahead @ 1..=BLOCK = self.window.end.saturating_sub(from)
            && let bits @ 1.. = self.window.bits >> (BLOCK - ahead)
        {
            return Some(from + bits.trailing_zeros() as usize);
        }
        self.window = (prefilter.search)(prefilter.probes, input, from.max(self.window.end));
        let Window { bits, end } = self.window;
        (bits != 0).then(|| end + bits.trailing_zeros() as usize - BLOCK)
    }
}

/// Finds the first window with candidates from `from` on, or else one without.
struct Search<'a, const N: usize> {
    probes: &'a [Probe],
    input: &'a [u8],
    from: usize,
}

impl<const N: usize> Search<'_, N> {
    /// The probes, and the number of places that have a byte for each of them.
    #[inline(always)]
    fn extent(&self) -> Option<(&[Probe; N], usize)> {
        let probes = self.probes.first_chunk()?;
        let reach = probes.iter().map(|probe| probe.offset as usize).max()?;
        Some((probes, self.input.len().checked_sub(reach)?))
    }
}

impl<const N: usize> Kernel for Search<'_, N> {
    type Output = Window;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Window {
        let mut from = self.from;
        if let Some((probes, places)) = self.extent()
            && let [first, others @ ..] = &probes[..]
        {
            while places.saturating_sub(from) >= BLOCK {
                // SAFETY: the caller vouches for the instructions, and a block of places is left.
                let (bits, misalignment) = unsafe {
                    let at = |probe: &Probe| self.input.as_ptr().add(from + probe.offset as usize);
                    let mut buckets = V::load(&*at(first).cast()).buckets(first);
                    for probe in others {
                        buckets = buckets.and(V::load(&*at(probe).cast()).buckets(probe));
                    }
                    (buckets.at_least(1), at(first).addr() % BLOCK)
                };
                if bits != 0 {
                    return Window { bits, end: from + BLOCK };
                }
                // From the second round on, the first probe's loads do not straddle cache lines.
                from += BLOCK - misalignment;
            }
        }
        Self { from, ..self }.run_portably()
    }

    #[inline]
    fn run_portably(self) -> Window {
        if let Some((probes, places)) = self.extent() {
            let passes = |place: &usize| {
                let narrow = |buckets: u8, probe: &Probe| {
                    let byte = self.input.get(place + probe.offset as usize)?;
                    Some(buckets & probe.buckets(*byte)).filter(|&buckets| buckets != 0)
                };
                probes.iter().try_fold(u8::MAX, narrow).is_some()
            };
            // The window ends with its one candidate.
            if let Some(place) = (self.from..places).find(passes) {
                return Window { bits: 1 << (BLOCK - 1), end: place + 1 };
            }
        }
        Window { bits: 0, end: self.input.len() }
    }
}
