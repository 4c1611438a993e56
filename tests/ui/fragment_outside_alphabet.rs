automata_runtime::nfa! {
    let letter = 'c';
    #[alphabet('a')]
    Narrow = letter;
}

fn main() {}
