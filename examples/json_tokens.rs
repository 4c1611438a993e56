//! Prints the tokens of the JSON on standard input.
//!
//! `echo '{"a": [1.5, true]}' | cargo run --example json_tokens`

use std::io::{self, Read, Write};

use automata_runtime::{Lexer, nfa};

nfa! {
    let digit = '0'..='9';
    let hex = digit | 'a'..='f' | 'A'..='F';
    let escape = '\\' (regex(r#"["\\/bfnrt]"#) | 'u' hex{4});

    enum Token {
        skip: (' ' | '\t' | '\r' | '\n')+;
        OpenObject = '{';
        CloseObject = '}';
        OpenArray = '[';
        CloseArray = ']';
        Colon = ':';
        Comma = ',';
        Bool = "true" | "false";
        Null = "null";
        Number = '-'? ('0' | '1'..='9' digit*) ('.' digit+)? (('e' | 'E') ('+' | '-')? digit+)?;
        String = '"' (_ - '"' - '\\' - '\0'..='\x1f' | escape)* '"';
    }
}

fn main() -> io::Result<()> {
    let mut json = Vec::new();
    io::stdin().read_to_end(&mut json)?;
    let mut out = io::BufWriter::new(io::stdout().lock());
    for token in Token::lex(&json) {
        match token {
            Ok((token, span)) => {
                writeln!(out, "{token:?} {}", String::from_utf8_lossy(&json[span]))
            }
            Err(error) => writeln!(out, "error: {error}"),
        }?;
    }
    out.flush()
}
