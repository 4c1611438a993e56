//! The states and transitions in JFLAP's XML.

use roxmltree::{Document, Node};

use super::label::{self, Label};
use super::{MAX_PROBLEMS, Problem, nesting};
use crate::automaton::StateId;
use crate::error::MAX_DEPTH;
use crate::list::ToList;
use crate::map::Map;
use crate::notation;
use crate::syntax::Labels;

/// Each part of an informal label takes a hundred times its text in memory.
const MAX_LABEL_PARTS: usize = 500_000;

/// What could be read of a file. It is the file's machine only if there are no problems.
#[derive(Debug, Default, PartialEq)]
pub struct Machine {
    pub states: Vec<State>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub arrows: Vec<Arrow>,
    pub problems: Vec<Problem>,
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
    /// The label as it is written.
    pub text: String,
    pub label: Label,
}

/// Fails on a problem that leaves nothing to read.
pub fn parse(text: &str, labels: Option<Labels>) -> Result<Machine, Problem> {
    // XML allows nothing before its declaration, but editors and pasting put blank lines there.
    let xml = text.trim_start();
    let skipped = text[..text.len() - xml.len()].matches('\n').count();
    let lines =
        Lines { first: skipped + 1, ends: xml.match_indices('\n').map(|end| end.0).to_list() };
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
    let mut reader = Reader { lines, labels, ids: Map::new(), machine: Machine::default() };
    children(automaton, "state").for_each(|state| reader.state(state));
    if reader.machine.starts.is_empty() {
        let cause = "there is no start state; in JFLAP, right-click a state and choose Initial";
        reader.report(automaton, cause);
    }
    let mut parts = 0;
    for transition in children(automaton, "transition") {
        if labels == Some(Labels::Informal) {
            parts += children(transition, "read")
                .map(|read| content(read).matches([',', '[']).count())
                .sum::<usize>();
        }
        if parts > MAX_LABEL_PARTS {
            let limit = notation::count(MAX_LABEL_PARTS);
            let cause =
                format!("the labels have more commas and classes than the limit of {limit}");
            reader.report(transition, cause);
            break;
        }
        reader.transition(transition);
    }
    Ok(reader.machine)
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
        let is_structure = root.has_tag_name("structure");
        let Some(kind) = children(root, "type").next().filter(|_| is_structure) else {
            let cause = if is_structure && root.has_attribute("type") {
                "this file is from JFLAP 8, and only files from JFLAP 4 to 7 can be read; \
                 draw the machine in JFLAP 7"
            } else {
                "this is not a JFLAP file: expected <structure> with a <type>"
            };
            return Err(self.problem(root, cause));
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
}

/// Reads on after a problem, so that one build shows them all.
struct Reader<'a> {
    lines: Lines,
    labels: Option<Labels>,
    ids: Map<&'a str, Owner>,
    machine: Machine,
}

/// The first state that has an id.
#[derive(Clone, Copy)]
struct Owner {
    state: StateId,
    is_sole: bool,
}

impl<'a> Reader<'a> {
    fn report(&mut self, node: Node, cause: impl Into<String>) {
        if self.machine.problems.len() < MAX_PROBLEMS {
            self.machine.problems.push(self.lines.problem(node, cause));
        }
    }

    fn state(&mut self, node: Node<'a, '_>) {
        let state = StateId::new(self.machine.states.len());
        let id = node.attribute("id").unwrap_or_default().trim();
        if id.is_empty() {
            self.report(node, "this state has no id; give it one");
        } else if let Some(owner) = self.ids.get_mut(&id) {
            owner.is_sole = false;
            let line = self.machine.states[owner.state.index()].line;
            let cause =
                format!("the id {id:?} is repeated from line {line}; give each state its own");
            self.report(node, cause);
        } else {
            self.ids.insert(id, Owner { state, is_sole: true });
        }
        let name = node.attribute("name").filter(|name| !name.trim().is_empty());
        let name = name.map_or_else(|| format!("q{id}"), String::from);
        self.machine.states.push(State { line: self.lines.of(node), name });
        self.machine.starts.extend(children(node, "initial").next().map(|_| state));
        self.machine.accepting.extend(children(node, "final").next().map(|_| state));
    }

    fn transition(&mut self, node: Node) {
        let (from, to) = (self.end(node, "from"), self.end(node, "to"));
        let read = children(node, "read").next();
        let text = read.map(content).unwrap_or_default();
        match (from, to, label::parse(&text, self.labels)) {
            (_, _, Err(cause)) => self.report(read.unwrap_or(node), cause),
            (Some(from), Some(to), Ok(label)) => {
                self.machine.arrows.push(Arrow {
                    line: self.lines.of(node),
                    from,
                    to,
                    text,
                    label,
                });
            }
            _ => {}
        }
    }

    /// The state at one end of a transition. If there is none, a problem has been reported.
    fn end(&mut self, transition: Node, tag: &str) -> Option<StateId> {
        let Some(node) = children(transition, tag).next() else {
            self.report(transition, format!("this transition has no <{tag}>"));
            return None;
        };
        let id = content(node);
        let Some(owner) = self.ids.get(id.trim()) else {
            self.report(node, format!("<{tag}> names the id {:?}, which no state has", id.trim()));
            return None;
        };
        owner.is_sole.then_some(owner.state)
    }
}

fn children<'a, 'x>(parent: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |child| child.has_tag_name(tag))
}

/// An element's text, which a comment may interrupt.
fn content(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
