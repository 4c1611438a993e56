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
        nfa! { $(#[$attribute])* M = regex($pattern); }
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
