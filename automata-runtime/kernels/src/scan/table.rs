//! Scans on a dense table, as [`Scanner::scan_by`] would.
//!
//! Most scans end within a few symbols of one byte. So each starts in a small function that does
//! nothing else, and needs hardly any set-up. That hands the others on.

use super::{Goal, Loops, Request, Scan, Scanner, Transitions};
use crate::dfa::{Dense, Numbers, Progress, State};
use crate::target::IS_SMALL;
use crate::text::utf8;

/// A scan that has gone this many bytes without dying is likely to be in a long loop.
const LONG_RUN: usize = 16;

impl Transitions {
    /// Those of a machine with a table.
    pub const fn table(dense: &Dense, loops: Option<Loops>) -> Self {
        let scan = match dense.next {
            // A small target saves the flash of the brief scans.
            Numbers::U8(_) if IS_SMALL => scan_fully::<1>,
            Numbers::U16(_) if IS_SMALL => scan_fully::<2>,
            Numbers::U8(_) => scan_narrow,
            Numbers::U16(_) => scan_wide,
            Numbers::U32(_) => scan_fully::<4>,
        };
        Self { dense: *dense, loops, step, scan }
    }
}

fn step(scanner: &Scanner, state: State, symbol: u32) -> State {
    scanner.transitions.dense.step(state, symbol)
}

// These are not generic, so they are compiled with this crate.

fn scan_narrow(scanner: &Scanner, input: &[u8], start: usize, goal: Goal) -> Scan {
    scan_briefly::<1>(scanner, (input, start, goal))
}

fn scan_wide(scanner: &Scanner, input: &[u8], start: usize, goal: Goal) -> Scan {
    scan_briefly::<2>(scanner, (input, start, goal))
}

impl Goal {
    /// The states from this one on end a scan.
    #[inline(always)]
    fn first_decisive(self, scanner: &Scanner) -> u32 {
        if let Self::Shortest = self { scanner.first_accepting.0 } else { u32::MAX }
    }
}

/// Reads up to [`LONG_RUN`] ASCII characters.
#[inline(always)]
fn scan_briefly<const WIDTH: usize>(scanner: &Scanner, (input, start, goal): Request) -> Scan {
    let dense @ &Dense { classes, state_count, .. } = &scanner.transitions.dense;
    let (next, decisive) = (dense.entries::<WIDTH>(), goal.first_decisive(scanner));
    let mut here = Progress { state: scanner.start, offset: start };
    if let (Some(reader), 1..) = (scanner.reader_behind(), start) {
        if start > input.len() || input[start - 1] >= 0x80 {
            return scan_fully::<WIDTH>(scanner, input, start, goal);
        }
        here.state = next.step(classes[input[start - 1] as usize] as usize * state_count, reader);
    }
    if let Goal::ReachingEnd = goal {
        return scan_on::<WIDTH>(scanner, input, goal, here, here);
    }
    let (mut last, is_late) = (here, scanner.context.is_some());
    let limit = if start + LONG_RUN < input.len() { start + LONG_RUN } else { input.len() };
    while here.state.0 < decisive {
        if here.offset >= limit || input[here.offset] >= 0x80 {
            if is_late || here.offset < input.len() {
                return scan_on::<WIDTH>(scanner, input, goal, last, here);
            }
            break;
        }
        let class = classes[input[here.offset] as usize];
        let state = next.step(class as usize * state_count, here.state);
        if state.is_dead() {
            break;
        }
        here = Progress { state, offset: here.offset + 1 };
        if scanner.accepts(state) {
            last = here;
        }
    }
    let end = Progress { offset: last.offset.wrapping_sub(is_late as usize), ..last };
    let found = if scanner.accepts(last.state) { Some(end) } else { None };
    Scan { found, overshoot_start: last, stop: here }
}

#[inline(never)]
fn scan_fully<const WIDTH: usize>(
    scanner: &Scanner,
    input: &[u8],
    start: usize,
    goal: Goal,
) -> Scan {
    let here = scanner.enter(input, start, |state, symbol| step(scanner, state, symbol));
    scan_on::<WIDTH>(scanner, input, goal, here, here)
}

