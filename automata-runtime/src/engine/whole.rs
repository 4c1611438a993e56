//! Runs a DFA over a whole input: on the kernels if it has a table, and else plainly.

use core::marker::PhantomData;

use automata_kernels::dfa::{Dense, Progress, State};
use automata_kernels::whole::{Chain, Front, Short, Whole};

use super::compiled::Compiled;
use super::plain;

/// The tables of `D` for whole inputs.
pub struct FrontOf<D>(PhantomData<D>);

impl<D: Compiled> Front for FrontOf<D> {
    const CHAIN: Option<&'static Chain> = D::CHAIN;
    const SHORT: Option<&'static Short> = D::SHORT;
}

impl<D: Compiled> FrontOf<D> {
    /// It is only of use if there is a table.
    const WHOLE: &'static Whole = &Whole { chain: D::CHAIN, short: D::SHORT, ..*Self::SHARED };

    /// The same without the kernels that are compiled for each machine.
    pub(super) const SHARED: &'static Whole = &Whole {
        dense: if let Some(dense) = D::DENSE { dense } else { &Dense::EMPTY },
        start: D::START,
        first_accepting: D::FIRST_ACCEPTING,
        chain: None,
        short: None,
        blocks: D::BLOCKS,
    };
}

/// Whether the whole input is accepted.
#[inline]
pub fn matches<D: Compiled>(input: &[u8]) -> bool {
    if const { D::DENSE.is_some() } {
        FrontOf::<D>::WHOLE.matches(input, run::<D>)
    } else {
        let Progress { state, offset } = plain::run::<D>(D::START, input);
        offset == input.len() && D::accepts(state)
    }
}

/// Whether the input is short, and a kernel can tell that it is accepted.
#[inline]
pub fn matches_quickly<D: Compiled>(input: &[u8]) -> bool {
    (const { D::DENSE.is_some() }) && FrontOf::<D>::WHOLE.matches_short(input) == Some(true)
}

/// The rule that accepts the whole input.
#[inline]
pub fn rule<D: Compiled>(input: &[u8]) -> Option<u32> {
    if const { D::RULES.is_empty() && D::CONTEXT.is_none() } {
        return matches::<D>(input).then_some(0);
    }
    let Progress { state, offset } = run::<D>(D::START, input);
    let state = D::CONTEXT.map_or(state, |context| context.at_edge(state));
    (offset == input.len() && D::accepts(state))
        .then(|| D::RULES.get((state.0 - D::FIRST_ACCEPTING.0) as usize))
}

/// Reads up to the end of the input, the first invalid UTF-8, or the symbol that kills the machine.
pub fn run<D: Compiled>(state: State, input: &[u8]) -> Progress {
    if const { D::DENSE.is_some() } {
        FrontOf::<D>::WHOLE.run(state, input)
    } else {
        plain::run::<D>(state, input)
    }
}

/// Reads one more symbol, if there is one and the machine survives it.
#[inline]
pub fn advance<D: Compiled>(here: Progress, input: &[u8]) -> Option<Progress> {
    if const { D::DENSE.is_some() } {
        D::DENSE?.advance(here, input)
    } else {
        plain::advance::<D>(here, input)
    }
}
