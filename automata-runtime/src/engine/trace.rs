//! The trace of an `#[explain]` machine.

use automata_kernels::dfa::{Mode, Sparse, State};

type Subset = &'static [&'static str];

/// The subset at the start and after each symbol. State `i + 1` of `table` is `subsets[i]`.
pub fn trace<'a>(
    mode: Mode,
    table: &'static Sparse,
    subsets: &'static [Subset],
    input: &'a [u8],
) -> impl Iterator<Item = Subset> + Clone + 'a {
    let steps = core::iter::successors(Some((State(1), input)), move |&(state, rest)| {
        let next =
            mode.first_symbol(rest).map_or(State::DEAD, |(symbol, _)| table.step(state, symbol));
        Some((next, rest.get(mode.first_len(rest)..)?))
    });
    steps.map(|(state, _)| {
        subsets.get((state.0 as usize).wrapping_sub(1)).copied().unwrap_or_default()
    })
}
