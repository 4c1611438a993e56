//! Structs that are filled from captures.

use std::net::Ipv4Addr;
use std::ops::Range;

use automata_runtime::{Automaton, Parse, ParseError, nfa};
use regex::Regex;
use support::captures::{self, CAPTURING};
use support::model::all_strings;
use support::patterns::{self, GROUPED, Pattern};
use support::spans::Spans;

type Groups = Vec<Option<Range<usize>>>;
type Found = (Groups, Range<usize>);
type Prefix = (Groups, usize);

/// A struct without its type.
struct Parser {
    parse: fn(&str) -> Option<Groups>,
    parse_all: fn(&str) -> Vec<Found>,
    parse_partial: fn(&[u8]) -> Result<Prefix, ParseError>,
}

macro_rules! parser {
    ($($field:tt)*) => {{
        fn groups(value: M) -> Groups {
            vec![$(value.$field),*]
        }
        Parser {
            parse: |text| M::parse(text).ok().map(groups),
            parse_all: |text| M::parse_iter(text).map(Result::unwrap).map(|(value, span)| (groups(value), span)).collect(),
            parse_partial: |input| M::parse_partial(input).map(|(value, len)| (groups(value), len)),
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/values.rs"));

fn grouped() -> impl Iterator<Item = (Pattern, &'static Parser)> {
    patterns::seeds(GROUPED).map(Pattern::grouped).zip(PATTERN_PARSERS)
}

#[test]
fn groups_agree_with_regex() {
    let texts = patterns::texts();
    for (Pattern { text: pattern, groups, .. }, parser) in grouped() {
        let (oracle, whole) =
            (Regex::new(&pattern).unwrap(), Regex::new(&format!("^(?:{pattern})$")).unwrap());
        let spans = |found: &regex::Captures| {
            (1..=groups).map(|index| Some(found.get(index)?.range())).collect::<Groups>()
        };
        for text in &texts {
            assert_eq!(
                (parser.parse)(text),
                whole.captures(text).as_ref().map(spans),
                "{pattern} on {text:?}"
            );
            let expected = oracle
                .captures_iter(text)
                .map(|found| (spans(&found), found.get(0).unwrap().range()));
            assert_eq!(
                (parser.parse_all)(text),
                expected.collect::<Vec<_>>(),
                "{pattern} in {text:?}"
            );
        }
    }
}

#[test]
fn native_captures_agree_with_backtracking() {
    let texts: Vec<_> = all_strings(&['a', 'b', 'é'], 5)
        .into_iter()
        .chain(all_strings(&['a', 'b'], 7))
        .map(String::from_iter)
        .collect();
    let mut parsed = 0;
    for (expr, parser) in patterns::seeds(CAPTURING).map(captures::Expr::random).zip(EXPR_PARSERS) {
        for text in &texts {
            let expected = expr.parse(text).map(Vec::from);
            parsed += usize::from(expected.is_some());
            assert_eq!((parser.parse)(text), expected, "{} on {text:?}", expr.source());
        }
    }
    assert!(parsed > 200);
}

/// An answer for a prefix is the answer for the whole, however the input goes on.
#[test]
fn parse_partial_never_answers_too_soon() {
    let texts: Vec<_> = patterns::texts().into_iter().filter(|text| text.len() < 40).collect();
    for (Pattern { text: pattern, .. }, parser) in grouped() {
        let hir = regex_syntax::parse(&pattern).unwrap();
        for text in texts.iter().map(String::as_bytes) {
            let longest = Spans::new(&hir, text).ends(0).pop();
            let answers = (0..=text.len()).map(|cut| (parser.parse_partial)(&text[..cut]));
            let is_open = |answer: &Result<_, ParseError>| {
                answer.as_ref().is_err_and(ParseError::is_incomplete)
            };
            let last = (parser.parse_partial)(text).ok();
            for answer in answers.skip_while(is_open) {
                assert!(!is_open(&answer), "{pattern}");
                let about = (&pattern, text.escape_ascii().to_string());
                assert_eq!(answer.as_ref().ok().map(|(_, len)| *len), longest, "{about:?}");
                assert_eq!(answer.ok(), last, "{about:?}");
            }
        }
    }
}

#[test]
fn parse_partial_answers_as_soon_as_it_can() {
    nfa! {
        struct Line(u8) = (value: ('0'..='9')+) "\r\n";
        struct Price(u8) = (value: ('0'..='9')+) '€'?;
        struct Word(Option<u8>) = regex(r"([0-9]+)\b|;");
    }
    fn answer<'a, T: Parse<'a>>(input: &'a [u8]) -> Result<usize, bool> {
        T::parse_partial(input).map(|(_, len)| len).map_err(|error| error.is_incomplete())
    }
    const NOT_YET: Result<usize, bool> = Err(true);
    const NEVER: Result<usize, bool> = Err(false);
    let line = [&b""[..], b"12\r", b"12\r\n", b"12\r\n3", b"12x", b"999\r\n"].map(answer::<Line>);
    assert_eq!(line, [NOT_YET, NOT_YET, Ok(4), Ok(4), NEVER, NEVER]);
    let price =
        [&b"1"[..], b"1\xE2\x82", b"1\xE2\x83", b"1\xE2\x82\xAC", b"\xE2"].map(answer::<Price>);
    assert_eq!(price, [NOT_YET, NOT_YET, Ok(1), Ok(4), NEVER]);
    let word = [&b"1"[..], b"1 ", b"1x", b"1\xD1", b"1\xFF", b";"].map(answer::<Word>);
    assert_eq!(word, [NOT_YET, Ok(1), NEVER, NOT_YET, Ok(1), Ok(1)]);
    assert_eq!(Line::parse_partial("7\r\n").unwrap().0.0 + Price::parse("1").unwrap().0, 8);
    let unsettled = Price::parse_partial("12").err().unwrap();
    assert_eq!(unsettled.to_string(), "input after byte 2 could still change the match");
    assert_eq!(Word::parse(";").unwrap().0, None);
}

#[test]
fn a_capture_that_depends_on_what_comes_next_waits_for_it() {
    nfa! {
        struct Last { end: Option<Range<usize>> } = regex("a(?<end>$)?") | regex(r"b(?<end>\b)?;");
        enum Token { Word { end: Option<Range<usize>> } = regex(r"a(?<end>\b)?"); Other = _; }
    }
    let parse = |input: &[u8]| {
        Last::parse_partial(input).map(|(last, _)| last.end).map_err(|error| error.is_incomplete())
    };
    let answers = [&b"a"[..], b"a\xD1", b"ab", b"b;"].map(parse);
    assert_eq!(answers, [Err(true), Err(true), Ok(None), Ok(Some(1..1))]);

    let mut tokens = Token::lex_partial("a a");
    assert!(matches!(tokens.next(), Some(Ok((Token::Word { end: Some(_) }, _)))));
    assert_eq!((tokens.by_ref().count(), tokens.offset()), (1, 2));
    assert!(Token::parse_partial("a").is_err_and(|error| error.is_incomplete()));
}

nfa! {
    let digit = '0'..='9';

    #[derive(Debug, PartialEq)]
    pub(crate) struct Stamp<'a> {
        pub year: u16,
        pub(crate) month: u8,
        zone: Option<&'a str>,
    } = (year: digit{4}) '-' (month: digit{2,3}) (' ' (zone: ('A'..='Z')+))?;

    #[derive(Debug, PartialEq)]
    struct Count(pub u64) = digit+;
}

#[test]
fn errors_say_where_and_why() {
    assert_eq!(Stamp::parse("2031-07"), Ok(Stamp { year: 2031, month: 7, zone: None }));
    assert_eq!(Stamp::parse(b"2031-07 UTC").unwrap().zone, Some("UTC"));
    let overflow = Stamp::parse("2031-256").unwrap_err();
    assert_eq!(overflow.to_string(), "invalid `month` at bytes 5..8");
    assert_eq!(
        (overflow.field(), overflow.span(), overflow.rejection()),
        (Some("month"), 5..8, None)
    );
    for (input, span) in
        [(&b"2031-\xC3\xA9"[..], 5..7), (b"2031-0", 6..6), (b"2\xFF", 1..2), (b"2\xE2\x82", 1..3)]
    {
        let (error, rejection) =
            (Stamp::parse(input).unwrap_err(), Stamp::check(input).unwrap_err());
        assert_eq!((error.span(), error.rejection(), error.field()), (span, Some(rejection), None));
        assert_eq!(
            (error.to_string(), error.is_incomplete()),
            (rejection.to_string(), rejection.is_incomplete())
        );
    }
    assert_eq!("18446744073709551615".parse(), Ok(Count(u64::MAX)));
    assert_eq!("18446744073709551616".parse::<Count>().unwrap_err().field(), Some("0"));
    let _: Box<dyn std::error::Error + Send + Sync> = overflow.into();
}

#[test]
fn a_search_goes_on_after_a_bad_field() {
    let text = "é 2031-999, 2032-01 Z";
    let found: Vec<_> =
        Stamp::parse_iter(text).map(|item| item.map(|it| it.1).map_err(|it| it.span())).collect();
    assert_eq!(found, [Err(8..11), Ok(13..22)]);
    assert_eq!(Stamp::replace_with(text, |stamp| stamp.year).to_string(), "é 2031-999, 2032");
    let mut sum = 0;
    let running = Count::replace_with("1 2 3", |Count(count)| {
        sum += count;
        sum
    });
    assert_eq!(running.to_string(), "1 3 6");
}

#[test]
fn each_type_of_field() {
    type Span = Range<usize>;
    fn input(text: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(text, 16)
    }
    nfa! {
        #[derive(Debug, PartialEq)]
        struct All<'t> {
            bytes: &'t [u8],
            span: Span,
            address: core::option::Option<Ipv4Addr>,
            r#type: String,
            #[with(input)] hex: u32,
            #[with(|text| text.chars().next().filter(char::is_ascii))] first: Option<char>,
            #[with(str::len)] start: usize,
            #[with(|text| Self::halves(text))] halves: (&'t str, &'t str),
        } = regex(r"(?<bytes>\w+) (?<span>.)(?<address>[\d.]+)? (?<type>\w+) (?<hex>\w+)(?<first>!|¡)?")
            (unused: ' ') (start: (halves: _ _));
    }
    impl All<'_> {
        fn halves(text: &str) -> Option<(&str, &str)> {
            text.split_at_checked(1)
        }
    }
    let all = All::parse("é €1.2.3.4 я ff! aé").unwrap();
    let address = Some(Ipv4Addr::new(1, 2, 3, 4));
    let expected = All {
        bytes: "é".as_bytes(),
        span: 3..6,
        address,
        r#type: "я".into(),
        hex: 255,
        first: Some('!'),
        start: 3,
        halves: ("a", "é"),
    };
    assert_eq!(all, expected);
    let failing = ["a b1.2 c f ab", "a b c g ab", "a b c f¡ ab", "a b c f éb"];
    let fields = failing.map(|text| All::parse(text).unwrap_err().field().unwrap());
    assert_eq!(fields, ["address", "hex", "first", "halves"]);
}

#[test]
fn bytes_need_not_be_text() {
    nfa! {
        #[bytes]
        #[derive(Debug, PartialEq)]
        struct Packet<'a> {
            #[with(|bytes| bytes.try_into().map(u16::from_be_bytes))] id: u16,
            name: &'a str,
            rest: &'a [u8],
        } = 0xff (id: _ _) (name: (_ - 0x00)*) 0x00 (rest: _*);
    }
    assert_eq!(
        Packet::parse(b"\xFF\x81\x02\xC3\xA9\0\xFE"),
        Ok(Packet { id: 0x8102, name: "é", rest: b"\xFE" })
    );
    assert_eq!(
        Packet::parse(b"\xFF12\xC3\0").unwrap_err().to_string(),
        "invalid `name` at bytes 3..4"
    );
}

