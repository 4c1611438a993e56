automata_runtime::nfa! {
    Ahead = regex(r"a(?=b)");
    NotAhead = regex(r"(?!0)\d+");
    Behind = regex(r"(?<=a)b");
    NotBehind = regex(r"(?<!a)b");
    Named = regex(r"(?<n>a)\k<n>");
    Back = regex(r"(a)\1");
    Subpattern = regex(r"0x(?&digit)+");
    Twice = regex("a(?<n>x)|b(?<n>y)");
}

fn main() {}
