automata_runtime::nfa! {
    Twice = 'a';
    let Twice = 'b';
    enum Token { Same = 'a'; Same = 'b'; }
}

fn main() {}
