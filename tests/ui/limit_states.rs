automata_runtime::nfa! {
    #[alphabet('0' | '1')]
    Exponential = _* '1' _{20};
    #[max_states(3)]
    Lowered = "abc";
    let huge = 'a'{4000000000};
    User = huge;
    Nested = (('a'{1000}){1000}){1000};
}

fn main() {}
