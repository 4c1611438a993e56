//! Tables of rules, beside the same loops on regex. The build script writes the tables.

use std::hint::black_box;

use automata_benches::inputs::corpus;
use automata_benches::measure::{Row, Work, is_wanted, measure};
use automata_benches::report::table;
use automata_benches::sources;
#[allow(unused_imports, reason = "without the public data there are no rules")]
use automata_runtime::{Pattern, pattern};
use regex::bytes::RegexBuilder;

#[allow(dead_code, reason = "without the public data there are no rules")]
struct Rule {
    pattern: &'static str,
    is_unicode: bool,
    ours: Pattern,
}

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

const SOURCE_BYTES: usize = 1_000_000;
const LINES_PER_FILE: usize = 400;

/// What is asked of a table about each input.
#[derive(Clone, Copy)]
enum Question {
    /// The place of the first rule that matches.
    First,
    /// How many rules match.
    Which,
    /// The spans of all matches of all rules.
    Spans,
}

/// The same loop for both kinds of rule.
fn work<'a, R: 'a>(
    (question, inputs): (Question, &'a [&str]),
    rules: Vec<R>,
    is_match: impl Fn(&R, &str) -> bool + 'a,
    sum_of_bounds: impl Fn(&R, &str) -> usize + 'a,
) -> Work<'a> {
    let answer = move |input: &str| match question {
        Question::First => {
            rules.iter().position(|rule| is_match(rule, input)).unwrap_or(rules.len())
        }
        Question::Which => rules.iter().filter(|rule| is_match(rule, input)).count(),
        Question::Spans => rules.iter().map(|rule| sum_of_bounds(rule, input)).sum(),
    };
    Box::new(move || black_box(inputs).iter().map(|input| answer(input) as u64).sum())
}

/// A speed counts each input once for each rule of the table.
fn row(name: &str, rules: &[Rule], question: Question, inputs: &[&str]) -> Option<Row> {
    is_wanted(name).then_some(())?;
    let ours = work(
        (question, inputs),
        rules.iter().map(|rule| rule.ours).collect(),
        |rule, input| rule.is_match(input),
        |rule, input| rule.find_iter(input).map(|span| span.start + span.end).sum(),
    );
    let build =
        |rule: &Rule| RegexBuilder::new(rule.pattern).unicode(rule.is_unicode).build().unwrap();
    let regex = work(
        (question, inputs),
        rules.iter().map(build).collect(),
        |rule, input| rule.is_match(input.as_bytes()),
        |rule, input| {
            rule.find_iter(input.as_bytes()).map(|found| found.start() + found.end()).sum()
        },
    );
    let bytes = inputs.iter().map(|input| input.len() * rules.len()).sum();
    Some(measure(name, bytes, ours, vec![("regex", regex)]))
}

fn secrets(language: &str, source: Option<String>) -> [Option<Row>; 2] {
    let Some(source) = source else { return [None, None] };
    let lines: Vec<_> = source.split_inclusive('\n').collect();
    let files: Vec<_> = lines.chunks(LINES_PER_FILE).map(<[_]>::concat).collect();
    let files: Vec<_> = files.iter().map(String::as_str).collect();
    let name = |unit| format!("{} rules for secrets, on {unit} of {language}", SECRETS.len());
    [
        row(&name("files"), SECRETS, Question::Spans, &files),
        row(&name("lines"), SECRETS, Question::Which, &lines[..lines.len() / 8]),
    ]
}

fn main() {
    let agents =
        corpus("../uap/agents.txt").expect("rules need AUTOMATA_CORPUS, when building too");
    let agents: Vec<_> = agents.lines().collect();
    let mut rows = vec![
        row("User agents: the first rule that matches", AGENTS, Question::First, &agents),
        row("User agents: all rules that match", AGENTS, Question::Which, &agents),
        row("User agents: all spans", AGENTS, Question::Spans, &agents),
    ];
    rows.extend(secrets("Python", sources::python(SOURCE_BYTES)));
    rows.extend(secrets("Rust", sources::rust(SOURCE_BYTES)));
    table("Tables of rules", rows);
}
