//! Runs the tests over the input, up to the first block with a candidate.

use core::hint::select_unpredictable;

use super::probes::{Comparison, ProbeAt, Test, Tests};
use super::{Prefilter, Window};
use crate::vector::{Kernel, Vector, dispatch};
use crate::{BLOCK, HALF};

impl Prefilter {
    /// The first window with places that pass the tests from `from` on, or else one without.
    #[inline(always)]
    pub(super) fn next_passing(&self, input: &[u8], from: usize) -> Window {
        if input.len() <= self.reach || input.len() - self.reach <= from {
            return Window::empty(input);
        }
        let count = input.len() - self.reach;
        // SAFETY: `from` is below `count`, and no test reaches further than `reach`.
        unsafe {
            match self.tests {
                Tests::Comparisons(tests) => compare(tests, input, from, count),
                Tests::Probes(tests) => probe(tests, input, from, count),
            }
        }
    }
}

/// # Safety
///
/// As for [`Places`]. This and the next are not generic, so they are compiled with this crate.
#[inline(never)]
unsafe fn compare(tests: &[Comparison], input: &[u8], from: usize, count: usize) -> Window {
    Places { tests, input, from, count }.find()
}

/// # Safety
///
/// As for [`Places`].
#[inline(never)]
unsafe fn probe(tests: &[ProbeAt], input: &[u8], from: usize, count: usize) -> Window {
    Places { tests, input, from, count }.find()
}

/// The places of `input` to test, which are those from `from` on and below `count`.
///
/// There is at least one, and each place below `count` has a byte at the offset of each test.
struct Places<'a, T> {
    tests: &'a [T],
    input: &'a [u8],
    from: usize,
    count: usize,
}

impl<T: Test> Places<'_, T> {
    /// The best few tests stay in registers, for which their number must be a constant.
    #[inline(always)]
    fn find(&self) -> Window {
        match (self.tests.len(), self.count < BLOCK) {
            // A download does without two copies of this kernel.
            (_, true) if cfg!(target_family = "wasm") => dispatch(Few::<T, 1>(self)),
            (1, true) => dispatch(Few::<T, 1>(self)),
            (2, true) => dispatch(Few::<T, 2>(self)),
            (_, true) => dispatch(Few::<T, 3>(self)),
            (1, false) => dispatch(Many::<T, 1>(self)),
            (2, false) => dispatch(Many::<T, 2>(self)),
            (_, false) => dispatch(Many::<T, 3>(self)),
        }
    }

    /// The window of the first candidate, with no vectors. It ends with that one.
    #[inline(never)]
    fn find_portably<const BEST: usize>(&self) -> Window {
        let Some((best, others)) = self.tests.split_first_chunk::<BEST>() else {
            return Window::empty(self.input);
        };
        match T::first(best, others, self.input, self.from, self.count) {
            Some(place) => Window::only(place),
            None => Window::empty(self.input),
        }
    }
}

/// The verdict of the `best` tests. `load` gives the bytes at an offset from some places.
#[inline(always)]
fn verdict<T: Test, V: Vector, const BEST: usize>(
    best: &[T; BEST],
    load: impl Fn(usize) -> V + Copy,
) -> V {
    narrowed(best[0].verdict(load(best[0].offset())), &best[1..], load)
}

#[inline(always)]
fn narrowed<T: Test, V: Vector>(
    mut verdict: V,
    tests: &[T],
    load: impl Fn(usize) -> V + Copy,
) -> V {
    for test in tests {
        verdict = T::both(verdict, test.verdict(load(test.offset())));
    }
    verdict
}

/// A bit for each place that passes all the tests. The `others` are only asked if there may be one.
#[inline(always)]
fn passed<T: Test, V: Vector, const BEST: usize>(
    best: &[T; BEST],
    others: &[T],
    load: impl Fn(usize) -> V + Copy,
) -> u64 {
    let verdict = verdict(best, load);
    match T::passed(verdict) {
        1.. if (BEST > 2 || cfg!(target_family = "wasm")) && !others.is_empty() => {
            T::passed(narrowed(verdict, others, load))
        }
        bits => bits,
    }
}

