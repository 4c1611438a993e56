//! What the largest users cost to build, with the macro as Cargo builds it, and optimized.

use automata_benches::inputs::corpus;

use crate::package::{Package, Profile, Seconds, runtime};

/// As the manual gives it.
const OPTIMIZED_MACRO: &str = "[profile.dev.build-override]\nopt-level = 3";

const LARGE_MACHINE: &str = r#"nfa! { #[max_states(200_000)] #[leftmost_first] M = regex("[ab]*a[ab]{16}"); }
    static RULES: &[Pattern] = &[Pattern::of::<M>()];"#;

/// Each program has `RULES`, one of which matches this.
const AGENT: &str = "Firefox/9.0 aaaaaaaaaaaaaaaaa";

const MAIN: &str = r#"fn main() {
    let agent = std::env::args().nth(1).unwrap();
    print!("{}", RULES.iter().any(|rule| rule.is_match(&agent)));
}"#;

pub fn print() {
    let Some(patterns) = corpus("../uap/patterns.txt") else { return };
    let rule = |pattern| format!("pattern!(#[leftmost_first] regex({pattern:?})),\n");
    let table = String::from_iter(patterns.lines().map(rule));
    let table = format!("static RULES: &[Pattern] = &[{table}];");
    println!(
        "| Debug build, seconds | {} rules, cold | After an edit | Then a machine of 131,072 states |",
        patterns.lines().count()
    );
    println!("|---|--:|--:|--:|");
    for (name, profile) in [("By default", ""), ("With `build-override`", OPTIMIZED_MACRO)] {
        let package = Package::new("rules", &format!("{}\n{profile}", runtime()));
        let seconds = |items: &str, build: fn(&Package, Profile) -> Seconds| {
            package.write(&format!("use automata_runtime::*; {MAIN} {items}"));
            let seconds = build(&package, Profile::Debug).processor;
            assert_eq!(package.run(Profile::Debug, AGENT).0, "true");
            seconds
        };
        let cold = seconds(&table, Package::cold_build);
        let edited = seconds(&format!("{table} pub fn added() {{}}"), Package::build);
        let large = seconds(LARGE_MACHINE, Package::build);
        println!("| {name} | {cold:.1} | {edited:.1} | {large:.1} |");
    }
    println!();
}
