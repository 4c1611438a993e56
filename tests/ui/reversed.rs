automata_runtime::nfa! {
    Range = 'z'..='a';
    Repetition = 'a'{5,2};
    Strings = "a"..="z";
}

fn main() {}
