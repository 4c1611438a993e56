//! Runs the tests over the input, up to the first block with a candidate.

use core::hint::select_unpredictable;

use super::probes::{Test, Tests};
use super::{Prefilter, Window};
use crate::vector::{Kernel, Vector, dispatch};
use crate::{BLOCK, HALF};

impl Prefilter {
    /// The first window with candidates from `from` on, or else one without.
    #[inline(never)]
    pub(super) fn next_window(&self, input: &[u8], from: usize) -> Window {
        if input.len() <= self.reach || input.len() - self.reach <= from {
            return Window { bits: 0, end: input.len() };
        }
        let places = Places { input, from, count: input.len() - self.reach };
        // A few tests stay in registers if their number is a constant.
        match self.tests {
            Tests::Comparisons(tests) if places.count < BLOCK => dispatch(FewPlaces(tests, places)),
            Tests::Probes(tests) if places.count < BLOCK => dispatch(FewPlaces(tests, places)),
            Tests::Comparisons(&[a]) => dispatch(Blocks(&[a], places)),
            Tests::Comparisons(&[a, b]) => dispatch(Blocks(&[a, b], places)),
            Tests::Comparisons(&[a, b, c]) => dispatch(Blocks(&[a, b, c], places)),
            Tests::Comparisons(&[a, b, c, d, ..]) => dispatch(Blocks(&[a, b, c, d], places)),
            Tests::Comparisons([]) => Window { bits: 0, end: input.len() },
            Tests::Probes(tests) => {
                if let Ok(tests) = <&[_; 1]>::try_from(tests) {
                    dispatch(Blocks(tests, places))
                } else if let Ok(tests) = <&[_; 2]>::try_from(tests) {
                    dispatch(Blocks(tests, places))
                } else if let Ok(tests) = <&[_; 3]>::try_from(tests) {
                    dispatch(Blocks(tests, places))
                } else {
                    dispatch(Blocks(tests, places))
                }
            }
        }
    }
}

/// The places of an input that have a byte for each test, of which those from `from` on are wanted.
#[derive(Clone, Copy)]
struct Places<'a> {
    input: &'a [u8],
    from: usize,
    count: usize,
}

impl Places<'_> {
    /// The window of the first candidate, with no vectors. It ends with that one.
    #[inline(always)]
    fn first<T: Test>(self, tests: &[T]) -> Window {
        match T::first(tests, self.input, self.from, self.count) {
            Some(place) => Window { bits: 1 << (BLOCK - 1), end: place + 1 },
            None => Window { bits: 0, end: self.input.len() },
        }
    }
}

/// The verdict of all the tests. `load` gives the bytes at an offset from some places.
#[inline(always)]
fn verdict<T: Test, V: Vector>(first: &T, others: &[T], load: impl Fn(usize) -> V) -> V {
    let mut verdict = first.verdict(load(first.offset()));
    for test in others {
        verdict = T::both(verdict, test.verdict(load(test.offset())));
    }
    verdict
}

/// The verdict on the block of places from `start` on.
///
/// # Safety
///
/// The processor must have the instructions of `V`, and each of those places a byte for each test.
#[inline(always)]
unsafe fn block<T: Test, V: Vector>(first: &T, others: &[T], input: &[u8], start: usize) -> V {
    // SAFETY: the caller vouches for the instructions and the bytes.
    verdict(
        first,
        others,
        #[inline(always)]
        |offset| unsafe { V::load(&*input.as_ptr().add(start + offset).cast()) },
    )
}

/// Tests less than a block of places, all at once.
struct FewPlaces<'a, T>(&'a [T], Places<'a>);

impl<T: Test> Kernel for FewPlaces<'_, T> {
    type Output = Window;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Window {
        let Self([first, others @ ..], Places { input, from, count }) = self else {
            return self.run_portably();
        };
        // SAFETY: the caller vouches for the instructions, and each place has a byte for each test.
        let bits = unsafe {
            if let Some(later) = count.checked_sub(HALF) {
                // The two halves overlap.
                let half = |start| &*input.as_ptr().add(start).cast();
                let bits = T::passed(verdict(
                    first,
                    others,
                    #[inline(always)]
                    |offset| V::load_halves(half(offset), half(offset + later)),
                ));
                bits & u64::from(u32::MAX) | bits >> HALF << later
            } else {
                let seen = |offset| input.get_unchecked(offset..offset + count);
                T::passed(verdict(
                    first,
                    others,
                    #[inline(always)]
                    |offset| V::load_partial(seen(offset)),
                )) & !(u64::MAX << count)
            }
        };
        Window { bits: bits & u64::MAX << from, end: BLOCK }
    }

    #[inline(always)]
    fn run_portably(self) -> Window {
        self.1.first(self.0)
    }
}

/// Tests at least a block of places, block by block. The tests are an array or a slice.
struct Blocks<'a, L: ?Sized>(&'a L, Places<'a>);

/// Some tests, whose number may be a constant.
trait List {
    type Test: Test;
    /// With so few, the loop's own cost shows.
    const IS_SHORT: bool;
    fn all(&self) -> &[Self::Test];
}

impl<T: Test, const N: usize> List for [T; N] {
    type Test = T;
    const IS_SHORT: bool = true;

    #[inline(always)]
    fn all(&self) -> &[T] {
        self
    }
}

impl<T: Test> List for [T] {
    type Test = T;
    const IS_SHORT: bool = false;

    #[inline(always)]
    fn all(&self) -> &[T] {
        self
    }
}

impl<T: Test, L: List<Test = T> + ?Sized> Kernel for Blocks<'_, L> {
    type Output = Window;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> Window {
        let Self(tests, Places { input, mut from, count }) = self;
        let [first, others @ ..] = tests.all() else { return self.run_portably() };
        let last = count - BLOCK;
        // After one step of this length, the first test's loads do not straddle cache lines.
        let mut step = BLOCK - (input.as_ptr().addr() + from + first.offset()) % BLOCK;
        loop {
            // The last block overlaps the one before it, so no place is left for a scalar tail.
            let start = from.min(last);
            // SAFETY: the caller vouches for the instructions, and no block starts after `last`.
            let verdict = unsafe { block::<T, V>(first, others, input, start) };
            let bits = T::passed(verdict) & u64::MAX << ((from - start) % BLOCK);
            if bits != 0 || start == last {
                return Window { bits, end: start + BLOCK };
            }
            from += step;
            step = BLOCK;
            while const { L::IS_SHORT } && from + BLOCK < last {
                // SAFETY: likewise.
                let (one, other): (V, V) = unsafe {
                    (block(first, others, input, from), block(first, others, input, from + BLOCK))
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

    #[inline(never)]
    fn run_portably(self) -> Window {
        self.1.first(self.0.all())
    }
}
