//! `Rejection`, `Matcher` and the rest of a machine's API.

use std::io::Read;

use automata_runtime::{Automaton, Matcher, Rejection, Symbols, nfa};

nfa! {
    let digit = '0'..='9';
    Decimal = digit+ ('.' digit+)?;
    Month = digit{4} '-' digit{2};
    Price = digit+ '€';
    Anything = _*;
    Word = regex(r"\w+");
    #[bytes] Magic = 0x7f "ELF" 0x80..=0xff;
    #[allow(empty_language)] Nothing = empty;
}

fn message<A: Automaton>(input: impl AsRef<[u8]>) -> String {
    A::check(input).unwrap_err().to_string()
}

#[test]
fn incomplete_differs_from_wrong() {
    let (short, wrong) = (Month::check("2031-0").unwrap_err(), Month::check("2031x").unwrap_err());
    assert_eq!((short.offset(), short.is_incomplete()), (6, true));
    assert_eq!((wrong.offset(), wrong.is_incomplete()), (4, false));
    assert!(wrong.expected().eq([Symbols::Chars('-'..='-')]));
    assert!(!Nothing::check("").unwrap_err().is_incomplete());
}

#[test]
fn messages() {
    assert_eq!(
        message::<Decimal>("123x"),
        "unexpected 'x' at byte 3, expected '0'..='9', '.' or the end"
    );
    assert_eq!(message::<Decimal>("1."), "unexpected end of input at byte 2, expected '0'..='9'");
    assert_eq!(message::<Price>("1€\n"), r"unexpected '\n' at byte 4, expected the end");
    assert_eq!(message::<Price>(b"\xFF"), "invalid UTF-8 at byte 0, expected '0'..='9'");
    assert_eq!(
        message::<Price>(b"1\xE2"),
        "cut-off UTF-8 sequence at byte 1, expected '0'..='9' or '€'"
    );
    assert_eq!(message::<Magic>("\x7fELF!"), "unexpected b'!' at byte 4, expected 0x80..=0xff");
    assert_eq!(message::<Nothing>("a"), "unexpected 'a' at byte 0, as the machine accepts nothing");
    let long = message::<Word>("a-");
    assert!(
        long.contains("'A'..='Z', '_', 'a'..='z'") && long.ends_with(" more or the end"),
        "{long}"
    );
}

#[test]
fn expected_ranges_span_the_surrogates() {
    assert!(
        Anything::check(b"\xFF").unwrap_err().expected().eq([Symbols::Chars('\0'..=char::MAX)])
    );
    nfa! { Edges = '\u{D7FF}' 'a' | '\u{E000}' 'b' | 'x' '\u{D000}'..='\u{D7FF}'; }
    let expected = |input| Edges::check(input).unwrap_err().expected().last();
    assert_eq!(expected(""), Some(Symbols::Chars('\u{D7FF}'..='\u{E000}')));
    assert_eq!(expected("x"), Some(Symbols::Chars('\u{D000}'..='\u{D7FF}')));
}

#[test]
fn a_cut_off_character_is_incomplete_only_if_it_could_be_an_expected_one() {
    let verdict = |input: &[u8]| Price::check(input).map_err(|r| (r.offset(), r.is_incomplete()));
    assert_eq!(verdict(b"1\xE2\x82"), Err((1, true)));
    assert_eq!(verdict(b"1\xE2\x83"), Err((1, false)));
    assert_eq!(verdict(b"1\xC3"), Err((1, false)));
    for prefix in (0x80..=0xFF).flat_map(|a| (0..=0xFF).flat_map(move |b| [vec![a], vec![a, b]])) {
        let is_cut_off = str::from_utf8(&prefix).is_err_and(|error| error.error_len().is_none());
        assert_eq!(
            Anything::check(&prefix).is_err_and(|r| r.is_incomplete()),
            is_cut_off,
            "{prefix:x?}"
        );
    }
}

#[test]
fn rejections_are_equal_by_what_they_say() {
    nfa! { Digits = ('0'..='9'){9}; }
    assert_eq!(Digits::check("12x"), Month::check("12x"));
    assert_ne!(Digits::check("1234x"), Month::check("1234x"));
    assert_ne!(Digits::check("12x"), Digits::check("12y"));
    let _: Box<dyn std::error::Error + Send + Sync> =
        Box::<Rejection>::new(Digits::check("").unwrap_err());
}

#[test]
fn a_matcher_is_small_copy_and_const() {
    const FRESH: Matcher<Decimal> = Matcher::new();
    const { assert!(size_of::<Matcher<Decimal>>() <= 16 && Decimal::matches_const(b"1.5")) };
    let mut matcher = FRESH;
    matcher.feed("1");
    let saved = matcher;
    matcher.feed("x");
    assert!(matcher.is_dead() && saved.is_accepting());
    matcher.feed("2");
    assert_eq!(matcher.finish(), Decimal::check("1x2"));
    matcher.reset();
    assert_eq!(matcher.finish(), Decimal::check(""));
}

#[test]
fn writes_always_succeed() {
    let mut matcher = Decimal::matcher();
    std::fmt::Write::write_fmt(&mut matcher, format_args!("{}", 2.5)).unwrap();
    assert!(matcher.is_accepting());
    assert_eq!(
        std::io::copy(&mut std::io::repeat(b'x').take(99_999), &mut matcher).unwrap(),
        99_999
    );
    assert_eq!(matcher.finish().unwrap_err().offset(), 3);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "takes minutes unoptimized")]
fn offsets_go_past_4_gib() {
    let (mut matcher, chunk) = (Decimal::matcher(), vec![b'7'; 1 << 20]);
    (0..4097).for_each(|_| matcher.feed(&chunk));
    matcher.feed("77x");
    assert_eq!(matcher.finish().unwrap_err().offset(), (4097 << 20) + 2);
}

#[test]
fn any_input_type_works() {
    assert!(Decimal::matches("1") && Decimal::matches(String::from("1")));
    assert!(Decimal::matches(b"1") && Decimal::matches(vec![b'1']));
    assert_eq!(Decimal::longest_prefix("12.x"), Some(2));
    assert_eq!(Decimal::longest_prefix("x"), None);
    assert_eq!(Anything::longest_prefix(b"\xC3\xA9\xC3"), Some(2));
}
