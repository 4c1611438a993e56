automata_runtime::nfa! {
    NoStart { accept: a; a -> a on 'x'; }
    NoAccept { start: a; a -> a on 'x'; }
    Twice { start: a; start: b; accept: a; accept: b; }
    NoState { start: ; accept: a; }
    OtherWords { initial: a; final: a; }
    NoComma { start: a; accept: a b; }
}

fn main() {}
