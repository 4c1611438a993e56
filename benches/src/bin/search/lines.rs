//! One call on each short line, which is how most programs use a pattern.

use std::fmt::Write;
use std::hint::black_box;

use automata_benches::inputs::corpus;
use automata_benches::measure::{Row, Work};
use automata_benches::{ordinary_patterns, sources};
use automata_runtime::{Automaton, nfa};
use regex::{NoExpand, Regex};

use crate::kinds::{checksum, row};

/// Of prose and of code each.
const TEXT_BYTES: usize = 100_000;

fn each_line<'a>(lines: &'a [&str], call: impl Fn(&str) -> u64 + 'a) -> Work<'a> {
    Box::new(move || black_box(lines).iter().map(|line| call(line)).fold(0, u64::wrapping_add))
}

fn is_match<'a, A: Automaton>(lines: &'a [&str], regex: Regex) -> [Work<'a>; 2] {
    [
        each_line(lines, |line| A::is_match(line).into()),
        each_line(lines, move |line| regex.is_match(line).into()),
    ]
}

fn find_iter<'a, A: Automaton>(lines: &'a [&str], regex: Regex) -> [Work<'a>; 2] {
    [
        each_line(lines, |line| A::find_iter(line).fold(0, checksum)),
        each_line(lines, move |line| regex.find_iter(line).map(|it| it.range()).fold(0, checksum)),
    ]
}

/// Both append to a buffer that is used again.
fn replace_all<'a, A: Automaton>(lines: &'a [&str], regex: Regex) -> [Work<'a>; 2] {
    fn written<'a>(lines: &'a [&str], write: impl Fn(&mut String, &str) + 'a) -> Work<'a> {
        Box::new(move || {
            let mut buffer = String::with_capacity(4 * TEXT_BYTES);
            black_box(lines).iter().for_each(|line| write(&mut buffer, line));
            buffer.len() as u64
        })
    }
    [
        written(lines, |buffer, line| write!(buffer, "{}", A::replace_all(line, "_")).unwrap()),
        written(lines, move |buffer, line| *buffer += &regex.replace_all(line, NoExpand("_"))),
    ]
}

pub fn rows() -> Vec<Option<Row>> {
    let texts = [corpus("sherlock.txt").unwrap(), sources::rust(TEXT_BYTES).unwrap_or_default()];
    let mut lines = Vec::new();
    for text in &texts {
        let mut len = 0;
        lines.extend(text.lines().take_while(|line| {
            len += line.len();
            len < TEXT_BYTES
        }));
    }
    let len = lines.iter().map(|line| line.len()).sum();
    macro_rules! rows {
        ($($call:ident $pattern:literal;)*) => {
            vec![$({
                nfa! { #[leftmost_first] Needle = regex($pattern); }
                let [ours, theirs] = $call::<Needle>(&lines, Regex::new($pattern).unwrap());
                let name = format!("line: {} `` {} ``", stringify!($call), $pattern);
                row(name, len, ours, vec![("regex", theirs)])
            }),*]
        };
    }
    ordinary_patterns!(rows)
}