/// Tests less than a block of places, all at once. A copy of them would wait for their stores.
struct Few<'a, T, const BEST: usize>(&'a Places<'a, T>);

impl<T: Test, const BEST: usize> Kernel for Few<'_, T, BEST> {
    type Output = Window;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Window {
        let Places { tests, input, from, count } = *self.0;
        let Some((best, others)) = tests.split_first_chunk::<BEST>() else {
            return Window::empty(input);
        };
        // SAFETY: the caller vouches for the instructions, and each place has a byte for each test.
        let bits = unsafe {
            if let Some(later) = count.checked_sub(HALF) {
                // The two halves overlap.
                let half = |start| &*input.as_ptr().add(start).cast();
                let bits = passed(
                    best,
                    others,
                    #[inline(always)]
                    |offset| V::load_halves(half(offset), half(offset + later)),
                );
                bits & u64::from(u32::MAX) | bits >> HALF << later
            } else {
                let seen = |offset| core::slice::from_raw_parts(input.as_ptr().add(offset), count);
                passed(
                    best,
                    others,
                    #[inline(always)]
                    |offset| V::load_partial(seen(offset)),
                ) & !(u64::MAX << count)
            }
        };
        Window { bits: bits & u64::MAX << from, end: BLOCK }
    }

    #[inline(always)]
    fn run_portably(self) -> Window {
        self.0.find_portably::<BEST>()
    }
}

/// Tests at least a block of places, block by block.
struct Many<'a, T, const BEST: usize>(&'a Places<'a, T>);

impl<T: Test, const BEST: usize> Kernel for Many<'_, T, BEST> {
    type Output = Window;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Window {
        let Places { tests, input, mut from, count } = *self.0;
        let Some((best, others)) = tests.split_first_chunk::<BEST>() else {
            return Window::empty(input);
        };
        let last = count - BLOCK;
        // No block below starts after `last`, so each has a byte for each of its places and tests.
        let block = |start| input.as_ptr().wrapping_add(start).cast::<[u8; BLOCK]>();
        // After one step of this length, the first test's loads do not straddle cache lines.
        let mut step = BLOCK - (input.as_ptr().addr() + from + best[0].offset()) % BLOCK;
        loop {
            // The last block overlaps the one before it, so no place is left for a scalar tail.
            let start = from.min(last);
            // SAFETY: the caller vouches for the instructions, and the input has the block.
            let bits = passed(
                best,
                others,
                #[inline(always)]
                |offset| unsafe { V::load(&*block(start + offset)) },
            );
            let bits = bits & u64::MAX << ((from - start) % BLOCK);
            if bits != 0 || start == last {
                return Window { bits, end: start + BLOCK };
            }
            from += step;
            step = BLOCK;
            // With so few tests, the loop's own cost shows.
            while others.is_empty() && from + BLOCK < last {
                // SAFETY: likewise.
                let (one, other) = unsafe {
                    (
                        verdict(
                            best,
                            #[inline(always)]
                            |offset| V::load(&*block(from + offset)),
                        ),
                        verdict(
                            best,
                            #[inline(always)]
                            |offset| V::load(&*block(from + BLOCK + offset)),
                        ),
                    )
                };
                if T::passed(T::either(one, other)) != 0 {
                    // Which block it is, is anyone's guess.
                    let (one, other) = (T::passed(one), T::passed(other));
                    let end = from + if one == 0 { 2 * BLOCK } else { BLOCK };
                    return Window { bits: select_unpredictable(one == 0, other, one), end };
                }
                from += 2 * BLOCK;
            }
        }
    }

    #[inline(always)]
    fn run_portably(self) -> Window {
        self.0.find_portably::<BEST>()
    }
}
