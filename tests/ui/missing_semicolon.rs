automata_runtime::nfa! {
    Machine {
        start: a
        accept: b;
        a -> b on 'x'
        b -> a on 'y';
    }
    First = 'a'
    Second = 'b';
}

fn main() {}
