//! A calculator: typed tokens, a small parser, and errors with a line and a column.
//!
//! `echo 'let r = 0x10; 3.14 * r ^ 2' | cargo run --example calculator`

use std::collections::HashMap;
use std::io;
use std::process::ExitCode;

use automata_runtime::{Tokens, nfa};

nfa! {
    let digit = '0'..='9';

    #[derive(Clone, Copy, PartialEq)]
    enum Token<'a> {
        skip: regex(r"\s+|#.*");
        Let = "let";
        Name(&'a str) = ('a'..='z' | 'A'..='Z' | '_') ('a'..='z' | 'A'..='Z' | '_' | digit)*;
        Number(f64) = digit+ ('.' digit+)?;
        Number = regex("0x[0-9a-fA-F]+") => |cursor| {
            u32::from_str_radix(&cursor.slice()[2..], 16).map(f64::from)
        };
        Operator(char) = '+' | '-' | '*' | '/' | '^';
        Open = '(';
        Close = ')';
        Equals = '=';
        Semicolon = ';';
        /// It has no rule: the parser gives it to itself after the last token.
        End;
    }
}

/// Deeper expressions are refused, so that the parser cannot run out of stack.
const MAX_DEPTH: usize = 200;

struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    /// `line:column: message`, counted from 1, the column in characters.
    fn located_in(&self, source: &str) -> String {
        let before = &source[..self.offset];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        format!("{line}:{column}: {}", self.message)
    }
}

struct Parser<'a> {
    /// Its `span()` and `slice()` are those of `next`.
    tokens: Tokens<'a, Token<'a>>,
    next: Token<'a>,
    variables: HashMap<&'a str, f64>,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<(), Fault> {
        self.next = match self.tokens.next() {
            Some(Ok((token, _span))) => token,
            Some(Err(error)) => {
                let problem = if error.field().is_some() { "is too large" } else { "is no token" };
                let message = format!("`{}` {problem}", self.tokens.slice());
                return Err(Fault { offset: error.span().start, message });
            }
            None => Token::End,
        };
        Ok(())
    }

    fn expected(&self, what: &str) -> Fault {
        let (offset, found) = match self.next {
            Token::End => (self.tokens.span().end, "the end".to_owned()),
            _ => (self.tokens.span().start, format!("`{}`", self.tokens.slice())),
        };
        Fault { offset, message: format!("expected {what}, found {found}") }
    }

    fn expect(&mut self, token: Token<'a>, what: &str) -> Result<(), Fault> {
        if self.next == token { self.advance() } else { Err(self.expected(what)) }
    }

    /// `let name = expression` has no value, and an expression by itself has one.
    fn statement(&mut self) -> Result<Option<f64>, Fault> {
        if self.next != Token::Let {
            return self.expression(0, 0).map(Some);
        }
        self.advance()?;
        let Token::Name(name) = self.next else { return Err(self.expected("a name")) };
        self.advance()?;
        self.expect(Token::Equals, "`=`")?;
        let value = self.expression(0, 0)?;
        self.variables.insert(name, value);
        Ok(None)
    }

    /// Precedence climbing: takes the operators that bind at least as tightly as `weakest`.
    fn expression(&mut self, weakest: u8, depth: usize) -> Result<f64, Fault> {
        let mut value = self.operand(depth)?;
        while let Token::Operator(operator) = self.next {
            let (left, right, apply): (u8, u8, fn(f64, f64) -> f64) = match operator {
                '+' => (1, 2, |a, b| a + b),
                '-' => (1, 2, |a, b| a - b),
                '*' => (2, 3, |a, b| a * b),
                '/' => (2, 3, |a, b| a / b),
                _ => (3, 3, f64::powf),
            };
            if left < weakest {
                break;
            }
            self.advance()?;
            value = apply(value, self.expression(right, depth + 1)?);
        }
        Ok(value)
    }

    fn operand(&mut self, depth: usize) -> Result<f64, Fault> {
        let value = match self.next {
            _ if depth > MAX_DEPTH => return Err(self.expected("less nesting")),
            Token::Number(value) => value,
            Token::Name(name) => {
                *self.variables.get(name).ok_or_else(|| self.expected("a name that is defined"))?
            }
            Token::Operator('-') => {
                self.advance()?;
                return Ok(-self.expression(3, depth + 1)?);
            }
            Token::Open => {
                self.advance()?;
                let value = self.expression(0, depth + 1)?;
                return self.expect(Token::Close, "`)`").map(|()| value);
            }
            _ => return Err(self.expected("a number, a name or `(`")),
        };
        self.advance().map(|()| value)
    }
}

/// The values of the statements, which are separated by `;`.
fn evaluate(source: &str) -> Result<Vec<f64>, Fault> {
    let mut parser =
        Parser { tokens: Token::lex(source), next: Token::End, variables: HashMap::new() };
    let mut values = Vec::new();
    parser.advance()?;
    while parser.next != Token::End {
        values.extend(parser.statement()?);
        if parser.next != Token::End {
            parser.expect(Token::Semicolon, "an operator or `;`")?;
        }
    }
    Ok(values)
}

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    match evaluate(&source) {
        Ok(values) => values.iter().for_each(|value| println!("{value}")),
        Err(fault) => {
            eprintln!("{}", fault.located_in(&source));
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}

#[test]
fn values_and_the_places_of_errors() {
    let run = |source: &str| evaluate(source).map_err(|fault| fault.located_in(source));
    let values = run("let r = 0x10; # hex\n1.5 * (r - 2 - 4); -2 ^ 2; 2 ^ 3 ^ 2; 8 / 2 / 2");
    assert_eq!(values, Ok(vec![15.0, -4.0, 512.0, 2.0]));
    for (source, error) in [
        ("1;\n\u{a0}2 € 3", "2:4: `€` is no token"),
        ("0x100000000", "1:1: `0x100000000` is too large"),
        ("1 +\n  (2 * 3\n", "2:9: expected `)`, found the end"),
        ("let x = 1; y", "1:12: expected a name that is defined, found `y`"),
        (&"(".repeat(100_000), "1:202: expected less nesting, found `(`"),
    ] {
        assert_eq!(run(source), Err(error.to_owned()));
    }
}
