automata_runtime::nfa! {
    String = _ - "ab";
    Starred = _ - '"'*;
}

fn main() {}
