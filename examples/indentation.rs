//! A lexer for a language whose blocks are marked by indentation, as Python's are.
//!
//! The open blocks are a stack in the lexer's extras. One rule reads each line break with the spaces
//! after it, and its action gives `Indent`, `Dedent`, `Newline` or nothing.
//!
//! ```sh
//! cargo run --example indentation
//! ```

use automata_runtime::{Cursor, Filter, ParseError, nfa};

nfa! {
    let line_break = '\r'? '\n';
    let comment = '#' (_ - ('\r' | '\n'))*;

    #[derive(Debug, PartialEq)]
    enum Token<'a> {
        extras: Layout;
        error: Fault;

        skip: ' '+ | comment;
        // A line with no code has no say in the layout.
        skip: line_break ' '* / ('\r' | '\n' | '#');
        _ = line_break ' '* => line_start;
        Newline;
        Indent;
        Dedent;

        Open = '(' => |cursor| cursor.extras_mut().brackets += 1;
        Close = ')' => close;
        Colon = ':';
        Comma = ',';
        Name(&'a str) = regex("[a-z_][a-z0-9_]*");
    }
}

#[derive(Default)]
struct Layout {
    /// The indentation of each open block, the innermost last.
    blocks: Vec<usize>,
    /// How many brackets are open. Inside them, lines do not count.
    brackets: usize,
    /// Whether the line break in hand has closed a block already.
    is_dedenting: bool,
}

#[derive(Debug, PartialEq)]
enum Fault {
    Lexical(ParseError),
    /// The line that starts here goes back to a column at which no block starts.
    Misaligned(usize),
}

impl From<ParseError> for Fault {
    fn from(error: ParseError) -> Self {
        Self::Lexical(error)
    }
}

fn close(cursor: &mut Cursor<'_, str, Layout>) -> bool {
    let brackets = &mut cursor.extras_mut().brackets;
    brackets.checked_sub(1).map(|fewer| *brackets = fewer).is_some()
}

fn line_start<'a>(cursor: &mut Cursor<'a, str, Layout>) -> Result<Filter<Token<'a>>, Fault> {
    let (width, end) = (cursor.slice().trim_start_matches(['\r', '\n']).len(), cursor.span().end);
    let layout = cursor.extras_mut();
    if layout.brackets > 0 {
        return Ok(Filter::Skip);
    }
    let current = layout.blocks.last().copied().unwrap_or(0);
    let was_dedenting = std::mem::replace(&mut layout.is_dedenting, width < current);
    if width < current {
        layout.blocks.pop();
        // The same line break comes again, and may close another block.
        cursor.truncate(0);
        Ok(Filter::Emit(Token::Dedent))
    } else if width == current {
        Ok(Filter::Emit(Token::Newline))
    } else if was_dedenting {
        Err(Fault::Misaligned(end - width))
    } else {
        layout.blocks.push(width);
        Ok(Filter::Emit(Token::Indent))
    }
}

const PROGRAM: &str = "\
while running:
    if ready(a,
  b):
        go  # now

        # Two blocks end here.
stop
";

fn main() {
    for item in Token::lex(PROGRAM) {
        match item {
            Ok((token, span)) => println!("{span:?}\t{token:?}"),
            Err(fault) => println!("{fault:?}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn layout(text: &str) -> Vec<Result<Token<'_>, Fault>> {
        let tokens = Token::lex(text).map(|item| item.map(|(token, _)| token));
        tokens.filter(|item| matches!(item, Ok(Newline | Indent | Dedent) | Err(_))).collect()
    }

    #[test]
    fn one_line_may_close_several_blocks() {
        let expected = [Indent, Indent, Newline, Dedent, Dedent, Newline, Newline].map(Ok);
        for text in [PROGRAM.to_string(), PROGRAM.replace('\n', "\r\n")] {
            assert_eq!(layout(&text.replace("go", "go\n        on")), expected);
        }
        assert_eq!(layout("a\n b\n  c\n"), [Indent, Indent, Dedent, Dedent, Newline].map(Ok));
    }

    #[test]
    fn a_line_must_go_back_to_an_open_block() {
        assert_eq!(layout("a\n  b\n c"), [Ok(Indent), Ok(Dedent), Err(Fault::Misaligned(6))]);
        assert!(
            matches!(layout("())")[..], [Err(Fault::Lexical(error))] if error.span() == (2..3))
        );
    }
}
