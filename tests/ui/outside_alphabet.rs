automata_runtime::nfa! {
    #[alphabet('0' | '1')]
    Bits = "012"+;
    #[alphabet("01")]
    NotSymbols = _;
    #[alphabet('0' | '1')]
    assert _* accepts "2";
}

fn main() {}
