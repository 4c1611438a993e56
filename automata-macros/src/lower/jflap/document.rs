//! The states and transitions in JFLAP's XML.

use std::collections::HashMap;

use roxmltree::{Document, Node};

use super::label::{self, Label};
use super::{Problem, nesting};
use crate::automaton::StateId;
use crate::error::MAX_DEPTH;
use crate::notation;
use crate::syntax::Labels;

/// Each part of an informal label takes a hundred times its text in memory.
const MAX_LABEL_PARTS: usize = 500_000;

#[derive(Debug, Default, PartialEq)]
pub struct Machine {
    pub states: Vec<State>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub arrows: Vec<Arrow>,
}

#[derive(Debug, PartialEq)]
pub struct State {
    pub line: usize,
    pub name: String,
}

#[derive(Debug, PartialEq)]
pub struct Arrow {
    pub line: usize,
    pub from: StateId,
    pub to: StateId,
    pub label: Label,
}

pub fn parse(text: &str, labels: Option<Labels>) -> Result<Machine, Problem> {
    // XML allows nothing before its declaration, but editors and pasting put blank lines there.
    let xml = text.trim_start();
    let skipped = text[..text.len() - xml.len()].matches('\n').count();
    let lines =
        Lines { first: skipped + 1, ends: xml.match_indices('\n').map(|end| end.0).collect() };
    if let Some(offset) = nesting::first_excess(xml) {
        let cause = format!("this element passes the limit of {MAX_DEPTH} levels or attributes");
        return Err(Problem { line: lines.at(offset), cause });
    }
    let document = Document::parse(xml).map_err(|error| {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        let line = match error {
            UnclosedRootNode | UnexpectedEndOfStream => lines.at(xml.trim_end().len()),
            _ => skipped + error.pos().row as usize,
        };
        Problem { line, cause: format!("broken XML: {error}; save the file from JFLAP again") }
    })?;
    let automaton = lines.automaton(document.root_element())?;
    let mut machine = Machine::default();
    let ids = lines.read_states(automaton, &mut machine)?;
    let mut parts = 0;
    for transition in children(automaton, "transition") {
        if labels == Some(Labels::Informal) {
            parts += children(transition, "read")
                .map(|read| content(read).matches([',', '[']).count())
                .sum::<usize>();
        }
        if parts > MAX_LABEL_PARTS {
            let limit = notation::count(MAX_LABEL_PARTS);
            return Err(lines.problem(
                transition,
                format!("the labels have more commas and classes than the limit of {limit}"),
            ));
        }
        machine.arrows.push(lines.arrow(transition, &ids, labels)?);
    }
    Ok(machine)
}

/// Finds lines by binary search: the parser would count from the top each time.
struct Lines {
    first: usize,
    ends: Vec<usize>,
}

impl Lines {
    fn at(&self, offset: usize) -> usize {
        self.first + self.ends.partition_point(|&end| end < offset)
    }

    fn of(&self, node: Node) -> usize {
        self.at(node.range().start)
    }

    fn problem(&self, node: Node, cause: impl Into<String>) -> Problem {
        Problem { line: self.of(node), cause: cause.into() }
    }

    /// The element that holds the states.
    fn automaton<'a, 'x>(&self, root: Node<'a, 'x>) -> Result<Node<'a, 'x>, Problem> {
        let Some(kind) = children(root, "type").next().filter(|_| root.has_tag_name("structure"))
        else {
            return Err(
                self.problem(root, "this is not a JFLAP file: expected <structure> with a <type>")
            );
        };
        match content(kind).trim() {
            "fa" => Ok(children(root, "automaton").next().unwrap_or(root)),
            other => Err(self.problem(
                kind,
                format!(
                    "this is not a finite automaton: its type is {other:?}, \
                     and only \"fa\" can be read"
                ),
            )),
        }
    }

    fn read_states<'a>(
        &self,
        automaton: Node<'a, '_>,
        machine: &mut Machine,
    ) -> Result<HashMap<&'a str, StateId>, Problem> {
        let mut ids = HashMap::new();
        for node in children(automaton, "state") {
            let id = node.attribute("id").map(str::trim).filter(|id| !id.is_empty());
            let id = id.ok_or_else(|| self.problem(node, "this state has no id; give it one"))?;
            let state = StateId::new(machine.states.len());
            if let Some(first) = ids.insert(id, state) {
                let line = machine.states[first.index()].line;
                let cause =
                    format!("the id {id:?} is repeated from line {line}; give each state its own");
                return Err(self.problem(node, cause));
            }
            let name = node.attribute("name").filter(|name| !name.trim().is_empty());
            let name = name.map_or_else(|| format!("q{id}"), String::from);
            machine.states.push(State { line: self.of(node), name });
            machine.starts.extend(children(node, "initial").next().map(|_| state));
            machine.accepting.extend(children(node, "final").next().map(|_| state));
        }
        if machine.starts.is_empty() {
            let cause = "there is no start state; in JFLAP, right-click a state and choose Initial";
            return Err(self.problem(automaton, cause));
        }
        Ok(ids)
    }

    fn arrow(
        &self,
        transition: Node,
        ids: &HashMap<&str, StateId>,
        labels: Option<Labels>,
    ) -> Result<Arrow, Problem> {
        let end = |tag| {
            let missing = || self.problem(transition, format!("this transition has no <{tag}>"));
            let node = children(transition, tag).next().ok_or_else(missing)?;
            let id = content(node);
            ids.get(id.trim()).copied().ok_or_else(|| {
                self.problem(
                    node,
                    format!("<{tag}> names the id {:?}, which no state has", id.trim()),
                )
            })
        };
        let (from, to) = (end("from")?, end("to")?);
        let read = children(transition, "read").next();
        let label = label::parse(&read.map(content).unwrap_or_default(), labels)
            .map_err(|cause| self.problem(read.unwrap_or(transition), cause))?;
        Ok(Arrow { line: self.of(transition), from, to, label })
    }
}

fn children<'a, 'x>(parent: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |child| child.has_tag_name(tag))
}

/// An element's text, which a comment may interrupt.
fn content(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