/// Goes on with any symbols, and skips through long loops. For a symbol of one byte it calls
/// nothing, which keeps unoptimized builds quick too.
#[inline(never)]
fn scan_on<const WIDTH: usize>(
    scanner: &Scanner,
    input: &[u8],
    goal: Goal,
    mut last: Progress,
    mut here: Progress,
) -> Scan {
    let dense @ &Dense { classes, state_count, .. } = &scanner.transitions.dense;
    let (next, decisive) = (dense.entries::<WIDTH>(), goal.first_decisive(scanner));
    let recorded = if let Goal::ReachingEnd = goal { u32::MAX } else { scanner.first_accepting.0 };
    'scan: while here.offset < input.len() && here.state.0 < decisive {
        if let Some(loops) = &scanner.transitions.loops
            && (input[here.offset] < 0x80 || dense.is_bytewise())
        {
            here.offset += loops.skip(here.state, &input[here.offset..]);
            if here.state.0 >= recorded {
                last = here;
            }
        }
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
            let state = next.step(class as usize * state_count, here.state);
            if state.is_dead() {
                break 'scan;
            }
            here = Progress { state, offset: here.offset + len };
            if state.0 >= recorded {
                last = here;
                if state.0 >= decisive {
                    break 'scan;
                }
            }
        }
    }
    scanner.conclude(input, goal, last, here)
}

impl Scanner {
    /// [`Self::scan`], with no call for most scans of a small table.
    #[inline(always)]
    pub(crate) fn scan_inline(&self, request @ (input, start, goal): Request) -> Scan {
        match self.transitions.dense.next {
            Numbers::U8([_, ..]) if !IS_SMALL => scan_briefly::<1>(self, request),
            _ => self.scan(input, start, goal),
        }
    }

    /// Whether the first byte of `input`, or its lack, is enough to tell that no match starts there.
    #[inline(always)]
    pub(crate) fn dies_at_once(&self, input: &[u8]) -> bool {
        !self.accepts(self.start)
            && match (self.table(), input) {
                (Some(dense), [byte @ ..0x80, ..]) => {
                    dense.step(self.start, *byte as u32).is_dead()
                }
                (Some(_), []) => self.context.is_none(),
                _ => false,
            }
    }

    /// Passes over the ASCII characters from `offset` on that no match starts with.
    #[inline(never)]
    pub(crate) fn skip_dead_starts(&self, input: &[u8], mut offset: usize) -> usize {
        let dense = &self.transitions.dense;
        while offset < input.len() && input[offset] < 0x80 {
            let state = match self.reader_behind() {
                Some(_) if offset > 0 && input[offset - 1] >= 0x80 => break,
                Some(reader) if offset > 0 => {
                    dense.step_class(reader, dense.classes[input[offset - 1] as usize])
                }
                _ => self.start,
            };
            if self.accepts(state)
                || !dense.step_class(state, dense.classes[input[offset] as usize]).is_dead()
            {
                break;
            }
            offset += 1;
        }
        offset
    }

    /// Whether [`Self::after_failure`] is right, and can be of use.
    #[inline(always)]
    pub(crate) fn may_fail_in_runs(&self) -> bool {
        matches!((&self.transitions.loops, &self.context), (Some(_), None))
    }

    /// Where to go on if no match starts at `offset`. A later start that is in the same state after
    /// its first symbol fails too: for `\w+@\w+` on `name@ `, that is each letter of the name.
    #[inline(never)]
    pub(crate) fn after_failure(&self, input: &[u8], offset: usize) -> usize {
        let (dense, first) = (&self.transitions.dense, Progress { state: self.start, offset });
        let Some(mut here) = dense.advance(first, input) else {
            return offset + self.mode.first_len(input.get(offset..).unwrap_or_default());
        };
        while let Some((class, len)) = dense.classify(input, here.offset)
            && let state @ State(1..) = dense.step_class(here.state, class)
            && state.0 == dense.step_class(self.start, class).0
        {
            here = Progress { state, offset: here.offset + len };
        }
        here.offset
    }
}
