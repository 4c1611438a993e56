automata_runtime::nfa! {
    #[alphabet('0' | '1')]
    EndsInZero = _* '0';
    assert EndsInZero == ('0' | '1')* "00";
    assert _* '0' <= EndsInZero;
    assert EndsInZero != ('0' | '1')* '0';
    assert EndsInZero accepts "10", "01";
    assert EndsInZero rejects "0";
    #[alphabet('0' | '1')]
    assert eps | '0' | "00" _* == "00" _*;
    assert 0xff b'a'+ == 0xff b"a";
}

fn main() {}
