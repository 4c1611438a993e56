automata_runtime::nfa! {
    Machine = 'a' - 'z';
}

fn main() {}
