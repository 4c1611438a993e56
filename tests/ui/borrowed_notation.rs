automata_runtime::nfa! {
    Commas { start: q0, accept: q1, q0 -> q1 on 'a' }
    Braces { start: q0; accept: {q0, q1}; q0 -> [q0, q1] on 'a'; }
    Power = 'a'^3;
    Star = ('a' | 'b')^*;
    Code { start: a; accept: a; a -> a on 'a' { n += 1 }; }
    Ragel = ('0'..='9')+ >action;
    Nested = ('a' @{ n += 1 })*;
    struct Converted(u8) = '1' => convert;
    enum Token { Count = 'a' { n += 1 }; }
}

automata_runtime::nfa! {
    #[deterministic]
    start: q0;
    accept: q1;
    q0 -> q1 on 'a';
    q0, q1 -> q1 on 'b';
}

fn main() {}
