pub enum Event { Dial, Answer, HangUp }

automata_runtime::nfa! {
    #![deterministic(complete)]
    #[alphabet('0' | '1')]
    Bits { start: a; accept: b; a -> b on _; b -> a on '0'; }
    NoAlphabet { start: a; accept: b; a -> b on '0'; b -> a on '0'; }
    #[deterministic]
    OwnWins { start: a; accept: b; a -> b on '0'; }
    #[alphabet('a' | 'b' | 'c')]
    #[deterministic(total)]
    Misspelt { start: a; accept: a; a -> a on _; }
    Named(Event) { start: a; a -> b on _; b -> a on Dial; }
    Unnamed(Event) { start: a; a -> a on Dial | Answer; }
}

fn main() {}
