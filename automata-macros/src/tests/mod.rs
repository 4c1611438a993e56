//! The whole pipeline, from source text to tokens.

pub mod fuzz;

use std::path::Path;

use proc_macro2::TokenStream;

use crate::codegen::Runtime;

/// The root of the checkout. The packaged crate is in none.
fn workspace() -> Option<&'static Path> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.parent().filter(|_| !package.join("Cargo.toml.orig").exists())
}

fn expand(source: &str) -> TokenStream {
    crate::compile(&Runtime::by_name(), source.parse().unwrap())
}

fn pretty(source: &str) -> String {
    prettyplease::unparse(&syn::parse2(expand(source)).unwrap())
}

/// The bytes of the speed-up tables in an expansion: its sweep, or all the others.
fn table_bytes(source: &str, of_sweep: bool) -> usize {
    let expansion = expand(source).to_string();
    let statics = expansion.split(" static ").skip(1).filter_map(|it| it.split_once(':'));
    let tables = statics.filter(|(name, _)| {
        name.contains("SWEEP") == of_sweep
            && !["CUT", "EDGE", "COLUMNS"].iter().any(|word| name.contains(word))
    });
    // The type is `rt::Aligned<N>` or `[u8; N]`.
    let size = |(_, rest): (&str, &str)| {
        rest.split(['<', ';', '>', ']']).nth(1).unwrap().trim().parse::<usize>().unwrap()
    };
    tables.map(size).sum()
}

#[test]
fn a_machine_expands_to_its_match() {
    insta::assert_snapshot!(pretty(
        "#[alphabet('0' | '1')] #[codegen(match)]
        pub SecondLast { start: q0; accept: q2; q0 -> q0 on _; q0 -> q1 on '1'; q1 -> q2 on _; }"
    ));
}

#[test]
fn the_readme_shows_what_its_first_machine_expands_to() {
    let Some(workspace) = workspace() else { return };
    let readme = std::fs::read_to_string(workspace.join("README.md")).unwrap();
    let between = |start, end| readme.split_once(start).unwrap().1.split_once(end).unwrap().0;
    let bare = |code: &str| String::from_iter(code.split_whitespace()).replace(",}", "}");
    let expansion = bare(&expand(between("nfa! {", "\n}")).to_string());
    for shown in [
        format!("match state.0 {{ {} }}", between("match state {", "\n    }")),
        format!("START: rt::State = rt::State({})", between("It starts in ", ",")),
        format!("FIRST_ACCEPTING: rt::State = rt::State({})", between("accepts from ", " on")),
    ] {
        assert!(expansion.contains(&bare(&shown)), "{shown} is not in {expansion}");
    }
}

#[test]
fn a_lexer_expands_to_its_match_and_tables() {
    insta::assert_snapshot!(pretty(
        "#[bytes] enum Token { skip: ' '+; Dash = '-'; Number = ('0'..='9')+; }"
    ));
}

#[test]
fn a_stepped_machine_expands_to_one_match() {
    insta::assert_snapshot!(pretty(
        "#[deterministic]
        pub Phone(Event) -> Effect {
            states: PhoneState;
            start: Idle;
            accept: Idle;

            Idle -> Ringing on Dial => Ring;
            Ringing -> Talking on Answer => Connect;
            Talking -> Talking on Voice;
            Ringing, Talking -> Idle on HangUp;
        }"
    ));
}

/// The lowest Rust that the tests run on has no such guards.
#[test]
fn a_guard_with_let_gets_no_parentheses() {
    let arm = |guard: &str| {
        expand(&format!(
            "#[deterministic] M(Event) {{ start: a; a -> a on Go; a -> a on else if {guard}; }}"
        ))
        .to_string()
    };
    assert!(arm("let Some(n) = x && n > 0").contains("&& let Some (n) = x && n > 0 =>"));
    assert!(arm("if let 1 = x { a } else { b } || c").contains("&& (if let 1"));
}

#[test]
fn the_same_input_gives_the_same_tokens() {
    let source =
        r#"#[explain] A = ("ab" | 'é'..='я')* 'x' _; enum L { P = A; Q = 'y'+; } B = c d e;"#;
    let first = expand(source).to_string();
    assert!((0..5).all(|_| expand(source).to_string() == first));
}

#[test]
fn only_large_machines_step_through_a_table() {
    let is_match = |attribute: &str, k: usize| {
        pretty(&format!("#[alphabet('0' | '1')] {attribute} M = _* '1' _{{{}}};", k - 1))
            .contains("match state.0")
    };
    assert!(is_match("#[codegen(fast)]", 10) && !is_match("#[codegen(fast)]", 11));
    assert!(is_match("", 10) && is_match("#[codegen(match)]", 11));
    assert!(!is_match("", 11) && !is_match("#[codegen(table)]", 2));
}

#[test]
fn speed_up_tables_take_at_most_64_kib() {
    for classes in [2, 3, 5, 8, 20, 60] {
        for length in [2, 7, 15, 40, 63, 200] {
            let symbols: Vec<_> = ('0'..).take(classes).collect();
            let word = String::from_iter(symbols.iter().cycle().take(length.max(classes)));
            let source = format!("M = {word:?}*;");
            assert!((256..=64 << 10).contains(&table_bytes(&source, false)), "{source}");
            assert!(table_bytes(&format!("M = {word:?}+;"), true) <= 256 << 10);
            let plain = format!("#[codegen(match)] {source}");
            assert_eq!([false, true].map(|of_sweep| table_bytes(&plain, of_sweep)), [0, 0]);
        }
    }
}

#[test]
fn nesting_of_any_depth_is_refused_without_recursion() {
    let source = format!("M = {}'a'{};", "(".repeat(500), ")".repeat(500));
    assert!(expand(&source).to_string().contains("limit of 128"));
}

#[test]
fn only_a_simulation_with_no_rare_bytes_gets_a_sieve() {
    let is_sieved = |source: &str| {
        let tokens = format!("#[max_states(1)] {source}").parse().unwrap();
        crate::compile_pattern(&Runtime::by_name(), tokens).to_string().contains("const SIEVE")
    };
    let union = r#"regex(r"(?i)\bkey.{0,20}=\w{3}\b|user ?\d+|[a-z]{5}[0-9]{20}|я[^;]{17};")"#;
    assert!(is_sieved(union) && is_sieved(r#"regex("[a-z]{9}(?s:.){0,50}Result")"#));
    assert!(!is_sieved(&format!("#[codegen(match)] {union}")));
    assert!(
        !is_sieved(r#"regex("[a-z]{9}.{0,50}Result")"#) && !is_sieved(r#"regex("^.{0,50}a.")"#)
    );
}

#[test]
#[cfg(feature = "regex")]
fn a_large_pattern_is_searched_from_a_rare_symbol_inside_it() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let words: Vec<String> = (0..1500).map(|_| (0..6).map(|_| rng.lowercase()).collect()).collect();
    let expansion = pretty(&format!("M = regex(\"[a-z]+@({})\");", words.join("|")));
    assert!(expansion.contains("Reversed"));
}
