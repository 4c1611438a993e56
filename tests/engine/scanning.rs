//! Lexers and search: known answers, and linear time.

use std::ops::Range;

use automata_runtime::__private::Compiled;
use automata_runtime::{Automaton, Lexer, nfa};
use support::counted::{self, Counted, STEPS, assert_linear};
use support::{boundaries, brute_force_search};

fn lex<L: Lexer>(input: impl AsRef<[u8]>) -> Vec<(Option<L>, Range<usize>)> {
    let tokens = L::lex(&input);
    tokens
        .map(|item| {
            item.map_or_else(|error| (None, error.span()), |(token, span)| (Some(token), span))
        })
        .collect()
}

/// Spans as pairs.
fn find<A: Automaton>(input: impl AsRef<[u8]>) -> Vec<(usize, usize)> {
    A::find_iter(&input).map(|span| (span.start, span.end)).collect()
}

#[test]
fn a_lexer_falls_back_just_far_enough() {
    nfa! {
        enum Ks { Long = 'k'+ 'm'; Short = 'k'; }
        enum Arrows { Minus = "-"; Arrow = "->"; Long = "->>>"; }
    }
    assert_eq!(lex("kk"), [(Some(Ks::Short), 0..1), (Some(Ks::Short), 1..2)]);
    assert_eq!(lex("->>"), [(Some(Arrows::Arrow), 0..2), (None, 2..3)]);
}

#[test]
fn spans_never_split_a_character() {
    nfa! {
        enum X { X = 'x'; }
        enum Any { Any = _; }
        #[bytes] enum Byte { Any = _; }
    }
    assert_eq!(lex::<X>("é"), [(None, 0..2)]);
    assert_eq!(lex("é"), [(Some(Any::Any), 0..2)]);
    assert_eq!(lex(b"\xE2\x82x"), [(None, 0..1), (None, 1..2), (Some(Any::Any), 2..3)]);
    assert_eq!(lex("é"), [(Some(Byte::Any), 0..1), (Some(Byte::Any), 1..2)]);
}

#[test]
fn rules_may_skip_and_have_any_name() {
    nfa! {
        #[derive(Debug, PartialOrd)]
        #[allow(non_camel_case_types)]
        enum Token {
            skip: ' '+;
            /// Documented.
            Error = "error";
            None = "none";
            Compiled = '!';
            skip = '~';
            Ok = ('a'..='z')+;
            skip: "/*" complement(_* "*/" _*) "*/";
        }
        enum Blank { skip: _; }
    }
    let tokens: Vec<_> = lex::<Token>(" error/**/errors ~!/* * */")
        .into_iter()
        .map(|token| token.0.unwrap())
        .collect();
    assert_eq!(tokens, [Token::Error, Token::Ok, Token::skip, Token::Compiled]);
    assert_eq!(
        ["none", " ", "", "none!"].map(Token::classify),
        [Some(Token::None), None, None, None]
    );
    assert_eq!(Blank::lex("abc").count(), 0);
}

#[test]
fn iterators_can_be_cloned_and_sent() {
    fn resumes<I: Iterator<Item: PartialEq> + Clone + Send + Sync + std::fmt::Debug>(
        mut items: I,
    ) -> bool {
        items.next().is_some() && items.clone().eq(items)
    }
    assert!(resumes(Overshooting::lex("kkmkk")) && resumes(Run::find_iter("kmmkm")));
}

#[test]
fn search_is_leftmost_longest() {
    nfa! {
        Tricky = _ "cdd" | 'd';
        Longest = "ab" | "abc";
        Stars = 'a'*;
    }
    assert_eq!(Tricky::find("xcdd"), Some(0..4));
    assert_eq!(find::<Longest>("abcab"), [(0, 3), (3, 5)]);
    assert_eq!(find::<Stars>("baaéb"), [(0, 0), (1, 3), (5, 5), (6, 6)]);
    assert_eq!(find::<Stars>(b"\xFFa"), [(0, 0), (1, 2)]);
    assert_eq!(find::<Stars>(""), [(0, 0)]);
}

