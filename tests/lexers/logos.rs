//! One language with values, nested comments, raw strings and interpolation, here and in logos.

use std::ops::Range;

use automata_runtime::{Cursor, Lexer, nfa};
use logos::Logos;

/// The bytes up to the end of a comment that has been opened.
fn comment_len(rest: &str) -> Option<usize> {
    let (mut depth, mut len) = (1, 0);
    while depth > 0 {
        match rest.as_bytes().get(len..)? {
            [b'/', b'*', ..] => (depth, len) = (depth + 1, len + 2),
            [b'*', b'/', ..] => (depth, len) = (depth - 1, len + 2),
            _ => len += 1,
        }
    }
    Some(len)
}

/// The text of a raw string that `opener` starts, and the bytes up to its end.
fn raw_string<'a>(opener: &str, rest: &'a str) -> Option<(&'a str, usize)> {
    let closer = format!("\"{}", "#".repeat(opener.len() - 2));
    let (text, _) = rest.split_once(&closer)?;
    Some((text, text.len() + closer.len()))
}

nfa! {
    #[derive(Debug)]
    enum Code<'a> {
        skip: regex(r"\s+");
        skip: "/*" => |cursor| comment_len(cursor.remainder()).map(|len| cursor.bump(len));
        #[ignore_ascii_case]
        Let = "let";
        Name(&'a str) = regex(r"\p{XID_Start}\p{XID_Continue}*");
        Int(u32) = ('0'..='9')+;
        Raw(&'a str) = 'r' '#'* '"' => our_raw_string;
        Quote = '"';
        Close = '}';
    }

    enum Text { Chunk = (_ - ('"' | '$'))+; Quote = '"'; Open = "${"; }
}

fn our_raw_string<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let (text, len) = raw_string(cursor.slice(), cursor.remainder())?;
    cursor.bump(len);
    Some(text)
}

#[derive(Logos, Debug)]
#[logos(skip r"\s+")]
#[allow(dead_code, reason = "the values are printed")]
enum TheirCode<'a> {
    #[token("/*", |lexer| comment_len(lexer.remainder()).map(|len| lexer.bump(len)))]
    Comment,
    #[token("let", ignore(case))]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Int(u32),
    #[regex("r#*\"", their_raw_string)]
    Raw(&'a str),
    #[token("\"")]
    Quote,
    #[token("}")]
    Close,
}

#[derive(Logos, Debug)]
enum TheirText {
    #[regex(r#"[^"$]+"#)]
    Chunk,
    #[token("\"")]
    Quote,
    #[token("${")]
    Open,
}

fn their_raw_string<'a>(lexer: &mut logos::Lexer<'a, TheirCode<'a>>) -> Option<&'a str> {
    let (text, len) = raw_string(lexer.slice(), lexer.remainder())?;
    lexer.bump(len);
    Some(text)
}

/// Lists the tokens of both modes as they print, with `None` for an error.
macro_rules! listing {
    ($start:expr, $code:ty, $text:ty, $token:expr) => {{
        let (mut code, mut listing) = ($start, Vec::<(Option<String>, Range<usize>)>::new());
        while let Some(item) = code.next() {
            let name = item.ok().map(|item| format!("{:?}", $token(item)));
            let opens_text = matches!(name.as_deref(), Some("Quote" | "Close"));
            listing.push((name, code.span()));
            if opens_text {
                let mut text = code.morph::<$text>();
                while let Some(item) = text.next() {
                    listing
                        .push((item.ok().map(|item| format!("{:?}", $token(item))), text.span()));
                    if text.slice() == "\"" || text.slice() == "${" {
                        break;
                    }
                }
                code = text.morph::<$code>();
            }
        }
        listing.retain(|(name, _)| name.as_deref() != Some("Comment"));
        listing
    }};
}

#[test]
fn both_lexers_give_the_same_tokens() {
    fn first<T>((token, _): (T, Range<usize>)) -> T {
        token
    }
    let pieces = [
        "LET ",
        "let ",
        "letter ",
        "имя ",
        "42 ",
        "99999999999 ",
        "? ",
        "\n   ",
        "/* a /* \" */ é */",
        "r\"raw\"",
        "r##\"a \"# b\"##",
        "\"plain\"",
        "\"a ${ x \"in ${1}\" } é\"",
    ];
    let rng = &mut fastrand::Rng::with_seed(1);
    for (count, choices) in [(5, 13), (50, 13), (3000, 13), (3000, 11)] {
        let text: String =
            (0..count).map(|_| pieces[rng.usize(..choices)]).chain(["/* open"]).collect();
        let ours = listing!(Code::lex(&text), Code<'_>, Text, first);
        let theirs =
            listing!(TheirCode::lexer(&text), TheirCode<'_>, TheirText, std::convert::identity);
        assert!(ours.len() > count / 2);
        assert_eq!(ours, theirs, "{text}");
    }
    assert!(matches!(Code::lex("a").next(), Some(Ok((Code::Name("a"), _)))));
    assert!(matches!(Code::lex("7").next(), Some(Ok((Code::Int(7), _)))));
    assert!(matches!(Code::lex("r\"\"").next(), Some(Ok((Code::Raw(""), _)))));
    assert_eq!(Text::classify("${"), Some(Text::Open));
}

#[test]
fn the_guide_to_ranking_and_to_error_spans_gives_what_logos_does() {
    #[derive(Logos, Debug)]
    #[logos(skip " +")]
    enum Theirs {
        #[regex("[a-z]+")]
        Name,
        #[token("if")]
        If,
        #[regex(r#""[^"]*""#)]
        Text,
    }
    nfa! {
        #[derive(Debug)]
        enum Ours {
            skip: ' '+;
            If = "if";
            Name = ('a'..='z')+;
            Text = '"' (_ - '"')* '"';
            Text = '"' (_ - '"')* => |_| None;
        }
    }
    for text in [r#""ab cd"#, r#"if iffy"a""b"if"if"#, r#"""""#] {
        let ours = Ours::lex(text).map(|item| match item {
            Ok((token, span)) => (Some(format!("{token:?}")), span),
            Err(error) => (None, error.span()),
        });
        let theirs = Theirs::lexer(text).spanned();
        let theirs = theirs.map(|(token, span)| (token.ok().map(|it| format!("{it:?}")), span));
        assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs), "on {text}");
    }
}
