automata_runtime::nfa! {
    Machine = jflap("nowhere.jff");
    Labels = jflap("a.jff", labels = loose);
}

fn main() {}
