use automata_runtime::{Automaton, Lexer, nfa};

nfa! {
    #[explain]
    Broken = 'a' | ;
    Dependent = Broken+;
    enum Token { Good = 'a'; Bad = unknown; }
}

const _: () = assert!(Dependent::matches_const(b"a") && Dependent::STATES == 2);

fn main() {
    assert!(Broken::matches("a") && Dependent::STATES > Broken::SUBSETS.len());
    assert_ne!(Token::classify("a"), Some(Token::Bad));
}
