//! Follows each recipe that a message or the manual gives, and checks what comes of it.

use std::ops::Range;

use automata_runtime::{Automaton, Lexer, Parse, nfa};
use logos::Logos;
use regex::Regex;

/// Every string of up to six of these `letters`.
fn strings(letters: &str) -> Vec<String> {
    let mut strings = vec![String::new()];
    let mut extended = 0;
    while strings[extended].chars().count() < 6 {
        let stem = strings[extended].clone();
        strings.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        extended += 1;
    }
    strings
}

#[track_caller]
fn assert_language<A: Automaton>(letters: &str, is_meant: impl Fn(&str) -> bool) {
    let strings = strings(letters);
    assert!(strings.iter().any(|string| is_meant(string)), "the letters make no match");
    for string in strings {
        assert_eq!(A::matches(&string), is_meant(&string), "on {string:?}");
    }
}

/// Checks that the recipe accepts what the pattern does, over some letters.
macro_rules! same {
    ($pattern:literal over $letters:literal: $($recipe:tt)*) => {{
        nfa! { $($recipe)* }
        let regex = Regex::new(concat!("(?s)^(?:", $pattern, ")$")).unwrap();
        assert_language::<M>($letters, |string| regex.is_match(string));
    }};
}

#[test]
fn the_recipes_for_patterns_and_machines_of_other_blocks_work() {
    mod path {
        automata_runtime::nfa! {
            pub let word = regex("[a-z]+");
            pub Date = '0'..='9';
            pub let date = Date;
        }
    }
    same!("[a-z]+[0-9]" over "a1-": use path::word; use path::date; M = word date;);
    assert!(path::Date::matches("1"));
}

#[test]
fn the_recipe_for_lazy_repetition_stops_at_the_first_closer() {
    fn check<A: Automaton>(pattern: &str, letters: &str) {
        let regex = Regex::new(pattern).unwrap();
        for text in strings(letters) {
            let expected = regex.find_iter(&text).map(|found| found.range());
            assert!(A::find_iter(&text).eq(expected), "{pattern} on {text:?}");
        }
    }
    nfa! {
        Bold = "**" ((_* "**") - (_* "**" _+));
        Comment = "/*" ((_* "*/") - (_* "*/" _+));
        Overlapping = '<' ((_* "aba") - (_* "aba" _+));
        ByPattern = '<' regex("(?s).*?aba");
    }
    check::<ByPattern>("<.*?aba", "<ab");
    check::<Bold>(r"\*\*.*?\*\*", "*a");
    check::<Comment>(r"/\*.*?\*/", "/*a");
    check::<Overlapping>("<.*?aba", "<ab");
    assert_eq!(Bold::find("**a***"), Some(0..5));
}

#[test]
fn the_loop_for_look_behind_keeps_adjacent_matches() {
    fn spans<Y: Automaton>(text: &str, is_wanted: fn(&str) -> bool) -> Vec<Range<usize>> {
        let (mut found, mut free_from) = (Vec::new(), 0);
        for (start, _) in text.char_indices() {
            if start >= free_from && is_wanted(&text[..start]) {
                let Some(len) = Y::longest_prefix(&text[start..]) else { continue };
                free_from = start + len;
                found.push(start..free_from);
            }
        }
        found
    }
    nfa! {
        Quote = '\'';
        Letter = 'a'..='z';
        Word = Letter+;
        struct Consuming(char) = Letter (found: Letter);
    }
    assert_eq!(spans::<Quote>(r"k=''\'", |before| !before.ends_with('\\')), [2..3, 3..4]);
    let follows_letter = |before: &str| before.ends_with(char::is_lowercase);
    assert_eq!(spans::<Letter>("wxyz", follows_letter), [1..2, 2..3, 3..4]);
    assert_eq!(spans::<Word>("ababc éabd", |before| before.ends_with("ab")), [2..5, 10..11]);
    assert!(Consuming::parse_iter("wxyz").map(|it| it.unwrap().0.0).eq(['x', 'z']));
}

