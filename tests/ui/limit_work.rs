automata_runtime::nfa! {
    FewButHugeSubsets = _* 'a'{30000};
    Folding = regex("(?i)[[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b][[^a]b]");
}

fn main() {}
