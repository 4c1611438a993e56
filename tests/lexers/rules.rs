//! Lexers with values, actions, look-ahead, modes and streams.

use std::cell::Cell;
use std::fmt::Debug;
use std::num::ParseIntError;
use std::ops::Range;

use automata_runtime::__private::{Input, Token as AnyToken, lex, lex_partial};
use automata_runtime::{Automaton, Cursor, Lexer, Parse, ParseError, nfa};
use fastrand::Rng;
use support::at_every_level;
use support::counted::{self, CountedToken, assert_linear};
use support::model::{self, PEEKING_LEXERS, Peeking};
use support::patterns::seeds;

/// Tokens as they print, with `None` for an error.
type Lexed = Vec<(Option<String>, Range<usize>)>;

/// The tokens with their spans moved by `base`, and the offset at the end.
fn run<'a, L: AnyToken<'a, Extras = ()> + Debug>(
    input: &'a [u8],
    is_partial: bool,
    base: usize,
) -> (Lexed, usize) {
    let (mut tokens, mut lexed) = (
        if is_partial {
            lex_partial::<L>(Input::new(input), ())
        } else {
            lex(Input::new(input), ())
        },
        Lexed::new(),
    );
    while let Some(item) = tokens.next() {
        let Range { start, end } = tokens.span();
        assert!(
            item.as_ref().map_or(true, |(_, span)| *span == (start..end)) && tokens.offset() == end
        );
        let name = item
            .ok()
            .map(|(token, _)| format!("{token:?}").replace(&format!("({start}..{end})"), ""));
        lexed.push((name, base + start..base + end));
    }
    assert!(tokens.next().is_none());
    (lexed, tokens.offset())
}

/// A lexer without its type.
struct Scanner {
    run: fn(&[u8], bool, usize) -> (Lexed, usize),
    lex_plainly: fn(&[u8]) -> Vec<Range<usize>>,
}

macro_rules! scanner {
    ($name:ty) => {
        Scanner {
            run: |input, is_partial, base| run::<$name>(input, is_partial, base),
            lex_plainly: |input| {
                counted::lex::<$name>(input).flatten().map(|(_, span)| span).collect()
            },
        }
    };
}

impl Scanner {
    fn lex(&self, input: impl AsRef<[u8]>) -> Lexed {
        (self.run)(input.as_ref(), false, 0).0
    }

    /// Lexes a buffer that grows up to each of `cuts`, and discards what it can.
    fn stream(&self, input: &[u8], cuts: impl IntoIterator<Item = usize>) -> Lexed {
        let (mut lexed, mut base) = (Lexed::new(), 0);
        for cut in cuts {
            let (tokens, offset) = (self.run)(&input[base..cut], true, base);
            lexed.extend(tokens);
            base += offset;
        }
        [lexed, (self.run)(&input[base..], false, base).0].concat()
    }

