automata_runtime::nfa! {
    #[alphabet('0' | '1')]
    Even = _* '0';
    Odd = complement(Even);
}

fn main() {}
