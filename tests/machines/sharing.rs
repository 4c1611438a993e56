//! Fragments that blocks share within a crate. `programs/sharing.rs` has several crates.

use std::ops::Range;

use automata_runtime::{Automaton, Lexer, Parse, nfa};

// Before its source, and by way of a Rust `pub use`.
nfa! {
    use self::facade::{address, byte};

    let digit = 'x';
    let octet = "octet";
    Block = address '/' byte;
    Own = digit octet;

    assert address accepts "10.0.0.1";
    assert byte == ('0'..='9'){1,3};
}

mod facade {
    pub(crate) use super::net::octet as byte;
    pub use super::net::*;
}

mod net {
    automata_runtime::nfa! {
        let digit = '0'..='9';
        pub let octet = digit{1,3};
        pub let address = octet ('.' octet){3};
        pub(crate) let endpoint = (host: address) ':' (port: digit+);
        pub(super) let sign { start: a; accept: b; a -> b on '+' | '-'; }
    }
}

#[test]
fn an_import_brings_what_it_uses_and_those_names_do_not_clash() {
    assert!(Block::matches("10.0.0.0/8") && !Block::matches("x.x.x.x/x"));
    assert!(Own::matches("xoctet") && !Own::matches("11"));
}

#[test]
fn every_form_of_use_works() {
    nfa! {
        use net::octet;
        use crate::sharing::{net::{sign as r#type, endpoint,}, facade::byte as match};
        use net::{};
        use {self::net::address};
        enum Token { skip: ' '; Endpoint = endpoint; Address = address; Signed = type match; Octet = octet; }
    }
    let tokens: Vec<_> = Token::lex("1.2.3.4:5 1.2.3.4 -1 1").map(|it| it.unwrap().0).collect();
    assert_eq!(tokens, [Token::Endpoint, Token::Address, Token::Signed, Token::Octet]);
}

#[test]
fn captures_order_and_anchors_come_along() {
    nfa! {
        pub let short_first = "a" | "ab";
        pub let lazy = regex(r"<(?<tag>.+?)>");
        pub let word = regex(r"\b[a-z]+\b");
    }
    nfa! {
        use {lazy, net::endpoint, short_first, word};

        struct Endpoint<'a> { host: &'a str, port: u16 } = endpoint;
        struct Tag(Range<usize>) = lazy;
        #[leftmost_first]
        First = short_first;
        Word = word;
    }
    let Endpoint { host, port } = Endpoint::parse("1.2.3.4:80").unwrap();
    assert_eq!((host, port), ("1.2.3.4", 80));
    assert_eq!(
        Tag::parse_iter("<a><b>").map(|it| it.unwrap().0.0).collect::<Vec<_>>(),
        [1..2, 4..5]
    );
    assert_eq!(First::find("ab"), Some(0..1));
    assert_eq!(Word::find("x1 yz"), Some(3..5));
}

#[test]
fn a_fragment_takes_its_mode_and_alphabet_from_the_importer() {
    nfa! {
        #![alphabet('a' | 'b')]
        pub let any = _;
        #[alphabet('0' | '1')]
        pub let bit = _;
    }
    nfa! {
        use {any, bit};

        Character = any;
        #[bytes]
        Byte = any;
        #[alphabet('x')]
        X = any;
        assert bit == '0' | '1';
    }
    assert!(Character::matches("é") && !Byte::matches("é") && Byte::matches([0xff]));
    assert!(X::matches("x") && !X::matches("a"));
}

#[test]
fn a_machine_keeps_the_attributes_of_its_block() {
    nfa! {
        #![bytes]
        #![alphabet(letter | 0xff)]
        #![allow(dead_ends)]
        #![explain]

        let letter = 'a' | 'b';
        pub let pair = Pair;
        struct Pair(Range<usize>) = (first: _) Any;
        Any { start: a; accept: b; a -> b, stuck on _; }
    }
    nfa! {
        #![deterministic(complete)]
        #![ignore_ascii_case]
        use pair;

        let letter = 'z';
        #[bytes]
        Pairs = pair+ letter;
        assert pair == ('a' | 'b' | 0xff){2} - (_* regex("[AB]") _*);
    }
    assert!(Pairs::matches(b"a\xffbbZ") && !Pairs::matches("azz") && !Pairs::matches("AAz"));
    assert_eq!(Pair::parse("ab").unwrap().0, 0..1);
}

#[test]
fn case_is_ignored_as_in_one_block() {
    nfa! { pub let exact = "get"; }
    nfa! {
        #![ignore_ascii_case]
        use exact;
        pub let loose = exact | "put";
        Here = exact;
    }
    nfa! {
        use {exact, loose};
        Loose = loose;
        #[ignore_ascii_case]
        Exact = exact 's';
    }
    assert!(Here::matches("GET") && Loose::matches("GET") && Loose::matches("PUT"));
    assert!(Exact::matches("getS") && !Exact::matches("GETS"));
}

mod words {
    automata_runtime::nfa! {
        use super::numbers::{digit, list};
        pub let letter = 'a'..='z';
        pub let word = letter (letter | digit)*;
        pub Call = word '(' list ')';
    }
}

mod numbers {
    automata_runtime::nfa! {
        use super::words::word;
        pub use super::words::letter as suffix;
        pub let digit = '0'..='9';
        pub let list = (word | digit+ suffix?) (',' word)*;
    }
}

#[test]
fn two_blocks_may_import_from_each_other() {
    nfa! {
        use numbers::suffix;
        assert suffix == 'a'..='z';
    }
    assert!(words::Call::matches("f1(10k,x2)") && !words::Call::matches("f1(x,1)"));
}

macro_rules! grammar {
    ($module:ident: $visibility:vis $name:ident = $body:expr, after $path:path) => {
        mod $module {
            automata_runtime::nfa! {
                use $path as prefix;
                use $crate::sharing::net::octet;
                pub let same = 's';
                $visibility let $name = prefix $body octet;
            }
        }
    };
    ($module:ident) => {
        mod $module {
            automata_runtime::nfa! { pub let same = own; let own = 's'; }
        }
    };
}

grammar!(one: pub tagged = 'a' | 'b', after super::net::sign);
grammar!(two: pub(crate) tagged = 'c', after super::one::tagged);
grammar!(three);
grammar!(four);

#[test]
fn macros_may_write_both_sides_many_times() {
    nfa! {
        use {two::tagged, one::same, three::same as third, four::same as fourth};
        M = tagged same third fourth;
    }
    assert!(M::matches("+a1c2sss") && M::matches("-b1c2sss") && !M::matches("+a"));
}

mod namesakes {
    pub mod version {
        automata_runtime::nfa! { pub let version = 'v' '0'..='9'; }
    }
    pub use version::version;

    pub fn version() -> &'static str {
        "v1"
    }
}

