automata_runtime::nfa! {
    Literal = b"GET";
    Range = 0x80..=0xff;
    #[bytes]
    Frame = 0x7e _*;
    Text = Frame+;
}

fn main() {}
