automata_runtime::nfa! {
    enum Token { A = 'a'; }
    Machine = Token+;
}

fn main() {}
