//! Extras, and actions that choose: beside logos with the same callbacks, and in streams.

use std::collections::HashMap;
use std::ops::Range;

use automata_runtime::{Cursor, Filter, Lexer, Parse, ParseError, Tokens, nfa};
use fastrand::Rng;
use logos::{FilterResult, Logos};
use support::at_every_level;
use support::counted::{self, CountedToken, assert_linear};

/// What both lexers keep. Its methods are the callbacks.
#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    lines: usize,
    depth: u32,
    names: Vec<String>,
    bad_escapes: Vec<char>,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Lexical,
    Large,
}

impl From<ParseError> for Fault {
    fn from(_: ParseError) -> Self {
        Self::Lexical
    }
}

impl State {
    fn close(&mut self) -> bool {
        self.depth.checked_sub(1).map(|depth| self.depth = depth).is_some()
    }

    fn ends_statement(&mut self) -> bool {
        self.lines += 1;
        self.depth == 0
    }

    /// The number of a name that has been seen before.
    fn intern(&mut self, name: &str) -> Option<usize> {
        let known = self.names.iter().position(|it| it == name);
        self.names.extend(known.is_none().then(|| name.into()));
        known
    }

    fn decode(&mut self, quoted: &str) -> String {
        let (mut characters, mut text) = (quoted[1..quoted.len() - 1].chars(), String::new());
        while let Some(character) = characters.next() {
            match (character == '\\').then(|| characters.next().unwrap()) {
                None => text.push(character),
                Some('n') => text.push('\n'),
                Some(escaped @ ('"' | '\\')) => text.push(escaped),
                Some(other) => self.bad_escapes.push(other),
            }
        }
        text
    }

    /// The bytes up to the end of a comment that has been opened.
    fn comment(&mut self, rest: &str, is_partial: bool) -> Option<usize> {
        let len = rest.find("*/")? + 2;
        // A token that is bumped to the end of a stream's buffer is held back too.
        (!is_partial || len < rest.len()).then_some(())?;
        self.lines += rest[..len].matches('\n').count();
        Some(len)
    }
}

fn number(digits: &str) -> Result<Option<u8>, Fault> {
    digits.parse().map(|number| (number > 0).then_some(number)).map_err(|_| Fault::Large)
}

nfa! {
    #[derive(Clone, Debug, PartialEq)]
    enum Ours {
        extras: State;
        error: Fault;
        skip: ' '+;
        skip: "/*" => |cursor| {
            let (rest, is_partial) = (cursor.remainder(), cursor.is_partial());
            cursor.extras_mut().comment(rest, is_partial).map(|len| cursor.bump(len))
        };
        Open = '(' => |cursor| cursor.extras_mut().depth += 1;
        Close = ')' => |cursor| cursor.extras_mut().close();
        Newline = '\n' => |cursor| match cursor.extras_mut().ends_statement() {
            true => Filter::Emit(()),
            false => Filter::Skip,
        };
        _ = regex(r"\p{Ll}+") => |cursor| {
            let name = cursor.slice();
            cursor.extras_mut().intern(name).map_or(Ours::New, Self::Known)
        };
        New;
        Known(usize);
        Number(u8) = ('0'..='9')+ => |cursor| {
            number(cursor.slice()).map(|it| it.map_or(Filter::Skip, Filter::Emit))
        };
        Text(String) = regex(r#""([^"\\]|\\.)*""#) => |cursor| {
            let quoted = cursor.slice();
            cursor.extras_mut().decode(quoted)
        };
        Tick = '`';
    }

    #[derive(Debug, PartialEq)]
    enum OurRaw {
        extras: State;
        error: Fault;
        skip: '\n' => |cursor| cursor.extras_mut().lines += 1;
        Chunk = (_ - ('`' | '\n'))+;
        Tick = '`';
    }
}

#[derive(Logos, Debug)]
#[logos(extras = State, error = Fault, skip " +")]
#[allow(dead_code, reason = "the values are printed")]
enum Theirs {
    #[token("(", |lexer| lexer.extras.depth += 1)]
    Open,
    #[token(")", |lexer| lexer.extras.close())]
    Close,
    #[token("\n", |lexer| match lexer.extras.ends_statement() {
        true => logos::Filter::Emit(()),
        false => logos::Filter::Skip,
    })]
    Newline,
    #[token("/*", their_comment)]
    #[regex(r"\p{Ll}+", |lexer| lexer.extras.intern(lexer.slice()).map_or(Theirs::New, Theirs::Known))]
    New,
    Known(usize),
    #[regex("[0-9]+", |lexer| match number(lexer.slice()) {
        Ok(number) => number.map_or(FilterResult::Skip, FilterResult::Emit),
        Err(fault) => FilterResult::Error(fault),
    })]
    Number(u8),
    #[regex(r#""([^"\\]|\\.)*""#, |lexer| lexer.extras.decode(lexer.slice()))]
    Text(String),
    #[token("`")]
    Tick,
}

