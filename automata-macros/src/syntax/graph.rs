//! The statements of a machine given by transitions.

use proc_macro2::Group;

use super::cursor::{Cursor, Token};
use super::{Expr, ExprKind, Graph, Name, Signature, State, Transition};
use crate::error::{Error, MAX_DEPTH, nearest};

const START: &str = "start";
const ACCEPT: &str = "accept";
const STATES: &str = "states";

#[derive(Default)]
struct Statements<'s> {
    signature: Option<&'s Signature>,
    states_enum: Option<Name>,
    starts: Option<Vec<State>>,
    accepting: Option<Vec<State>>,
    transitions: Vec<Transition>,
}

pub fn parse(
    name: &Name,
    signature: Option<&Signature>,
    braces: &Group,
    errors: &mut Vec<Error>,
) -> Expr {
    let mut cursor = Cursor::inside(braces);
    let mut statements = Statements { signature, ..Statements::default() };
    let errors_before = errors.len();
    while !cursor.is_done() {
        if let Err(error) = statements.parse_one(&mut cursor, errors) {
            errors.push(error);
            cursor.recover();
        }
    }
    let missing = |advice| name.site().error(format!("`{}` has no {advice}", name.text));
    if statements.starts.is_none() && !has_statement(braces, START) {
        errors.push(missing("`start:` statement; add one, such as `start: q0;`"));
    }
    if statements.accepting.is_none() && signature.is_none() && !has_statement(braces, ACCEPT) {
        errors.push(missing(
            "`accept:` statement; add one, such as `accept: q1;`, \
             or `accept: ;` if no state accepts",
        ));
    }
    let graph = Graph {
        is_whole: errors.len() == errors_before,
        starts: statements.starts.unwrap_or_default(),
        accepting: statements.accepting,
        states_enum: statements.states_enum,
        transitions: statements.transitions,
    };
    Expr { site: name.site(), kind: ExprKind::Graph(Box::new(graph)) }
}

/// Whether `keyword:` is written anywhere, if only among tokens that an error made us skip.
fn has_statement(braces: &Group, keyword: &str) -> bool {
    let mut cursor = Cursor::inside(braces);
    while !(cursor.is_done() || cursor.word() == Some(keyword) && cursor.is_colon_at(1)) {
        cursor.advance();
    }
    !cursor.is_done()
}

impl Cursor {
    /// Whether what comes next can only be part of a machine's statements.
    pub fn starts_machine_statement(&self) -> bool {
        let is_declaration = self.is_colon_at(1)
            && matches!(
                self.word(),
                Some(START | ACCEPT | STATES | "initial" | "final" | "alphabet")
            );
        let mut ahead = 1;
        while self.is_at(ahead, ",") && ahead < MAX_DEPTH {
            ahead += 2;
        }
        is_declaration || self.is_at(ahead, "->")
    }
}

