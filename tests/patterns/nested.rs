//! Enums in expressions, and structs and enums as fields.

use automata_runtime::{Automaton, Parse, nfa};

#[test]
fn an_enum_stands_for_its_rules_other_than_skip() {
    nfa! {
        Levels = Level (',' Level)*;
        enum Level {
            skip: ' ';
            #[ignore_ascii_case]
            Info = "i";
            Warn = "W";
            Warn = "WW";
            Unused;
        }
        assert Level == 'i' | 'I' | 'W'{1,2};

        enum Peeking { Int = ('0'..='9')+ / !'.'; Call = 'f' / '('; Quoted = regex("<.*?>"); }
        assert Peeking == regex("[0-9]+|<.*>");
    }
    assert!(Levels::matches("I,WW,i") && !Levels::matches("I, ,W") && !Levels::matches("w"));
}

#[test]
fn an_enum_keeps_its_mode_its_alphabet_and_its_captures_to_itself() {
    nfa! {
        #[alphabet('a' | 'é')]
        enum Letter { Any = _; }
        #[bytes]
        Framed = 0xff Letter;
        assert Letter == 'a' | 'é';

        enum Size { Both(u8, u8) = regex("([0-9])x([0-9])"); One(u8) = (n: '0'..='9'); }
        struct Sized<'a>(&'a str) = Size '!';

        Steps(char) = Letter Letter;
    }
    assert!(Framed::matches(b"\xff\xc3\xa9") && !Framed::matches(b"\xffb"));
    assert_eq!(Sized::parse("1x2!").unwrap().0, "1x2!");
    assert!(Steps::accepts("aé".chars()) && !Steps::accepts("ab".chars()));
}

#[test]
fn an_enum_is_shared_through_a_fragment() {
    mod levels {
        automata_runtime::nfa! {
            #![ignore_ascii_case]
            let warn = "warn";
            pub enum Level { skip: ' '; Info = "info"; Warn = warn; }
            pub let level = Level;
        }
    }
    nfa! {
        use levels::level;
        Line = level 'x';
    }
    assert!(Line::matches("WARNx") && !Line::matches("infoX") && !Line::matches(" x"));
}
