automata_runtime::nfa! {
    Named = regex(r"(?<n>a)\k<n>");
    Back = regex(r"(a)\1");
    Subpattern = regex(r"0x(?&digit)+");
    Twice = regex("a(?<n>x)|b(?<n>y)");
}

fn main() {}
