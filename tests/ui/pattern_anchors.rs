automata_runtime::nfa! {
    Middle = regex("a^b");
    Mixed = regex("^a|b");
    Lines = regex("(?m)^a$");
    let fragment = regex("^a");
    enum Token { A = regex("a$"); }
    Anchored = regex("^a");
    Using = Anchored 'b';
}

fn main() {}
