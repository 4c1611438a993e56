//! Finds the optional peers, and writes rebar's patterns out as machines if the public data is there.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The searches of rebar whose DFAs are over the limits. `tests/corpus.rs` checks their refusals.
const REFUSED: [&str; 2] = ["bounded-repeat-context", "noseyparker-single"];

fn main() {
    println!("cargo::rustc-check-cfg=cfg(hyperscan, pcre2, re2c)");
    println!("cargo::rerun-if-env-changed=AUTOMATA_CORPUS");
    for (library, name) in [("libhs", "hyperscan"), ("libpcre2-8", "pcre2")] {
        if pkg_config::probe_library(library).is_ok() {
            println!("cargo::rustc-cfg={name}");
        }
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    if let [Some(matchers), Some(records)] = ["matchers", "records"].map(|name| re2c(name, &out)) {
        cc::Build::new().files([matchers, records]).compile("re2c");
        println!("cargo::rustc-cfg=re2c");
    }
    let searches =
        std::env::var_os("AUTOMATA_CORPUS").map(|folder| rebar(&Path::new(&folder).join("rebar")));
    let source = format!("const SEARCHES: &[Search] = &[{}];", searches.unwrap_or_default());
    std::fs::write(out.join("rebar.rs"), source).unwrap();
}

/// The C file that re2c makes, if it is installed.
fn re2c(name: &str, out: &Path) -> Option<PathBuf> {
    let (source, generated) = (format!("src/peers/{name}.re"), out.join(format!("{name}.c")));
    println!("cargo::rerun-if-changed={source}");
    let status = Command::new("re2c")
        .args(["--bit-vectors", &source, "-o"])
        .arg(&generated)
        .status()
        .ok()?;
    assert!(status.success(), "re2c failed");
    Some(generated)
}

fn rebar(folder: &Path) -> String {
    let mut source = String::new();
    let index = std::fs::read_to_string(folder.join("index.tsv"))
        .expect("AUTOMATA_CORPUS must be an absolute path");
    for line in index.lines().skip(1) {
        let [name, model, unicode, haystack, lines] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        if REFUSED.contains(&name) {
            continue;
        }
        let pattern = std::fs::read_to_string(folder.join(format!("patterns/{name}.txt"))).unwrap();
        let (model, count) = match model {
            "count" => ("Count", "M::find_iter(unit).count()"),
            "count-spans" => ("CountSpans", "M::find_iter(unit).map(|span| span.len()).sum()"),
            "grep" => ("Grep", "M::is_match(unit).into()"),
            "count-captures" => ("CountCaptures", ""),
            _ => ("GrepCaptures", ""),
        };
        let (mut head, mut body) =
            ("M".to_string(), format!("use automata_runtime::Automaton; {count}"));
        if count.is_empty() {
            let groups = regex::bytes::Regex::new(&pattern).unwrap().captures_len() - 1;
            let present: String =
                (0..groups).map(|group| format!(" + usize::from(m.{group}.is_some())")).collect();
            head = format!("struct M({})", "Option<Range<usize>>,".repeat(groups));
            body = format!(
                "use automata_runtime::Parse; M::parse_iter(unit).flatten().map(|(m, _)| 1{present}).sum()"
            );
        }
        let (is_unicode, lines) =
            (unicode == "yes", if lines.is_empty() { "usize::MAX" } else { lines });
        let mode = if is_unicode { "" } else { "#[bytes]" };
        writeln!(
            source,
            "Search {{ name: {name:?}, model: Model::{model}, is_unicode: {is_unicode}, \
             haystack: {haystack:?}, first_lines: {lines}, pattern: {pattern:?}, ours: |unit| {{ \
             automata_runtime::nfa! {{ #[leftmost_first] {mode} {head} = regex({pattern:?}); }} {body} }} }},"
        )
        .unwrap();
    }
    source
}
