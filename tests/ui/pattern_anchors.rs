automata_runtime::nfa! {
    let edge = regex(r"\b");
    Label { start: a; accept: b; a -> b on regex("^a"); }
    Both = regex(r"a\b") & _*;
    Less = _* - edge 'a';
    Other = complement(regex("a+?"));
    Backwards = reverse(regex("(a)$"));
    #[bytes] Bytes = regex(r"(?u)\bx");
    Never = regex(r"a\bb");
    #[leftmost_first] enum Token { Edge = edge; A = regex(r"a\b|a"); B = regex(r"\ba"); }
}

fn main() {}
