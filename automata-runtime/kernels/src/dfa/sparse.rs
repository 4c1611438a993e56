//! The transitions of a machine whose dense table would be huge.

use super::{Numbers, State};

/// A table of the live transitions alone.
///
/// This is `'a' 'b'*` again. Both lookups are binary searches.
///
/// ```text
/// cuts         [ 0  'a' 'b' 'c' ]       rows     [ 0  0  1  2 ]
/// cut_classes  [ 2   0   1   2  ]       classes  [ 0 | 1 ]
///                                       targets  [ 2 | 2 ]
/// ```
#[derive(Clone, Copy)]
pub struct Sparse {
    /// From 0 up, the first symbol of each run of one class.
    pub cuts: Numbers,
    /// The class of each run.
    pub cut_classes: Numbers,
    /// Where each state's transitions start in `classes` and `targets`.
    pub rows: Numbers,
    /// The class of each transition, ascending within a state.
    pub classes: Numbers,
    /// The target of each transition.
    pub targets: Numbers,
}

impl Sparse {
    /// The state after a symbol.
    #[inline]
    pub const fn step(&self, state: State, symbol: u32) -> State {
        let class = self.cut_classes.get(self.cuts.floor(0, self.cuts.len(), symbol));
        let (start, end) = (self.rows.get(state.0 as usize), self.rows.get(state.0 as usize + 1));
        let index = self.classes.floor(start as usize, end as usize, class);
        if start < end && self.classes.get(index) == class {
            State(self.targets.get(index))
        } else {
            State::DEAD
        }
    }
}