#[test]
fn known_splits() {
    type S = Range<usize>;
    nfa! {
        struct Key(S, S) = regex("(^|-)key($|-)");
        struct Braces(S) = regex(r"\{\{(.*?)\}\}");
        #[leftmost_first] struct File(S, Option<S>) = regex(r"(.*)\.txt(#.*)?");
        struct Longest(S, Option<S>) = regex(r"(.*)\.txt(#.*)?");
        struct Three(S, S, S) = regex("(a|ab)(c|bcd)(d*)");
        struct Kept(Option<S>) = regex("(?:(a)|b)*");
        struct Either { n: u8 } = 'x' (n: '0'..='9') | (n: '0'..='9') 'y';
        let octet = (n: ('0'..='9')+);
        struct Address(u8, u8) = octet '.' octet;
        struct Behind<'a>(&'a str) = '$' (found: ('0'..='9')+);
        struct NotBehind(S) = regex("(?:^|[^x])(y)");
        struct Dropped(Option<S>, S, Option<S>) = regex("(a){0}(b)(c){0}");
        struct Unit = (ignored: 'u');
        struct Whole<'a>(&'a str) = Either Unit;
    }
    assert!(
        Key::parse_iter("key-key a-key")
            .flatten()
            .map(|(Key(a, b), _)| (a, b))
            .eq([(0..0, 3..4), (9..10, 13..13)])
    );
    assert!(matches!(
        Braces::parse_iter("{{k}}}").next(),
        Some(Ok((Braces(S { start: 2, end: 3 }), S { end: 5, .. })))
    ));
    let (file, longest) =
        (File::parse_iter(".txt#.txta").next(), Longest::parse_iter(".txt#.txta").next());
    let (file, longest) = (file.unwrap().unwrap().0, longest.unwrap().unwrap().0);
    assert_eq!([(file.0, file.1), (longest.0, longest.1)], [(0..5, None), (0..0, Some(4..10))]);
    assert_eq!(Three::parse("abcd").map(|Three(a, b, c)| [a, b, c]), Ok([0..1, 1..4, 4..4]));
    assert_eq!(Kept::parse("ab").unwrap().0, Some(0..1));
    assert_eq!(["x1", "2y"].map(|text| Either::parse(text).unwrap().n), [1, 2]);
    assert_eq!(Address::parse("1.23").map(|Address(a, b)| (a, b)), Ok((1, 23)));
    assert!(Behind::parse_iter("1 $2").flatten().map(|it| it.0.0).eq(["2"]));
    assert!(NotBehind::parse_iter("y xy y").flatten().map(|it| it.0.0).eq([0..1, 5..6]));
    assert_eq!(Dropped::parse("b").map(|Dropped(a, b, c)| (a, b, c)), Ok((None, 0..1, None)));
    assert_eq!(Whole::parse("x1u").unwrap().0, "x1u");
}