fn their_comment(lexer: &mut logos::Lexer<'_, Theirs>) -> Result<logos::Skip, Fault> {
    let len = lexer.extras.comment(lexer.remainder(), false).ok_or(Fault::Lexical)?;
    lexer.bump(len);
    Ok(logos::Skip)
}

#[derive(Logos, Debug)]
#[logos(extras = State, error = Fault, skip("\n", |lexer| lexer.extras.lines += 1))]
enum TheirRaw {
    #[regex("[^`\n]+")]
    Chunk,
    #[token("`")]
    Tick,
}

/// Each token as it prints, with its span, and the lines and the depth right after it.
type Listing = Vec<(Result<String, Fault>, Range<usize>, usize, u32)>;

fn note(
    listing: &mut Listing,
    token: Result<impl std::fmt::Debug, Fault>,
    span: Range<usize>,
    state: &State,
) -> bool {
    let name = token.map(|token| format!("{token:?}"));
    let is_tick = name.as_deref() == Ok("Tick");
    listing.push((name, span, state.lines, state.depth));
    is_tick
}

fn with_logos(text: &str) -> (Listing, State) {
    let (mut code, mut listing) = (Theirs::lexer(text), Listing::new());
    while let Some(token) = code.next() {
        if note(&mut listing, token, code.span(), &code.extras) {
            let mut raw = code.morph::<TheirRaw>();
            while raw.next().is_some_and(|it| !note(&mut listing, it, raw.span(), &raw.extras)) {}
            code = raw.morph();
        }
    }
    (listing, code.extras)
}

/// Lexes a buffer that grows up to each of `cuts`, and discards what it can.
fn with_ours(text: &str, cuts: impl IntoIterator<Item = usize>) -> (Listing, State) {
    let (mut listing, mut state) = (Listing::new(), State::default());
    let (mut base, mut is_raw) = (0, false);
    for cut in cuts.into_iter().map(Some).chain([None]) {
        let mut code = match cut {
            Some(cut) => Ours::lex_partial_with(&text.as_bytes()[base..cut], state),
            None => Ours::lex_with(&text[base..], state),
        };
        let moved = |span: Range<usize>| base + span.start..base + span.end;
        loop {
            let is_tick = if is_raw {
                let mut raw = code.switch::<OurRaw>();
                let token = raw.next().map(|item| item.map(|it| it.0));
                code = raw.switch();
                token.map(|it| note(&mut listing, it, moved(code.span()), code.extras()))
            } else {
                let token = code.next().map(|item| item.map(|it| it.0));
                token.map(|it| note(&mut listing, it, moved(code.span()), code.extras()))
            };
            let Some(is_tick) = is_tick else { break };
            is_raw ^= is_tick;
        }
        base += code.offset();
        state = code.into_extras();
    }
    (listing, state)
}

fn random_text(rng: &mut Rng, pieces: usize) -> String {
    #[rustfmt::skip]
    const PIECES: [&str; 18] = [
        " ", "  ", "\n", "\n", "(", ")", "a", "bc", "я", "0", "17", "300 ", "?",
        "/* é\n( */", "/**/", r#""a\n\"""#, r#""\q\é""#, "`x\n) é`",
    ];
    (0..pieces).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

#[test]
fn the_same_callbacks_give_what_they_do_in_logos() {
    let rng = &mut Rng::with_seed(1);
    for pieces in (0..100).chain([3000]) {
        let text = random_text(rng, pieces) + ["", "/* ("][pieces % 2];
        let expected = with_logos(&text);
        assert_eq!(with_ours(&text, []), expected, "{text:?}");
        // With no other lexer to hand over to, it reads far ahead.
        let text = text.replace('`', "");
        let expected = with_logos(&text);
        at_every_level(|| assert_eq!(with_ours(&text, []), expected, "{text:?}"));
    }
}

#[test]
fn every_cut_of_a_stream_gives_the_same_tokens_and_extras() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..60 {
        // A failure holds up the stream, so half the texts have none.
        let text = match (round % 2, random_text(rng, 14)) {
            (0, text) => text,
            (_, text) => text.replace(')', "()").replace(['3', '7'], "7 "),
        };
        let expected = with_logos(&text);
        for cut in 0..=text.len() {
            assert_eq!(with_ours(&text, [cut]), expected, "{text:?} at {cut}");
        }
        assert_eq!(with_ours(&text, 0..=text.len()), expected, "{text:?}");
    }
}

