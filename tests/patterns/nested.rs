//! Enums in expressions, and structs and enums as fields.

use std::ops::Range;
use std::str::FromStr;

use automata_runtime::{Automaton, Parse, ParseError, nfa};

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

nfa! {
    #[derive(Debug, PartialEq)]
    struct Line<'a> { level: Level, word: Word<'a>, value: Option<Value<'a>> } =
        (level: Level) ' ' (word: Word) ('=' (value: Value))?;

    enum Level { skip: ' '; Info = "INFO"; Warn = "WARN"; }

    #[derive(Debug, PartialEq)]
    struct Word<'a>(&'a str) = regex(r"\pL+");

    #[derive(Debug, PartialEq)]
    enum Value<'a> {
        Null = "null";
        Size(Size) = Size;
        Pair { left: Word<'a>, right: Level } = (left: Word) ':' (right: Level);
        Name(Word<'a>) = Word;
    }

    #[derive(Debug, PartialEq)]
    enum Size { Bytes(u8) = ('0'..='9')+; Kilobytes(u8) = (count: ('0'..='9')+) 'k'; }
}

#[test]
fn structs_and_enums_are_fields_of_structs_and_variants() {
    let line = |level, word, value| Ok(Line { level, word: Word(word), value });
    assert_eq!(Line::parse("WARN süß"), line(Level::Warn, "süß", None));
    assert_eq!(Line::parse("WARN süß".as_bytes()), line(Level::Warn, "süß", None));
    let values = [
        ("null", Value::Null),
        ("7k", Value::Size(Size::Kilobytes(7))),
        ("я:WARN", Value::Pair { left: Word("я"), right: Level::Warn }),
        ("nulls", Value::Name(Word("nulls"))),
    ];
    for (text, value) in values {
        assert_eq!(Value::lex(text).next().unwrap().unwrap().0, value);
        assert_eq!(Line::parse(&format!("INFO a={text}")), line(Level::Info, "a", Some(value)));
    }
    let found = Line::parse_iter("1. INFO a=1, 2. WARN b").map(|found| found.unwrap().0.word.0);
    assert_eq!(Vec::from_iter(found), ["a", "b"]);
}

#[test]
fn a_fault_in_an_inner_value_names_the_outer_field() {
    let overflow = Line::parse("INFO a=300k").unwrap_err();
    assert_eq!(overflow.to_string(), "invalid `value` at bytes 7..11");

    nfa! {
        #[derive(Debug)]
        #[allow(dead_code)]
        struct Loose<'a> { level: Level, word: Word<'a> } = (level: (_ - ',')+) ',' (word: _*);
    }
    let fault = |input| Loose::parse(input).map_err(|error| (error.field(), error.span())).err();
    assert_eq!(fault("INFO,a"), None);
    assert_eq!(fault("FATAL,a"), Some((Some("level"), 0..5)));
    assert_eq!(fault(" ,a"), Some((Some("level"), 0..1)));
    assert_eq!(fault("INFO,a1"), Some((Some("word"), 5..7)));
}

#[test]
fn a_from_str_of_the_users_own_wins() {
    nfa! {
        enum Switch { On = "on"; Off = "off"; }
        struct Name<'a>(&'a str) = ('a'..='z')+;
        struct Both<'a>(Switch, Name<'a>) = (switch: Switch) ' ' (name: Name);
    }
    impl FromStr for Switch {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            (text == "on").then_some(Self::Off).ok_or(())
        }
    }
    impl FromStr for Name<'_> {
        type Err = ParseError;
        fn from_str(_: &str) -> Result<Self, ParseError> {
            Ok(Self("anonymous"))
        }
    }
    let Both(switch, name) = Both::parse("on ann").unwrap();
    assert_eq!((switch, name.0), (Switch::Off, "anonymous"));
    assert!(Both::parse("off ann").is_err());
}

#[test]
fn inner_values_may_be_bytes_that_are_no_text() {
    nfa! {
        #![bytes]
        enum Kind { Ping = 0xfe; Data = 0xff; }
        struct Length(#[with(|bytes| bytes[0])] u8) = _;
        struct Body<'a>(&'a [u8], Range<usize>) = (head: _) (tail: _*);
        struct End = 0x80;
        struct Frame<'a>(Kind, Length, Body<'a>, End) = (a: Kind) (b: Length) (c: Body) (d: End);
    }
    let Frame(kind, length, body, End) = Frame::parse(b"\xff\x83\xc0ab\x80").unwrap();
    assert_eq!((kind, length.0), (Kind::Data, 0x83));
    // An inner span counts from the start of its capture.
    assert_eq!((body.0, body.1), (&b"\xc0"[..], 1..3));
}

#[test]
fn an_inner_type_may_be_of_another_block_and_have_any_name() {
    mod other {
        automata_runtime::nfa! {
            pub enum Sign { error: Box<dyn std::error::Error>; Plus = '+'; Minus = '-'; }
            pub let sign = Sign;
        }
    }
    type Direction = other::Sign;
    nfa! {
        use other::sign;
        struct Move(Direction, u8) = (direction: sign) (steps: '0'..='9');
    }
    assert!(matches!(Move::parse("-3"), Ok(Move(Direction::Minus, 3))));
}
