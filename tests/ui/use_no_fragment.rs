mod dates {
    automata_runtime::nfa! {
        pub let year = ('0'..='9'){4};
        pub Date = year '-';
    }
}

automata_runtime::nfa! {
    use dates::Date;
    Stamp = Date 'T';
}

use automata_runtime::Automaton;

fn main() {
    assert!(Stamp::matches(""));
}
