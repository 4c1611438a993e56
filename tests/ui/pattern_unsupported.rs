automata_runtime::nfa! {
    Lazy = regex(r"<.*?>");
    Swapped = regex(r"(?U)a+");
    Boundary = regex(r"\bword");
    Ahead = regex(r"a(?=b)");
    Named = regex(r"(?<n>a)\k<n>");
    Back = regex(r"(a)\1");
}

fn main() {}
