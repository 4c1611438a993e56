//! Searches of every kind that needs a strategy of its own, beside regex.

use std::hint::black_box;
use std::ops::Range;

use automata_benches::inputs::corpus;
use automata_benches::measure::{Row, Work, is_wanted, measure};
use automata_benches::sources;
use automata_runtime::{Automaton, nfa};
use regex::Regex;

type Text = (&'static str, String);

pub fn checksum(sum: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(1) ^ (span.start as u64 + span.end as u64 * 4)
}

pub fn row(name: String, len: usize, ours: Work, theirs: Work) -> Option<Row> {
    let name = name.replace('|', "\\|");
    is_wanted(&name).then(|| measure(&name, len, ours, vec![("regex", theirs)]))
}

fn find<A: Automaton>(pattern: &str, (label, text): &Text) -> Option<Row> {
    let regex = Regex::new(pattern).unwrap();
    let ours = || A::find_iter(black_box(text)).fold(0, checksum);
    let theirs = || regex.find_iter(black_box(text)).map(|found| found.range()).fold(0, checksum);
    let shown =
        if pattern.len() > 70 { "a URL with 30 domains".into() } else { format!("`{pattern}`") };
    row(format!("find {shown}{label}"), text.len(), Box::new(ours), Box::new(theirs))
}

fn grep<A: Automaton>(pattern: &str, (label, text): &Text) -> Option<Row> {
    let (regex, lines) = (Regex::new(pattern).unwrap(), text.lines().collect::<Vec<_>>());
    let ours = || black_box(&lines).iter().filter(|line| A::is_match(line)).count() as u64;
    let theirs = || black_box(&lines).iter().filter(|line| regex.is_match(line)).count() as u64;
    row(format!("grep `{pattern}`{label}"), text.len(), Box::new(ours), Box::new(theirs))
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
    searches! {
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
    }
}