#[test]
fn search_honours_outer_anchors() {
    nfa! {
        Start = regex("^a+|^b");
        End = regex("(?i)a+$");
        Both = regex(r"\A(a*)\z");
        Empty = regex("$");
        assert Both == 'a'*;
    }
    assert_eq!(find::<Start>("aaba"), [(0, 2)]);
    assert_eq!(find::<Start>("caa"), []);
    assert_eq!(find::<End>("aabaA"), [(3, 5)]);
    assert_eq!(find::<End>("aab"), []);
    assert_eq!([find::<Both>("aa"), find::<Both>("aab")], [vec![(0, 2)], vec![]]);
    assert_eq!(find::<Empty>("aé"), [(3, 3)]);
    assert_eq!(End::longest_prefix("aab"), Some(2));
}

/// Overshoots long enough to be remembered, in several states at once.
#[test]
fn remembering_failures_loses_no_match() {
    nfa! { Far = "kkk"* 'm' | 'k' 'é'? | 'é' (_ - 'm')* 'x'; }
    let rng = &mut fastrand::Rng::with_seed(9);
    for _ in 0..60 {
        let piece = |_| "k".repeat(rng.usize(..50)) + ["m", "é", "é", "x", "y"][rng.usize(..5)];
        let text: String = (0..4).map(piece).collect();
        let expected = brute_force_search(&boundaries(&text), |span| {
            Far::matches_const(text[span].as_bytes())
        });
        assert_eq!(Far::find_iter(&text).collect::<Vec<_>>(), expected, "{text}");
    }
}

nfa! {
    enum Overshooting { K = 'k'; Run = 'k'* 'm'; }
    enum Unclosed { Text = '(' (_ - ')')* ')'; }
    Run = 'k'* 'm';
    Cycles = "kkkkk"* 'm' | 'k';
    AtEnd = regex("(kx|ky)+k$");
    Bounded = regex(r"\bk(-k)*m\b|k\b");
    Lazy = regex("k.*?m|k");
}

#[test]
fn lexing_and_search_take_linear_steps() {
    assert_linear("k", |text| counted::lex::<Overshooting>(text).count());
    assert_linear("(é", |text| counted::lex::<Unclosed>(text).count());
    assert_linear("k", |text| Counted::<Run>::find_iter(text).count());
    assert_linear("k", |text| Counted::<Cycles>::find_iter(text).count());
    assert_linear("kx", |text| Counted::<AtEnd>::find_iter(text).count());
    assert_linear("k-", |text| Counted::<Bounded>::find_iter(text).count());
    assert_linear("k", |text| Counted::<Lazy>::find_iter(text).count());
}

#[test]
fn a_long_bounded_overshoot_costs_its_length_and_not_the_square() {
    nfa! { Code = ('a'..='z'){1,100} ('0'..='9')+ '!'; }
    STEPS.set(0);
    assert_eq!(Counted::<Code>::find("k".repeat(1000)), None);
    assert!(STEPS.get() <= 101 * 1000, "{}", STEPS.get());
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "has no threads")]
fn a_huge_machine_searches_on_a_small_stack() {
    nfa! { #[alphabet('0' | '1')] Last16 = _* '1' _{15}; }
    let search = || assert_eq!(Last16::find("0".repeat(200)), None);
    std::thread::Builder::new().stack_size(64 << 10).spawn(search).unwrap().join().unwrap();
}

/// With the tables in use. A quadratic scan would take 500,000,000,000 steps.
#[test]
fn a_million_ks() {
    let text = "k".repeat(1_000_000);
    assert_eq!(Overshooting::lex(&text).count(), 1_000_000);
    assert_eq!(Run::find(&text), None);
    assert_eq!(Cycles::find(&(text + "m")), Some(0..1_000_001));
}

#[test]
fn is_match_stops_at_the_first_proof() {
    STEPS.set(0);
    assert!(Counted::<Lazy>::is_match("k".repeat(10_000)));
    assert_eq!(STEPS.get(), 1);
}

#[test]
fn a_rejected_input_is_not_read_on() {
    STEPS.set(0);
    assert!(!Counted::<Run>::matches("kkkx".repeat(10_000)));
    assert_eq!(STEPS.get(), 4);
}

#[test]
fn bounded_overshoot_needs_no_memory() {
    nfa! { Number = regex(r"[0-9]+(\.[0-9]+)?"); }
    assert_eq!(size_of::<<<Number as Automaton>::Compiled as Compiled>::StateSet>(), 0);
    assert_eq!(size_of::<<<Run as Automaton>::Compiled as Compiled>::StateSet>(), 8);
}
