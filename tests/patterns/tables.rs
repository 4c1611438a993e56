//! A `Pattern` gives its machine's answers, whether a DFA runs or an NFA is simulated.

use std::ops::Range;

use automata_runtime::{Automaton, Pattern, nfa, pattern};
use regex::{NoExpand, Regex};
use support::at_every_level;
use support::patterns::{self, invalid_texts, seeds, texts};

/// One machine's source, as it is built by default, and with its NFA forced to run.
struct Twins(&'static str, Pattern, Pattern);

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

fn is_simulated(pattern: Pattern) -> bool {
    format!("{pattern:?}").contains("NFA")
}

fn spans(pattern: Pattern, input: impl AsRef<[u8]>) -> Vec<Range<usize>> {
    pattern.find_iter(&input).collect()
}

/// Compares every method with the `regex` crate's.
#[track_caller]
fn assert_as_regex(pattern: Pattern, source: &str, texts: &[String]) -> usize {
    let [oracle, whole] = [source, &format!("^(?:{source})$")].map(|it| Regex::new(it).unwrap());
    let mut found = 0;
    for text in texts.iter().map(String::as_str) {
        let about = format!("{source} on {text:?}");
        let expected: Vec<_> = oracle.find_iter(text).map(|it| it.range()).collect();
        at_every_level(|| assert_eq!(spans(pattern, text), expected, "{about}"));
        assert_eq!(pattern.find(text).as_ref(), expected.first(), "{about}");
        assert_eq!(pattern.is_match(text), !expected.is_empty(), "{about}");
        assert_eq!(pattern.matches(text), whole.is_match(text), "{about}");
        for start in (0..=text.len()).step_by(1 + text.len() / 4) {
            let whole_start = (start..).find(|&start| text.is_char_boundary(start)).unwrap();
            let expected = oracle.find_at(text, whole_start).map(|it| it.range());
            assert_eq!(pattern.find_at(text, start), expected, "{about} from {start}");
        }
        assert_eq!(pattern.find_at(text, text.len() + 1), None, "{about}");
        let replaced =
            [oracle.replace(text, NoExpand("$")), oracle.replace_all(text, NoExpand("$"))];
        assert_eq!(pattern.replace_first(text, '$').to_string(), replaced[0], "{about}");
        assert_eq!(pattern.replace_all(text, '$').to_string(), replaced[1], "{about}");
        assert!(pattern.split(text).eq(oracle.split(text)), "{about}");
        assert!((0..4).all(|n| pattern.splitn(text, n).eq(oracle.splitn(text, n))), "{about}");
        found += expected.len();
    }
    found
}

#[test]
fn small_patterns_agree_with_regex() {
    let texts = texts();
    let sources = seeds(patterns::SEARCHES).map(patterns::Pattern::search);
    for (source, twins) in sources.zip(TWINS).filter(|it| it.0.is_leftmost_first) {
        assert_as_regex(twins.1, &source.text, &texts);
    }
}

#[test]
fn the_simulation_agrees_with_the_dfa() {
    let mut inputs = invalid_texts();
    inputs.extend(texts().into_iter().map(String::into_bytes));
    for &Twins(source, dfa, nfa) in TWINS {
        for input in &inputs {
            let answers = |it: Pattern| {
                let from = [1, 2, input.len() / 2].map(|start| it.find_at(input, start));
                (it.matches(input), it.is_match(input), spans(it, input), from)
            };
            assert_eq!(answers(nfa), answers(dfa), "{source} on \"{}\"", input.escape_ascii());
        }
    }
    let differing = TWINS.iter().filter(|it| !is_simulated(it.1) && is_simulated(it.2));
    assert!(differing.count() > TWINS.len() * 3 / 4);
}

/// Random strings of these pieces, some of which come in runs.
fn strings_of(pieces: &[&str]) -> Vec<String> {
    let rng = &mut fastrand::Rng::with_seed(5);
    let mut piece = |_| {
        let times = if rng.u8(..8) == 0 { rng.usize(..40) } else { 1 };
        pieces[rng.usize(..pieces.len())].repeat(times)
    };
    (0..120).map(|count| (0..count).map(&mut piece).collect()).collect()
}

#[test]
fn wide_counts_agree_with_regex() {
    let (texts, mut found) = (strings_of(&["a", "b", "ab", "aba", " ", "я", "bab", "\n"]), 0);
    for (source, &pattern) in seeds(patterns::COUNTED).map(patterns::counted).zip(COUNTED) {
        found += assert_as_regex(pattern, &source, &texts);
    }
    assert!(found > 1000 && COUNTED.iter().all(|&it| is_simulated(it)));
}

#[test]
fn patterns_whose_dfas_are_huge_agree_with_regex() {
    macro_rules! check {
        ($source:literal on $($piece:literal)*) => {
            let pattern = pattern!(#[leftmost_first] regex($source));
            assert!(is_simulated(pattern), "{}", $source);
            assert!(assert_as_regex(pattern, $source, &strings_of(&[$($piece),*])) > 20, "{}", $source);
        };
    }
    check!("[01]*1[01]{24}" on "0" "1" "0" "1" "01" "2");
    check!("id=.{0,80}?user=.{1,80};.{0,40}ok" on "id=" "user=" ";" "ok" "x" "é");
}

#[test]
fn a_union_with_no_rare_bytes_is_sieved() {
    const SOURCE: &str = r"(?i)\bkey.{0,20}=\w{3}\b|user ?\d+|[a-z]{5}[0-9]{20}|я[^;]{17};";
    let pattern = pattern!(
        #[leftmost_first]
        #[max_states(1)]
        regex(r"(?i)\bkey.{0,20}=\w{3}\b|user ?\d+|[a-z]{5}[0-9]{20}|я[^;]{17};")
    );
    let texts = strings_of(&[
        "key=abc ",
        "user7",
        "key",
        "\u{212A}EY",
        "user",
        "=",
        "abc",
        " ",
        "7",
        "0",
        "я",
        ";",
        "\n",
    ]);
    assert!(assert_as_regex(pattern, SOURCE, &texts) > 200);
    assert_eq!(pattern.find(b"use\xFFr 1 user 2"), Some(8..14));
}

#[test]
fn a_named_machine_is_a_value_with_the_same_answers() {
    nfa! {
        #[leftmost_first] Word = regex(r"\b(?:a|ab|я+)\B|^b|$");
        #[codegen(match)] #[leftmost_first] Plain = regex("(?m)^a*?b|я$");
        Whole = regex("^[ab]+$");
        Suffix = regex("b+ ?$");
    }
    static RULES: [(&str, Pattern); 4] = [
        (r"\b(?:a|ab|я+)\B|^b|$", Pattern::of::<Word>()),
        ("(?m)^a*?b|я$", Pattern::of::<Plain>()),
        ("^[ab]+$", Pattern::of::<Whole>()),
        ("b+ ?$", Pattern::of::<Suffix>()),
    ];
    fn assert_same<A: Automaton>(text: &str) {
        let value = Pattern::of::<A>();
        assert!(
            (0..text.len().min(9) + 2).all(|at| A::find_at(text, at) == value.find_at(text, at))
        );
        assert!((0..4).all(|n| A::splitn(text, n).eq(value.splitn(text, n))));
        assert_eq!(A::replace_first(text, 1).to_string(), value.replace_first(text, 1).to_string());
    }
    let texts = texts();
    for (source, pattern) in RULES {
        assert!(assert_as_regex(pattern, source, &texts) > 0);
    }
    for check in
        [assert_same::<Word>, assert_same::<Plain>, assert_same::<Whole>, assert_same::<Suffix>]
    {
        texts.iter().for_each(|text| check(text));
    }
}

#[test]
fn a_pattern_is_plain_data() {
    fn assert_plain(_: impl Copy + Send + Sync + std::fmt::Debug + 'static) {}
    const WORD: Pattern = pattern!(
        #[ignore_ascii_case]
        ('a'..='z')
            + -"if"
    );
    assert_plain(WORD);
    assert!(WORD.matches("Iffy") && !WORD.matches("IF"));
    assert_eq!(size_of::<Option<Pattern>>(), size_of::<usize>());
}

#[test]
fn a_match_of_bytes_splits_no_character() {
    for pattern in [
        pattern!(
            #[bytes]
            0x8F | "ab"
        ),
        pattern!(
            #[bytes]
            #[max_states(1)]
            0x8F | "ab"
        ),
    ] {
        assert_eq!(pattern.find_at("яab", 1), Some(1..2));
        assert_eq!(pattern.replace_first("яabab", '-').to_string(), "я-ab");
        assert!(pattern.splitn("яabab", 2).eq(["я", "ab"]));
    }
}

#[test]
fn the_largest_nfa_fits_its_stack() {
    const LARGEST: Pattern = pattern!(
        #[leftmost_first]
        regex("[ab]*a[ab]{19990}")
    );
    let run = || {
        assert!(is_simulated(LARGEST) && !LARGEST.is_match("a".repeat(300)));
        assert_eq!(LARGEST.find(format!("ca{}", "b".repeat(20_000))), Some(1..19_992));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
