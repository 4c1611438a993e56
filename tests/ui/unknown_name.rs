automata_runtime::nfa! {
    let digit = '0'..='9';
    Typo = digti+;
    Bare = a;
    Word = hello;
    Epsilon = epsilon;
}

fn main() {}
