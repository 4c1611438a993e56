//! Parses a modem's replies to AT commands as they arrive, in a fixed buffer.
//!
//! `printf '+CSQ: 17,99\r\nOK\r\n' | cargo run --example modem`

use std::io::{self, Read};

use automata_runtime::{Cursor, ParseError, nfa};

nfa! {
    let digit = '0'..='9';
    let end = "\r\n";

    #[bytes]
    #[derive(Debug)]
    #[allow(dead_code, reason = "the values are printed")]
    enum Reply<'a> {
        skip: end;
        Ok = "OK" end;
        Ring = "RING" end;
        Error { code: Option<u16> } = ("ERROR" | "+CME ERROR: " (code: digit+)) end;
        Signal { strength: u8, errors: u8 } = "+CSQ: " (strength: digit+) ',' (errors: digit+) end;
        Caller(&'a str) = "+CLIP: \"" (number: '+'? digit*) "\"," digit+ end;
        Data(&'a [u8]) = "+IPD," digit{1,2} ':' => data;
        /// Any other line. It must not match the start of `Data`, whose payload may hold a line end.
        Other(&'a [u8]) = (line: (_ - '\r' - '\n')+ - "+IPD," _*) end;
    }
}

/// `+IPD,5:hello` counts its own bytes, which no finite automaton can do in general.
fn data<'a>(cursor: &mut Cursor<'a, [u8]>) -> Option<&'a [u8]> {
    let digits = cursor.slice().iter().filter(|byte| byte.is_ascii_digit());
    let len = digits.fold(0, |len, digit| len * 10 + usize::from(digit - b'0'));
    // If they have not all come, this fails, and `lex_partial` holds the token back.
    let payload = cursor.remainder().get(..len)?;
    cursor.bump(len);
    Some(payload)
}

/// Calls `handle` for each reply, as soon as no further input could change it.
fn listen(
    mut port: impl Read,
    mut handle: impl FnMut(Result<Reply<'_>, ParseError>),
) -> io::Result<()> {
    let (mut buffer, mut filled) = ([0; 256], 0);
    loop {
        let count = match port.read(&mut buffer[filled..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            outcome => outcome?,
        };
        filled += count;
        let input = &buffer[..filled];
        // At the end of the stream nothing more can come, so nothing is held back.
        let mut replies = if count == 0 { Reply::lex(input) } else { Reply::lex_partial(input) };
        replies.by_ref().for_each(|item| handle(item.map(|(reply, _span)| reply)));
        let done = replies.offset();
        buffer.copy_within(done..filled, 0);
        filled -= done;
        if count == 0 {
            return Ok(());
        } else if filled == buffer.len() {
            return Err(io::Error::other("a reply is longer than the buffer"));
        }
    }
}

fn main() -> io::Result<()> {
    listen(io::stdin(), |reply| match reply {
        Ok(Reply::Other(line)) => println!("Other(\"{}\")", line.escape_ascii()),
        Ok(reply) => println!("{reply:?}"),
        Err(error) => println!("error: {error}"),
    })
}

#[test]
fn the_replies_are_the_same_wherever_the_stream_is_cut() {
    let stream = b"\r\n+CSQ: 17,99\r\nOK\r\n+CSQ: 300,0\r\nRING\r\n+CLIP: \"+15550100\",145\r\n\
        +IPD,3:\r\n\xFF\r\n+CME ERROR: 30\r\nAT\r\nERROR\r\n";
    let expected = [
        "Ok(Signal { strength: 17, errors: 99 })",
        "Ok(Ok)",
        "Err(Some(\"strength\"))",
        "Ok(Ring)",
        "Ok(Caller(\"+15550100\"))",
        "Ok(Data([13, 10, 255]))",
        "Ok(Error { code: Some(30) })",
        "Ok(Other([65, 84]))",
        "Ok(Error { code: None })",
    ];
    for cut in 0..=stream.len() {
        let (port, mut replies) = (stream[..cut].chain(&stream[cut..]), Vec::new());
        listen(port, |reply| replies.push(format!("{:?}", reply.map_err(|it| it.field()))))
            .unwrap();
        assert_eq!(replies, expected, "cut at {cut}");
    }
    assert!(listen(&[b'x'; 300][..], |_| ()).is_err());
}
