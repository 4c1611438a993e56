//! `jflap("...")`: finite automata saved by JFLAP.

mod decode;
mod document;
mod label;
mod nesting;

use std::io::Read;
use std::path::{Path, PathBuf};

use self::document::{Arrow, Machine};
use self::label::Piece;
use super::check::deterministic::Fault;
use super::items::definition::Written;
use super::scope::{Failure, Lowering};
use crate::automaton::{Graph, Limit, Mode, Term, Transition};
use crate::list::ToList;
use crate::syntax::{Labels, Quoted};

const MAX_MIB: u64 = 16;
const STEPS_PER_BYTE: usize = 5;

/// As many as are shown for one item.
const MAX_PROBLEMS: usize = 100;

/// What is wrong with a file, and on which line.
#[derive(Debug, PartialEq)]
struct Problem {
    line: usize,
    cause: String,
}

impl Problem {
    fn within(&self, path: &Quoted) -> String {
        format!("{:?}, line {}: {}", path.text, self.line, self.cause)
    }
}

impl Lowering<'_> {
    pub fn jflap(
        &mut self,
        path: &Quoted,
        labels: Option<Labels>,
        must_be_deterministic: bool,
    ) -> Result<Written, Failure> {
        let root = match self.item.brought() {
            Some(brought) => brought.folder.as_ref().map(PathBuf::from),
            None => std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from),
        };
        let root = root.unwrap_or_default();
        let file = std::path::absolute(root.join(&path.text)).unwrap_or_default();
        let bytes = read(&file).map_err(|cause| {
            self.fail(path.site, format!("cannot read {:?}: {cause}", path.text))
        })?;
        self.report.files.extend(file.to_str().map(String::from));
        self.budget.spend(bytes.len() * STEPS_PER_BYTE)?;
        if let Some(problem) = decode::stray_byte(&bytes) {
            self.warn(path.site, problem.within(path));
        }
        let document = decode::decode(&bytes).and_then(|text| document::parse(&text, labels));
        let mut machine = document.map_err(|problem| self.fail(path.site, problem.within(path)))?;
        let graph = self.file_graph(&machine, path)?;
        if must_be_deterministic {
            let faults = self.nondeterminism(&machine, &graph)?;
            machine.problems.extend(faults);
        }
        self.fail_with(
            machine.problems.iter().map(|it| path.site.error(it.within(path))).to_list(),
        )?;
        let state_names = machine.states.into_iter().map(|state| state.name).to_list();
        Ok(Written { graph, state_names, routes: Vec::new() })
    }

    fn nondeterminism(&mut self, machine: &Machine, graph: &Graph) -> Result<Vec<Problem>, Limit> {
        let mut faults = self.determinism_faults(graph)?;
        // A transition that could not be read would seem to be missing.
        faults
            .retain(|fault| machine.problems.is_empty() || !matches!(fault, Fault::Missing { .. }));
        let problems = faults.iter().map(|fault| Problem {
            line: match *fault {
                Fault::Missing { state, .. } => machine.states[state.index()].line,
                Fault::SecondStart { position } => {
                    machine.states[graph.starts[position].index()].line
                }
                Fault::Epsilon { transition }
                | Fault::LongLabel { transition }
                | Fault::Clash { transitions: [_, transition], .. } => {
                    machine.arrows[transition].line
                }
            },
            cause: fault.message(&self.notation(), |state| &machine.states[state.index()].name),
        });
        Ok(problems.to_list())
    }

    fn file_graph(&mut self, machine: &Machine, path: &Quoted) -> Result<Graph, Limit> {
        let (mut transitions, mut warnings) = (Vec::new(), 0);
        for arrow in &machine.arrows {
            let (mut alternatives, mut dropped) = (Vec::new(), 0);
            for pieces in &arrow.label {
                let (mut parts, mut is_dropped) = (Vec::new(), false);
                for piece in pieces {
                    let part = match piece {
                        Piece::Text(symbols) => self.bounded_word(Mode::Text, symbols),
                        Piece::Class(set) => self.symbols(Mode::Text, set)?,
                    };
                    let was_empty = matches!(piece, Piece::Class(set) if set.is_empty());
                    is_dropped |=
                        !was_empty && matches!(&part, Term::Symbols(set) if set.is_empty());
                    parts.push(part);
                }
                dropped += usize::from(is_dropped);
                alternatives.push(Term::concat(parts));
            }
            if dropped > 0 && warnings < MAX_PROBLEMS {
                warnings += 1;
                self.warn(path.site, drop_warning(machine, arrow, dropped).within(path));
            }
            let label = Term::union(alternatives);
            transitions.push(Transition {
                sources: vec![arrow.from],
                targets: vec![arrow.to],
                label,
            });
        }
        Ok(Graph {
            states: machine.states.len(),
            starts: machine.starts.clone(),
            accepting: machine.accepting.clone(),
            transitions,
        })
    }
}

/// Says that the alphabet leaves nothing of `dropped` of the alternatives in the arrow's label.
fn drop_warning(machine: &Machine, arrow: &Arrow, dropped: usize) -> Problem {
    let [from, to] = [arrow.from, arrow.to].map(|state| &machine.states[state.index()].name);
    let cause = format!(
        "{}the transition on {} from `{from}` to `{to}` is dropped, since it reads a symbol \
         outside the alphabet; mend the drawing, add the symbol to `#[alphabet(...)]`",
        if dropped < arrow.label.len() { "a part of " } else { "" },
        label::quoted(&arrow.text),
    );
    Problem { line: arrow.line, cause }
}

fn read(file: &Path) -> Result<Vec<u8>, String> {
    const MAX_BYTES: u64 = MAX_MIB << 20;
    let explain = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => {
            "there is no such file; the path is relative to the folder of Cargo.toml".into()
        }
        _ => error.to_string(),
    };
    // Opening a pipe could block for ever.
    if !file.metadata().map_err(explain)?.is_file() {
        return Err("it is not a file; name a `.jff` file that JFLAP saved".into());
    }
    let mut bytes = Vec::new();
    let file = std::fs::File::open(file).map_err(explain)?;
    file.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(explain)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(format!("it is larger than the limit of {MAX_MIB} MiB"));
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests;
