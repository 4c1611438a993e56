//! An NFA whose ways out of each state are in order of preference.

use crate::dfa::Numbers;
use crate::layout::{ACCEPT, AHEAD, BEHIND, READ};

/// The states of an NFA, and the sets of symbols that they test.
///
/// A state is four numbers of two bytes. If its test passes, it leads to its target. Its sibling is
/// the next best way on, in either case. State 0 is the start. This is `a?(?=b)`:
///
/// ```text
///      test     set   target   sibling
/// 0    READ     {a}     1         1
/// 1    AHEAD    {b}     2        none
/// 2    ACCEPT          none      none
/// ```
pub struct Nfa {
    states: &'static [[u8; 8]],
    /// For each set, a bit for each symbol below 256.
    bitmaps: &'static [[u8; 32]],
    /// For the other symbols, where each range of a set starts and where it has ended.
    bounds: Numbers,
    /// Where each set starts in `bounds`.
    rows: Numbers,
}

/// The threads after a symbol, while they are being found.
pub(super) struct Successors<'r> {
    /// Their states fill this from the front, and the siblings still to be tried from the back. A
    /// state adds one or the other, so a slot for each state is enough.
    pub slots: &'r mut [u16],
    pub len: usize,
    /// A bit for each state that a thread has been at since the last symbol.
    pub visited: &'r mut [u64],
}

impl Nfa {
    /// The NFA of these tables.
    pub const fn new(
        states: &'static [u8],
        bitmaps: &'static [u8],
        bounds: Numbers,
        rows: Numbers,
    ) -> Self {
        Self { states: states.as_chunks().0, bitmaps: bitmaps.as_chunks().0, bounds, rows }
    }

    /// How many states it has.
    pub const fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Takes one thread from the state `id` over the symbol `after`, by each way in order of
    /// preference that no earlier thread has taken. Says whether it accepts before that symbol, in
    /// which case the worse ways are dropped if it `stops_at_match`. `None` if it runs out of slots.
    #[inline(always)]
    pub(super) fn follow(
        &self,
        mut id: u16,
        [before, after]: [u32; 2],
        stops_at_match: bool,
        next: &mut Successors,
    ) -> Option<bool> {
        let (mut top, mut accepts) = (next.slots.len(), false);
        loop {
            let (index, word, bit) = (id as usize, id as usize / 64, 1 << (id % 64));
            let is_known = index < self.states.len() && word < next.visited.len();
            if !is_known || next.visited[word] & bit != 0 {
                if top >= next.slots.len() {
                    return Some(accepts);
                }
                (id, top) = (next.slots[top], top + 1);
                continue;
            }
            next.visited[word] |= bit;
            let state = u64::from_le_bytes(self.states[index]);
            let (test, set, target) = (state as u16, (state >> 16) as u16, (state >> 32) as u16);
            id = (state >> 48) as u16;
            match test {
                ACCEPT if stops_at_match => return Some(true),
                ACCEPT => accepts = true,
                READ | AHEAD if !self.contains(set, after) => {}
                BEHIND if !self.contains(set, before) => {}
                _ if next.len >= top || top > next.slots.len() => return None,
                READ => {
                    next.slots[next.len] = target;
                    next.len += 1;
                }
                _ => {
                    top -= 1;
                    (next.slots[top], id) = (id, target);
                }
            }
        }
    }

    #[inline(always)]
    fn contains(&self, set: u16, symbol: u32) -> bool {
        if symbol < 256 && (set as usize) < self.bitmaps.len() {
            self.bitmaps[set as usize][symbol as usize / 8] >> (symbol % 8) & 1 == 1
        } else {
            self.contains_wide(set as usize, symbol)
        }
    }

    #[inline(never)]
    fn contains_wide(&self, set: usize, symbol: u32) -> bool {
        let (start, end) = (self.rows.get(set) as usize, self.rows.get(set + 1) as usize);
        let floor = self.bounds.floor(start, end, symbol);
        start < end && floor.is_multiple_of(2) && self.bounds.get(floor) <= symbol
    }
}
