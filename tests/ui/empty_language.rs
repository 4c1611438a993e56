automata_runtime::nfa! {
    Disjoint = 'k'+ & 'm'+;
    NoAccepting { start: a; accept: ; a -> a on _; }
}

fn main() {}
