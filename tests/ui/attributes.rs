automata_runtime::nfa! {
    #[codegen(tiny)]
    #[max_states(0)]
    #[explain(all)]
    #[bytes(yes)]
    #[allow(dead_end)]
    Arguments = 'a';
    #[deterministic]
    NoTransitions = 'a';
    #[alphabit('a')]
    let fragment = 'a';
    #[inline]
    assert 'a' == 'a';
    #[explain]
    enum Token { #[bytes] A = 'a'; }
}

fn main() {}
