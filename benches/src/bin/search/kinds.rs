//! Searches of every kind that needs a strategy of its own, beside regex and RE#.

use std::hint::black_box;
use std::ops::Range;

use automata_benches::inputs::corpus;
use automata_benches::measure::{Row, Work, is_wanted, measure};
use automata_benches::{peers, sources};
use automata_runtime::{Automaton, nfa};
use regex::Regex;

type Text = (&'static str, String);

pub fn checksum(sum: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(1) ^ (span.start as u64 + span.end as u64 * 4)
}

/// regex comes first among the peers. Any other is left out if it answers otherwise.
pub fn row(
    name: String,
    len: usize,
    ours: Work,
    mut peers: Vec<(&'static str, Work)>,
) -> Option<Row> {
    let name = Some(name.replace('|', "\\|")).filter(|name| is_wanted(name))?;
    let answer = peers[0].1();
    peers.retain(|(_, work)| work() == answer);
    Some(measure(&name, len, ours, peers))
}

fn find<A: Automaton>(pattern: &str, (label, text): &Text) -> Option<Row> {
    let regex = Regex::new(pattern).unwrap();
    let ours = || A::find_iter(black_box(text)).fold(0, checksum);
    let theirs = || regex.find_iter(black_box(text)).map(|found| found.range()).fold(0, checksum);
    let mut peers: Vec<(_, Work)> = vec![("regex", Box::new(theirs))];
    if let Some(regex) = peers::resharp(pattern, true) {
        let spans = move || regex.find_all(black_box(text).as_bytes()).unwrap_or_default();
        let work = move || spans().iter().map(|it| it.start..it.end).fold(0, checksum);
        peers.push(("RE#", Box::new(work)));
    }
    let shown = match pattern.len() {
        ..=70 => format!("`{pattern}`"),
        _ => format!("a URL with {} domains", pattern.split('|').count()),
    };
    row(format!("find {shown}{label}"), text.len(), Box::new(ours), peers)
}

fn grep<A: Automaton>(pattern: &str, (label, text): &Text) -> Option<Row> {
    let (regex, lines) = (Regex::new(pattern).unwrap(), text.lines().collect::<Vec<_>>());
    let ours = || black_box(&lines).iter().filter(|line| A::is_match(line)).count() as u64;
    let theirs = || black_box(&lines).iter().filter(|line| regex.is_match(line)).count() as u64;
    let peers: Vec<(_, Work)> = vec![("regex", Box::new(theirs))];
    row(format!("grep `{pattern}`{label}"), text.len(), Box::new(ours), peers)
}

macro_rules! searches {
    ($($how:ident $pattern:literal in $text:ident;)*) => {
        vec![$({
            nfa! { #[leftmost_first] Needle = regex($pattern); }
            $how::<Needle>($pattern, &$text)
        }),*]
    };
}

pub fn rows() -> Vec<Option<Row>> {
    let english = ("", corpus("sherlock.txt").unwrap());
    let russian = (", Russian", corpus("ru-sampled.txt").unwrap());
    let code = (", Rust", sources::rust(2_000_000).unwrap_or_default());
    let letters = (", on letters", "hijklmnopqrstuv".repeat(500));
    // The build script writes it, since a pattern must be a literal.
    let find_urls = include!(concat!(env!("OUT_DIR"), "/url.rs"));
    let mut rows = find_urls(&code);
    rows.extend(searches! {
        find ".klmnopqrstuv[a-z]+Z" in letters;
        find "Baker|Bank" in english;
        find "Sherlock Holmes" in english;
        find "the" in english;
        find "(?i)sherlock" in english;
        find "Шерлок Холмс" in russian;
        find "(?i)спасибо" in russian;
        find "Sherlock|Watson|Irene|Adler|John|Baker" in english;
        find "door|window|street|letter|night" in english;
        find "[0-9]+" in english;
        find "[A-Z][a-z]+" in english;
        find r#""[^"]*""# in english;
        find r"\w+" in english;
        find r"\w+" in russian;
        find r"\b\w+\b" in russian;
        find r"\b\w{12,}\b" in russian;
        find r"\b\w+n\b" in english;
        find "[a-z]+ing" in english;
        find r"\w+@\w+" in english;
        find r"\w+\s+Sherlock" in english;
        find r"\w+\s+(Holmes|Watson)" in english;
        find r"\s[a-z]{0,10}tion\s" in english;
        find "[a-q][^u-z]{13}x" in english;
        find "Holmes.{0,25}Watson|Watson.{0,25}Holmes" in english;
        find r"Baker(?:\s*.+\s*){0,8}Watson" in english;
        find "(?m)^.*Holmes.*$" in english;
        find "[A-Za-z]{8,13}" in english;
        find r"\p{L}{4} \p{L}{6}" in russian;
        find r"\w{5}\s\w{6}\s\w{7}" in english;
        find r"(?s)/\*.*?\*/|//[^\n]*" in code;
        find r"\bfn\s+\w+\s*[(<]" in code;
        find r"\d+\.\d+\.\d+" in code;
        find r"(?:https?://)?(?:[a-z0-9-]+\.)+(?:com|org|net|edu|gov|io|dev|app|info|biz|de|uk|fr|ru|cn|jp|br|in|it|nl|au|ca|es|ch|se|no|pl|eu|us|me)\b(?:/[\w./?=&%-]*)?" in code;
        grep "Sherlock" in english;
        grep r"^\s*pub fn \w+" in code;
        grep r"\d{4}" in code;
        grep "[a-z]+ed$" in english;
    });
    rows
}
