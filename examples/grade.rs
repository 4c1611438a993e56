//! Grades a folder of JFLAP files against an answer, and prints a line for each: that it passed,
//! a shortest string that it gets wrong, or what else is wrong with it.
//!
//! `cargo run --example grade -- examples/submissions '_* "ab"' --alphabet ab`
//!
//! The compiler does the grading. This program writes a crate with one assertion a line, and reads
//! the errors that Cargo reports for each line.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use serde_json::Value;

const USAGE: &str = "\
usage: grade FOLDER ANSWER [OPTIONS]

ANSWER is a .jff file, or an expression as in nfa!, such as '_* \"ab\"'.

  --alphabet SYMBOLS   The symbols of the exercise, such as 01
  --deterministic      Demand a DFA
  --complete           Demand a DFA with a transition for every state and symbol
  --labels READING     Read labels such as 0,1 as informal, jflap or literal";

/// What is graded if there are no arguments.
const SAMPLE: [&str; 4] =
    [concat!(env!("CARGO_MANIFEST_DIR"), "/examples/submissions"), "_* \"ab\"", "--alphabet", "ab"];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let mut arguments: Vec<_> = env::args().skip(1).collect();
    if arguments.is_empty() {
        eprintln!("{USAGE}\n\nHere is examples/submissions, for the strings that end in ab:\n");
        arguments = SAMPLE.map(String::from).into();
    }
    match Exercise::from_arguments(&arguments).and_then(|exercise| exercise.grade()) {
        Ok(lines) => lines.iter().for_each(|line| println!("{line}")),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

/// Each field but the folder is a piece of source code for `nfa!`.
#[derive(Default)]
struct Exercise {
    folder: PathBuf,
    answer: String,
    alphabet: String,
    demand: &'static str,
    labels: String,
}

impl Exercise {
    fn from_arguments(arguments: &[String]) -> Result<Self> {
        let (mut exercise, mut operands) = (Self::default(), Vec::new());
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            match &**argument {
                "--alphabet" => {
                    let symbols = arguments.next().ok_or(USAGE)?.chars();
                    let symbols: Vec<_> = symbols.map(|symbol| format!("{symbol:?}")).collect();
                    exercise.alphabet = format!("#![alphabet({})]", symbols.join(" | "));
                }
                "--deterministic" if exercise.demand.is_empty() => {
                    exercise.demand = "#[deterministic]"
                }
                "--deterministic" => {}
                "--complete" => exercise.demand = "#[deterministic(complete)]",
                "--labels" => match arguments.next().map(String::as_str) {
                    Some(reading @ ("informal" | "jflap" | "literal")) => {
                        exercise.labels = format!(", labels = {reading}");
                    }
                    _ => return Err(USAGE.into()),
                },
                option if option.starts_with("--") => return Err(USAGE.into()),
                operand => operands.push(operand),
            }
        }
        let [folder, answer] = operands[..] else { return Err(USAGE.into()) };
        exercise.folder = folder.into();
        exercise.answer = match is_jflap(answer.as_ref()) {
            true => exercise.drawing(answer.as_ref())?,
            false => answer.replace('\n', " "),
        };
        Ok(exercise)
    }

    /// The expression for the machine in `file`.
    fn drawing(&self, file: &Path) -> Result<String> {
        let path = std::path::absolute(file)?;
        Ok(format!("jflap({:?}{})", path.to_string_lossy(), self.labels))
    }

    fn grade(&self) -> Result<Vec<String>> {
        let Self { folder, answer, alphabet, demand, .. } = self;
        let entries = folder.read_dir().map_err(|why| format!("{}: {why}", folder.display()))?;
        let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        files.retain(|file| is_jflap(file));
        files.sort();
        if files.is_empty() {
            return Err(format!("{} has no .jff files", folder.display()).into());
        }

        // The answer goes first and alone, so that its faults are not blamed on a student.
        let setting = format!("{alphabet} #[allow(empty_language)] Answer = {answer};");
        let Report { errors, warnings } = compile(std::slice::from_ref(&setting))?.remove(0);
        if let Some(fault) = errors.iter().chain(&warnings).next() {
            return Err(format!("the answer cannot be used: {fault}").into());
        }
        let mut blocks = Vec::new();
        for file in &files {
            let drawing = self.drawing(file)?;
            blocks.push(format!("{setting} {demand} Drawn = {drawing}; assert Drawn == Answer;"));
        }
        let lines = files.iter().zip(compile(&blocks)?).map(|(file, report)| {
            let name = file.file_name().unwrap_or_default().display();
            format!("{name}: {}", report.verdict()).replace(char::is_control, " ")
        });
        Ok(lines.collect())
    }
}

/// Archives from macOS have a hidden `._name.jff` beside each file.
fn is_jflap(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.ends_with(".jff") && !name.starts_with("._")
}

/// What the compiler says of one block.
#[derive(Clone, Default)]
struct Report {
    errors: Vec<String>,
    warnings: Vec<String>,
}

impl Report {
    fn verdict(&self) -> String {
        let verdict = match &self.errors[..] {
            [] => "passed".into(),
            [error] if error.starts_with("assertion failed") => wrong_string(error),
            errors => {
                let faults: Vec<_> = errors.iter().map(|error| cause(error)).collect();
                let is_read = faults.iter().all(|it| {
                    it.contains(": not deterministic: ") || it.contains(": not complete: ")
                });
                format!(
                    "{}: {}",
                    if is_read { "failed" } else { "cannot be read" },
                    faults.join("; ")
                )
            }
        };
        let notes = self.warnings.iter().map(|warning| format!(" ({})", cause(warning)));
        verdict + &notes.collect::<String>()
    }
}

