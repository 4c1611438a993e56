//! Whether more input could change what a scan found.

use crate::engine::compiled::Compiled;
use automata_kernels::dfa::state::{Mode, Progress, State};
use automata_kernels::text::utf8;

/// Whether a scan that stopped at `stop` would have the same outcome however `input` went on.
#[inline]
pub fn is_final<D: Compiled>(input: &[u8], Progress { state, offset }: Progress) -> bool {
    match input.get(offset..).unwrap_or_default() {
        rest if D::MODE.awaits_symbol(rest) => is_settled::<D>(state, rest),
        _ => true,
    }
}

/// `rest` is empty, or the start of a character.
fn is_settled<D: Compiled>(state: State, rest: &[u8]) -> bool {
    let symbols = utf8::completions(rest).unwrap_or(0..=u32::MAX);
    let Some(context) = D::CONTEXT else { return all_lead_to::<D>(state, symbols, State::DEAD) };
    // A DFA that accepts late is settled if all that may come leads to one state, and no further.
    let is_unanimous = |state, symbols, target| {
        all_lead_to::<D>(state, symbols, target)
            && (D::MODE == Mode::Bytes || context.at_invalid(state) == target)
    };
    let target = if rest.is_empty() { context.at_edge(state) } else { context.at_invalid(state) };
    is_unanimous(state, symbols, target)
        && is_unanimous(target, 0..=u32::MAX, State::DEAD)
        && context.at_edge(target).is_dead()
}

fn all_lead_to<D: Compiled>(
    state: State,
    symbols: core::ops::RangeInclusive<u32>,
    target: State,
) -> bool {
    let cuts =
        (0..D::CUTS.len()).map(|index| D::CUTS.get(index)).filter(|cut| symbols.contains(cut));
    cuts.chain([*symbols.start()]).all(|symbol| D::step(state, symbol) == target)
}
