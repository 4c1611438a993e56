//! The plain loops over a machine's `step`. They define each answer, and are all that runs for a
//! machine with no table.

use automata_kernels::dfa::{Progress, State};

use super::compiled::Compiled;

/// Reads one more symbol, if there is one and the machine survives it.
#[inline(always)]
pub fn advance<D: Compiled>(
    Progress { state, offset }: Progress,
    input: &[u8],
) -> Option<Progress> {
    let (symbol, len) = match D::IS_ASCII {
        // Read as a character, a byte beyond ASCII kills the machine just as the real one would.
        true => (u32::from(*input.get(offset)?), 1),
        false => D::MODE.first_symbol(input.get(offset..)?)?,
    };
    let state = D::step(state, symbol);
    if state.is_dead() { None } else { Some(Progress { state, offset: offset + len }) }
}

/// Reads up to the end of the input, the first invalid UTF-8, or the symbol that kills the machine.
#[inline]
pub fn run<D: Compiled>(state: State, input: &[u8]) -> Progress {
    let mut progress = Progress { state, offset: 0 };
    while let Some(next) = advance::<D>(progress, input) {
        progress = next;
    }
    progress
}
