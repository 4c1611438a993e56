//! Runs a DFA from the start of an input: on the kernels if it has a table, and else plainly.

use automata_kernels::dfa::{Progress, State};
use automata_kernels::scan::{Goal, Scan};

use super::compiled::{Compiled, Machine};
use super::data::AsData;
use super::plain;

/// Whether the whole input is accepted.
#[inline]
pub fn matches<D: Compiled>(input: &[u8]) -> bool {
    if const { D::DENSE.is_some() } {
        D::WHOLE.matches(input)
    } else {
        let Progress { state, offset } = plain::run::<D>(D::START, input);
        offset == input.len() && D::accepts(state)
    }
}

/// Whether the input is short, and a kernel can tell that it is accepted.
#[inline]
pub fn matches_quickly<D: Compiled>(input: &[u8]) -> bool {
    (const { D::DENSE.is_some() }) && D::WHOLE.matches_short(input) == Some(true)
}

/// The rule that accepts the whole input.
#[inline]
pub fn rule<D: Compiled>(input: &[u8]) -> Option<u32> {
    if const { D::RULES.is_empty() && D::CONTEXT.is_none() } {
        return matches::<D>(input).then_some(0);
    }
    let Progress { state, offset } = run::<D>(D::START, input);
    let state = D::CONTEXT.map_or(state, |context| context.at_edge(state));
    (offset == input.len() && D::accepts(state)).then(|| D::SCANNER.rule(state))
}

/// Reads up to the end of the input, the first invalid UTF-8, or the symbol that kills the machine.
#[inline]
pub fn run<D: Compiled>(state: State, input: &[u8]) -> Progress {
    if const { D::DENSE.is_some() } {
        D::WHOLE.run(state, input)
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

/// Scans for the longest prefix that is accepted.
#[inline]
pub fn prefix<M: Machine>(input: &[u8]) -> Scan {
    M::Prefix::SCANNER.scan(
        input,
        0,
        if M::PREFIX_REACHES_END { Goal::ReachingEnd } else { Goal::Longest },
    )
}
