//! What a machine that takes one step at a time does not spell out itself.

/// The machine after all the `symbols`, unless `step` refuses one.
#[inline]
pub fn run<M, S>(
    mut machine: M,
    symbols: impl IntoIterator<Item = S>,
    step: impl Fn(&mut M, S) -> bool,
) -> Option<M> {
    symbols.into_iter().all(|symbol| step(&mut machine, symbol)).then_some(machine)
}

/// The subset at the start and after each of the `symbols`. For each subset, `edges` pairs classes
/// with targets.
pub fn trace_variants<S>(
    symbols: impl IntoIterator<Item = S>,
    class_of: impl Fn(S) -> usize,
    edges: &'static [&'static [(usize, usize)]],
    subsets: &'static [&'static [&'static str]],
) -> impl Iterator<Item = &'static [&'static str]> {
    let step =
        move |subset: usize, class| Some(edges.get(subset)?.iter().find(|it| it.0 == class)?.1);
    let later = symbols.into_iter().map(class_of).scan(Some(0), move |subset, class| {
        *subset = subset.and_then(|subset| step(subset, class));
        Some(*subset)
    });
    let members = move |subset: Option<usize>| subsets.get(subset?).copied();
    core::iter::once(Some(0)).chain(later).map(move |subset| members(subset).unwrap_or_default())
}
