automata_runtime::nfa! {
    FewButHugeSubsets = _* 'a'{30000};
}

fn main() {}