    #[track_caller]
    fn assert_any_cut_gives_the_whole(&self, input: &[u8], about: &str) {
        let whole = self.lex(input);
        for cut in 0..=input.len() {
            assert_eq!(
                self.stream(input, [cut]),
                whole,
                "{about} on \"{}\" at {cut}",
                input.escape_ascii()
            );
        }
        assert_eq!(self.stream(input, 0..=input.len()), whole, "{about}");
    }
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn random() -> impl Iterator<Item = (Vec<Peeking>, &'static Scanner)> {
    seeds(PEEKING_LEXERS).map(Peeking::random).zip(PEEKING_SCANNERS)
}

fn random_text(rng: &mut Rng, len: usize) -> Vec<char> {
    (0..len).map(|_| ['a', 'a', 'b', 'b', 'é', 'é', '€'][rng.usize(..7)]).collect()
}

#[test]
fn look_ahead_agrees_with_brute_force() {
    let rng = &mut Rng::with_seed(1);
    for (rules, scanner) in random() {
        for len in (0..40).map(|len| len / 4) {
            let text = random_text(rng, len);
            let offset = |index: usize| text[..index].iter().map(|it| it.len_utf8()).sum::<usize>();
            let (mut expected, mut start) = (Lexed::new(), 0);
            while start < len {
                let winner = |end: usize| {
                    rules
                        .iter()
                        .position(|it| it.matches(&text[start..end], text.get(end).copied()))
                };
                let longest =
                    (start + 1..=len).rev().find_map(|end| Some((Some(winner(end)?), end)));
                let (rule, end) = longest.unwrap_or((None, start + 1));
                if rule != Some(model::SKIP) {
                    expected
                        .push((rule.map(|rule| format!("R{rule}")), offset(start)..offset(end)));
                }
                start = end;
            }
            let (text, source) = (String::from_iter(&text), Peeking::source(&rules));
            assert_eq!(scanner.lex(&text), expected, "{source} on {text:?}");
            scanner.assert_any_cut_gives_the_whole(text.as_bytes(), &source);
        }
    }
}

#[test]
fn sweeps_agree_with_plain_scans() {
    let rng = &mut Rng::with_seed(2);
    for (rules, scanner) in random() {
        let mut input = String::from_iter(random_text(rng, 1500)).into_bytes();
        (0..8).for_each(|_| input[rng.usize(..1500)] = 0xE2);
        let expected = (scanner.lex_plainly)(&input);
        at_every_level(|| {
            let whole = scanner.lex(&input);
            let spans =
                whole.iter().filter(|(name, _)| name.is_some()).map(|(_, span)| span.clone());
            assert_eq!(spans.collect::<Vec<_>>(), expected, "{}", Peeking::source(&rules));
            assert_eq!(scanner.stream(&input, [300, 301, 302, 1400, 1401, 1402]), whole);
        });
    }
}

nfa! {
    let digit = '0'..='9';

    #[derive(Debug, PartialEq)]
    enum Token<'a> {
        skip: regex(r"\s+");
        skip: "/*" => nested_comment;
        #[ignore_ascii_case]
        Select = "select";
        Name(&'a str) = regex(r"[a-z_](\w)*");
        Int(u64) = digit+;
        Int = regex("0x[0-9a-f]+") => |cursor| u64::from_str_radix(&cursor.slice()[2..], 16);
        Float(f64) = digit+ '.' digit+;
        Float = digit+ '.' / !'.';
        Quoted(&'a str) = '"' (text: (_ - '"')*) '"';
        Size { width: u32, height: u32 } = '#' (width: digit+) 'x' (height: digit+);
        Dots = "..";
        Line { text: &'a str } = '!' => rest_of_line;
        End;
    }
}

fn nested_comment(cursor: &mut Cursor<'_>) -> Option<()> {
    let mut depth = 1;
    while depth > 0 {
        let (change, len) = match cursor.remainder().as_bytes() {
            [b'/', b'*', ..] => (1, 2),
            [b'*', b'/', ..] => (-1, 2),
            [_, ..] => (0, 1),
            [] => return None,
        };
        depth += change;
        cursor.bump(len);
    }
    Some(())
}

fn rest_of_line<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let line = cursor.remainder().split('\n').next().unwrap_or_default();
    cursor.bump(line.len());
    line
}

#[test]
fn tokens_carry_values() {
    use Token::*;
    let text = "SeLect é /* /* é */ */ aé 0xff 2..5 2. 1.5 \"q\" #3x4 !x y\n99999999999999999999 #1x9999999999 /* ";
    let items: Vec<_> =
        Token::lex(text).map(|item| item.map(|it| it.0).map_err(|it| it.to_string())).collect();
    let error = |message: &str| Err(message.to_string());
    let expected = [
        Ok(Select),
        error("no token matches at byte 7"),
        Ok(Name("aé")),
        Ok(Int(255)),
        Ok(Int(2)),
        Ok(Dots),
        Ok(Int(5)),
        Ok(Float(2.0)),
        Ok(Float(1.5)),
        Ok(Quoted("q")),
        Ok(Size { width: 3, height: 4 }),
        Ok(Line { text: "x y" }),
        error("invalid `Int` at bytes 60..80"),
        error("invalid `height` at bytes 84..94"),
        error("invalid `skip` at bytes 95..98"),
    ];
    assert_eq!(items, expected);
    assert_eq!(Token::lex("2.").next(), Some(Ok((Float(2.0), 0..2))));
    assert_ne!(End, Dots);
    let scanner = scanner!(Token<'_>);
    scanner.assert_any_cut_gives_the_whole(text.as_bytes(), "Token");
    let long = text.replace("/* ", "/*").replace("99 /*", "").repeat(40);
    at_every_level(|| {
        let spans = Token::lex(&long).flatten().map(|(_, span)| span);
        assert_eq!(spans.collect::<Vec<_>>(), (scanner.lex_plainly)(long.as_bytes()));
    });
}

#[test]
fn a_stream_is_lexed_as_soon_as_it_can_be() {
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Reply {
            skip: ' ' | ',' | "+TEMP:";
            Number(u8) = ('0'..='9')+ / !('a'..='z');
            Ok = "OK";
            End = "\r\n";
        }
    }
    let (mut buffer, mut rounds) = (String::new(), Vec::new());
    for piece in ["+TEMP: 4", "1,0\r\nO", "K\r\n", "?"] {
        buffer += piece;
        let mut tokens = Reply::lex_partial(&buffer);
        rounds.push(tokens.by_ref().map(|item| item.ok().map(|it| it.0)).collect::<Vec<_>>());
        buffer.drain(..tokens.offset());
    }
    use Reply::{End, Number};
    let expected = [
        vec![],
        vec![Some(Number(41)), Some(Number(0)), Some(End)],
        vec![Some(Reply::Ok), Some(End)],
        vec![None],
    ];
    assert_eq!((rounds, buffer), (expected.into(), String::new()));
}

#[test]
fn the_last_item_stays_at_hand() {
    nfa! {
        enum Text { skip: ' '; Word = ('a'..='z')+; }
        #[bytes] enum Bytes { Any = _; }
    }
    let tokens = Text::lex(b"ab \xE2\x82\xAC\xFFc  ");
    assert_eq!((tokens.span(), tokens.slice(), tokens.remainder()), (0..0, "", "ab €"));
    let mut tokens = tokens;
    let mut after = |step: &dyn Fn(&mut automata_runtime::Tokens<'_, Text>)| {
        step(&mut tokens);
        (tokens.span(), tokens.slice(), tokens.offset(), tokens.remainder())
    };
    assert_eq!(after(&|it| _ = it.next()), (0..2, "ab", 2, " €"));
    assert_eq!(after(&|it| it.bump(2)), (0..6, "ab €", 6, ""));
    assert_eq!(after(&|it| _ = it.next()), (6..7, "", 7, "c  "));
    assert_eq!(after(&|it| _ = it.next()), (7..8, "c", 8, "  "));
    assert_eq!(after(&|it| _ = it.next()), (7..8, "c", 10, ""));
    assert_eq!(after(&|it| it.bump(usize::MAX)), (7..10, "c  ", 10, ""));

    let mut bytes = Text::lex("éa").morph::<Bytes>();
    assert_eq!(
        (bytes.next(), bytes.slice(), bytes.remainder()),
        (Some(Ok((Bytes::Any, 0..1))), &b"\xC3"[..], &b"\xA9a"[..])
    );
    let mut text = bytes.morph::<Text>();
    assert_eq!((text.slice(), text.remainder()), ("", ""));
    assert_eq!((text.next().unwrap().unwrap_err().span(), text.remainder()), (1..2, "a"));
}

#[test]
fn slices_agree_with_from_utf8() {
    nfa! { #[bytes] enum Bytes { Any = _; } enum Text { Any = _; } }
    let valid_start = |bytes| <[u8]>::utf8_chunks(bytes).next().map_or("", |chunk| chunk.valid());
    let rng = &mut Rng::with_seed(3);
    let mut input = String::from_iter(random_text(rng, 3000)).into_bytes();
    (0..4).for_each(|_| input[rng.usize(..3000)] = 0xFF);
    let mut tokens = Text::lex(&input);
    while tokens.next().is_some() {
        if rng.u8(..8) == 0 {
            let mut bytes = tokens.morph::<Bytes>();
            bytes.bump(rng.usize(..9));
            tokens = bytes.morph();
        }
        let expected = (valid_start(&input[tokens.span()]), valid_start(&input[tokens.offset()..]));
        assert_eq!((tokens.slice(), tokens.remainder()), expected);
    }

    // These sweep, and are seldom asked.
    let (mut text, mut bytes) = (Text::lex(&input), Bytes::lex(&input));
    while text.nth(rng.usize(..90)).is_some() && bytes.nth(rng.usize(..90)).is_some() {
        for tokens in [&text, &bytes.morph()] {
            assert_eq!(tokens.slice(), valid_start(&input[tokens.span()]));
            assert_eq!(tokens.remainder(), valid_start(&input[tokens.offset()..]));
        }
    }
}

#[test]
fn actions_run_once_for_each_token_that_is_given_out() {
    thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });
    nfa! { enum Numbered { skip: ' '; Word(usize) = 'a'+ => |_| CALLS.replace(CALLS.get() + 1); } }
    let text = "aa ".repeat(900);
    for (index, item) in Numbered::lex(&text).enumerate() {
        assert!(
            matches!(item, Ok((Numbered::Word(number), _)) if number == index && CALLS.get() == index + 1)
        );
    }
    assert_eq!((Numbered::lex_partial("a a").count(), CALLS.get()), (1, 901));
}

#[test]
fn errors_may_have_a_type_of_their_own() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Lexical(Range<usize>),
        Number,
        Reserved,
    }
    impl From<ParseError> for Fault {
        fn from(error: ParseError) -> Self {
            Self::Lexical(error.span())
        }
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    nfa! {
        #[bytes]
        #[derive(Debug, PartialEq)]
        #[allow(non_camel_case_types)]
        enum Item<'a> {
            error: Fault;
            error = '!' => |_| Err(Fault::Reserved);
            Maybe = '?' => |_| None;
            Byte(u8) = ('0'..='9')+;
            Hex(#[with(|bytes| u8::from_str_radix(str::from_utf8(bytes).unwrap(), 16))] u8) = '$' (hex: ('a'..='f')+);
            Raw(&'a [u8]) = 0xff => |cursor: &mut Cursor<'a, [u8]>| { cursor.bump(1); cursor.slice() };
        }
    }
    let items: Vec<_> =
        Item::lex(b"!?256$fff$ff\xFF\xC3-").map(|item| item.map(|it| it.0)).collect();
    let faults =
        [Fault::Reserved, Fault::Lexical(1..2), Fault::Lexical(2..5), Fault::Number].map(Err);
    assert_eq!(items[..4], faults);
    assert_eq!(
        items[4..],
        [Ok(Item::Hex(255)), Ok(Item::Raw(b"\xFF\xC3")), Err(Fault::Lexical(14..15))]
    );
}

#[test]
fn an_enum_without_actions_parses() {
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Reply<'a> {
            skip: "OK" ' '* | '\n';
            #[allow(suspicious)]
            Fine = "OK" '!'?;
            Signal(u8, Option<u8>) = regex(r"\+CSQ: (\d+)(?:,(\d+))?");
            Note(&'a str) = regex("<(?<text>.*?)>");
        }
    }
    assert_eq!(
        ["OK", "+CSQ: 7", "<a>b>"].map(Reply::parse),
        [Ok(Reply::Fine), Ok(Reply::Signal(7, None)), Ok(Reply::Note("a>b"))]
    );
    assert_eq!(
        Reply::parse("\n").unwrap_err().to_string(),
        r"unexpected '\n' at byte 0, expected '+', '<' or 'O'"
    );
    assert_eq!(Reply::parse("+CSQ: 1,999").unwrap_err().to_string(), "invalid `1` at bytes 8..11");
    assert!(
        Reply::parse_iter("x <a>b> OK")
            .flatten()
            .eq([(Reply::Note("a"), 2..5), (Reply::Fine, 8..10)])
    );
    assert_eq!(Reply::parse_partial("OK\n"), Ok((Reply::Fine, 2)));
    assert!(Reply::parse_partial("OK").unwrap_err().is_incomplete());
}

