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
