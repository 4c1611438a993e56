//! `jflap("...")`: finite automata saved by JFLAP.

mod decode;
mod document;
mod label;
mod nesting;

use std::io::Read;
use std::path::{Path, PathBuf};

use self::document::Machine;
use self::label::Piece;
use super::definition::Written;
use super::deterministic::{self, Fault};
use super::scope::{Failure, Lowering};
use crate::automaton::{Graph, Limit, Mode, Term, Transition};
use crate::syntax::{Labels, Quoted};

const MAX_MIB: u64 = 16;
const STEPS_PER_BYTE: usize = 5;

/// What is wrong with a file, and on which line.
#[derive(Debug)]
struct Problem {
    line: usize,
    cause: String,
}

impl Lowering<'_> {
    pub fn jflap(
        &mut self,
        path: &Quoted,
        labels: Option<Labels>,
        must_be_deterministic: bool,
    ) -> Result<Written, Failure> {
        let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
        let file = std::path::absolute(root.join(&path.text)).unwrap_or_default();
        let bytes = read(&file).map_err(|cause| {
            self.fail(path.site, format!("cannot read {:?}: {cause}", path.text))
        })?;
        self.report.files.extend(file.to_str().map(String::from));
        self.budget.spend(bytes.len() * STEPS_PER_BYTE)?;
        let locate = |Problem { line, cause }| {
            path.site.error(format!("{:?}, line {line}: {cause}", path.text))
        };
        let machine = match decode::decode(&bytes).and_then(|text| document::parse(&text, labels)) {
            Ok(machine) => machine,
            Err(problem) => {
                return self.fail_with(vec![locate(problem)]).and(Err(Failure::Reported));
            }
        };
        let graph = self.file_graph(&machine)?;
        if must_be_deterministic {
            let faults = deterministic::faults(&graph, &mut self.budget)?;
            let problems = faults.iter().map(|fault| Problem {
                line: match *fault {
                    Fault::SecondStart { position } => {
                        machine.states[graph.starts[position].index()].line
                    }
                    Fault::Epsilon { transition }
                    | Fault::LongLabel { transition }
                    | Fault::Clash { transitions: [_, transition], .. } => {
                        machine.arrows[transition].line
                    }
                },
                cause: fault.message(self.scope.mode, |state| &machine.states[state.index()].name),
            });
            self.fail_with(problems.map(locate).collect())?;
        }
        let state_names = machine.states.into_iter().map(|state| state.name).collect();
        Ok(Written { state_names, ..Term::Graph(graph).into() })
    }

    fn file_graph(&mut self, machine: &Machine) -> Result<Graph, Limit> {
        let mut transitions = Vec::new();
        for arrow in &machine.arrows {
            let mut alternatives = Vec::new();
            for pieces in &arrow.label {
                let parts = pieces.iter().map(|piece| match piece {
                    Piece::Text(symbols) => Ok(self.bounded_word(Mode::Text, symbols)),
                    Piece::Class(set) => self.symbols(Mode::Text, set),
                });
                alternatives.push(Term::concat(parts.collect::<Result<_, _>>()?));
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
