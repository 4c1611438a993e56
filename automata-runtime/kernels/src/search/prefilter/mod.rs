//! Search: skips the places where no match can be.
//!
//! Every match has a pivot: its first symbol, or a rare stretch further in. A probe looks at the
//! byte at a fixed offset from each place, and a place is a candidate if it passes every probe.
//!
//! For a literal, a probe is one comparison. Otherwise the ways on from the pivot are sorted into
//! eight buckets, a probe says which buckets allow its byte, and one bucket must pass all probes.

mod probes;
mod search;

pub use self::probes::{Comparison, Probe};
use self::search::Search;
use crate::BLOCK;
use crate::dfa::state::Mode;
use crate::search::reversed::Reversed;
use crate::text::utf8::is_continuation;

/// The bytes of a machine's only string, which is not empty.
#[derive(Clone, Copy)]
pub struct Literal(pub &'static [u8]);

/// The most telling probes of one machine, the best first.
#[derive(Clone, Copy)]
pub struct Prefilter {
    probes: &'static [Probe],
    comparisons: &'static [Comparison],
    /// All that can come before the pivot, unless that is the first symbol.
    lead_in: Option<Reversed>,
    search: fn(&Self, &[u8], usize) -> Window,
}

impl Prefilter {
    /// A prefilter that sorts into buckets.
    pub const fn probing<const N: usize>(
        probes: &'static [Probe; N],
        lead_in: Option<Reversed>,
    ) -> Self {
        let search =
            |this: &Self, input: &[u8], from| Search::<_, N>::run(this.probes, input, from);
        Self { probes, comparisons: &[], lead_in, search }
    }

    /// A prefilter for a literal.
    pub const fn comparing<const N: usize>(
        comparisons: &'static [Comparison; N],
        lead_in: Option<Reversed>,
    ) -> Self {
        let search =
            |this: &Self, input: &[u8], from| Search::<_, N>::run(this.comparisons, input, from);
        Self { probes: &[], comparisons, lead_in, search }
    }
}

/// The candidates among the 64 places before `end`.
#[derive(Clone, Copy, Default)]
pub struct Window {
    bits: u64,
    end: usize,
}

impl Window {
    /// The first candidate from `from` on, if the window has that place.
    #[inline(always)]
    fn first(&self, from: usize) -> Option<usize> {
        let ahead @ 1..=BLOCK = self.end.saturating_sub(from) else { return None };
        let bits @ 1.. = self.bits >> (BLOCK - ahead) else { return None };
        Some(from + bits.trailing_zeros() as usize)
    }
}

/// What a search remembers of the prefilter's findings.
#[derive(Clone, Copy, Default)]
pub struct Candidates {
    window: Window,
    /// The places that lead in to the last pivot. Of those before this window, any may.
    starts: Window,
}

impl Candidates {
    /// The first place at or after `from` where a match could start. `from` never decreases.
    ///
    /// A match that starts before the next pivot has its own pivot there or later, so it must lead
    /// in to there. Reading back stops at `from`, and so no byte is read backwards twice.
    #[inline(always)]
    pub fn next(
        &mut self,
        prefilter: &Prefilter,
        mode: Mode,
        input: &[u8],
        mut from: usize,
    ) -> Option<usize> {
        let Some(lead_in) = &prefilter.lead_in else {
            return self.next_pivot(prefilter, input, from);
        };
        if self.starts.end.saturating_sub(from) > BLOCK {
            return Some(from);
        } else if let Some(start) = self.starts.first(from) {
            return Some(start);
        }
        from = from.max(self.starts.end);
        let pivot = self.next_pivot(prefilter, input, from)?;
        // A probe may pass inside a character, and the lead-in is read by whole ones.
        let is_inside = |&place: &usize| {
            mode == Mode::Text && input.get(place).is_some_and(|&byte| is_continuation(byte))
        };
        let end = pivot - (from + 1..=pivot).rev().take(3).take_while(is_inside).count();
        let (mut earliest, mut bits) = (end, 0);
        lead_in.starts(mode, input, from..end, |start| {
            earliest = start;
            bits |= (1u64 << (BLOCK - 1)).unbounded_shr((pivot - start).min(BLOCK) as u32);
        });
        self.starts = Window { bits, end: pivot + 1 };
        Some(earliest)
    }

    #[inline(always)]
    fn next_pivot(&mut self, prefilter: &Prefilter, input: &[u8], from: usize) -> Option<usize> {
        if let Some(pivot) = self.window.first(from) {
            return Some(pivot);
        }
        self.window = (prefilter.search)(prefilter, input, from.max(self.window.end));
        let Window { bits, end } = self.window;
        (bits != 0).then(|| end + bits.trailing_zeros() as usize - BLOCK)
    }
}