#[test]
fn the_recipes_for_longer_look_ahead_and_possessive_groups() {
    fn check(pattern: &str, letters: &str, spans: impl Fn(&str) -> Vec<Range<usize>>) {
        let oracle = fancy_regex::Regex::new(pattern).unwrap();
        for text in strings(letters) {
            let expected = oracle.find_iter(text.as_str()).map(|found| found.unwrap().range());
            assert_eq!(spans(&text), expected.collect::<Vec<_>>(), "{pattern} on {text:?}");
        }
    }
    nfa! {
        Short = regex("(?!0)[01]+");
        Letter = 'a';
        Plain = regex("(?:ab)+c");
        struct Around(Range<usize>) = regex("(a++)(?!b)");
    }
    check("(?!0+)[01]+", "01 ", |text| Short::find_iter(text).collect());
    check("a(?=bc)", "abc", |text| {
        Letter::find_iter(text).filter(|span| text[span.end..].starts_with("bc")).collect()
    });
    check("(?:ab)++c", "abc", |text| Plain::find_iter(text).collect());
    check("a++(?!b)", "abc", |text| Around::parse_iter(text).map(|it| it.unwrap().0.0).collect());
}

#[test]
fn repetitions() {
    same!("(a+)?" over "ab": M = ('a'+)?;);
    same!("(a{2})*" over "ab": M = ('a'{2})*;);
    same!("a{3}" over "ab": M = 'a'{3};);
    same!("a{0,5}" over "ab": M = 'a'{0,5};);
    same!("ba" over "ab": M = reverse("ab"););
}

#[test]
fn kinds_of_not() {
    same!("[^x]" over "xa": M = _ - 'x';);
    same!("[^x]*" over "xa": M = (_ - 'x')*;);
    same!("[^ab]" over "abc": M = _ - ('a' | 'b'););
    nfa! {
        NotAb = complement("ab");
        WithoutAb = complement(_* "ab" _*);

        #[alphabet('0' | '1')]
        Even = _* '0';
        #[alphabet('0' | '1')]
        NotEven = complement(Even);
        #[alphabet(_)]
        AllButEven = complement(Even);
    }
    assert_language::<NotAb>("abc", |string| string != "ab");
    assert_language::<WithoutAb>("abc", |string| !string.contains("ab"));
    assert_language::<NotEven>("012", |string| !string.contains('2') && !string.ends_with('0'));
    assert_language::<AllButEven>("012", |string| string.contains('2') || !string.ends_with('0'));
}

