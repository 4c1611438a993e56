//! Patterns mean what they mean in the `regex` crate.

use std::ops::Range;

use automata_runtime::{Automaton, Lexer, nfa};
use regex::Regex;
use support::at_every_level;
use support::counted::Counted;
use support::patterns::{self, Pattern, SEARCHES, invalid_texts};
use support::spans::Spans;

/// A machine without its type.
struct Searcher {
    matches: fn(&[u8]) -> bool,
    is_match: fn(&[u8]) -> bool,
    longest_prefix: fn(&[u8]) -> Option<usize>,
    find_all: fn(&[u8]) -> Vec<Range<usize>>,
    find_plainly: fn(&[u8]) -> Vec<Range<usize>>,
    split: fn(&str) -> Vec<&str>,
    replace_all: fn(&str) -> String,
}

impl Searcher {
    const fn of<A: Automaton>() -> Self {
        Self {
            matches: |input| A::matches(input),
            is_match: |input| A::is_match(input),
            longest_prefix: |input| A::longest_prefix(input),
            find_all: |input| A::find_iter(input).collect(),
            find_plainly: |input| Counted::<A>::find_iter(input).collect(),
            split: |text| A::split(text).collect(),
            replace_all: |text| A::replace_all(text, "<$1>").to_string(),
        }
    }

    #[track_caller]
    fn assert_finds(&self, input: &[u8], expected: &[Range<usize>], pattern: &str) {
        at_every_level(|| {
            let about = format_args!("{pattern} in \"{}\"", input.escape_ascii());
            assert_eq!((self.find_all)(input), expected, "{about}");
            assert_eq!((self.is_match)(input), !expected.is_empty(), "{about}");
        });
    }
}

include!(concat!(env!("OUT_DIR"), "/patterns.rs"));

fn random() -> impl Iterator<Item = (Pattern, &'static Searcher)> {
    patterns::seeds(SEARCHES).map(Pattern::search).zip(SEARCHERS)
}

#[test]
fn leftmost_first_search_agrees_with_regex() {
    let texts = patterns::texts();
    for (Pattern { text: pattern, .. }, machine) in random().filter(|it| it.0.is_leftmost_first) {
        let (oracle, whole) =
            (Regex::new(&pattern).unwrap(), Regex::new(&format!("^(?:{pattern})$")).unwrap());
        for text in &texts {
            let expected: Vec<_> = oracle.find_iter(text).map(|found| found.range()).collect();
            machine.assert_finds(text.as_bytes(), &expected, &pattern);
            assert_eq!(
                (machine.matches)(text.as_bytes()),
                whole.is_match(text),
                "{pattern} on {text:?}"
            );
            assert_eq!((machine.split)(text), oracle.split(text).collect::<Vec<_>>(), "{pattern}");
            assert_eq!(
                (machine.replace_all)(text),
                oracle.replace_all(text, regex::NoExpand("<$1>"))
            );
        }
    }
}

/// `regex::bytes` also finds empty matches inside characters, and lets no Unicode `\B` or half
/// boundary hold beside invalid UTF-8. The brute force below covers those patterns.
#[test]
fn invalid_utf8_is_searched_as_regex_does() {
    let (texts, mut compared) = (invalid_texts(), 0);
    for (Pattern { text: pattern, .. }, machine) in random().filter(|it| it.0.is_leftmost_first) {
        let can_be_empty =
            regex_syntax::parse(&pattern).unwrap().properties().minimum_len() == Some(0);
        if can_be_empty || pattern.contains(r"\B") || pattern.contains("half") {
            continue;
        }
        let oracle = regex::bytes::Regex::new(&pattern).unwrap();
        for text in &texts {
            let plain = without_stray_continuations(text);
            let expected: Vec<_> = oracle.find_iter(&plain).map(|found| found.range()).collect();
            machine.assert_finds(text, &expected, &pattern);
        }
        compared += 1;
    }
    assert!(compared >= 10);
}

/// Reading backwards, `regex::bytes` passes over such bytes to the character before them. So it
/// gets another invalid byte in their place.
fn without_stray_continuations(text: &[u8]) -> Vec<u8> {
    let chunks = text.utf8_chunks().map(|chunk| match chunk.invalid() {
        [0x80..=0xBF] => [chunk.valid().as_bytes(), b"\xFF"],
        invalid => [chunk.valid().as_bytes(), invalid],
    });
    chunks.flatten().flatten().copied().collect()
}