#[test]
fn a_module_or_a_function_may_have_the_name_of_a_fragment() {
    nfa! {
        use namesakes::version;
        #[derive(Hash)]
        Hash = version;
    }
    assert!(Hash::matches(namesakes::version()));
}

#[test]
fn cfg_chooses_among_exports() {
    nfa! {
        use net::octet;
        #[cfg(any())]
        pub let chosen = 'n' octet;
        #[cfg(all())]
        pub let chosen = 'y' octet;
    }
    nfa! {
        #![cfg(any())]
        use absent::name;
        pub let chosen = name;
        M = name;
    }
    nfa! {
        use chosen;
        M = chosen;
    }
    assert!(M::matches("y1") && !M::matches("n1"));
}

#[test]
fn fragments_over_an_enum_are_shared_too() {
    enum Event {
        Dial,
        HangUp,
    }
    nfa! {
        Phone(Event) = call*;
        pub let call = Dial HangUp;
        pub let phone = Phone;
    }
    nfa! {
        use {call, phone};
        let Dial = HangUp;
        Once(Event) = call Dial?;
        assert Once & phone == call;
    }
    assert!(Once::accepts(&[Event::Dial, Event::HangUp, Event::HangUp]));
    assert!(!Once::accepts(&[Event::HangUp, Event::HangUp]));
    assert!(Phone::accepts(&[Event::Dial, Event::HangUp]));
}