#[test]
fn a_bad_escape_is_noted_and_the_string_is_still_given() {
    let mut tokens = Ours::lex(r#""a\qb\n""#);
    assert_eq!(tokens.next(), Some(Ok((Ours::Text("ab\n".into()), 0..8))));
    assert_eq!(tokens.into_extras().bad_escapes, ['q']);
}

#[test]
fn a_clone_has_extras_of_its_own() {
    let mut tokens = Ours::lex("((");
    tokens.next();
    let mut clone = tokens.clone();
    clone.next();
    tokens.extras_mut().lines = 7;
    let of = |it: Tokens<'_, Ours>| (it.extras().depth, it.extras().lines);
    assert_eq!([tokens, clone].map(of), [(1, 7), (2, 0)]);
}

#[test]
fn extras_may_borrow_and_need_no_default() {
    struct Interner<'a>(&'a mut HashMap<String, usize>);
    nfa! {
        // No field has the lifetime.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd)]
        enum Interned<'a> {
            extras: Interner<'a>;
            skip: ' ';
            Name(usize) = ('a'..='z')+ => |cursor| {
                let (name, Interner(names)) = (cursor.slice(), cursor.extras_mut());
                let next = names.len();
                *names.entry(name.into()).or_insert(next)
            };
        }

        #[bytes]
        #[derive(Debug, PartialEq)]
        enum Commented<'input> {
            extras: Vec<&'input [u8]>;
            skip: '#' ('a'..='z')* => |cursor: &mut Cursor<'input, [u8], Vec<&'input [u8]>>| {
                let comment = cursor.slice();
                cursor.extras_mut().push(comment)
            };
            Digit(&'input [u8]) = '0'..='9';
        }
    }
    let mut names = HashMap::new();
    let tokens = Interned::lex_with("a b a", Interner(&mut names));
    assert!(tokens.flatten().map(|(Interned::Name(number), _)| number).eq([0, 1, 0]));
    assert_eq!(names.len(), 2);

    let mut tokens = Commented::lex("#a1#");
    assert!(tokens.by_ref().eq([Ok((Commented::Digit(b"1"), 2..3))]));
    assert_eq!((tokens.source(), tokens.into_extras()), (&b"#a1#"[..], vec![&b"#a"[..], b"#"]));
}

#[test]
fn extras_go_to_another_lexer_through_into_or_stay_behind() {
    nfa! {
        enum Narrow { extras: u8; A = 'a' => |cursor| *cursor.extras_mut() += 1; }
        #[bytes] enum Wide { extras: u64; B = 'b' => |cursor| *cursor.extras_mut() <<= 8; }
        enum Plain { C = 'c'; }
    }
    let mut narrow = Narrow::lex_partial_with("abcc", 1);
    narrow.next();
    let mut wide = narrow.switch::<Wide>();
    assert_eq!((wide.slice(), wide.next().is_some(), *wide.extras()), (&b"a"[..], true, 512));
    let plain = wide.morph::<Plain>().switch::<Plain>();
    assert!(plain.flatten().eq([(Plain::C, 2..3), (Plain::C, 3..4)]));
    let mut plain = wide.morph::<Plain>();
    assert_eq!((plain.next().is_some(), wide.offset()), (true, 2));
    wide.seek(plain.offset());
    assert_eq!((wide.remainder(), wide.into_extras()), (&b"c"[..], 512));
}

#[test]
fn an_enum_with_extras_and_no_actions_parses() {
    nfa! {
        #[derive(Debug, PartialEq)]
        #[allow(non_camel_case_types)]
        enum Token { extras: u8; extras = 'e'; }
        struct Outer(Token) = '<' (inner: Token);
    }
    assert_eq!(Outer::parse("<e").unwrap().0, Token::extras);
    assert_eq!(Token::lex_with("e", 3).into_extras(), 3);
}

