const QUOTE: char = '"';

mod m {
    automata_runtime::nfa! { pub Digit = '0'..='9'; }
}

automata_runtime::nfa! {
    Path = '-' m::Digit+;
    Constant { start: a; accept: b; a -> b on QUOTE; }
    OtherBlock = Digit+;
}

fn main() {
    let _ = QUOTE;
}
