//! What a whole program of sixty patterns pays, beside the same program on regex.

use std::cell::Cell;
use std::fmt::Write;

use automata_benches::{ordinary_patterns, sources};

use crate::package::{Package, Profile, medians, runtime};

macro_rules! list {
    ($($call:ident $pattern:literal;)*) => { &[$((stringify!($call), $pattern)),*] };
}

const PATTERNS: &[(&str, &str)] = ordinary_patterns!(list);

/// Of Rust source, which the programs read line by line.
const TEXT_BYTES: usize = 100_000;

struct Contender {
    package: Package,
    /// All but `main`. It has a function `call{i}(line) -> usize` for each pattern.
    calls: String,
    edits: Cell<usize>,
}

fn ours(index: usize, call: &str, pattern: &str) -> String {
    let body = match call {
        "is_match" => "is_match(line).into()",
        "find_iter" => "find_iter(line).map(|span| span.len()).sum()",
        _ => "replace_all(line, '_').to_string().len()",
    };
    format!(
        "automata_runtime::nfa! {{ #[leftmost_first] P{index} = regex({pattern:?}); }}
        fn call{index}(line: &str) -> usize {{ use automata_runtime::Automaton; P{index}::{body} }}"
    )
}

fn regex(index: usize, call: &str, pattern: &str) -> String {
    let body = match call {
        "is_match" => "is_match(line).into()",
        "find_iter" => "find_iter(line).map(|found| found.len()).sum()",
        _ => r#"replace_all(line, "_").len()"#,
    };
    format!(
        "static P{index}: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new({pattern:?}).unwrap());
        fn call{index}(line: &str) -> usize {{ P{index}.{body} }}"
    )
}

impl Contender {
    fn new(name: &str, dependency: &str, item: fn(usize, &str, &str) -> String) -> Self {
        let items = (0..).zip(PATTERNS).map(|(index, (call, pattern))| item(index, call, pattern));
        let calls = items.collect::<Vec<_>>().join("\n");
        Self { package: Package::new(name, dependency), calls, edits: Cell::new(0) }
    }

    /// Writes the program with a `main` that it has not had yet.
    fn edit(&self) -> &Package {
        let edit = self.edits.replace(self.edits.get() + 1);
        let mut source = format!(
            "{}\nfn main() {{ eprintln!(\"edit {edit}\");
            let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();\n",
            self.calls
        );
        for index in 0..PATTERNS.len() {
            writeln!(source, "println!(\"{{}}\", text.lines().map(call{index}).sum::<usize>());")
                .unwrap();
        }
        self.package.write(&(source + "}"));
        &self.package
    }
}

pub fn print() {
    let ours = Contender::new("sixty-automata", &runtime(), ours);
    let regex = Contender::new("sixty-regex", "regex = '1'", regex);
    let both = [&ours, &regex];
    let row = |name: &str, [ours, regex]: [f64; 2]| {
        println!("| {name} | {ours:.2} | {regex:.2} | {:.2} |", ours / regex);
    };
    let text = concat!(env!("CARGO_MANIFEST_DIR"), "/target/build-cost/text");
    let source = sources::rust(TEXT_BYTES).expect("Cargo's registry has Rust files");
    let lines = (0..=TEXT_BYTES).rev().find_map(|len| source.get(..len)).unwrap();
    std::fs::write(text, lines).unwrap();

    println!("| {} patterns | automata | regex | × regex |\n|---|--:|--:|--:|", PATTERNS.len());
    for (name, profile) in [("debug", Profile::Debug), ("release", Profile::Release)] {
        let cold = medians(both, 1, |it| it.edit().cold_build(profile).processor);
        row(&format!("Cold {name} build, seconds"), cold);
        let edited = medians(both, 3, |it| it.edit().build(profile).processor);
        row(&format!("A {name} build after an edit to `main`, seconds"), edited);
        let [answers, expected] = both.map(|it| it.package.run(profile, text).0);
        assert_eq!(answers, expected);
        let running = medians(both, 5, |it| it.package.run(profile, text).1.clock * 1e3);
        row(&format!("Running the {name} build, ms"), running);
    }
    row("Stripped binary, MB", both.map(|it| it.package.size() as f64 / 1e6));
    println!();
}
