//! Checks a file in the format of `UnicodeData.txt`, in constant memory.
//!
//! `cargo run --release --example validate -- UnicodeData.txt`, or with no path for standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::process::ExitCode;

use automata_runtime::{Automaton, Rejection, nfa};

nfa! {
    let digit = '0'..='9';
    let upper = 'A'..='Z';
    let code = (digit | 'A'..='F'){4,6};
    let text = _ - ';' - '\n';

    let category = upper 'a'..='z';
    let numeric = digit? ';' digit? ';' (digit | '-' | '/')*;
    let mappings = code? ';' code? ';' code?;
    let record = code ';' text+ ';' category ';' digit{1,3} ';' upper{1,3} ';' text* ';'
        numeric ';' ('Y' | 'N') ';' text* ';' text* ';' mappings;

    UnicodeData = (record '\r'? '\n')*;
}

/// Counted from 0, the column in characters.
#[derive(Default)]
struct Position {
    line: u64,
    column: u64,
}

impl Position {
    fn pass(&mut self, bytes: &[u8]) {
        let line_start = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        if line_start > 0 {
            // Counts that fit in a byte let the compiler use its widest vectors.
            let count = |part: &[u8]| part.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
            self.line += bytes.chunks(192).map(count).map(u64::from).sum::<u64>();
            self.column = 0;
        }
        self.column +=
            bytes[line_start..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u64;
    }
}

/// Returns where the input ends, or where it first goes wrong and why.
fn validate(input: impl Read) -> io::Result<(Position, Result<(), Rejection>)> {
    let mut reader = BufReader::with_capacity(64 << 10, input);
    let (mut matcher, mut position, mut offset) = (UnicodeData::matcher(), Position::default(), 0);
    loop {
        let chunk = reader.fill_buf()?;
        let len = chunk.len();
        matcher.feed(chunk);
        if len == 0 || matcher.is_dead() {
            let end = matcher.finish().map_or_else(|fault| fault.offset(), |()| offset);
            match end.checked_sub(offset) {
                Some(good) => position.pass(&chunk[..good as usize]),
                // The faulty character began in an earlier chunk, and was counted there.
                None => position.column -= 1,
            }
            // It may also end in a later one, and the message should name it.
            reader.consume(len);
            io::copy(&mut reader.take(if len == 0 { 0 } else { 3 }), &mut matcher)?;
            return Ok((position, matcher.finish()));
        }
        position.pass(chunk);
        offset += len as u64;
        reader.consume(len);
    }
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1);
    let outcome = match &path {
        Some(path) => File::open(path).and_then(validate),
        None => validate(io::stdin()),
    };
    let name = path.as_deref().unwrap_or("<stdin>");
    match outcome {
        Ok((end, Ok(()))) => {
            println!("{name}: {} valid records", end.line);
            return ExitCode::SUCCESS;
        }
        Ok((at, Err(fault))) => eprintln!("{name}:{}:{}: {fault}", at.line + 1, at.column + 1),
        Err(error) => eprintln!("{name}: {error}"),
    }
    ExitCode::FAILURE
}

#[test]
fn the_position_is_the_same_wherever_the_input_is_cut() {
    let input = "0041;A;Lu;0;L;;;;;N;;;;0061;\n00E9;é;Lé".as_bytes();
    for cut in 1..input.len() {
        let (at, verdict) = validate(input[..cut].chain(&input[cut..])).unwrap();
        assert_eq!((at.line, at.column), (1, 8));
        assert_eq!(
            verdict.unwrap_err().to_string(),
            "unexpected 'é' at byte 38, expected 'a'..='z'"
        );
    }
}
