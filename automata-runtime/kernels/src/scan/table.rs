//! Scans on a dense table, skipping through long loops.

use super::{Goal, Loops, Scan, Scanner, Transitions};
use crate::dfa::{Dense, Numbers, Progress, State};
use crate::text::utf8;

/// A scan that has gone this many bytes without dying is likely to be in a long loop.
const LONG_RUN: usize = 16;

impl Transitions {
    /// Those of a machine with a table.
    pub const fn table(dense: &'static Dense, loops: Option<Loops>) -> Self {
        let scan = match dense.next {
            Numbers::U8(_) => scan_u8,
            Numbers::U16(_) => scan_u16,
            Numbers::U32(_) => scan_u32,
        };
        Self { dense: Some(dense), loops, step, scan }
    }
}

fn step(scanner: &Scanner, state: State, symbol: u32) -> State {
    if let Some(dense) = scanner.transitions.dense {
        dense.step(state, symbol)
    } else {
        State::DEAD
    }
}

/// A function for each width of entry. They are not generic, so they are compiled with this crate.
macro_rules! scans {
    ($($name:ident for $width:ident;)*) => {$(
        fn $name(scanner: &Scanner, input: &[u8], start: usize, goal: Goal) -> Scan {
            match scanner.transitions.dense {
                Some(dense @ Dense { next: Numbers::$width(next), .. }) => {
                    scan(scanner, dense, Numbers::$width(next), (input, start, goal))
                }
                _ => Scan::nothing(start),
            }
        }
    )*};
}

scans! {
    scan_u8 for U8;
    scan_u16 for U16;
    scan_u32 for U32;
}

/// As [`Scanner::scan_by`]. Its inner loop calls nothing for a symbol of one byte, which keeps
/// unoptimized builds quick too.
#[inline(always)]
fn scan(
    scanner: &Scanner,
    dense: &Dense,
    next: Numbers,
    (input, start, goal): (&[u8], usize, Goal),
) -> Scan {
    let Dense { classes, state_count, .. } = *dense;
    let step = |state, symbol| next.step(dense.class(symbol) as usize * state_count, state);
    let mut here = scanner.enter(input, start, step);
    let mut last = here;
    let (recorded, decisive) = match goal {
        Goal::Longest => (scanner.first_accepting.0, u32::MAX),
        Goal::Shortest => (scanner.first_accepting.0, scanner.first_accepting.0),
        Goal::ReachingEnd => (u32::MAX, u32::MAX),
    };
    'scan: while here.offset < input.len() && here.state.0 < decisive {
        let stretch_end = here.offset + LONG_RUN;
        let stretch = if stretch_end < input.len() { &input[..stretch_end] } else { input };
        while here.offset < stretch.len() {
            let byte = stretch[here.offset];
            let (class, len) = if byte < 0x80 || dense.is_bytewise() {
                (classes[byte as usize], 1)
            } else if let Some((character, len)) =
                utf8::decode(input.get(here.offset..).unwrap_or_default())
            {
                (dense.wide_class(character), len)
            } else {
                break 'scan;
            };
            let state = next.get(class as usize * state_count + here.state.0 as usize);
            if state == State::DEAD.0 {
                break 'scan;
            }
            here = Progress { state: State(state), offset: here.offset + len };
            if state >= recorded {
                last = here;
                if state >= decisive {
                    break 'scan;
                }
            }
        }
        if let Some(loops) = &scanner.transitions.loops
            && here.offset < input.len()
        {
            here.offset += loops.skip(here.state, &input[here.offset..]);
            if here.state.0 >= recorded {
                last = here;
            }
        }
    }
    scanner.conclude(input, goal, last, here)
}

impl Scan {
    pub(super) fn nothing(start: usize) -> Self {
        let stop = Progress { state: State::DEAD, offset: start };
        Self { found: None, overshoot_start: stop, stop }
    }
}
