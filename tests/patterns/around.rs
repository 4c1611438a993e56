//! Look-around and possessive repetition mean what they mean in `fancy-regex`.

use std::ops::Range;

use automata_runtime::{Automaton, Lexer, Parse, nfa};
use fancy_regex::Regex;
use support::around::{self, Around};
use support::patterns::{seeds, texts};
use support::{at_every_level, boundaries};

type Groups = Vec<Option<Range<usize>>>;

/// A struct without its type.
struct Searcher {
    find_all: fn(&str) -> Vec<Range<usize>>,
    parse: fn(&str) -> Option<Groups>,
    parse_all: fn(&str) -> Vec<Groups>,
    /// Whether the input matches when it comes a byte at a time.
    feed: fn(&str) -> bool,
}

macro_rules! searcher {
    ($($field:tt)*) => {{
        fn groups(value: M) -> Groups {
            vec![$(value.$field),*]
        }
        Searcher {
            find_all: |text| M::find_iter(text).collect(),
            parse: |text| M::parse(text).ok().map(groups),
            parse_all: |text| M::parse_iter(text).map(|it| groups(it.unwrap().0)).collect(),
            feed: |text| {
                let mut matcher = M::matcher();
                text.as_bytes().chunks(1).for_each(|byte| matcher.feed(byte));
                matcher.is_accepting()
            },
        }
    }};
}

/// Each token's rule, or `None` for an error.
type Lexed = Vec<(Option<usize>, Range<usize>)>;

/// A lexer without its type.
struct Scanner {
    lex: fn(&[u8]) -> Lexed,
    lex_partial: fn(&[u8]) -> Lexed,
}

