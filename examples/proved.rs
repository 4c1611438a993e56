//! A tight hand-written machine, proved equal to the plain statement of what it should do.
//! Change a transition, and the build fails with a string that shows the mistake.
//!
//! `cargo run --example proved -- '/* a * b **/'`

use automata_runtime::{Automaton, nfa};

nfa! {
    #[deterministic]
    Comment {
        start: outside;
        accept: closed;

        outside -> slash on '/';
        slash -> inside on '*';
        inside -> inside on _ - '*';
        inside, star -> star on '*';
        star -> inside on _ - '*' - '/';
        star -> closed on '/';
    }

    // It ends with a closer, and has no closer that anything follows.
    let up_to_first_closer = (_* "*/") - (_* "*/" _+);
    assert Comment == "/*" up_to_first_closer;

    // No comment is the beginning of another, so a scanner can stop at the first match.
    assert Comment & Comment _+ == empty;
}

fn main() {
    for text in std::env::args().skip(1) {
        match Comment::longest_prefix(&text) {
            Some(len) => println!("starts with the comment {}", &text[..len]),
            None => println!("does not start with a whole comment"),
        }
    }
}
