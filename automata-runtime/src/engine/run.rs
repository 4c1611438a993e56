//! Runs a DFA over an input, on the fastest kernel that suits each part of it.

use crate::engine::compiled::Compiled;
use automata_kernels::dfa::state::{Progress, State};
use automata_kernels::{self as kernel, BLOCK};

/// Below this length, a few plain steps beat the fixed number that the short kernel takes.
const SHORTEST_VECTOR_TAIL: usize = 6;

/// Whether the whole input is accepted.
#[inline]
pub fn matches<D: Compiled>(input: &[u8]) -> bool {
    matches_short::<D>(input).unwrap_or_else(|| {
        let Progress { state, offset } = match input.len() {
            ..=BLOCK if D::SHORT.is_some() => {
                run_plainly::<D>(Progress { state: D::START, offset: 0 }, input)
            }
            _ => run::<D>(D::START, input),
        };
        offset == input.len() && D::accepts(state)
    })
}

/// The rule that accepts the whole input.
#[inline]
pub fn rule<D: Compiled>(input: &[u8]) -> Option<u32> {
    if D::RULES.len() == 0 && D::CONTEXT.is_none() {
        return matches::<D>(input).then_some(0);
    }
    let Progress { state, offset } = run::<D>(D::START, input);
    let state = D::CONTEXT.map_or(state, |context| context.at_edge(state));
    (offset == input.len() && D::accepts(state)).then(|| D::rule(state))
}

/// [`matches`] if the input is short, and a kernel can tell.
#[inline(always)]
pub fn matches_short<D: Compiled>(input: &[u8]) -> Option<bool> {
    kernel::check_shape::<D>(input)
        .or_else(|| kernel::run_short::<D>(D::START, input).map(D::accepts))
}

/// Reads up to the end of the input, the first invalid UTF-8, or the symbol that kills the machine.
pub fn run<D: Compiled>(state: State, input: &[u8]) -> Progress {
    let mut progress = Progress { state, offset: 0 };
    if const { D::BLOCKS.is_some() } && input.len() >= BLOCK {
        progress = kernel::run_blocks::<D>(state, input);
    }
    if let Some(tail) = input.get(progress.offset..)
        && tail.len() >= SHORTEST_VECTOR_TAIL
        && let Some(state) = kernel::run_short::<D>(progress.state, tail)
        && !state.is_dead()
    {
        return Progress { state, offset: input.len() };
    }
    run_plainly::<D>(progress, input)
}

#[inline]
fn run_plainly<D: Compiled>(mut progress: Progress, input: &[u8]) -> Progress {
    while let Some(next) = step::<D>(progress, input) {
        progress = next;
    }
    progress
}

/// Reads one more symbol, if there is one and the machine survives it.
#[inline(always)]
pub fn step<D: Compiled>(Progress { state, offset }: Progress, input: &[u8]) -> Option<Progress> {
    let (state, width) = match &D::DENSE {
        Some(dense) => {
            let (class, width) = dense.classify(D::MODE, input, offset)?;
            (dense.step_class(state, class), width)
        }
        // Read as a character, a byte beyond ASCII kills the machine just as the real one would.
        None if D::IS_ASCII => (D::step(state, u32::from(*input.get(offset)?)), 1),
        None => {
            let (symbol, width) = D::MODE.first_symbol(input.get(offset..)?)?;
            (D::step(state, symbol), width)
        }
    };
    if state.is_dead() { None } else { Some(Progress { state, offset: offset + width }) }
}
