automata_runtime::nfa! {
    Machine { start: a; accept: a; a -> a on 0; a -> a on 42; }
}

fn main() {}
