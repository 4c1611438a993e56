//! Prints the textbook conversion of an NFA step by step, and traces a string through it.
//!
//! `cargo run --example construction -- baba`

use automata_runtime::{Automaton, nfa};

nfa! {
    #[explain]
    #[alphabet('a' | 'b')]
    N4 {
        start: 1;
        accept: 1;

        1 -> 2 on 'b';
        1 -> 3 on eps;
        2 -> 2, 3 on 'a';
        2 -> 3 on 'b';
        3 -> 1 on 'a';
    }
}

fn main() {
    let input = std::env::args().nth(1).unwrap_or_else(|| "baba".into());
    println!("{}\n# The trace of {input:?}\n", N4::EXPLANATION);
    let steps =
        ["start".into()].into_iter().chain(input.chars().map(|symbol| format!("on {symbol}")));
    for (step, states) in steps.zip(N4::trace(&input)) {
        println!("    {step:6}{{{}}}", states.join(","));
    }
    match N4::check(&input) {
        Ok(()) => println!("\nAccepted."),
        Err(rejection) => println!("\nRejected: {rejection}."),
    }
}
