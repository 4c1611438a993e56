//! Reads an HTTP request line into a fixed buffer that fills a few bytes at a time.
//!
//! `printf 'GET /find?q=dfa HTTP/1.1\r\n' | cargo run --example request_line`

use std::error::Error;
use std::io::{self, Read};

use automata_runtime::{Parse, nfa};

nfa! {
    let digit = '0'..='9';
    let visible = '!'..='~';

    #[bytes]
    #[derive(Debug, PartialEq)]
    struct RequestLine<'a> {
        method: &'a str,
        path: &'a str,
        query: Option<&'a str>,
        minor_version: u8,
    } = (method: ('A'..='Z')+) ' ' (path: '/' (visible - '?')* | '*') ('?' (query: visible*))?
        " HTTP/1." (minor_version: digit) "\r\n";
}

/// Gives the request line, and the bytes that were read beyond it.
fn read_request_line(
    mut connection: impl Read,
    buffer: &mut [u8],
) -> Result<(RequestLine<'_>, &[u8]), Box<dyn Error>> {
    let mut filled = 0;
    // An incomplete error means "not yet". Any other means "never", so a peer that does not speak
    // HTTP is turned away at its first wrong byte.
    while RequestLine::parse_partial(&buffer[..filled]).is_err_and(|error| error.is_incomplete()) {
        if filled == buffer.len() {
            return Err("the request line is too long".into());
        }
        match connection.read(&mut buffer[filled..]) {
            Ok(0) => return Err("the connection closed inside the request line".into()),
            Ok(count) => filled += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
    }
    // The value borrows the buffer, so it is taken once the loop has stopped writing there.
    let (line, len) = RequestLine::parse_partial(&buffer[..filled])?;
    Ok((line, &buffer[len..filled]))
}

/// Stands in for a slow connection: each read gives at most so many bytes.
struct Trickle<R>(R, usize);

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut buffer = [0; 1024];
    let (line, rest) = read_request_line(Trickle(io::stdin(), 3), &mut buffer)?;
    println!("{line:#?}\nThe headers start with \"{}\".", rest.escape_ascii());
    Ok(())
}

#[test]
fn the_answer_is_the_same_however_slowly_the_bytes_come() {
    let expected =
        RequestLine { method: "GET", path: "/find", query: Some("q=dfa"), minor_version: 1 };
    for size in 1..40 {
        let mut buffer = [0; 32];
        let request = Trickle(&b"GET /find?q=dfa HTTP/1.1\r\nHost: a\r\n"[..], size);
        let (line, rest) = read_request_line(request, &mut buffer).unwrap();
        assert_eq!(line, expected);
        assert!(b"Host: a".starts_with(rest));

        let mut refusal = |request: &str| {
            let connection = Trickle(request.as_bytes(), size);
            read_request_line(connection, &mut buffer).unwrap_err().to_string()
        };
        assert!(refusal("SSH-2.0").contains("at byte 3"));
        assert!(refusal("GET / HT").contains("closed"));
        assert!(refusal(&format!("GET {}", "/a".repeat(20))).contains("too long"));
    }
}
