//! `seek` and `source`.

use automata_runtime::{Lexer, Tokens, nfa};
use fastrand::Rng;
use support::at_every_level;
use support::counted::{self, CountedToken, assert_linear};

nfa! {
    enum Token {
        skip: ' '+;
        Start = regex(r"\ba+");
        Word = ('a'..='z' | 'é')+;
        Text = '"' (_ - '"')* '"';
        Open = '(';
        Group = '(' (_ - ')')* ')';
    }
    #[bytes] enum Byte { Any = _; }
    enum Ks { K = 'k'; Run = 'k'* 'm'; }
    enum Threes { K = 'k'; Run = "kkk"* 'm'; }
}

#[test]
fn a_seek_rounds_and_takes_up_an_ended_lexer() {
    let mut tokens = Token::lex_partial("é a");
    assert_eq!((tokens.by_ref().count(), tokens.offset()), (1, 3));
    tokens.seek(1);
    assert_eq!((tokens.span(), tokens.slice(), tokens.remainder()), (2..2, "", " a"));
    tokens.seek(usize::MAX);
    assert_eq!((tokens.next(), tokens.offset(), tokens.source()), (None, 4, "é a"));
    tokens.seek(0);
    assert!(tokens.eq([Ok((Token::Word, 0..2))]));

    let mut bytes = Byte::lex("é");
    bytes.seek(1);
    assert_eq!((bytes.next(), bytes.source()), (Some(Ok((Byte::Any, 1..2))), "é".as_bytes()));
}

/// A place that is near, a sweep or so away, or anywhere.
fn random_place(rng: &mut Rng, offset: usize, len: usize) -> usize {
    let reach = [8, 40, 1500, len][rng.usize(..4)];
    rng.usize(offset.saturating_sub(reach)..=offset + reach / 2)
}

#[test]
fn after_a_seek_it_goes_on_as_a_new_lexer_would() {
    let pieces = [" ", " ", "  ", "a", "ab", "é", "\"", "(", "?"];
    let rng = &mut Rng::with_seed(1);
    // With no `)` in the later half, the lexer comes to remember where it fails.
    let text: String = (0..4000).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    let text = text.replacen('?', ")", 200);
    let from = |offset| {
        let mut plain = counted::lex::<Token>(&text);
        plain.bump(offset);
        plain.next().map(|item| item.map(|(CountedToken(token), span)| (token, span)))
    };
    let expected = Vec::from_iter((0..=text.len()).map(from));
    at_every_level(|| {
        let mut tokens = Token::lex(&text);
        for _ in 0..400 {
            tokens.seek(random_place(rng, tokens.offset(), text.len()));
            if rng.u8(..8) == 0 {
                tokens = tokens.switch::<Byte>().switch();
            }
            for _ in 0..[1, 5, 300][rng.usize(..3)] {
                let offset = tokens.offset();
                assert_eq!(tokens.next(), expected[offset], "from {offset}");
            }
        }
    });
}

#[test]
fn after_a_seek_slices_agree_with_from_utf8() {
    fn valid_start(bytes: &[u8]) -> &str {
        bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
    let rng = &mut Rng::with_seed(2);
    for faults in [0, 1, 4, 300] {
        let text: String = (0..2000).map(|_| ['a', ' ', 'é', '€'][rng.usize(..4)]).collect();
        let mut input = text.into_bytes();
        (0..faults).for_each(|_| input[rng.usize(..2000)] = [0xFF, 0x80, 0xC3][rng.usize(..3)]);
        let mut tokens = Token::lex(&input);
        for _ in 0..3000 {
            let place = random_place(rng, tokens.offset(), input.len());
            match rng.u8(..8) {
                0 => {
                    let mut bytes = tokens.morph::<Byte>();
                    bytes.seek(place);
                    tokens = bytes.switch();
                }
                1 => tokens = Token::lex(&input),
                2 => _ = tokens.nth(rng.usize(..200)),
                3 => assert_eq!(tokens.source(), valid_start(&input)),
                4 => assert_eq!(tokens.slice(), valid_start(&input[tokens.span()])),
                5 => assert_eq!(tokens.remainder(), valid_start(&input[tokens.offset()..])),
                _ => tokens.seek(place),
            }
        }
    }
}

/// Each scan of this input runs to its end, unless the lexer remembers that it fails there.
#[test]
fn seeking_takes_linear_steps() {
    type Counted<'a> = Tokens<'a, CountedToken<Threes>>;
    let drivers: [fn(&mut Counted); 2] = [
        |tokens| tokens.seek(tokens.offset() + 1),
        |tokens| {
            let offset = tokens.offset();
            tokens.nth(3);
            tokens.seek(offset);
        },
    ];
    for drive in drivers {
        assert_linear("kk", |text| {
            let mut tokens = counted::lex::<Threes>(text);
            while tokens.next().is_some() {
                drive(&mut tokens);
            }
            tokens.offset()
        });
    }
    assert_linear("k", |text| {
        let mut threes = counted::lex::<Threes>(text);
        threes.by_ref().count();
        let mut ks = threes.switch::<CountedToken<Ks>>();
        for _ in 0..2 {
            ks.seek(0);
            ks.by_ref().count();
        }
        ks.seek(0);
        ks.switch::<CountedToken<Threes>>().count()
    });
}

/// Checking UTF-8 anew each time would read 300,000,000,000 bytes or more.
#[test]
fn bytes_are_checked_once_however_a_parser_backtracks() {
    let text = "é ".repeat(200_000) + &" ".repeat(2_000_000);
    for start in [&b""[..], b"\xFF"] {
        let input = [start, text.as_bytes()].concat();
        let (mut tokens, mut total) = (Token::lex(&input), 0);
        for word in 0..199_000 {
            let offset = start.len() + word * 3;
            if start.is_empty() {
                tokens.seek(input.len());
            }
            tokens.seek(offset);
            total += tokens.remainder().len() + offset;
            tokens.nth(1);
        }
        assert_eq!(total, 199_000 * input.len());
    }
    let mut tokens = Token::lex(text.as_bytes());
    while tokens.next().is_some() {
        assert_eq!(tokens.morph::<Ks>().source().len(), text.len());
    }
}

#[test]
fn a_short_rest_is_swept_as_it_would_be_scanned() {
    let pieces =
        [" ", "a", "a ", "ab", "é", "\"", "(", ")", "?", "a long word: aaaaaaaaaaaaaaaaaaaaaaaa"];
    let rng = &mut Rng::with_seed(3);
    for round in 0..600 {
        let mut input = Vec::new();
        (0..round % 60).for_each(|_| input.extend(pieces[rng.usize(..pieces.len())].bytes()));
        input.insert(rng.usize(..=input.len()), [b' ', b' ', 0xC3][round % 3]);
        let (mut plain, mut tokens) = (counted::lex::<Token>(&input), Token::lex(&input));
        loop {
            let expected =
                plain.next().map(|it| it.map(|(CountedToken(token), span)| (token, span)));
            assert_eq!(tokens.next(), expected, "{}", input.escape_ascii());
            if expected.is_none() {
                break;
            } else if rng.u8(..16) == 0 {
                let place = (plain.offset() + rng.usize(..12)).saturating_sub(6);
                plain.seek(place);
                tokens.seek(place);
            }
        }
    }
}
