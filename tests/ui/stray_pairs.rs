automata_runtime::nfa! {
    Pair { start: q0; accept: q3; q0 -> q1 on 'a'; q1 -> q2 on 'a'; }
    Unlike { start: begin; accept: done; begin -> finished on 'a'; }
    Tie { start: q0; accept: q1; q0 -> q1 on 'a'; q1 -> q2 on 'a'; }
}

fn main() {}
