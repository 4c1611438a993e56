automata_runtime::nfa! {
    Stray = 'a' @ 'b';
    Unfinished = 'a' |;
    Class = [a-z];
    Dot = 'a' . 'b';
    Exclusive = 'a'..'z';
    Commas { start: a; accept: a; a -> a on 'x', 'y'; }
    Arrow { start: a; accept: a; a => a on 'x'; }
    struct Keyword { start: a; accept: a; }
    NoBody;
}

fn main() {}