#[test]
fn every_kind_of_return_value_is_taken() {
    fn chosen<'a, X>(cursor: &mut Cursor<'a, str, X>) -> Result<Filter<Token<'a>>, ()> {
        match cursor.slice() {
            "=" => Ok(Filter::Emit(Token::Text(cursor.source()))),
            "==" => Ok(Filter::Skip),
            _ => Err(()),
        }
    }
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Token<'a> {
            skip: ' ' => |_| true;
            skip: '\t' => |_| false;
            skip: ',' => |_| Filter::Emit(());
            Unit = 'f' => |_| false;
            Unit = 's' => |_| Filter::Skip;
            Flag(bool) = 'b' => |_| false;
            Kept(Filter<u8>) = 'k' => |_| Filter::Emit(1);
            // These leave their types to be inferred.
            Int(u8) = '1' => |cursor| cursor.slice().parse();
            Int = '2' => |cursor| cursor.slice().parse().ok();
            Int = '3' => |cursor| cursor.slice().parse().map(Filter::Emit);
            Int = '4' => |_| Err(());
            Int = '5' => |_| Default::default();
            Int = '6' => |_| unreachable!();
            Text(&'a str);
            _ = 'o' => |_| Some(Self::Unit);
            _ = 'n' => |_| None;
            _ = 'r' => |_| Ok::<_, ()>(Token::Unit);
            _ = '='+ => chosen;
        }
    }
    let text = " \t,fsbk12345onr= == ===";
    let (tokens, errors): (Vec<_>, Vec<_>) = Token::lex(text).partition(Result::is_ok);
    use Token::*;
    let values = [Int(1), Int(2), Int(3), Int(0), Unit, Unit, Text(text)];
    let expected = [Flag(false), Kept(Filter::Emit(1))].into_iter().chain(values);
    assert!(tokens.into_iter().flatten().map(|it| it.0).eq(expected));
    let errors =
        errors.into_iter().map(Result::unwrap_err).map(|it| (it.field().unwrap(), it.span()));
    let expected =
        [("skip", 1..2), ("Unit", 3..4), ("Int", 10..11), ("Token", 13..14), ("Token", 20..23)];
    assert_eq!(Vec::from_iter(errors), expected);
}

#[test]
fn a_token_that_has_seen_the_end_of_a_buffer_is_held_back() {
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Plain = 'p' => |cursor| cursor.slice() == "p";
            Last(bool) = 's' => |cursor| cursor.source().len() == cursor.span().end;
            Last = "tt" => |cursor| {
                let is_last = cursor.remainder().is_empty();
                cursor.truncate(1);
                is_last
            };
        }
    }
    for (text, given) in [("p", 1), ("sp", 2), ("ps", 1), ("tt", 0)] {
        let mut tokens = Token::lex_partial(text);
        // Only what an action looks at counts.
        assert_eq!((tokens.remainder(), tokens.source()), (text, text));
        assert_eq!((tokens.by_ref().count(), tokens.offset()), (given, given), "{text}");
    }
}

#[test]
fn what_is_truncated_is_lexed_again() {
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Token {
            extras: usize;
            Run = ('é' | 'a')+ => |cursor| {
                let len = *cursor.extras();
                cursor.truncate(len);
                *cursor.extras_mut() = [1, 2, usize::MAX][len.min(2)];
            };
            skip: ' ' => |cursor| *cursor.extras_mut() = 0;
        }
    }
    let text = "éaaéa ".repeat(400);
    let starts = (0..400).map(|run| run * 8);
    let expected = starts.flat_map(|at| [at..at, at..at + 2, at + 2..at + 4, at + 4..at + 7]);
    at_every_level(|| assert!(Token::lex(&text).map(|it| it.unwrap().1).eq(expected.clone())));
}

#[test]
fn switching_takes_linear_steps() {
    nfa! {
        enum Ks { extras: usize; K = 'k' => |cursor| *cursor.extras_mut() += 1; Run = 'k'* 'm'; }
        enum Threes { extras: usize; K = 'k'; Run = "kkk"* 'm'; }
    }
    assert_linear("kk", |text| {
        let mut tokens = counted::lex::<Ks>(text);
        while tokens.next().is_some() {
            let mut other = tokens.switch::<CountedToken<Threes>>();
            other.next();
            tokens = other.switch();
        }
        assert_eq!(tokens.into_extras(), text.len() / 2);
        text.len()
    });
}

/// These held before there were extras.
#[test]
fn tokens_stay_covariant_and_can_be_cloned_for_any_lexer() {
    fn shortened<'a, L: Lexer>(tokens: &Tokens<'static, L>) -> Tokens<'a, L> {
        tokens.clone().morph::<L>().clone()
    }
    nfa! { enum Token { A = 'a'; } }
    assert_eq!(shortened(&Token::lex("aa")).count(), 2);
}