/// From `assertion failed: "ab" is accepted by the left side ...`, where the drawing is on the left.
fn wrong_string(error: &str) -> String {
    let Some((string, side)) = error.rsplit_once(" is accepted by the ") else {
        return error.into();
    };
    let string = string.trim_start_matches("assertion failed: ");
    let verb = if side.starts_with("left") { "accepts" } else { "rejects" };
    let hint = if side.contains("\nhint: ") { " (is --alphabet missing?)" } else { "" };
    format!("wrongly {verb} {string}{hint}")
}

/// A message about a file, less the path before it and the advice on source code after it.
fn cause(message: &str) -> String {
    let located = message.find("\", line ").map_or(message, |path_end| &message[path_end + 3..]);
    let cause = located.rsplit_once("; ").map_or(located, |(cause, _advice)| cause);
    let hint = if cause.ends_with("is ambiguous") { " without --labels" } else { "" };
    format!("{cause}{hint}")
}

/// Checks a crate in which each of `blocks` is an `nfa!` on a line of its own.
fn compile(blocks: &[String]) -> Result<Vec<Report>> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    // The tests build their crates here too, with the same settings, so the macro is built once.
    let scratch = env::current_exe()?.ancestors().nth(3).ok_or("no target folder")?.join("tmp");
    let package = scratch.join("grading");
    fs::create_dir_all(package.join("src"))?;
    let turn = fs::File::create(package.join("lock"))?;
    turn.lock()?;

    let runtime = project.join("automata-runtime");
    let manifest = format!(
        "[package]\nname = \"grading\"\nedition = \"2024\"\n[workspace]\n\
         [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n\
         automata-runtime = {{ path = {runtime:?}, features = [\"jflap\", \"diagram\"] }}\n"
    );
    let lines = blocks.iter().enumerate().map(|(index, block)| {
        format!("#[allow(unused)] mod block{index} {{ automata_runtime::nfa! {{ {block} }} }}\n")
    });
    fs::write(package.join("Cargo.toml"), manifest)?;
    fs::write(package.join("src/lib.rs"), lines.collect::<String>())?;
    fs::copy(project.join("Cargo.lock"), package.join("Cargo.lock"))?;
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--quiet", "--message-format=json"])
        .env("CARGO_TARGET_DIR", scratch.join("target"))
        .current_dir(package)
        .output()?;

    let mut reports = vec![Report::default(); blocks.len()];
    for line in String::from_utf8(output.stdout)?.lines() {
        let record: Value = serde_json::from_str(line)?;
        let diagnostic = &record["message"];
        let Some(text) = diagnostic["message"].as_str() else { continue };
        let span = &diagnostic["spans"][0];
        let is_ours = record["target"]["name"] == "grading" && span["file_name"] == "src/lib.rs";
        let line = span["line_start"].as_u64().filter(|_| is_ours);
        match (
            line.and_then(|line| reports.get_mut(line as usize - 1)),
            diagnostic["level"].as_str(),
        ) {
            (Some(report), Some("error")) => report.errors.push(text.into()),
            (Some(report), Some("warning")) => report.warnings.push(text.into()),
            // No file may pass because the compiler never came to it.
            (None, Some("error")) => return Err(format!("the compiler failed: {text}").into()),
            _ => {}
        }
    }
    if !output.status.success() && reports.iter().all(|report| report.errors.is_empty()) {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(reports)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grade(arguments: &[&str]) -> Result<Vec<String>> {
        let arguments: Vec<_> = arguments.iter().map(|&argument| argument.into()).collect();
        Exercise::from_arguments(&arguments)?.grade()
    }

    #[test]
    fn the_sample_gets_the_lines_in_the_manual() {
        let lines = grade(&SAMPLE).unwrap().join("\n");
        assert!(
            include_str!("../docs/jflap.md").contains(&format!("```text\n{lines}\n```")),
            "{lines}"
        );
    }

    #[test]
    fn the_answer_may_be_a_file_and_more_may_be_demanded() {
        let answer = format!("{}/dfa.jff", SAMPLE[0]);
        let lines =
            grade(&[SAMPLE[0], &answer, "--deterministic", "--labels", "informal"]).unwrap();
        assert_eq!(lines[1], "dfa.jff: passed");
        for (line, file) in [(0, "commas.jff: failed: line 9"), (2, "nfa.jff: failed: line 10")] {
            let start = format!("{file}: not deterministic: on 'a'");
            assert!(lines[line].starts_with(&start), "{lines:#?}");
        }
    }

    #[test]
    fn a_missing_transition_fails_a_dfa_that_must_be_complete() {
        let lines = grade(&[&SAMPLE[..], &["--complete"]].concat()).unwrap();
        assert_eq!(lines[1], "dfa.jff: passed");
        let start = "stray_space.jff: failed: line 6: not complete: `q1` has no transition on 'a'";
        assert!(lines[4].starts_with(start), "{lines:#?}");
    }

    #[test]
    fn a_faulty_answer_grades_nothing() {
        for answer in ["'a' |", "'a' // b", "missing.jff"] {
            assert!(grade(&[SAMPLE[0], answer]).is_err(), "{answer}");
        }
    }
}
