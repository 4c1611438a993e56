//! Finds the optional peers, and writes the patterns of the public data out as machines.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_syntax::ast::Ast;
use regex_syntax::ast::parse::Parser;

/// The searches of rebar whose DFAs are over the limits, and which `pattern!` simulates.
const SIMULATED: [&str; 2] = ["bounded-repeat-context", "noseyparker-single"];

/// Each gets a rule of each of the [`SHAPES`].
const SERVICES: &str = "acme alder anvil aspen beacon birch bramble cedar cinder cobalt comet delta \
    ember fable fjord garnet glacier harbor hazel indigo jasper juniper kestrel lantern larch maple \
    meteor nimbus onyx orchid pebble quartz raven sable tundra";

/// The usual shapes of a secret scanner's rules, around the `NAME` of a service.
const SHAPES: [&str; 3] = [
    r#"(?i)NAME[\w .-]{0,20}['"\s]{0,3}(?:=|:=?|=>)['"\s]{0,5}([a-z0-9_-]{32})(?:['"\s;]|$)"#,
    r#"(?i)[\w.-]{0,50}?NAME_?(?:key|token)[\w.-]{0,20}\s{0,3}[=:]\s{0,3}"([a-z0-9=_-]{20,64})""#,
    r"\bNAME_(?:live|test)_[A-Za-z0-9]{24,48}\b",
];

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
    std::fs::write(out.join("url.rs"), url()).unwrap();
    let corpus = std::env::var_os("AUTOMATA_CORPUS").map(PathBuf::from);
    let searches = corpus.as_ref().map(|folder| rebar(&folder.join("rebar")));
    let source = format!("const SEARCHES: &[Search] = &[{}];", searches.unwrap_or_default());
    std::fs::write(out.join("rebar.rs"), source).unwrap();
    let [agents, secrets] = corpus.as_deref().map(rules).unwrap_or_default();
    let source =
        format!("static AGENTS: &[Rule] = &[{agents}]; static SECRETS: &[Rule] = &[{secrets}];");
    std::fs::write(out.join("rules.rs"), source).unwrap();
}

/// A search for URLs with 1,500 top-level domains, of which most are made up.
fn url() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut domains = vec!["com".to_string(), "org".into(), "net".into()];
    domains.resize_with(1500, || (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect());
    domains.sort_by_key(|domain| std::cmp::Reverse(domain.len()));
    let (host, rest) = (r"(?:[a-zA-Z0-9][a-zA-Z0-9-]*\.)+", "(?::[0-9]{2,5})?(?:/[!-~]*)?");
    let pattern = format!("(?:https?://)?{host}(?i-u:{}){rest}", domains.join("|"));
    format!("|code: &Text| searches! {{ find {pattern:?} in code; }}")
}

/// The rules of ua-parser, and those of a secret scanner: Nosey Parker's, and as many made up.
fn rules(corpus: &Path) -> [String; 2] {
    let read = |path| std::fs::read_to_string(corpus.join(path)).unwrap();
    let rule = |pattern: &str, is_unicode: bool| {
        let mode = if is_unicode { "" } else { "#[bytes]" };
        let ours = format!("pattern!(#[leftmost_first] {mode} regex({pattern:?}))");
        format!("Rule {{ pattern: {pattern:?}, is_unicode: {is_unicode}, ours: {ours} }},\n")
    };
    let agents = read("uap/patterns.txt").lines().map(|line| rule(line, true)).collect();
    let (union, mut secrets) = (read("rebar/patterns/noseyparker-single.txt"), String::new());
    let Ast::Alternation(parts) = &Parser::new().parse(&union).unwrap() else { panic!("{union}") };
    for span in parts.asts.iter().map(Ast::span) {
        secrets += &rule(&union[span.start.offset..span.end.offset], false);
    }
    for name in SERVICES.split(' ') {
        secrets.extend(SHAPES.map(|shape| rule(&shape.replace("NAME", name), false)));
    }
    [agents, secrets]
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
        let ours = if SIMULATED.contains(&name) {
            format!(
                "automata_runtime::pattern!(#[leftmost_first] {mode} regex({pattern:?})).find_iter(unit).count()"
            )
        } else {
            format!(
                "automata_runtime::nfa! {{ #[leftmost_first] {mode} {head} = regex({pattern:?}); }} {body}"
            )
        };
        writeln!(
            source,
            "Search {{ name: {name:?}, model: Model::{model}, is_unicode: {is_unicode}, \
             haystack: {haystack:?}, first_lines: {lines}, pattern: {pattern:?}, ours: |unit| {{ {ours} }} }},"
        )
        .unwrap();
    }
    source
}
