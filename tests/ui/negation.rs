automata_runtime::nfa! {
    Machine = !'a';
}

fn main() {}
