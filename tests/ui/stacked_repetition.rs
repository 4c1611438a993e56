automata_runtime::nfa! {
    Lazy = "/*" _*? "*/";
    Stacked = 'a'{2}{3};
}

fn main() {}
