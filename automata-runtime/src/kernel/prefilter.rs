//! Search: skips the places where no match can be.
//!
//! Every match has a pivot: its first symbol, or a rare stretch further in. A probe looks at the
//! byte at a fixed offset from each place, and a place is a candidate if it passes every probe.
//!
//! For a literal, a probe is one comparison. Otherwise the ways on from the pivot are sorted into
//! eight buckets, a probe says which buckets allow its byte, and one bucket must pass all probes.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::dfa::state::Mode;
use super::dfa::utf8::is_continuation;
use super::reversed::Reversed;
use super::vector::{Kernel, Vector, dispatch};
use super::words::{WORD, first_zero, in_each_byte};
use super::{BLOCK, HALF};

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
struct Window {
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

/// A kind of probe.
trait Test: Copy {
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

/// Finds the first window with candidates from `from` on, or else one without.
struct Search<'a, T, const N: usize> {
    tests: &'a [T; N],
    input: &'a [u8],
    from: usize,
    /// The number of places that have a byte for each test.
    places: usize,
}

impl<'a, T: Test, const N: usize> Search<'a, T, N> {
    #[inline(always)]
    fn run(tests: &'a [T], input: &'a [u8], from: usize) -> Window {
        let none = Window { bits: 0, end: input.len() };
        let Some(tests) = tests.first_chunk::<N>().filter(|_| N > 0) else { return none };
        let reach = tests.iter().fold(0, |reach, test| test.offset().max(reach));
        match input.len().checked_sub(reach) {
            Some(places) if from < places => dispatch(Self { tests, input, from, places }),
            _ => none,
        }
    }

    /// The verdicts on the block of places from `start` on.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `V`, and all those places must exist.
    #[inline(always)]
    unsafe fn block<V: Vector>(&self, start: usize) -> V {
        let places = self.input.as_ptr().wrapping_add(start);
        // SAFETY: each place has a byte at the offset of each test.
        T::block(
            self.tests,
            #[inline(always)]
            |test| unsafe { V::load(&*places.add(test.offset()).cast()) },
        )
    }
}

impl<T: Test, const N: usize> Kernel for Search<'_, T, N> {
    type Output = Window;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Window {
        let Self { tests, input, mut from, places } = self;
        if places < BLOCK {
            let mut bits = 0;
            for first in (0..places).step_by(HALF) {
                let seen = |test: &T| input.get(first + test.offset()..).unwrap_or_default();
                // SAFETY: the caller vouches for the instructions.
                let half = T::block(
                    tests,
                    #[inline(always)]
                    |test| unsafe { V::load_partial(seen(test)) },
                );
                bits |= u64::from(T::passed(half) as u32) << first;
            }
            return Window { bits: bits & (u64::MAX << from) & !(u64::MAX << places), end: BLOCK };
        }
        let last = places - BLOCK;
        // After one step of this length, the first test's loads do not straddle cache lines.
        let mut step = BLOCK - (input.as_ptr().addr() + from + tests[0].offset()) % BLOCK;
        while from < last {
            // SAFETY: the caller vouches for the instructions, and no block starts after `last`.
            let bits = T::passed(unsafe { self.block::<V>(from) });
            if bits != 0 {
                return Window { bits, end: from + BLOCK };
            }
            from += step;
            step = BLOCK;
            // With so few tests, the loop's own cost shows.
            while N <= 4 && from + BLOCK < last {
                // SAFETY: likewise.
                let (one, other) =
                    unsafe { (self.block::<V>(from), self.block::<V>(from + BLOCK)) };
                if T::passed(T::either(one, other)) != 0 {
                    // Which block it is, is anyone's guess.
                    let (one, other) = (T::passed(one), T::passed(other));
                    let end = from + if one == 0 { 2 * BLOCK } else { BLOCK };
                    return Window { bits: select_unpredictable(one == 0, other, one), end };
                }
                from += 2 * BLOCK;
            }
        }
        // The last block overlaps the one before it, so no place is left for a scalar tail.
        // SAFETY: likewise.
        let bits = T::passed(unsafe { self.block::<V>(last) });
        Window { bits: bits & u64::MAX << ((from - last) % BLOCK), end: places }
    }

    #[inline]
    fn run_portably(self) -> Window {
        match T::first(self.tests, self.input, self.from..self.places) {
            // The window ends with its one candidate.
            Some(place) => Window { bits: 1 << (BLOCK - 1), end: place + 1 },
            None => Window { bits: 0, end: self.input.len() },
        }
    }
}