#[test]
fn a_stray_continuation_byte_ends_a_word() {
    nfa! { Start = regex(r"\ba"); }
    assert_eq!(Start::find(b"\xD1\x8F\x8Fa"), Some(3..4));
}

#[test]
fn leftmost_longest_search_and_prefixes_agree_with_brute_force() {
    let valid = patterns::texts().into_iter().map(String::into_bytes);
    let texts: Vec<_> = valid.chain(invalid_texts()).filter(|text| text.len() < 1000).collect();
    for (Pattern { text: pattern, is_leftmost_first, .. }, machine) in random() {
        let hir = regex_syntax::parse(&pattern).unwrap();
        let is_tied_to_end =
            hir.properties().look_set_suffix().contains(regex_syntax::hir::Look::End);
        for text in &texts {
            let spans = Spans::new(&hir, text);
            let (longest, about) = (spans.ends(0).pop(), text.escape_ascii());
            assert_eq!(
                (machine.matches)(text),
                longest == Some(text.len()),
                "{pattern} on \"{about}\""
            );
            if is_leftmost_first || !is_tied_to_end {
                assert_eq!((machine.longest_prefix)(text), longest, "{pattern} on \"{about}\"");
            }
            if !is_leftmost_first {
                machine.assert_finds(text, &spans.leftmost_longest(), &pattern);
            }
        }
    }
}

/// Long enough for sweeps to take over, and to hand back.
#[test]
fn every_strategy_agrees_with_plain_scans() {
    let rng = &mut fastrand::Rng::with_seed(4);
    let pieces =
        [patterns::texts().into_iter().map(String::into_bytes).collect(), invalid_texts()].concat();
    let mut dense = || {
        (0..300)
            .flat_map(|_| pieces[rng.usize(..pieces.len())].iter().take(99))
            .copied()
            .collect::<Vec<_>>()
    };
    let input = [dense(), vec![b'-'; 1500], dense()].concat();
    for (Pattern { text: pattern, .. }, machine) in random() {
        machine.assert_finds(&input, &(machine.find_plainly)(&input), &pattern);
    }
}

