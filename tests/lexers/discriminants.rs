//! `#[discriminant]`.

use automata_runtime::{Lexer, nfa};

#[test]
fn a_variant_has_its_discriminant_and_the_next_ones_count_on() {
    const BASE: i16 = 100;
    nfa! {
        #[repr(i16)]
        enum Kind {
            #[discriminant(-1)]
            End;
            skip: ' ';
            #[discriminant(BASE + 1)]
            Name = ('a'..='z')+;
            Number = ('0'..='9')+;
            #[discriminant(b'+' as i16,)]
            Plus = '+';
            Name = '_';
        }

        #[repr(u8)]
        #[derive(Debug, PartialEq, PartialOrd)]
        enum Valued { #[discriminant(9)] Int(u8) = '1'; #[discriminant(2)] Dot = '.'; }
    }
    let kinds =
        Kind::lex(&"a 1+_ ".repeat(300)).map(|item| item.unwrap().0 as i16).collect::<Vec<_>>();
    assert_eq!(kinds, [101, 102, 43, 101].repeat(300));
    assert_eq!((Kind::End as i16, Kind::classify("+")), (-1, Some(Kind::Plus)));
    assert!(Valued::lex("1.").flatten().eq([(Valued::Int(1), 0..1), (Valued::Dot, 1..2)]));
    assert!(Valued::Dot < Valued::Int(1));
}
