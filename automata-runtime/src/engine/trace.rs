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

/// The same over an enum. For each subset, `edges` pairs classes with targets.
pub fn trace_variants<S>(
    symbols: impl IntoIterator<Item = S>,
    class_of: impl Fn(S) -> usize,
    edges: &'static [&'static [(usize, usize)]],
    subsets: &'static [Subset],
) -> impl Iterator<Item = Subset> {
    let step =
        move |subset: usize, class| Some(edges.get(subset)?.iter().find(|it| it.0 == class)?.1);
    let later = symbols.into_iter().map(class_of).scan(Some(0), move |subset, class| {
        *subset = subset.and_then(|subset| step(subset, class));
        Some(*subset)
    });
    let members = move |subset: Option<usize>| subsets.get(subset?).copied();
    core::iter::once(Some(0)).chain(later).map(move |subset| members(subset).unwrap_or_default())
}