#[test]
fn case_is_ignored_where_it_is_written() {
    nfa! {
        let b = 'b';
        #[ignore_ascii_case] Mixed = "aé" b regex("c") 'X'..='_' (_ - 'q');
        #[ignore_ascii_case] #[bytes] Bytes = b"a" 0xe1;
        enum Word { #[ignore_ascii_case] If = "if"; If = "when"; }
    }
    nfa! {
        #![ignore_ascii_case]
        let b = 'b';
        Block = 'a' b;
        assert Block == "AB";
        assert Block accepts "aB";
    }
    let texts = ["Aébcxr", "aébc_r", "aÉbcXr", "aéBcXr", "aébCXr", "aébcXQ", "aébc{r"];
    assert_eq!(texts.map(Mixed::matches), [true, true, false, false, false, false, false]);
    assert_eq!([b"A\xE1", b"a\xC1"].map(Bytes::matches), [true, false]);
    assert_eq!(["IF", "when", "WHEN"].map(Word::classify), [Some(Word::If), Some(Word::If), None]);
    assert!(Block::matches("AB"));
}

nfa! {
    enum Ks { K = 'k'; Run = 'k'* 'm'; }
    enum Threes { K = 'k'; Run = "kkk"* 'm'; }
    enum Peeker { K = 'k' => |cursor| (cursor.remainder().len() < usize::MAX).then_some(()); }
}

#[test]
fn bumping_and_morphing_take_linear_steps() {
    assert_linear("kk", |text| {
        let mut tokens = counted::lex::<Ks>(text);
        while tokens.next().is_some() {
            tokens.bump(1);
        }
        tokens.offset()
    });
    assert_linear("kk", |text| {
        let mut tokens = counted::lex::<Ks>(text);
        while tokens.next().is_some() {
            let mut other = tokens.morph::<CountedToken<Threes>>();
            other.next();
            tokens = other.morph();
        }
        tokens.offset()
    });
}

/// Checking the remainder anew for each token would read 500,000,000,000 bytes.
#[test]
fn a_million_remainders() {
    let input = [&[b'k'; 1_000_000][..], b"\xFF"].concat();
    assert_eq!(Peeker::lex(&input).flatten().count(), 1_000_000);
    let (mut tokens, mut total) = (Ks::lex(&input), 0);
    while tokens.offset() < 1_000_000 {
        tokens.bump(1);
        total += tokens.slice().len() + tokens.remainder().len();
    }
    assert_eq!(total / 1_000_000, 1_000_000);
}

/// Each inner lexer that checked the rest anew would read 4,000,000,000,000 bytes in all.
#[test]
fn a_million_inner_lexers_look_at_the_remainder() {
    nfa! { enum Outer { Quote = '"'; } enum Inner { Letter = 'é'; } }
    let text = "\"éééé\"".repeat(1_000_000);
    for mut outer in [Outer::lex(&*text), Outer::lex(text.as_bytes())] {
        let mut strings = 0;
        while outer.next().is_some() {
            outer.bump(outer.morph::<Inner>().remainder().find('"').unwrap() + 1);
            strings += usize::from(outer.clone().remainder().len().is_multiple_of(10));
        }
        assert_eq!(strings, 1_000_000);
    }
}

/// Checking each rest anew would read 1,000,000,000,000 bytes.
#[test]
fn a_million_lexers_start_on_the_remainder_of_a_string() {
    nfa! { enum Letter<'a> { One(&'a str) = 'é'; } }
    let text = "é".repeat(1_000_000);
    let (mut tokens, mut letters) = (Letter::lex(&text), 0);
    while let Some(Ok((Letter::One(letter), _))) = tokens.next() {
        letters += usize::from(letter == "é" && tokens.slice() == "é");
        tokens = Letter::lex(tokens.remainder());
    }
    assert_eq!(letters, 1_000_000);
}

