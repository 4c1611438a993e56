//! The statements of a machine given by transitions.

pub mod pattern;
pub mod signature;
pub mod transition;

use proc_macro2::Group;

use self::transition::Setting;
use super::cursor::{Cursor, Token};
use super::{Attributes, Expr, ExprKind, ForeignKind, Graph, Hook, Moment, Name, Signature};
use super::{State, StatesEnum, Transition};
use crate::error::{Error, MAX_DEPTH, nearest};

const START: &str = "start";
const ACCEPT: &str = "accept";
const STATES: &str = "states";
const ENTER: &str = "enter";
const EXIT: &str = "exit";

struct Statements<'s> {
    setting: Setting<'s>,
    states_enum: Option<StatesEnum>,
    starts: Option<Vec<State>>,
    accepting: Option<Vec<State>>,
    transitions: Vec<Transition>,
    hooks: Vec<Hook>,
}

pub fn parse(
    name: &Name,
    signature: Option<&Signature>,
    braces: &Group,
    block: &Cursor,
    errors: &mut Vec<Error>,
) -> Expr {
    let mut cursor = Cursor::inside(braces);
    let mut statements = Statements {
        setting: Setting { signature, block },
        states_enum: None,
        starts: None,
        accepting: None,
        transitions: Vec::new(),
        hooks: Vec::new(),
    };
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
        hooks: statements.hooks,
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
                Some(START | ACCEPT | STATES | ENTER | EXIT | "initial" | "final" | "alphabet")
            );
        let mut ahead = 1;
        while self.is_at(ahead, ",") && ahead < MAX_DEPTH {
            ahead += 2;
        }
        is_declaration || self.is_at(ahead, "->")
    }

    pub fn state(&mut self) -> Result<State, Error> {
        let text = match self.peek() {
            Some(Token::Word(name)) if name.text != "_" => Some(name.text.clone()),
            Some(Token::Literal(literal)) => Some(literal.to_string())
                .filter(|text| text.bytes().all(|byte| byte.is_ascii_digit())),
            _ => None,
        };
        let text = text.ok_or_else(|| {
            self.set_of_states().unwrap_or_else(|| self.expected("a state, such as `q0` or `1`"))
        })?;
        let site = self.here();
        self.advance();
        Ok(State { site, text })
    }
}

impl Statements<'_> {
    fn parse_one(&mut self, cursor: &mut Cursor, errors: &mut Vec<Error>) -> Result<(), Error> {
        if cursor.eat(";") {
            return Ok(());
        }
        let mut attributes = Attributes::default();
        if cursor.is("#") {
            let start = cursor.here();
            let mut faults = Vec::new();
            attributes = cursor.outer_attributes(&mut faults);
            let site = start.to(cursor.previous());
            if cursor.word() != Some(STATES) || !cursor.is_colon_at(1) {
                errors.push(site.error(
                    "of the statements, only `states:` takes attributes and doc comments; \
                     put them on the machine, or write a `//` comment",
                ));
                cursor.eat("#");
                return Ok(());
            }
            errors.extend(faults);
            if attributes.has_settings() || attributes.cfg().is_some() {
                errors.push(site.error(
                    "attributes on `states:` go to its enum; put `cfg`, and those that say \
                     something about the machine, on the machine",
                ));
                attributes.foreign.retain(|attribute| attribute.kind != ForeignKind::Cfg);
            }
        }
        let lacks_colon = matches!(cursor.word(), Some(START | ACCEPT | ENTER | EXIT))
            && !cursor.is_at(1, "->")
            && !cursor.is_at(1, ",");
        if (cursor.is_at(1, ":") || lacks_colon)
            && let Some(keyword) = cursor.eat_name()
        {
            match &*keyword.text {
                STATES => self.states_enum(&keyword, attributes, cursor)?,
                ENTER => self.hooks.push(self.setting.hook(&keyword, Moment::Enter, cursor)?),
                EXIT => self.hooks.push(self.setting.hook(&keyword, Moment::Exit, cursor)?),
                _ => self.declaration(&keyword, cursor)?,
            }
            cursor.terminator(errors);
        } else {
            self.transitions.push(self.setting.transition(cursor, errors)?);
        }
        Ok(())
    }

    fn declaration(&mut self, keyword: &Name, cursor: &mut Cursor) -> Result<(), Error> {
        let word = &*keyword.text;
        let is_stepped = self.setting.signature.is_some();
        let meant = match word {
            START | "initial" | "init" | "starts" => Some(START),
            ACCEPT | "final" | "finals" | "accepting" | "end" => Some(ACCEPT),
            "state" if is_stepped => {
                return Err(keyword.site().error("expected `states:`, as in `states: State;`"));
            }
            "entry" | "on_entry" | "on_enter" | "leave" | "on_exit" if is_stepped => {
                let message = "expected `enter:` or `exit:`, as in `enter: Open => Unlatch;`";
                return Err(keyword.site().error(message));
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

    fn states_enum(
        &mut self,
        keyword: &Name,
        attributes: Attributes,
        cursor: &mut Cursor,
    ) -> Result<(), Error> {
        cursor.eat(":");
        let problem = if cursor.word().is_none() || cursor.is_at(1, ",") && !cursor.is_colon_at(3) {
            "using a state declares it, so there is no list of them; \
             `states:` only names their enum, as in `states: State;`"
        } else if self.setting.signature.is_none() {
            "only a machine that takes one step at a time has an enum of its states; \
             give it a type of symbols, as in `Name(char) { ... }`, or remove this"
        } else if self.states_enum.is_some() {
            "`states:` appears twice; remove one"
        } else {
            self.states_enum =
                Some(StatesEnum { name: cursor.rust_name()?, attributes: attributes.foreign });
            return Ok(());
        };
        Err(keyword.site().error(problem))
    }
}

/// A list of states. It stops at a comma that stands for a `;`, before the next statement.
fn declared_states(cursor: &mut Cursor) -> Result<Vec<State>, Error> {
    let mut states = vec![cursor.state()?];
    while !cursor.is_colon_at(2) && !cursor.is_at(2, "->") && cursor.eat(",") {
        if cursor.is_done() || cursor.is(";") {
            break;
        }
        states.push(cursor.state()?);
    }
    Ok(states)
}