macro_rules! finds {
    ($(#[$attribute:meta])* $pattern:literal in $input:expr => $($span:expr),*) => {{
        nfa! { $(#[$attribute])* M = regex($pattern); }
        assert_eq!(M::find_iter($input).map(|it| (it.start, it.end)).collect::<Vec<_>>(), [$(($span.start, $span.end)),*]);
    }};
}

#[test]
fn known_answers() {
    finds!(r"\b[0-9a-f]{4,}\b" in "xbeef0z cafe" => 8..12);
    finds!(r"\bжук\b" in "жуки жук" => 9..15);
    finds!(r"\bcat\b" in "concatenate cat" => 12..15);
    finds!("(?m)^#.*$" in "a#\n#b\n#" => 3..5, 6..7);
    finds!("(?mR)^x$" in "x\r\nx" => 0..1, 3..4);
    finds!("(^|-)key($|-)" in "key-key a-key" => 0..4, 9..13);
    finds!("^a|b" in "aab" => 0..1, 2..3);
    finds!(r"\{\{(.*?)\}\}" in "{{k}}}" => 0..5);
    finds!(r"(?U)\*\*.*\*\*" in "**a***" => 0..5);
    finds!(#[leftmost_first] r"(.*)\.txt(#.*)?" in ".txt#.txta" => 0..9);
    finds!(r"(.*)\.txt(#.*)?" in ".txt#.txta" => 0..10);
    finds!(#[leftmost_first] "(|a)+" in "aa" => 0..0, 1..1, 2..2);
    finds!("a{1}?|ab" in "ab" => 0..1);
    finds!("x{0}?a|ab" in "ab" => 0..1);
    finds!(#[bytes] r"\bx\b" in b"\xD1x\x8F xx" => 1..2);
    finds!(r"\bx\B" in b"\xD1x\xFFxx" => 3..4);
}

#[test]
fn whole_inputs_have_nothing_around_them() {
    nfa! {
        let boundary = regex(r"\b");
        Inner = regex(r"\Bing");
        Word = boundary ('a'..='z')+ boundary;
        Anchored = regex("^a+$");
        Twice = Anchored '-' Word;
        assert Inner == empty;
        assert boundary 'a' boundary _ == 'a' (_ - regex(r"\w"));
        assert Twice accepts "aa-b";
    }
    assert_eq!((Inner::STATES, Inner::matches("ing"), Inner::find("sing")), (0, false, Some(1..4)));
    assert_eq!((Word::STATES, Word::find("ab1 c")), (2, Some(4..5)));
    assert_eq!([Word::longest_prefix("ab1"), Word::longest_prefix("ab-")], [None, Some(2)]);
    assert_eq!(Twice::find("xa-b1"), Some(1..4));
}

#[test]
fn order_reaches_into_fragments_but_not_into_machines() {
    nfa! {
        #![leftmost_first]
        let short_first = "a" | "ab";
        Named = "a" | "ab";
        ByFragment = short_first;
        ByMachine = Named;
        ByDifference = short_first - "b";
        #[alphabet('a' | 'b')] Bounded = wide 'b'?;
        #[alphabet(_)] let wide = "ax" | 'a' | "abb";
    }
    let found = [
        Named::find("ab"),
        ByFragment::find("ab"),
        ByMachine::find("ab"),
        ByDifference::find("ab"),
    ];
    assert_eq!(found.map(|span| span.unwrap().end), [1, 1, 2, 2]);
    assert_eq!([Bounded::find("ax"), Bounded::find("abb")], [Some(0..1), Some(0..2)]);
    assert_eq!(Named::longest_prefix("ab"), Some(2));
}

#[test]
fn rules_see_their_neighbours_and_may_be_lazy() {
    nfa! {
        enum Token {
            skip: ' ' | '\n';
            Number = regex(r"[0-9]+\b");
            Heading = regex("(?m)^#");
            Link = regex(r"\[\[.*?\]\]");
            Word = ('a'..='z')+;
        }
    }
    let lex =
        |text| Token::lex(text).map(|item| item.map_err(|error| error.span())).collect::<Vec<_>>();
    assert_eq!(lex("7up 7"), [Err(0..1), Ok((Token::Word, 1..3)), Ok((Token::Number, 4..5))]);
    assert_eq!(lex("[[k]]]"), [Ok((Token::Link, 0..5)), Err(5..6)]);
    assert_eq!(lex("##\n#"), [Ok((Token::Heading, 0..1)), Err(1..2), Ok((Token::Heading, 3..4))]);
    assert_eq!(
        ["12", "#", "1a"].map(Token::classify),
        [Some(Token::Number), Some(Token::Heading), None]
    );
}

#[test]
fn a_match_inside_a_character_neither_splits_nor_is_replaced() {
    nfa! { #[bytes] High = 0xc3 | 0xa9 | 0xd1 0x8f; #[bytes] Empty = eps; }
    assert!(High::split("éяb").eq(["é", "b"]));
    assert_eq!(format!("{:>9}", High::replace_all("éяb", 7)), "é7b");
    assert_eq!(Empty::replace_all("é", '-').to_string(), "-é-");
}

#[test]
fn framed_messages_end_inside_chunks() {
    nfa! { Frame = '«' ('a'..='z')* '»'; }
    let stream = "«first»«and»«x".as_bytes();
    for size in 1..=stream.len() {
        let (mut matcher, mut ends) = (Frame::matcher(), Vec::new());
        for (index, chunk) in stream.chunks(size).enumerate() {
            let mut taken = 0;
            while let Some(more) = matcher.feed_until_match(&chunk[taken..]) {
                taken += more;
                ends.push(index * size + taken);
                assert_eq!(matcher.finish(), Ok(()));
                matcher.reset();
            }
        }
        assert_eq!((ends, matcher.finish()), (vec![9, 16], Frame::check("«x")));
    }
    let mut matcher = Frame::matcher();
    assert_eq!([matcher.feed_until_match("«a!»"), matcher.feed_until_match("»")], [None, None]);
    assert_eq!(matcher.finish(), Frame::check("«a!"));
}

#[test]
fn the_advice_on_look_around_finds_what_it_would() {
    nfa! {
        let digits = regex(r"\d+");
        NoZero = digits - '0' _*;
        Seven = digits & '7' _*;
        AfterNoWord = regex(r"\b{start-half}-a");
        Keyword = regex(r"\b") (('a'..='z')+ - "if") regex(r"\b");
        let digit = regex("[0-9]");
        Hex = regex("0x") digit+;
    }
    assert_eq!(["007", "70"].map(NoZero::matches), [false, true]);
    assert_eq!(["007", "70"].map(Seven::matches), [false, true]);
    assert_eq!(AfterNoWord::find("x-a -a"), Some(4..6));
    assert_eq!(Keyword::find("if iffy"), Some(3..7));
    assert!(Hex::matches("0x12"));
}
