//! Summarizes a web server's log in the Common Log Format, a line at a time.
//!
//! `cargo run --release --example log_summary -- access.log`, or with no path for standard input.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::net::IpAddr;

use automata_runtime::{Parse, ParseError, nfa};

nfa! {
    let digit = '0'..='9';
    let word = (_ - ' ')+;

    /// `192.0.2.7 - ann [10/Oct/2031:13:55:36 +0200] "GET /a?b=c HTTP/1.1" 200 2326`
    struct Entry<'a> {
        client: IpAddr,
        path: &'a str,
        status: u16,
        /// A `-` in the log says that nothing was sent.
        bytes: Option<u64>,
    } = (client: word) ' ' word ' ' word " [" (_ - ']')+ "] "
        '"' ('A'..='Z')+ ' ' (path: (_ - ' ' - '?')+) ('?' word?)? " HTTP/" digit ('.' digit)? '"'
        ' ' (status: digit{3}) ' ' ((bytes: digit+) | '-')
        // The Combined Log Format has more fields.
        (' ' _*)?;
}

#[derive(Default)]
struct Summary {
    clients: HashSet<IpAddr>,
    by_path: HashMap<String, u64>,
    by_status: BTreeMap<u16, u64>,
    bytes: u128,
    bad_lines: u64,
    first_bad_line: Option<(u64, ParseError)>,
}

impl Summary {
    fn of(mut log: impl BufRead) -> io::Result<Self> {
        // Lines are read as bytes, so one that is not UTF-8 is just a bad line.
        let (mut summary, mut line, mut number) = (Self::default(), Vec::new(), 1);
        while log.read_until(b'\n', &mut line)? > 0 {
            match Entry::parse(line.trim_ascii_end()) {
                Ok(entry) => summary.add(&entry),
                Err(error) => {
                    summary.bad_lines += 1;
                    summary.first_bad_line.get_or_insert((number, error));
                }
            }
            line.clear();
            number += 1;
        }
        Ok(summary)
    }

    fn add(&mut self, entry: &Entry<'_>) {
        self.clients.insert(entry.client);
        *self.by_status.entry(entry.status).or_default() += 1;
        self.bytes += u128::from(entry.bytes.unwrap_or(0));
        // The path borrows from the line, and is copied only the first time that it is seen.
        if let Some(count) = self.by_path.get_mut(entry.path) {
            *count += 1;
        } else {
            self.by_path.insert(entry.path.to_owned(), 1);
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (requests, clients) = (self.by_status.values().sum::<u64>(), self.clients.len());
        writeln!(f, "requests: {requests}, clients: {clients}, bytes sent: {}", self.bytes)?;
        for (status, count) in &self.by_status {
            writeln!(f, "{count:>8} with status {status}")?;
        }
        let mut paths = Vec::from_iter(&self.by_path);
        paths.sort_by_key(|&(path, count)| (std::cmp::Reverse(count), path));
        for (path, count) in paths.iter().take(5) {
            writeln!(f, "{count:>8} for {}", path.escape_debug())?;
        }
        if let Some((number, error)) = self.first_bad_line {
            writeln!(f, "{:>8} not understood, first line {number}: {error}", self.bad_lines)?;
        }
        Ok(())
    }
}

fn main() -> io::Result<()> {
    let summary = match std::env::args_os().nth(1) {
        Some(path) => Summary::of(BufReader::new(File::open(path)?))?,
        None => Summary::of(io::stdin().lock())?,
    };
    print!("{summary}");
    Ok(())
}

#[test]
fn good_lines_are_counted_and_the_first_bad_one_is_named() {
    let log = br#"192.0.2.7 - ann [10/Oct/2031:13:55:36 +0200] "GET /a?b=c HTTP/1.1" 200 2326
2001:db8::1 - - [10/Oct/2031:13:55:37 +0200] "GET /a HTTP/2" 304 - "-" "curl/8"
192.0.2.777 - - [10/Oct/2031:13:55:38 +0200] "GET /a HTTP/1.1" 200 1
192.0.2.7 - - [10/Oct/2031:13:55:39 +0200] "POST /b HTTP/1.1" 200 74
192.0.2.7 - - [10/Oct"#;
    let expected = "\
requests: 3, clients: 2, bytes sent: 2400
       2 with status 200
       1 with status 304
       2 for /a
       1 for /b
       2 not understood, first line 3: invalid `client` at bytes 0..11
";
    assert_eq!(Summary::of(&log[..]).unwrap().to_string(), expected);
}
