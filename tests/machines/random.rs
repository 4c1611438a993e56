//! Random machines through the real macro and the compiled code, against independent models.

use std::ops::Range;

use automata_runtime::{Lexer, Symbols, nfa};
use fastrand::Rng;
use regex::Regex;
use support::model::{self, CHARS, Expr, LETTERS, Nfa, States, all_strings};
use support::{Machine, at_every_level, boundaries, brute_force_search};

/// Tokens by their names, with `None` for an error.
type Lexed = Vec<(Option<String>, Range<usize>)>;

struct Scanner {
    lex: fn(&str) -> Lexed,
    classify: fn(&str) -> Option<String>,
}

macro_rules! machine {
    ($name:ident) => {
        Machine::of::<$name>($name::matches_const)
    };
}

macro_rules! scanner {
    ($name:ident) => {
        Scanner {
            lex: lex::<$name>,
            classify: |text| $name::classify(text).map(|token| format!("{token:?}")),
        }
    };
}

fn lex<L: Lexer + std::fmt::Debug>(text: &str) -> Lexed {
    let named = |(token, span)| (Some(format!("{token:?}")), span);
    L::lex(text).map(|token| token.map_or_else(|error| (None, error.span()), named)).collect()
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn nfas() -> impl Iterator<Item = (Nfa, &'static Machine)> {
    (0..).map(Nfa::random).zip(NFAS)
}

/// Checks the whole API on one string against a direct simulation.
fn compare(nfa: &Nfa, machine: &Machine, symbols: &[u32]) {
    let (input, live) = (nfa.encode(symbols), nfa.live());
    let accepts = |states: &States| !states.is_disjoint(&nfa.accepting);
    let (mut states, mut read) = (nfa.start(), 0);
    let mut longest = accepts(&states).then_some(0);
    while let Some(next) = symbols.get(read).map(|&symbol| nfa.step(&states, symbol))
        && !next.is_disjoint(&live)
    {
        (states, read) = (next, read + 1);
        longest = if accepts(&states) { Some(read) } else { longest };
    }
    let offset = |count: usize| nfa.encode(&symbols[..count]).len();
    at_every_level(|| {
        machine.assert_verdict(&input, longest == Some(symbols.len()), nfa);
        assert_eq!((machine.longest_prefix)(&input), longest.map(offset), "{nfa}");
        let Err(rejection) = (machine.check)(&input) else { return };
        assert_eq!(rejection.offset(), offset(read) as u64, "{nfa} on {symbols:?}");
        assert_eq!(rejection.is_incomplete(), read == symbols.len() && !states.is_disjoint(&live));
    });
    let Err(rejection) = (machine.check)(&input) else { return };
    let expected = rejection.expected().map(|symbols| match symbols {
        Symbols::Chars(range) => u32::from(*range.start())..=u32::from(*range.end()),
        Symbols::Bytes(range) => u32::from(*range.start())..=u32::from(*range.end()),
    });
    let expected: Vec<_> = expected.collect();
    for symbol in nfa.symbols() {
        let is_expected = expected.iter().any(|range| range.contains(&symbol));
        assert_eq!(
            is_expected,
            !nfa.step(&states, symbol).is_disjoint(&live),
            "{nfa}: {rejection}"
        );
    }
}

/// A string that keeps the machine alive for as long as it can.
fn walk(nfa: &Nfa, rng: &mut Rng, len: usize) -> Vec<u32> {
    let (mut states, mut symbols, live) = (nfa.start(), nfa.symbols(), nfa.live());
    let step = |_| {
        rng.shuffle(&mut symbols);
        let survivable =
            symbols.iter().find(|&&symbol| !nfa.step(&states, symbol).is_disjoint(&live));
        let symbol = *survivable.unwrap_or(&symbols[0]);
        states = nfa.step(&states, symbol);
        symbol
    };
    (0..len).map(step).collect()
}

#[test]
fn nfas_agree_with_simulation_on_every_short_string() {
    for (nfa, machine) in nfas() {
        all_strings(&nfa.symbols(), 3).iter().for_each(|string| compare(&nfa, machine, string));
    }
}

#[test]
fn nfas_agree_with_simulation_on_long_strings() {
    let rng = &mut Rng::with_seed(1);
    for (nfa, machine) in nfas() {
        for len in [9, 17, 40, 70, 200, 700] {
            let mut string = walk(&nfa, rng, len);
            compare(&nfa, machine, &string);
            string[rng.usize(..len)] = rng.choice(nfa.symbols()).unwrap();
            compare(&nfa, machine, &string);
        }
    }
}

#[test]
fn a_stream_cut_anywhere_equals_the_whole() {
    let rng = &mut Rng::with_seed(2);
    for (nfa, machine) in nfas() {
        let mut input = nfa.encode(&walk(&nfa, rng, 60));
        for _ in 0..2 {
            let whole = (machine.check)(&input);
            at_every_level(|| {
                for cut in 0..=input.len() {
                    assert_eq!(
                        (machine.feed)(&[&input[..cut], &[], &input[cut..]]),
                        whole,
                        "{nfa}"
                    );
                }
                assert_eq!((machine.feed)(&input.chunks(1).collect::<Vec<_>>()), whole, "{nfa}");
            });
            let place = rng.usize(..input.len());
            input[place] = rng.u8(0x80..);
        }
    }
}

#[test]
fn invalid_utf8_is_rejected_where_it_starts() {
    const BAD: [&[u8]; 8] = [
        b"\x80",
        b"\xC0\x80",
        b"\xC3",
        b"\xE0\x80\x80",
        b"\xE2\x82",
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\xFF",
    ];
    let rng = &mut Rng::with_seed(3);
    for (nfa, machine) in nfas().filter(|(nfa, _)| !nfa.is_bytes) {
        for bad in BAD {
            let len = rng.usize(..100);
            let good = nfa.encode(&walk(&nfa, rng, len));
            let input = [&good, bad, &[b'a'; 80]].concat();
            let offset = (machine.check)(&good)
                .map_or_else(|rejection| rejection.offset(), |()| good.len() as u64);
            at_every_level(|| {
                machine.assert_verdict(&input, false, &nfa);
                assert_eq!((machine.check)(&input).unwrap_err().offset(), offset, "{nfa}");
            });
        }
    }
}

fn random_text(rng: &mut Rng, letters: &[char], len: usize) -> String {
    (0..len).map(|_| letters[rng.usize(..letters.len())]).collect()
}

fn chars(text: &str) -> Vec<char> {
    text.chars().collect()
}

#[test]
fn expressions_agree_with_the_set_model() {
    let strings = [all_strings(&LETTERS, 5), all_strings(&['a', 'z'], 4)].concat();
    for (expr, machine) in (0..).map(Expr::random).zip(EXPRS) {
        for string in &strings {
            machine.assert_verdict(
                String::from_iter(string).as_bytes(),
                expr.contains(string),
                &expr,
            );
        }
    }
}

#[test]
fn expressions_are_found_as_by_brute_force() {
    let rng = &mut Rng::with_seed(4);
    for (expr, machine) in (0..).map(Expr::random).zip(EXPRS) {
        for len in 0..9 {
            let text = random_text(rng, &['a', 'b', 'é', 'z'], len);
            let expected =
                brute_force_search(&boundaries(&text), |span| expr.contains(&chars(&text[span])));
            assert_eq!((machine.find_all)(text.as_bytes()), expected, "{expr} in {text:?}");
        }
    }
}

#[test]
fn patterns_agree_with_the_regex_crate() {
    let rng = &mut Rng::with_seed(5);
    let letters = [&CHARS[..], &['a', 'b', 'Я', '7', '\n']].concat();
    for (pattern, machine) in (0..).map(model::pattern).zip(PATTERNS) {
        let oracle = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let exhaustive =
            all_strings(&['a', 'b', 'я', '7', '€'], 4).into_iter().map(String::from_iter);
        for text in exhaustive.chain((0..300).map(|len| random_text(rng, &letters, len % 12))) {
            machine.assert_verdict(text.as_bytes(), oracle.is_match(&text), &pattern);
        }
        for len in [20, 90] {
            let text = random_text(rng, &letters, len);
            let expected =
                brute_force_search(&boundaries(&text), |span| oracle.is_match(&text[span]));
            at_every_level(|| {
                assert_eq!((machine.find_all)(text.as_bytes()), expected, "{pattern} in {text:?}")
            });
        }
    }
}

#[test]
fn lexers_agree_with_brute_force() {
    let rng = &mut Rng::with_seed(6);
    for (rules, scanner) in (0..).map(model::rules).zip(LEXERS) {
        let source = model::lexer_source(&rules);
        let winner = |text: &str| rules.iter().position(|rule| rule.contains(&chars(text)));
        let name = |rule: usize| (rule != model::SKIP).then(|| format!("R{rule}"));
        for text in all_strings(&LETTERS, 4).into_iter().map(String::from_iter) {
            assert_eq!(
                (scanner.classify)(&text),
                winner(&text).and_then(name),
                "{source} on {text:?}"
            );
        }
        for len in [0, 1, 3, 6, 12, 24, 70] {
            let text = random_text(rng, &['a', 'a', 'b', 'b', 'é', 'é', '€'], len);
            let (mut expected, mut start) = (Lexed::new(), 0);
            while start < text.len() {
                let ends = || boundaries(&text).into_iter().filter(move |&end| end > start);
                let longest = ends().rev().find_map(|end| Some((winner(&text[start..end])?, end)));
                let end = longest.map_or_else(|| ends().next().unwrap(), |(_, end)| end);
                match longest {
                    Some((model::SKIP, _)) => {}
                    _ => expected.push((longest.and_then(|(rule, _)| name(rule)), start..end)),
                }
                start = end;
            }
            at_every_level(|| assert_eq!((scanner.lex)(&text), expected, "{source} on {text:?}"));
        }
    }
}