impl Statements<'_> {
    fn parse_one(&mut self, cursor: &mut Cursor, errors: &mut Vec<Error>) -> Result<(), Error> {
        if cursor.eat(";") {
            return Ok(());
        }
        if cursor.is("#") {
            let mut attributes = Vec::new();
            let site = cursor.here();
            cursor.outer_attributes(&mut attributes);
            errors.push(site.to(cursor.previous()).error(
                "a statement takes no attributes or doc comments; \
                 put them on the machine, or write a `//` comment",
            ));
            cursor.eat("#");
            return Ok(());
        }
        let lacks_colon = matches!(cursor.word(), Some(START | ACCEPT))
            && !cursor.is_at(1, "->")
            && !cursor.is_at(1, ",");
        if (cursor.is_at(1, ":") || lacks_colon)
            && let Some(keyword) = cursor.eat_name()
        {
            self.declaration(&keyword, cursor)?;
            cursor.terminator(errors);
        } else {
            let transition = self.transition(cursor, errors)?;
            self.transitions.push(transition);
        }
        Ok(())
    }

    fn declaration(&mut self, keyword: &Name, cursor: &mut Cursor) -> Result<(), Error> {
        let word = &*keyword.text;
        if word == STATES {
            return self.states_enum(keyword, cursor);
        }
        let meant = match word {
            START | "initial" | "init" | "starts" => Some(START),
            ACCEPT | "final" | "finals" | "accepting" | "end" => Some(ACCEPT),
            "state" if self.signature.is_some() => {
                return Err(keyword.site().error("expected `states:`, as in `states: State;`"));
            }
            _ => nearest(word, [START, ACCEPT]),
        };
        let (meant, slot) = match meant {
            Some(START) => (START, &mut self.starts),
            Some(_) => (ACCEPT, &mut self.accepting),
            None => {
                return Err(keyword.site().error(format!(
                    "unknown statement `{word}:`; a machine has `start:`, `accept:`, \
                     and transitions such as `a -> b on 'x'`"
                )));
            }
        };
        let is_repeated = slot.is_some();
        let states = slot.get_or_insert_default();
        if meant != word || !cursor.eat(":") {
            return Err(keyword.site().error(format!("expected `{meant}:`, as in `{meant}: q0;`")));
        }
        if is_repeated {
            return Err(keyword.site().error(format!(
                "`{word}:` appears twice; list all its states in one statement, `{word}: a, b;`"
            )));
        }
        if !cursor.is(";") && !cursor.is_done() {
            *states = declared_states(cursor)?;
        } else if word == START {
            return Err(keyword.site().error("a machine needs a start state; write `start: q0;`"));
        }
        if cursor.word().is_some() && (cursor.is_at(1, ";") || cursor.is_at(1, ",")) {
            return Err(cursor.expected("`,` between states"));
        }
        Ok(())
    }

    fn states_enum(&mut self, keyword: &Name, cursor: &mut Cursor) -> Result<(), Error> {
        cursor.eat(":");
        let problem = if cursor.word().is_none() || cursor.is_at(1, ",") && !cursor.is_colon_at(3) {
            "using a state declares it, so there is no list of them; \
             `states:` only names their enum, as in `states: State;`"
        } else if self.signature.is_none() {
            "only a machine that takes one step at a time has an enum of its states; \
             give it a type of symbols, as in `Name(char) { ... }`, or remove this"
        } else if self.states_enum.is_some() {
            "`states:` appears twice; remove one"
        } else {
            self.states_enum = Some(cursor.rust_name()?);
            return Ok(());
        };
        Err(keyword.site().error(problem))
    }

    fn transition(
        &self,
        cursor: &mut Cursor,
        errors: &mut Vec<Error>,
    ) -> Result<Transition, Error> {
        let start = cursor.here();
        let sources = cursor.list(state)?;
        if !cursor.eat("->") {
            return Err(cursor.expected("`->`, as in `a -> b on 'x'`"));
        }
        let targets = cursor.list(state)?;
        if !cursor.eat_word("on") {
            return Err(start.to(cursor.previous()).error(
                "this transition needs `on` and a label after it, \
                 such as `on 'x'`, or `on eps` for an ε-move",
            ));
        }
        let (mut label, mut output, mut site) =
            (Expr::broken(cursor.here()), None, start.to(cursor.here()));
        match cursor.expr().and_then(|label| Ok((label, self.output(cursor)?))) {
            Ok(written) => {
                site = start.to(cursor.previous());
                if cursor.terminator(errors) {
                    (label, output) = written;
                }
            }
            Err(error) => {
                errors.push(error);
                cursor.recover();
            }
        }
        Ok(Transition { site, sources, targets, label, output })
    }

    /// `=> Variant`, if that comes next.
    fn output(&self, cursor: &mut Cursor) -> Result<Option<Name>, Error> {
        let arrow = cursor.here();
        if cursor.is("/") {
            return Err(arrow.error("an output follows `=>`, as in `on 'x' => Count`"));
        }
        if !cursor.eat("=>") {
            return Ok(None);
        }
        let Some(outputs) = self.signature.and_then(|signature| signature.output.as_ref()) else {
            return Err(arrow.to(cursor.previous()).error(
                "only a machine that declares the enum of its outputs can give one, \
                 as in `Name(char) -> Action { ... }`",
            ));
        };
        let expected = format!("a variant of `{}`", outputs.name.text);
        let first = cursor.eat_name().filter(|name| name.text != "_");
        let output = cursor.rest_of_path(first.ok_or_else(|| cursor.expected(&expected))?)?;
        output.refuse_keyword()?;
        if output.qualifier().is_some_and(|qualifier| qualifier != outputs.name.last_segment()) {
            return Err(output
                .site()
                .error(format!("expected {expected}, found `{}`", output.text)));
        }
        if let Some(Token::Group(_)) = cursor.peek() {
            return Err(cursor.here().error(
                "an output is a variant without fields; \
                 take any data from the symbol that you gave to `step`",
            ));
        }
        Ok(Some(output))
    }
}

/// A list of states. It stops at a comma that stands for a `;`, before the next statement.
fn declared_states(cursor: &mut Cursor) -> Result<Vec<State>, Error> {
    let mut states = vec![state(cursor)?];
    while !cursor.is_colon_at(2) && !cursor.is_at(2, "->") && cursor.eat(",") {
        if cursor.is_done() || cursor.is(";") {
            break;
        }
        states.push(state(cursor)?);
    }
    Ok(states)
}

fn state(cursor: &mut Cursor) -> Result<State, Error> {
    let text = match cursor.peek() {
        Some(Token::Word(name)) if name.text != "_" => Some(name.text.clone()),
        Some(Token::Literal(literal)) => {
            Some(literal.to_string()).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
        }
        _ => None,
    };
    let text = text.ok_or_else(|| {
        cursor.set_of_states().unwrap_or_else(|| cursor.expected("a state, such as `q0` or `1`"))
    })?;
    let site = cursor.here();
    cursor.advance();
    Ok(State { site, text })
}
