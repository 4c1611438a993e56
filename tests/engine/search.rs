//! Each strategy of search, forced, beside plain scans of the same machine.

use std::ops::Range;

use automata_runtime::__private::{Compiled, Machine};
use automata_runtime::{Automaton, nfa};
use support::at_every_level;
use support::counted::Counted;

type Find = fn(&[u8]) -> Vec<Range<usize>>;

struct Case {
    pattern: &'static str,
    tuned: Find,
    plain: Find,
    is_match: fn(&[u8]) -> bool,
}

/// Declares a machine, and checks that it has the tables named.
macro_rules! case {
    ([$($table:ident)*] $(#[$attribute:meta])* $pattern:literal) => {{
        nfa! { $(#[$attribute])* #[codegen(fast)] M = regex($pattern); }
        $(assert!(<<M as Automaton>::Compiled as Machine>::Search::$table.is_some(), "{} has no {}", $pattern, stringify!($table));)*
        Case {
            pattern: $pattern,
            tuned: |input| M::find_iter(input).collect(),
            plain: |input| Counted::<M>::find_iter(input).collect(),
            is_match: |input| M::is_match(input),
        }
    }};
}

impl Case {
    /// Gives the number of matches.
    fn compare(&self, input: &[u8]) -> usize {
        // An allocation of its own lets a sanitizer see any read past its end.
        let (input, expected) = (Box::<[u8]>::from(input), (self.plain)(input));
        at_every_level(|| {
            assert_eq!(
                (self.tuned)(&input),
                expected,
                "{} in \"{}\"",
                self.pattern,
                input.escape_ascii()
            );
            assert_eq!((self.is_match)(&input), !expected.is_empty(), "{}", self.pattern);
        });
        expected.len()
    }

    /// The same on `text`, and on stretches of it of each length below 200.
    fn compare_with_stretches(&self, text: &[u8]) -> usize {
        let short = (0..400).map(|len| self.compare(&text[len * 5..][..len / 2]));
        short.sum::<usize>() + self.compare(text)
    }
}

#[test]
fn prefilters_find_a_needle_at_every_place() {
    let cases = [
        (case!([PREFILTER LITERAL] "needle"), "needle"),
        (case!([LITERAL] "ééaé"), "ééééaééaé"),
        (case!([LITERAL] #[bytes] r"e\xC3"), "eé"),
        (case!([LITERAL] "eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeQZ"), "eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeQZ"),
        (case!([PREFILTER] #[bytes] "(?i)needle"), "nEeDLe"),
        (case!([PREFILTER] "[0-9]+"), "42"),
        (case!([PREFILTER] r#"[<>&"'é]|[\t;]x"#), ";x"),
        (case!([PREFILTER] r"\s{2,}"), "\u{A0}\u{2003}"),
        (case!([PREFILTER] "[a-z]{9,11}"), "abcdefghij"),
        (case!([PREFILTER] "ab|cd|ef|gh|ij|kl|mn|op|qr|st|яю"), "яю"),
        (case!([PREFILTER] "(?i)kiss"), "\u{212A}iſS"),
        (case!([PREFILTER] r"\w+@\w+"), "é@x"),
        (case!([PREFILTER LOOPS] r"[a-zя]+@[a-z]+\.|b+@"), "aяab@ "),
        (case!([PREFILTER] r"[a-z]+\s+QZ\d"), &format!("{0} QZ {0} QZ1", "a".repeat(70))),
        (case!([PREFILTER] "[a-z]+ing"), "gig singing"),
        (case!([PREFILTER] r"\w+\s+(Holmes|Ватсон)\b"), "é  Ватсон "),
        (case!([PREFILTER] r"\s[a-z]{0,10}tion\s"), " station "),
        (case!([PREFILTER] r"[ab]{12}a[ab ]*QZ|X"), "bbbbbbbbbbbbba aQZ"),
    ];
    for (case, needle) in cases {
        for len in (0..150).step_by(7).chain([64, 65, 128]) {
            let haystack: Vec<u8> = "need n@ é, ki ".bytes().cycle().take(len).collect();
            case.compare(&haystack);
            for place in 0..=len {
                assert!(
                    case.compare(
                        &[&haystack[..place], needle.as_bytes(), &haystack[place..]].concat()
                    ) > 0
                );
            }
        }
    }
}

#[test]
fn a_lead_in_of_a_fixed_length_is_counted_back() {
    let cases = [
        case!([PREFILTER] r"[^1]1"),
        case!([PREFILTER] r#"(?s).{3}["1]"#),
        case!([PREFILTER] r"[a-zя][^b]{13}1"),
        case!([PREFILTER] r#"\b\w.{2}Ab|[^a]{3}"+"#),
        case!([PREFILTER] r"(?s).{4}😀.?"),
        case!([PREFILTER] r"(?m)\w\S$"),
        case!([PREFILTER] r#"..(?:1|.")"#),
    ];
    for case in cases {
        assert!(case.compare_with_stretches(&random_text(3, 6000)) > 30, "{}", case.pattern);
    }
}

#[test]
fn prefilters_look_beside_a_match() {
    let cases = [
        case!([PREFILTER] r"(?m)^\s*"),
        case!([PREFILTER] r"(?m)^.*$"),
        case!([PREFILTER] r"(?m)^"),
        case!([PREFILTER] r"(?m)$"),
        case!([PREFILTER] r"(?m) *$"),
        case!([PREFILTER] r"(?mR)\w*$"),
        case!([PREFILTER] r#"(?<=")\w*|(?<=\t)я?"#),
        case!([PREFILTER] r#"[ab ]*(?=[1\t])"#),
        case!([PREFILTER] #[bytes] r"(?m)[a\x80-\xff]*$"),
        case!([PREFILTER SWEEP] r"(?m)^\s+"),
        case!([PREFILTER SWEEP] r"(?m)[ \t]+$"),
        case!([PREFILTER SWEEP] r"(?m)[a-z ]{2}$"),
        case!([PREFILTER SWEEP] r"(?m)^\w+|^.$"),
        case!([PREFILTER SWEEP] r"(?m)\w+ ?$"),
    ];
    for case in cases {
        assert!(case.compare_with_stretches(&random_text(2, 3000)) > 30, "{}", case.pattern);
    }
}

fn random_text(seed: u64, count: usize) -> Vec<u8> {
    let long = ["x".repeat(1500), " ".repeat(300)];
    let pieces = ["a", "b", "ing", "Ab", " ", " ", "\n", "\"", "1", "я", "юЯ", "語", "😀"];
    let rng = &mut fastrand::Rng::with_seed(seed);
    let piece = |_| match rng.u16(..1000) {
        index @ 0..2 => long[usize::from(index)].as_bytes(),
        2..6 => b"\xE8",
        _ => pieces[rng.usize(..pieces.len())].as_bytes(),
    };
    (0..count).flat_map(piece).copied().collect()
}

#[test]
fn sweeps_take_over_where_candidates_are_dense() {
    let cases = [
        case!([SWEEP] r"\w+"),
        case!([SWEEP] r"\b\w{3,}\b"),
        case!([SWEEP] r"\pL{2} \pL{3}"),
        case!([SWEEP] "[a-z]+ing"),
        case!([SWEEP] r#""[^"]*""#),
        case!([SWEEP] "(?m)^.|.$"),
        case!([SWEEP] "a.*?b|[^a]"),
        case!([SWEEP] #[bytes] r"[\x80-\xff]{3}\b"),
    ];
    for case in cases {
        let found: usize = [100, 700, 701, 702, 20_000]
            .map(|count| case.compare(&random_text(count as u64, count)))
            .iter()
            .sum();
        assert!(found > 30, "{}", case.pattern);
        // A short input is swept in one lane, from its start or from where candidates crowd.
        let found: usize =
            (0..150).map(|seed| case.compare(&random_text(seed, seed as usize / 2))).sum();
        assert!(found > 10, "{}", case.pattern);
    }
}

#[test]
fn an_end_anchor_is_searched_from_the_end() {
    let cases = [
        case!([SUFFIX] "[a-zя]+$"),
        case!([SUFFIX] r"\b(a|я+?)[^\n]{0,3}$"),
        case!([SUFFIX] "[ a]*$"),
    ];
    for case in cases {
        let text = random_text(1, 200);
        assert!((0..text.len().min(600)).map(|len| case.compare(&text[..len])).sum::<usize>() > 10);
    }
}

#[test]
fn a_large_pattern_has_its_pivot_near_its_start() {
    let case = case!([PREFILTER] r"(?:ing:)?[a-z]+\n(?:[ab ]{0,9}1|[a-z]{1000}|[a-zA-Z ]{900}1)");
    let found: usize = (0..20).map(|seed| case.compare(&random_text(seed, 3000))).sum();
    assert!(found > 10);
}

#[test]
fn a_search_ends_where_no_match_can() {
    let cases = [
        (case!([PREFILTER] ".klm[a-z]+Z"), "Z"),
        (case!([PREFILTER] r"klm[a-z]+\d\b"), "٣"),
        (case!([PREFILTER] #[bytes] r"klm[a-z]+\xA9"), "é"),
    ];
    for (case, last) in cases {
        let run = "jklmnop".repeat(40);
        assert_eq!(case.compare(run.as_bytes()), 0);
        for gap in ["", " ", " aklmn"] {
            case.compare(format!("{run}{gap}{last}").as_bytes());
            case.compare(format!("{run} {last} {run}{gap}{last} {run}").as_bytes());
        }
    }
}

/// The states that fail stay as they are on some of these symbols, and not on others.
#[test]
fn failing_states_are_stepped_over_all_that_changes_them() {
    for case in [case!([DENSE] "[ab]|a[ab]*c[ab]*d|b(ab)*e"), case!([DENSE] r"\b.|a[^c]*cc\B")] {
        let rng = &mut fastrand::Rng::with_seed(3);
        for _ in 0..20 {
            let piece = |_| {
                ["a", "b", "ab"][rng.usize(..3)].repeat(rng.usize(..60))
                    + ["", "", "c", "d", "e", " ", "é"][rng.usize(..7)]
            };
            let text: String = (0..12).map(piece).collect();
            assert!(case.compare(text.as_bytes()) > 0);
        }
    }
}

#[test]
fn an_anchored_search_has_one_answer_at_every_length() {
    let cases = [
        case!([DENSE] r"^\s*#\w*$"),
        case!([DENSE] r"^\s*#\w"),
        case!([DENSE] r"^\s*#?\w*\b"),
        case!([DENSE] "^ *"),
    ];
    for case in cases {
        let mut found = case.compare(b"");
        for len in 0..140 {
            for tail in ["#a", "#é", "a", "#a ", "\u{A0}#b", "é"] {
                found += case.compare((" ".repeat(len) + tail).as_bytes());
            }
        }
        assert!(found > 100, "{}", case.pattern);
    }
}