macro_rules! scanner {
    () => {
        Scanner { lex: scanner!(lex), lex_partial: scanner!(lex_partial) }
    };
    ($method:ident) => {
        |input| {
            let tokens = M::$method(input).map(|item| match item {
                Ok((token, span)) => (Some(token as usize), span),
                Err(error) => (None, error.span()),
            });
            tokens.collect()
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/around.rs"));

fn spans(oracle: &Regex, text: &str) -> Vec<Range<usize>> {
    oracle.find_iter(text).map(|found| found.unwrap().range()).collect()
}

#[test]
fn search_and_captures_agree_with_fancy_regex() {
    let (mut texts, mut found) = (texts(), 0);
    // Backtracking can take exponential time.
    texts.retain(|text| text.chars().count() < 16);
    for (Around { text: pattern, groups, .. }, machine) in
        seeds(around::SEARCHES).map(Around::search).zip(SEARCHERS)
    {
        let [oracle, whole] = [&pattern, &format!("^{pattern}$")].map(|it| Regex::new(it).unwrap());
        for text in texts.iter().map(String::as_str) {
            let about = format!("{pattern} on {text:?}");
            let of = |found: fancy_regex::Captures<str>| -> Groups {
                (1..=groups).map(|index| Some(found.get(index)?.range())).collect()
            };
            let expected: Vec<_> = oracle.captures_iter(text).map(|it| of(it.unwrap())).collect();
            let expected_spans: Vec<_> = expected.iter().flat_map(|it| it[0].clone()).collect();
            assert_eq!((machine.find_all)(text), expected_spans, "{about}");
            assert_eq!((machine.parse_all)(text), expected, "{about}");
            let as_whole = whole.captures(text).unwrap().map(of);
            assert_eq!((machine.feed)(text), as_whole.is_some(), "{about}");
            assert_eq!((machine.parse)(text), as_whole, "{about}");
            found += expected.len();
        }
    }
    assert!(found > 2000);
}

#[test]
fn lexers_and_their_streams_agree_with_fancy_regex() {
    let (mut texts, mut tokens) = (texts(), 0);
    texts.retain(|text| text.chars().count() < 8);
    for (rules, lexer) in seeds(around::LEXERS).map(Around::rules).zip(LEXERS) {
        // For each count, the rules where they leave so many characters unread.
        let leaving = |rest| {
            rules
                .each_ref()
                .map(|rule| Regex::new(&format!(r"\G(?:{rule})(?=(?s:.){{{rest}}}\z)")).unwrap())
        };
        let oracles: Vec<_> = (0..8).map(leaving).collect();
        for text in texts.iter().map(String::as_str) {
            let (ends, mut expected, mut start) = (boundaries(text), Lexed::new(), 0);
            while let Some(&next) = ends.iter().find(|&&end| end > start) {
                let longest = ends.iter().rev().zip(&oracles).find_map(|(&end, rules)| {
                    let matches = |rule: &Regex| rule.find_from_pos(text, start).unwrap().is_some();
                    Some((Some(rules.iter().position(matches)?), end))
                });
                let (rule, end) = longest.unwrap_or((None, next));
                expected.push((rule, start..end));
                tokens += usize::from(rule.is_some());
                start = end;
            }
            assert_eq!((lexer.lex)(text.as_bytes()), expected, "{rules:?} on {text:?}");
            for cut in 0..=text.len() {
                let early = (lexer.lex_partial)(&text.as_bytes()[..cut]);
                assert!(expected.starts_with(&early), "{rules:?} on {text:?} up to {cut}");
            }
        }
    }
    assert!(tokens > 1000);
}

/// Checks the spans of a leftmost-first search, and that `fancy-regex` gives the same.
macro_rules! finds {
    ($pattern:literal in $input:literal => $($start:literal..$end:literal),*) => {{
        nfa! { #[leftmost_first] M = regex($pattern); }
        let expected = [$(($start, $end)),*].map(|(start, end)| start..end);
        assert_eq!(M::find_iter($input).collect::<Vec<_>>(), expected, "{}", $pattern);
        assert_eq!(spans(&Regex::new($pattern).unwrap(), $input), expected, "{}", $pattern);
    }};
}

#[test]
fn known_answers() {
    finds!(r"\s+(?!\S)|\s+|\w+" in "a   b " => 0..1, 1..3, 3..4, 4..5, 5..6);
    finds!("(?<![0-9.])[0-9]+(?![0-9.])" in "7 1.25 30" => 0..1, 7..9);
    finds!("(?<=^|,)[^,]*(?=,|$)" in "x,yy" => 0..1, 2..4);
    finds!("(?<!:):(?!:)" in "a::b:c" => 4..5);
    finds!("[0-9]{1,3}+|x(?!y)" in "12345" => 0..3, 3..5);
    finds!(r"(?<!\\)'" in r"k=''\'" => 2..3, 3..4);
    finds!("(?<=[a-z])[a-z]" in "wxyz" => 1..2, 2..3, 3..4);
    finds!("(?>[0-9]{1,3})" in "12345" => 0..3, 3..5);
    finds!("a++a|a?+ab|c(?=)" in "aab ab c" => 0..3, 7..8);
    finds!("(?U)a++(?!b)" in "aa" => 0..1, 1..2);
    finds!("(a|b)++(?=(,)|($))" in "ab,b" => 0..2, 3..4);
}

#[test]
fn flags_reach_inside_and_only_real_openers_count() {
    finds!("(?i)(?<=k)a" in "KA \u{212A}a xa" => 1..2, 6..7);
    finds!("(?<=k)a" in "Ka ka" => 4..5);
    finds!("(?m)a(?=$)" in "a\naa" => 0..1, 3..4);
    finds!("(?x) a + + # (?<=xy) \n (?! b )" in "aab aa" => 4..6);
    finds!(r"\(?=[(?!-#](?<!!)" in "=! (=#" => 3..6);
}

#[test]
fn without_look_around_a_repetition_is_repeated() {
    nfa! { #[leftmost_first] #[allow(suspicious)] Stacked = regex("[0-9]{1,3}+"); }
    nfa! { #[leftmost_first] Advised = regex("(?:[0-9]{1,3})+"); }
    assert_eq!([Stacked::find("12345"), Advised::find("12345")], [Some(0..5), Some(0..5)]);
}

#[test]
fn invalid_utf8_is_in_no_set_and_bytes_look_at_bytes() {
    nfa! {
        Not = regex("a(?!b)");
        Other = regex("a(?=[^b])");
        #[bytes] High = regex(r"(?<=[\x80-\xFF])a++(?!\x00)");
    }
    assert_eq!([Not::find(b"a\xFF"), Other::find(b"a\xFF")], [Some(0..1), None]);
    assert_eq!(High::find(b"aa\xFFaa\0\x80aa"), Some(7..9));
}

#[test]
fn look_around_mixes_with_expressions_and_groups_keep_their_places() {
    nfa! {
        let alone = regex("(?<![a-z])");
        Name = alone (('a'..='z')+ - "if") regex("(?![a-z])");
        struct Key<'a> { key: &'a str } = regex("(?<=(^|&))(?<key>[a-z]++)(?=(=))");
        assert regex("(?!0)[0-9]++") == ('1'..='9') ('0'..='9')*;
        #[alphabet('a')] Bounded = regex("[ab]++(?!c)");
    }
    assert_eq!(Name::find("if iffy"), Some(3..7));
    assert!(Key::parse_iter("a=1&bc=2&d").map(|it| it.unwrap().0.key).eq(["a", "bc"]));
    assert_eq!(Bounded::find("aacaab"), Some(3..5));
}

/// A sweep marks such a match after its end, which may be in another block, lane or chunk.
#[test]
fn a_match_that_gives_a_symbol_back_is_found_at_every_offset() {
    let pieces = [" ", " ", "  ", "\t", "\u{3000}", "a", "ab", "b", "1", "я", "語", "!"];
    let rng = &mut fastrand::Rng::with_seed(2);
    let text = |len| (0..len).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>();
    let texts: Vec<_> = (0..60).chain([3000; 12]).map(text).collect();
    macro_rules! check {
        ($($pattern:literal)*) => {$({
            nfa! { #[leftmost_first] M = regex($pattern); }
            let oracle = Regex::new($pattern).unwrap();
            for text in &texts {
                let expected = spans(&oracle, text);
                at_every_level(|| assert!(M::find_iter(text).eq(expected.clone()), "{} on {text:?}", $pattern));
                assert_eq!(M::is_match(text), !expected.is_empty());
            }
        })*};
    }
    check!(r"\s+(?!\S)|\s?\pL+|\s|\d" r"\s+(?!\S)|\sab1|\S" r"\w+(?=\w)|\w\s+!" r"\S(?=\S)|\w+\s\w?(?![a1])");
}

/// The patterns by which OpenAI's tiktoken cuts text.
#[test]
fn tokenizers_cut_text_as_fancy_regex_does() {
    let pieces = [
        "The",
        "HTTPServer",
        "naïve",
        "ǅ",
        "e\u{301}",
        "'s",
        "'LL",
        "'ſ",
        "'",
        " ",
        " ",
        "  ",
        "\t",
        "\n",
        "\r\n",
        "\u{a0}",
        "7",
        "12345",
        "½",
        ".",
        "//",
        "{}",
        "語",
        "，",
        "жук",
        "😀",
    ];
    let rng = &mut fastrand::Rng::with_seed(1);
    let text = |len| (0..len).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>();
    let texts: Vec<_> = (0..300).map(|count| count % 6).chain([4000]).map(text).collect();
    macro_rules! check {
        ($pattern:literal) => {{
            nfa! { #[leftmost_first] M = regex($pattern); }
            let oracle = Regex::new($pattern).unwrap();
            for text in &texts {
                let expected = spans(&oracle, text);
                at_every_level(|| {
                    assert_eq!(M::find_iter(text).collect::<Vec<_>>(), expected, "{text:?}")
                });
            }
        }};
    }
    check!(r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s");
    check!(
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
    );
    check!(
        r"(?x)
        [^\r\n\p{L}\p{N}]? [\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]* [\p{Ll}\p{Lm}\p{Lo}\p{M}]+ (?i:'s|'t|'re|'ve|'m|'ll|'d)?
        | [^\r\n\p{L}\p{N}]? [\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+ [\p{Ll}\p{Lm}\p{Lo}\p{M}]* (?i:'s|'t|'re|'ve|'m|'ll|'d)?
        | \p{N}{1,3} | \ ?[^\s\p{L}\p{N}]+[\r\n/]* | \s*[\r\n]+ | \s+(?!\S) | \s+"
    );
}
