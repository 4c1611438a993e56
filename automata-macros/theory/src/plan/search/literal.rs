//! The one string of a machine that has no other. Comparing with it is quicker than a scan.

use crate::automaton::{Mode, Scanning, utf8};

/// Each candidate may cost a comparison of this many bytes.
pub const MAX_BYTES: usize = 64;

pub fn literal(Scanning { dfa, context }: &Scanning, mode: Mode) -> Option<Vec<u8>> {
    let (mut state, mut bytes) = (dfa.start().filter(|_| context.is_none())?, Vec::new());
    while let ([edge], false, ..MAX_BYTES) =
        (dfa.edges(state), dfa.is_accepting(state), bytes.len())
    {
        let symbol = Some(dfa.symbols(edge.class)).filter(|symbols| symbols.len() == 1)?.first()?;
        let encoded = if mode == Mode::Text { utf8::encode(symbol) } else { vec![symbol] };
        bytes.extend(encoded.into_iter().map(|byte| byte as u8));
        state = edge.target;
    }
    let is_whole = dfa.is_accepting(state) && dfa.edges(state).is_empty();
    (is_whole && (1..=MAX_BYTES).contains(&bytes.len())).then_some(bytes)
}
