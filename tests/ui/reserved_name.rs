automata_runtime::nfa! {
    let empty = 'a';
    let regex = 'b';
    fn = 'c';
}

fn main() {}
