//! The outputs of one step.

use core::fmt;
use core::iter::FusedIterator;
use core::mem::replace;

/// The outputs of one step of a machine that is declared with `-> [Output]`: those of `exit:`, then
/// those of the transition, then those of `enter:`.
///
/// It holds them in place. `N` is the most that any step of that machine gives.
///
/// ```
/// use automata_runtime::nfa;
///
/// #[derive(Debug, PartialEq)]
/// enum Effect { Click, LightOn }
///
/// nfa! {
///     #[deterministic]
///     Lamp(char) -> [Effect] {
///         start: Off;
///         enter: On => LightOn;
///         Off -> On on '1' => Click;
///     }
/// }
///
/// let outputs = Lamp::new().step('1').unwrap();
/// assert_eq!(format!("{outputs:?}"), "[Click, LightOn]");
/// assert!(outputs.eq([Effect::Click, Effect::LightOn]));
/// ```
#[derive(Clone)]
pub struct Outputs<T, const N: usize> {
    /// The empty ones come last.
    slots: [Option<T>; N],
}

/// The constructor, which only generated code needs.
#[inline(always)]
pub const fn outputs<T, const N: usize>(slots: [Option<T>; N]) -> Outputs<T, N> {
    Outputs { slots }
}

impl<T, const N: usize> Iterator for Outputs<T, N> {
    type Item = T;

    /// Moves all up by one. An index would keep the slots in memory, and not in registers.
    #[inline]
    fn next(&mut self) -> Option<T> {
        // Where it optimizes for size, the compiler does not unroll the loop.
        match self.slots.as_mut_slice() {
            [first, last] => replace(first, last.take()),
            [first, second, last] => replace(first, replace(second, last.take())),
            slots => slots.iter_mut().rev().fold(None, |later, slot| replace(slot, later)),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.slots.iter().flatten().count();
        (len, Some(len))
    }
}

impl<T, const N: usize> ExactSizeIterator for Outputs<T, N> {}

impl<T, const N: usize> FusedIterator for Outputs<T, N> {}

impl<T: fmt::Debug, const N: usize> fmt::Debug for Outputs<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.slots.iter().flatten()).finish()
    }
}
