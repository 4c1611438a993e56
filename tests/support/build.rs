//! Writes seeded random machines out as `nfa!` source, so that `machines/random.rs` can run them
//! through the real macro. The tests build the same models again from the same seeds.

mod around;
mod captures;
#[allow(dead_code, reason = "the tests use the rest")]
mod guarded;
#[allow(dead_code, reason = "the tests use the rest")]
mod mealy;
mod model;
mod patterns;

use std::fmt::Write;

use around::Around;
use model::{Expr, Nfa, Peeking};
use patterns::{GROUPED, Pattern, SEARCHES, seeds};

const CODEGENS: [&str; 4] = ["", "#[codegen(match)]", "", "#[codegen(table)]"];

fn main() {
    println!("cargo::rerun-if-changed=support/build.rs");
    println!("cargo::rerun-if-changed=support/model.rs");
    println!("cargo::rerun-if-changed=support/patterns.rs");
    println!("cargo::rerun-if-changed=support/mealy.rs");
    println!("cargo::rerun-if-changed=support/guarded.rs");
    println!("cargo::rerun-if-changed=support/captures.rs");
    println!("cargo::rerun-if-changed=support/around.rs");
    let nfas = (0..model::NFAS).map(|seed| Nfa::random(seed).to_string());
    let exprs = (0..model::EXPRS).map(|seed| format!("M = {};", Expr::random(seed)));
    let patterns =
        (0..model::PATTERNS).map(|seed| format!("M = regex({:?});", model::pattern(seed)));
    let lexers = (0..model::LEXERS).map(|seed| model::lexer_source(&model::rules(seed)));
    let source = [
        array("NFAS", "Machine", "machine!(M)", nfas),
        array("EXPRS", "Machine", "machine!(M)", exprs),
        array("PATTERNS", "Machine", "machine!(M)", patterns),
        array("LEXERS", "Scanner", "scanner!(M)", lexers),
    ];
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("random.rs"), source.concat()).unwrap();

    let searches =
        seeds(SEARCHES).map(Pattern::search).map(|Pattern { text, is_leftmost_first, .. }| {
            format!(
                "{} M = regex({text:?});",
                if is_leftmost_first { "#[leftmost_first]" } else { "" }
            )
        });
    let source = array("SEARCHERS", "Searcher", "Searcher::of::<M>()", searches);
    std::fs::write(folder.join("patterns.rs"), source).unwrap();
    std::fs::write(folder.join("values.rs"), values()).unwrap();
    std::fs::write(folder.join("around.rs"), around()).unwrap();
    std::fs::write(folder.join("tables.rs"), tables()).unwrap();

    let lexers = seeds(model::PEEKING_LEXERS).map(|seed| Peeking::source(&Peeking::random(seed)));
    let source = array("PEEKING_SCANNERS", "Scanner", "scanner!(M)", lexers);
    std::fs::write(folder.join("lexers.rs"), source).unwrap();
    let stepped = (0..mealy::MACHINES)
        .map(|seed| format!("{{ {} }},\n", mealy::Mealy::random(seed).source()));
    std::fs::write(folder.join("stepped.rs"), format!("[{}]", String::from_iter(stepped))).unwrap();
    let guarded = (0..guarded::MACHINES)
        .map(|seed| format!("{{ {} }},\n", guarded::Guarded::random(seed).source()));
    std::fs::write(folder.join("guarded.rs"), format!("[{}]", String::from_iter(guarded))).unwrap();
}

fn values() -> String {
    let patterns = seeds(GROUPED).map(Pattern::grouped).map(|Pattern { text, groups, .. }| {
        let fields = "Option<Range<usize>>,".repeat(groups);
        let indices: Vec<_> = (0..groups).map(|index| index.to_string()).collect();
        (
            format!("#[leftmost_first] struct M({fields}) = regex({text:?});"),
            format!("parser!({})", indices.join(" ")),
        )
    });
    let exprs = seeds(captures::CAPTURING).map(|seed| captures::Expr::random(seed).source());
    let doubled: Vec<_> =
        ('一'..).take(260).map(|letter| format!("\"{letter}{letter}\"")).collect();
    [
        array_of("PATTERN_PARSERS", "Parser", patterns),
        array("EXPR_PARSERS", "Parser", "parser!(x y z)", exprs),
        format!(
            "nfa! {{ struct Wide<'a>(&'a str, &'a str) = (a: ({})+) (b: _? \"x!\"); }}",
            doubled.join(" | ")
        ),
    ]
    .concat()
}

fn around() -> String {
    let searches =
        seeds(around::SEARCHES).map(Around::search).map(|Around { text, groups, .. }| {
            let fields = "Option<Range<usize>>,".repeat(groups);
            let indices: Vec<_> = (0..groups).map(|index| index.to_string()).collect();
            (
                format!("#[leftmost_first] struct M({fields}) = regex({text:?});"),
                format!("searcher!({})", indices.join(" ")),
            )
        });
    let lexers = seeds(around::LEXERS).map(Around::rules).map(|[a, b, c]| {
        format!("enum M {{ A = regex({a:?}); B = regex({b:?}); C = regex({c:?}); }}")
    });
    array_of("SEARCHERS", "Searcher", searches) + &array("LEXERS", "Scanner", "scanner!()", lexers)
}

fn tables() -> String {
    let order = |is_leftmost_first| if is_leftmost_first { "#[leftmost_first]" } else { "" };
    let mut machines = Vec::new();
    for Pattern { text, is_leftmost_first, .. } in seeds(SEARCHES).map(Pattern::search) {
        machines.push(format!("{} regex({text:?})", order(is_leftmost_first)));
    }
    for seed in seeds(around::SEARCHES / 2) {
        machines.push(format!("{} regex({:?})", order(seed % 2 == 0), Around::search(seed).text));
    }
    machines.extend(seeds(model::EXPRS / 4).map(|seed| Expr::random(seed).to_string()));
    machines
        .extend(seeds(8).map(|seed| format!("#[bytes] regex({:?})", patterns::counted(seed * 3))));

    let pattern = |machine: &str| format!("pattern!(#[allow(suspicious)] {machine})");
    let simulated = |machine: &str| pattern(&format!("#[max_states(1)] {machine}"));
    let twins =
        machines.iter().map(|it| format!("Twins({it:?}, {}, {}),\n", pattern(it), simulated(it)));
    let counted = seeds(patterns::COUNTED).map(|seed| {
        simulated(&format!("#[leftmost_first] regex({:?})", patterns::counted(seed))) + ",\n"
    });
    let (twins, counted) = (String::from_iter(twins), String::from_iter(counted));
    format!("const TWINS: &[Twins] = &[{twins}]; const COUNTED: &[Pattern] = &[{counted}];")
}

fn array(name: &str, kind: &str, value: &str, items: impl Iterator<Item = String>) -> String {
    array_of(name, kind, items.map(|item| (item, value.into())))
}

/// Each element is a block with these items, and this value.
fn array_of(name: &str, kind: &str, elements: impl Iterator<Item = (String, String)>) -> String {
    let mut source = format!("const {name}: &[{kind}] = &[\n");
    for ((item, value), codegen) in elements.zip(CODEGENS.iter().cycle()) {
        let lenient = "#![allow(unreachable_states, dead_ends, empty_language, suspicious)]";
        writeln!(source, "{{ nfa! {{ {lenient} {codegen} {item} }} {value} }},").unwrap();
    }
    source + "];\n"
}
