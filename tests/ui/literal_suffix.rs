automata_runtime::nfa! {
    let digit = '0'..='9';
    Fraction = '.'digit+;
    #[bytes]
    LongByte = 0x0d0a;
}

fn main() {}
