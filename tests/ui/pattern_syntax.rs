automata_runtime::nfa! {
    Unclosed = regex("[a-z]+(ab");
    Property = regex(r"é\p{Klingon}");
    Invalid = regex(r"(?-u)\xff");
    #[bytes]
    UnicodeOff = regex(r"\pL");
}

fn main() {}
