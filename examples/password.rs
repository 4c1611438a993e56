//! A password policy as an intersection: one pass checks every rule.
//!
//! `cargo run --example password -- 'correct Horse 9'`

use automata_runtime::{Automaton, nfa};

nfa! {
    Length = _{10,64};
    Lower = _* regex(r"\p{Lowercase}") _*;
    Upper = _* regex(r"\p{Uppercase}") _*;
    Digit = _* '0'..='9' _*;
    Original = complement(_* regex("(?i)password|qwerty|1234") _*);

    Policy = Length & Lower & Upper & Digit & Original;

    assert Policy accepts "correct Horse 9";
    assert Policy rejects "MyPassWord99", "Sh0rt";
}

fn main() {
    for password in std::env::args().skip(1) {
        if Policy::matches(&password) {
            println!("accepted");
            continue;
        }
        let rules = [
            (Length::matches(&password), "10 to 64 characters"),
            (Lower::matches(&password), "a small letter"),
            (Upper::matches(&password), "a capital letter"),
            (Digit::matches(&password), "a digit"),
            (Original::matches(&password), "no well-known word"),
        ];
        let broken: Vec<_> =
            rules.iter().filter(|(is_kept, _)| !is_kept).map(|rule| rule.1).collect();
        println!("rejected: it needs {}", broken.join(", "));
    }
}
