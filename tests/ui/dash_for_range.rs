automata_runtime::nfa! {
    Machine = 'a' - 'z';
    After = '_' 'a'-'z';
    Before = '0'-'9'+ '.';
}

fn main() {}
