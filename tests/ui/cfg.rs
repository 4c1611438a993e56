automata_runtime::nfa! {
    #[cfg(all())]
    let used = 'a';
    User = used;
    #[cfg_attr(all(), bytes)]
    Conditional = 'a';
    enum Token { #[cfg(all())] A = 'a'; }
}

fn main() {}
