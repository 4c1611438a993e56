//! Whether more input could change what a scan found.

use core::ops::RangeInclusive;

use super::Scanner;
use crate::dfa::{Mode, Numbers, Progress, State};
use crate::text::utf8;

impl Scanner {
    /// Whether a scan that stopped at `stop` would have the same outcome however `input` went on.
    /// `cuts` has, from 0 up, each symbol that may behave differently from the one before it.
    #[inline]
    pub fn is_final(&self, cuts: Numbers, input: &[u8], stop: Progress) -> bool {
        match input.get(stop.offset..).unwrap_or_default() {
            rest if self.mode.awaits_symbol(rest) => self.is_settled(cuts, stop.state, rest),
            _ => true,
        }
    }

    /// `rest` is empty, or the start of a character.
    fn is_settled(&self, cuts: Numbers, state: State, rest: &[u8]) -> bool {
        let all_lead_to = |state, symbols: RangeInclusive<u32>, target| {
            let mut cuts =
                (0..cuts.len()).map(|index| cuts.get(index)).filter(|cut| symbols.contains(cut));
            self.step(state, *symbols.start()) == target
                && cuts.all(|cut| self.step(state, cut) == target)
        };
        let symbols = utf8::completions(rest).unwrap_or(0..=u32::MAX);
        let Some(context) = &self.context else { return all_lead_to(state, symbols, State::DEAD) };
        // A DFA that accepts late is settled if all that may come leads to one state, and no further.
        let is_unanimous = |state, symbols, target| {
            all_lead_to(state, symbols, target)
                && (self.mode == Mode::Bytes || context.at_invalid(state) == target)
        };
        let target =
            if rest.is_empty() { context.at_edge(state) } else { context.at_invalid(state) };
        is_unanimous(state, symbols, target)
            && is_unanimous(target, 0..=u32::MAX, State::DEAD)
            && context.at_edge(target).is_dead()
    }
}