#[test]
fn symbols_and_classes() {
    same!("[a-z]" over "`amz{": M = 'a'..='z';);
    same!("[a-z_]" over "`az_": M = 'a'..='z' | '_';);
    same!("[a-z_]" over "`az_": M = regex("[a-z_]"););
    same!(r".\." over "a.": M = _ '.';);
    same!(r"\.[0-9]" over "7.": let digit = '0'..='9'; M = '.' digit;);
    same!(r"0\x00" over "0\0": #[bytes] M = '0' 0x00;);
    same!(r"\r\n" over "\r\n": #[bytes] M = 0x0d 0x0a;);
    same!(r"\u{0d0a}" over "\u{0d0a}\r": M = '\u{0d0a}';);
}

#[test]
fn what_warnings_offer() {
    same!("(a|b)*" over "abc": M = ('a' | 'b')*;);
    same!("a+b" over "ab": M = 'a'+ 'b';);
    same!("x?" over "xε": M { start: a; accept: b; a -> b on 'x' | eps; });
    same!("[01]" over "0,1": M { start: a; accept: b; a -> b on '0' | '1'; });
    same!(r"\d+" over r"7\d+": M = regex(r"\d+"););
}

#[test]
fn case_is_ignored_where_the_letters_are() {
    same!("(?i)ab" over "abAB": M = regex("(?i)ab"););
    same!("(?i)(ab)+" over "abAB": #[ignore_ascii_case] let word = "ab"; M = word+;);
}

#[test]
fn a_rule_above_a_broader_one_keeps_all_its_strings() {
    nfa! { enum Token { skip: ' '; Infinity = '-'? "inf"; Name = ('a'..='z')+; } }
    let tokens = Token::lex("inf -inf-inf info inf").map(|it| it.unwrap().0);
    use Token::*;
    assert!(tokens.eq([Infinity, Infinity, Infinity, Name, Infinity]));
}

#[test]
fn mended_transitions() {
    same!("aa" over "ab": M { start: q0; accept: q3; q0 -> q1 on 'a'; q1 -> q3 on 'a'; });
    same!("a?" over "ab": M { start: q0; accept: q0, q1; q0 -> q1 on 'a'; });
    same!("xy" over "xy":
        #[deterministic] M { start: a; accept: c; a -> b on 'x'; b -> c on 'y'; });
}

#[test]
fn mended_rules() {
    nfa! {
        enum Token {
            skip: regex(r"\s+");
            If = "if";
            Plus = "+" | "plus";
            Select = regex("(?i)select");
            Name = ('a'..='z')+;
            Digits = (('0'..='9')* '.'?) - eps;
        }
    }
    let tokens: Vec<_> =
        Token::lex("if iffy + plus SELECT 12. .").map(|it| it.unwrap().0).collect();
    use Token::*;
    assert_eq!(tokens, [If, Name, Plus, Plus, Select, Digits, Digits]);
}

#[test]
fn outputs_in_place_of_actions() {
    enum Action {
        Count,
    }
    nfa! { Name(char) -> Action { start: a; a -> a on 'x' => Count; } }
    let mut machine = Name::new();
    let counted = "xyxx".chars().filter(|&it| matches!(machine.step(it), Ok(Some(Action::Count))));
    assert_eq!(counted.count(), 3);
}

#[test]
fn patterns_guards_and_lists_in_place_of_habits() {
    enum Arrow {
        Up,
        Down,
    }
    enum Event {
        Key(Arrow),
        Coin(u32),
    }
    #[derive(Debug, PartialEq)]
    enum Effect {
        Close,
        Open,
    }
    nfa! {
        #[deterministic]
        M(Event, paid: bool, code: u32) -> [Effect] {
            start: a;
            a -> _ match Key(Arrow::Up) => Close, Open;
            a -> _ match Coin(n) if *n == code => Close;
            a -> _ on Coin if paid => Open;
        }
    }
    let step = |event, paid| M::new().step(&event, paid, 7).map(Vec::from_iter).ok();
    assert_eq!(step(Event::Key(Arrow::Up), false), Some(vec![Effect::Close, Effect::Open]));
    assert_eq!(step(Event::Coin(7), true), Some(vec![Effect::Close]));
    assert_eq!(step(Event::Coin(8), true), Some(vec![Effect::Open]));
    assert_eq!([step(Event::Key(Arrow::Down), true), step(Event::Coin(8), false)], [None, None]);
}

#[test]
fn a_guard_on_any_symbol_and_a_default() {
    nfa! { #[deterministic] M(char, ready: bool) { start: a; accept: b; a -> b on _ if ready; a -> a on else; } }
    let ends_in_b = |ready| {
        let mut machine = M::new();
        machine.step('x', ready).unwrap();
        machine.is_accepting()
    };
    assert_eq!([true, false].map(ends_in_b), [true, false]);
}

#[test]
fn a_constant_is_compared_in_a_guard() {
    const ESC: u8 = 0x1b;
    nfa! { #[deterministic] M(u8) { start: a; a -> b match x if x == ESC; _ -> a on 'x'; } }
    assert_eq!(
        [b"\x1bxx\x1b", b"\x1b\x1bxx", b"xxxy"].map(|it| M::accepts(*it)),
        [true, false, false]
    );
}

#[test]
fn a_trap_state_completes_a_machine() {
    same!("01*" over "01":
        #[alphabet('0' | '1')]
        #[deterministic(complete)]
        M {
            start: a; accept: b;
            a -> b on '0'; b -> b on '1';
            a -> trap on '1'; b -> trap on '0'; trap -> trap on _;
        }
    );
}

#[test]
fn constructs_moved_out_of_a_set_of_strings() {
    nfa! {
        let word = ('a'..='z')+;
        Greedy = regex("a+") - "aa";
        struct Around<'a> { name: &'a str } = '<' (name: word - "if") '>';
        Unnamed = (word) - "if";
        Stepped(char) = regex("a+b");
        #[bytes] AsciiWord = regex(r"(?-u:\b)a(?-u:\b)");
        TextWord = regex(r"\ba\b");
    }
    assert_language::<Greedy>("ab", |it| !it.is_empty() && !it.contains('b') && it != "aa");
    assert_eq!(["<of>", "<if>"].map(|it| Some(Around::parse(it).ok()?.name)), [Some("of"), None]);
    assert_eq!(["of", "if"].map(Unnamed::matches), [true, false]);
    assert!(Stepped::accepts("aab".chars()));
    assert_eq!([AsciiWord::find("éa a"), TextWord::find("éa a")], [Some(2..3), Some(4..5)]);
}

#[test]
fn mended_patterns() {
    same!(r#"'[^']*'|"[^"]*""# over "'\"a": M = regex("'[^']*'|\"[^\"]*\""););
    same!("[^a]" over "aé": M = regex("[^a]"););
    same!(r"\pL" over "1é": #[bytes] M = regex(r"(?u)\pL"););
    nfa! { #[bytes] AnyByte = regex("(?-u)[^a]"); }
    assert_eq!([b"\xFF", b"a"].map(AnyByte::matches), [true, false]);
}

#[test]
fn mended_fields() {
    nfa! {
        let digit = '0'..='9';
        struct Marked { year: u16, month: u8 } = (year: digit{4}) regex("(?<month>[0-9]{2})");
        struct FieldForEach(u8, Option<String>, Option<u8>) = regex(r"(\d)(\.(\d))?");
        struct OnlyGroups(u8, Option<u8>) = regex(r"(\d)(?:\.(\d))?");
        struct PartForEach(u8, u8) = (first: digit) regex("([0-9])");
        struct Optional<'a> { zone: Option<&'a str> } = digit+ (' ' (zone: 'Z'))?;
        struct Count(u8) = ('0'..='9')+;
        struct Length(#[with(|text| text.len())] usize) = digit+;
        #[cfg(test)] struct Conditional { n: u8 } = (n: digit);
        #[cfg(not(test))] struct Conditional = digit;
    }
    assert!(matches!(Marked::parse("203107"), Ok(Marked { year: 2031, month: 7 })));
    assert!(
        matches!(FieldForEach::parse("1.2"), Ok(FieldForEach(1, Some(s), Some(2))) if s == ".2")
    );
    assert!(matches!(OnlyGroups::parse("1.2"), Ok(OnlyGroups(1, Some(2)))));
    assert!(matches!(PartForEach::parse("12"), Ok(PartForEach(1, 2))));
    assert_eq!(["1", "1 Z"].map(|it| Optional::parse(it).unwrap().zone), [None, Some("Z")]);
    assert_eq!((Count::parse("12").unwrap().0, Length::parse("12").unwrap().0), (12, 2));
    assert_eq!(Conditional::parse("1").unwrap().n, 1);
}

#[test]
fn a_list_is_captured_whole_and_then_cut() {
    nfa! {
        let x = ('0'..='9')+;
        struct Numbers {
            #[with(|list| list.split(',').map(str::parse).collect::<Result<Vec<u32>, _>>())]
            list: Vec<u32>,
        } = '[' (list: x (',' x)*) ']';
    }
    let found = Numbers::parse_iter("[1][2,3,40][5,99999999999][6,6]");
    let lists: Vec<_> = found.map(|it| Some(it.ok()?.0.list)).collect();
    assert_eq!(lists, [Some(vec![1]), Some(vec![2, 3, 40]), None, Some(vec![6, 6])]);
}

#[test]
fn bytes_are_copied_into_a_vector() {
    nfa! {
        struct OfText(#[with(Vec::from)] Vec<u8>) = 'a'+;
        #[bytes] struct OfBytes(#[with(Vec::from)] Vec<u8>) = 0xff+;
    }
    assert_eq!(OfText::parse("aa").unwrap().0, b"aa");
    assert_eq!(OfBytes::parse(b"\xff\xff").unwrap().0, [0xff; 2]);
}

#[test]
fn a_type_that_is_only_named_like_a_collection_is_converted_as_any_other() {
    type Vec<T> = T;
    nfa! {
        struct LinkedList<'a>(&'a str) = 'a'+;
        struct Both<'a>(Vec<u8>, LinkedList<'a>) = (number: '0'..='9') (list: LinkedList);
    }
    assert!(matches!(Both::parse("7aa"), Ok(Both(7, LinkedList("aa")))));
}

#[test]
fn a_message_with_an_end_that_cannot_occur_inside_it() {
    nfa! { struct Closed = regex("[^;]*;"); struct Lazy = regex(".*?;"); }
    assert!(matches!(Closed::parse_partial("a;b;"), Ok((Closed, 2))));
    assert!(Lazy::parse_partial("a;b;").is_err_and(|error| error.is_incomplete()));
    assert!(matches!(Lazy::parse_partial("a;b;\n"), Ok((Lazy, 4))));
}

#[test]
fn mended_variants() {
    nfa! {
        let digit = '0'..='9';
        #[derive(Debug, PartialEq)]
        enum Token<'a> {
            skip: ' ';
            Tuple((u8, u8)) = 'p' => |_| (1, 2);
            Captured(u8, u8) = (first: digit) ',' (second: digit);
            OneName(&'a str) = 'a' (second: 'b');
            Int(u8) = digit;
            Int = 'i' (value: digit);
            Length(#[with(str::len)] usize) = 'l'+;
            Far(bool) = 'f' => |cursor| cursor.remainder().starts_with(" p");
            Near = 'n' / 'a' | '0'..='9';
            NotNear = 'n' / !('a' | '0'..='9');
        }
    }
    use Token::*;
    let tokens: Vec<_> = Token::lex("f p 3,4 nab n5 i6 ll f n").map(|it| it.unwrap().0).collect();
    assert_eq!(tokens[..5], [Far(true), Tuple((1, 2)), Captured(3, 4), Near, OneName("b")]);
    assert_eq!(tokens[5..], [Near, Int(5), Int(6), Length(2), Far(false), NotNear]);
}

#[test]
fn variants_translated_from_logos() {
    nfa! {
        #[derive(Debug, PartialEq)]
        enum Token {
            skip: regex(r"\s+");
            #[ignore_ascii_case]
            Let = "let";
            Hex = regex("(?i)0x[0-9a-f]+");
            Name = regex("[a-zA-Z]+");
            Number(usize) = regex("[0-9]+") => |lexer| lexer.slice().len();
        }
    }
    #[derive(Logos, Debug)]
    #[allow(dead_code, reason = "the values are printed")]
    enum Theirs {
        #[regex(r"\s+", logos::skip)]
        Space,
        #[regex("[a-zA-Z]+", priority = 1)]
        Name,
        #[token("let", priority = 9, ignore(case))]
        Let,
        #[regex("0x[0-9a-f]+", ignore(case))]
        Hex,
        #[regex("[0-9]+", |lexer| lexer.slice().len())]
        Number(usize),
    }
    let text = "let LeT letter 0XfF 123";
    let ours: Vec<_> = Token::lex(text).map(Result::unwrap).collect();
    let theirs: Vec<_> = Theirs::lexer(text).spanned().map(|(it, at)| (it.unwrap(), at)).collect();
    assert_eq!((ours.len(), format!("{ours:?}")), (5, format!("{theirs:?}")));
}

#[test]
fn a_name_is_repeated_in_patterns_of_their_own() {
    nfa! { struct Either { n: char } = regex("a(?<n>x)") | regex("b(?<n>y)"); }
    assert_eq!(["ax", "by"].map(|text| Either::parse(text).unwrap().n), ['x', 'y']);
}
