//! `find_iter` beside regex, on patterns where leftmost-longest and leftmost-first agree.

use std::hint::black_box;
use std::ops::Range;

use automata_runtime::{Automaton, nfa};

use crate::inputs::corpus;
use crate::measure::{Row, is_wanted, measure};

fn checksum(sum: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(1) ^ (span.start as u64 + span.end as u64 * 4)
}

fn row<A: Automaton>(pattern: &str, text: &str) -> Option<Row> {
    let name = format!("find `{}`", pattern.replace('|', "\\|"));
    let regex = regex::Regex::new(pattern).unwrap();
    let ours = || A::find_iter(black_box(text)).fold(0, checksum);
    let theirs = || regex.find_iter(black_box(text)).map(|found| found.range()).fold(0, checksum);
    is_wanted(&name)
        .then(|| measure(&name, text.len(), Box::new(ours), vec![("regex", Box::new(theirs))]))
}

macro_rules! search {
    ($pattern:tt in $text:expr) => {{
        nfa! { Needle = regex($pattern); }
        row::<Needle>($pattern, $text)
    }};
}

pub fn rows() -> Vec<Option<Row>> {
    let (Some(english), Some(russian)) = (corpus("sherlock.txt"), corpus("ru-sampled.txt")) else {
        return Vec::new();
    };
    vec![
        search!("Sherlock Holmes" in &english),
        search!("the" in &english),
        search!("(?i)sherlock" in &english),
        search!("Шерлок Холмс" in &russian),
        search!("[0-9]+" in &english),
        search!("[A-Z][a-z]+" in &english),
        search!("[a-z]+ing" in &english),
        search!(r"\w+@\w+" in &english),
        search!(r"\w+" in &english),
        search!(r"\w+" in &russian).map(|row| Row { name: row.name + ", Russian", ..row }),
        search!(r#""[^"]*""# in &english),
        search!("Sherlock|Watson|Irene|Adler|John|Baker" in &english),
        search!("door|window|street|letter|night" in &english),
    ]
}
