automata_runtime::nfa! {
    struct First { digit: u8 } = digit: '0'..='9';
    struct Later { digit: u8 } = '#' digit: '0'..='9';
    enum Token { Size { width: u8 } = '#' width: '0'..='9'; }
}

fn main() {}
