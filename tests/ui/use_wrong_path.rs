mod net {
    automata_runtime::nfa! {
        let digit = '0'..='9';
        pub let octet = digit{1,3};
    }
}

mod misspelt {
    automata_runtime::nfa! {
        use crate::net::{octet, octte};
        pub struct Pair<'a>(&'a str) = octet octte;
        pub Stepped(char) { states: Phase; start: a; a -> a on octet; }
    }
}

mod private {
    automata_runtime::nfa! {
        use crate::net::digit;
        pub enum Token { Digit = digit; }
    }
}

automata_runtime::nfa! {
    use nett::octet;
    Block = octet;
}

#[allow(unused_imports)]
use automata_runtime::{Automaton, Lexer, Parse};
use misspelt::{Pair, Phase};

fn main() {
    const { assert!(Block::matches_const(b"1")) };
    let Pair(_text) = Pair::parse("1").unwrap();
    let _: Phase = misspelt::Stepped::new().state();
    assert!(Block::matches("1") && private::Token::classify("1") == Some(private::Token::Digit));
}
