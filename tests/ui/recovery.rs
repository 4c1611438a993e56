automata_runtime::nfa! {
    Before = 'a'
    Braced { start: a; accept: b; a -> b on 'z'..='a'; a -> b on unknown; }
    Again = 'a'
    enum Commas { A = 'a', B = 'b', }
    let only_for_bytes = regex(r"(?-u:\xff)");
    #[bytes]
    BrokenUser = only_for_bytes 0;
}

fn main() {}
