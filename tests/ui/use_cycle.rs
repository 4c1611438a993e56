mod a {
    automata_runtime::nfa! {
        use super::b::list;
        pub let value = 'v' | '[' list ']';
        pub Value = value;
    }
}

mod b {
    automata_runtime::nfa! {
        use super::a::value;
        pub let list = value*;
    }
}

fn main() {
    assert!(<a::Value as automata_runtime::Automaton>::matches("v"));
}
