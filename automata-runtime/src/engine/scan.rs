//! One scan: from a start until the machine dies, remembering the last match.

use crate::engine::compiled::Compiled;
use crate::engine::context;
use crate::engine::run::step;
use automata_kernels::LONG_RUN;
use automata_kernels::dfa::state::Progress;

/// Which match a scan is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Longest,
    /// Any will do, so the scan stops at the first.
    Shortest,
    /// Only one that ends with the input.
    ReachingEnd,
}

/// The outcome of one scan.
pub struct Scan {
    /// The accepting state and the end of the match.
    pub found: Option<Progress>,
    /// Where it last accepted, or else where it began. It found nothing from there on.
    pub overshoot_start: Progress,
    pub stop: Progress,
}

/// Scans from `start`, skipping through long loops.
#[inline(always)]
pub fn scan<D: Compiled>(input: &[u8], start: usize, goal: Goal) -> Scan {
    let mut next_skip = start.saturating_add(LONG_RUN);
    scan_by::<D>(input, start, goal, |mut here| {
        if let Some(loops) = &D::LOOPS
            && here.offset >= next_skip
        {
            here.offset += loops.skip(here.state, input.get(here.offset..)?);
            next_skip = here.offset.saturating_add(LONG_RUN);
            return Some(here);
        }
        step::<D>(here, input)
    })
}

/// Scans from `start` for as long as `advance` goes on.
#[inline(always)]
pub fn scan_by<D: Compiled>(
    input: &[u8],
    start: usize,
    goal: Goal,
    mut advance: impl FnMut(Progress) -> Option<Progress>,
) -> Scan {
    let mut here = context::enter::<D>(input, start);
    let mut last = here;
    loop {
        if goal != Goal::ReachingEnd && D::accepts(here.state) {
            last = here;
            if goal == Goal::Shortest {
                break;
            }
        }
        let Some(next) = advance(here) else { break };
        here = next;
    }
    let is_at_end = here.offset == input.len();
    let at_stop = match &D::CONTEXT {
        _ if goal == Goal::ReachingEnd && !is_at_end => None,
        Some(context) => context::leave::<D>(context, input, here),
        None => Some(here).filter(|_| goal == Goal::ReachingEnd && D::accepts(here.state)),
    };
    if at_stop.is_some() {
        return Scan { found: at_stop, overshoot_start: here, stop: here };
    }
    let mut found = Some(last).filter(|_| goal != Goal::ReachingEnd && D::accepts(last.state));
    if let (Some(_), Some(Progress { offset, .. })) = (D::CONTEXT, &mut found) {
        *offset -=
            input.get(..*offset).and_then(|read| D::MODE.last_symbol(read)).map_or(0, |it| it.1);
    }
    Scan { found, overshoot_start: last, stop: here }
}