/// Its first capture is any number of doubled letters, of which there are 260.
#[test]
fn more_classes_than_a_byte_can_number() {
    let Wide(a, b) = Wide::parse("一一丂丂丂x!").unwrap();
    assert_eq!((a, b), ("一一丂丂", "丂x!"));
}

#[test]
fn an_option_is_known_however_it_arrives() {
    macro_rules! optional {
        ($name:ident, $life:lifetime, $field:ty) => {
            nfa! { struct $name<$life>($field, &$life str) = (sign: '-')? (rest: _); }
        };
    }
    optional!(Borrowed, 'a, Option<&'a str>);
    optional!(ByPath, 'a, ::core::option::Option<char>);
    nfa! { struct Turbofish(Option::<char>) = (sign: '-')? _; }
    assert!(matches!(Borrowed::parse("1"), Ok(Borrowed(None, "1"))));
    assert!(matches!(Borrowed::parse("-1"), Ok(Borrowed(Some("-"), "1"))));
    assert!(matches!(ByPath::parse("-1"), Ok(ByPath(Some('-'), "1"))));
    assert!(matches!(Turbofish::parse("1"), Ok(Turbofish(None))));
}

#[test]
#[deny(deprecated)]
fn filling_a_deprecated_field_is_no_use_of_it() {
    nfa! {
        #[derive(Debug)]
        #[allow(dead_code, reason = "the values are printed")]
        struct Named { #[deprecated] old: u8 } = (old: '1');
        #[derive(Debug)]
        #[allow(dead_code, reason = "the values are printed")]
        struct Tuple(#[deprecated] u8) = '1';
    }
    let values = (Named::parse("1").unwrap(), Tuple::parse("1").unwrap());
    assert_eq!(format!("{values:?}"), "(Named { old: 1 }, Tuple(1))");
}