#[test]
#[allow(clippy::manual_unwrap_or, clippy::manual_unwrap_or_default)]
fn an_action_may_look_like_the_next_rule() {
    fn size<A, B>(_: &mut Cursor<'_>) -> usize {
        size_of::<(A, B)>()
    }
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Token {
            N(usize) = '1' => |cursor| if let Ok(n) = cursor.slice().parse::<usize>() { n } else { 0 };
            N = '2' => |cursor: &mut Cursor<'_>| if cursor.slice() == "2" { 2 } else { 0 };
            N = '3' => size::<u8, [u8; 2]>;
            N = '4' => |#[allow(unused_mut)] mut cursor: &mut Cursor<'_>| cursor.span().end;
            N = '5' => |cursor| if let [b'5'] = cursor.slice().as_bytes() { 5 } else { 0 };
        }
    }
    assert!(Token::lex("12345").flatten().map(|it| it.0).eq([1, 2, 3, 4, 5].map(Token::N)));
}

#[test]
fn slices_are_given_among_other_values() {
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Text<'a> {
            Word(&'a str) = ('a'..='z' | 'é')+;
            Int(u8) = '0'..='9';
            Inner(&'a str) = '<' (inner: 'a'+);
            Blank { text: &'a str } = (text: ' '+);
            Dot = '.';
            Cut(#[with(|text| &text[1..])] &'a str) = "#a";
            Word = '_';
        }
        #[bytes]
        #[derive(Debug, PartialEq)]
        enum Bytes<'a> { Raw(&'a [u8]) = 0xFF+; Checked(&'a str) = 0xFE | 'a'; Other(&'a [u8]) = _; }
    }
    use Text::*;
    let text = "aé7<aa  .#a_".repeat(200);
    let expected =
        [Word("aé"), Int(7), Inner("aa"), Blank { text: "  " }, Dot, Cut("a"), Word("_")];
    for tokens in [Text::lex(&text), Text::lex(text.as_bytes())] {
        let tokens = Vec::from_iter(tokens.map(|item| item.unwrap().0));
        assert!(tokens.len() == 1400 && tokens.chunks(7).all(|chunk| chunk == expected));
    }
    let tokens = Bytes::lex(b"\xFF\xFFa\xFEb").map(|item| Some(item.ok()?.0));
    let (raw, other) = (Bytes::Raw(b"\xFF\xFF"), Bytes::Other(b"b"));
    assert!(tokens.eq([Some(raw), Some(Bytes::Checked("a")), None, Some(other)]));
}
