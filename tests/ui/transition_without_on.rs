automata_runtime::nfa! {
    Machine { start: a; accept: b; a -> b; a -> b 'x'; }
}

fn main() {}
