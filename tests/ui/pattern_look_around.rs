automata_runtime::nfa! {
    Ahead = regex(r"a(?=b|cd)");
    NotAhead = regex(r"(?!0+)\d+");
    Behind = regex(r"(?<!ab)c");
    PastTheSymbol = regex(r"a(?=b\b)");
    #[bytes] Wide = regex(r"(?u)(?<=\w)a");
    Possessive = regex(r"(?:ab)*+(?!c)");
    Atomic = regex(r"(?>a|ab)c");
    struct Peeked<'a>(&'a str) = regex(r"a(?=(b))");
    Operand = regex(r"a(?=b)") - 'c';
    Unclosed = regex(r"é(?<=é)(?!b");
}

fn main() {}
