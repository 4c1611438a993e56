//! A small grep with its pattern compiled in. It prints the notes that programmers leave.
//!
//! `cargo run --example grep -- FILE...`

use std::io::{self, Write};

use automata_runtime::{Automaton, nfa};

nfa! {
    Note = ("TODO" | "FIXME" | "SAFETY") ('(' regex(r"\w+") ')')? ':' (_ - '\r' - '\n')*;
}

fn main() -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    for path in std::env::args().skip(1) {
        let text = std::fs::read(&path)?;
        let (mut line, mut counted) = (1, 0);
        for span in Note::find_iter(&text) {
            line += text[counted..span.start].iter().filter(|&&byte| byte == b'\n').count();
            counted = span.start;
            writeln!(out, "{path}:{line}: {}", String::from_utf8_lossy(&text[span]))?;
        }
    }
    out.flush()
}
