//! Checks a machine drawn in JFLAP against the exercise, as a teacher would. A wrong answer does
//! not compile, and the error has a shortest string that it gets wrong.
//!
//! `cargo run --example grade`

use automata_runtime::{Automaton, nfa};

nfa! {
    #![alphabet('a' | 'b')]

    /// The exercise: draw a DFA for the strings that end in `ab`.
    Exercise = _* "ab";

    #[explain]
    #[deterministic]
    Answer = jflap("examples/ends_in_ab.jff");

    assert Answer == Exercise;
}

fn main() {
    let drawn = Answer::SUBSETS.iter().filter(|subset| !subset.is_empty()).count();
    println!("The answer is deterministic and correct.");
    println!("It has {drawn} states, and {} would do.", Exercise::STATES);
}
