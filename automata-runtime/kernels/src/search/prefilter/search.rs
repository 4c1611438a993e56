//! Runs the probes over the input, up to the first block with a candidate.

use core::hint::select_unpredictable;

use super::Window;
use super::probes::Test;
use crate::vector::{Kernel, Vector, dispatch};
use crate::{BLOCK, HALF};

/// Finds the first window with candidates from `from` on, or else one without.
pub struct Search<'a, T, const N: usize> {
    tests: &'a [T; N],
    input: &'a [u8],
    from: usize,
    /// The number of places that have a byte for each test.
    places: usize,
}

impl<'a, T: Test, const N: usize> Search<'a, T, N> {
    #[inline(always)]
    pub fn run(tests: &'a [T], input: &'a [u8], from: usize) -> Window {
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
