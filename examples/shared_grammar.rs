//! One grammar of addresses and timestamps, which a struct and a lexer use from other modules.
//!
//! `cargo run --example shared_grammar`

/// This could as well be a crate of its own.
mod grammar {
    automata_runtime::nfa! {
        let digit = '0'..='9';
        let octet = digit | '1'..='9' digit | '1' digit{2} | '2' '0'..='4' digit | "25" '0'..='5';
        let sixty = '0'..='5' digit;
        let date = digit{4} '-' ('0' '1'..='9' | '1' '0'..='2') '-' '0'..='3' digit;
        let time = (('0' | '1') digit | '2' '0'..='3') ':' sixty ':' sixty;

        /// An IPv4 address, with no leading zeros.
        pub let address = octet ('.' octet){3};
        /// A moment in UTC, with the captures `date` and `time`.
        pub let timestamp = (date: date) 'T' (time: time) 'Z';
    }
}

mod log {
    use std::net::Ipv4Addr;

    automata_runtime::nfa! {
        use crate::grammar::{address, timestamp};

        pub enum Level { Info = "INFO"; Warn = "WARN"; }

        /// `2031-07-04T09:15:00Z WARN 192.0.2.7 too many requests`
        pub struct Entry<'a> {
            pub date: &'a str,
            pub time: &'a str,
            pub level: Level,
            pub client: Ipv4Addr,
            pub message: &'a str,
        } = timestamp ' ' (level: Level) ' ' (client: address) ' ' (message: _*);
    }
}

mod message {
    automata_runtime::nfa! {
        use crate::grammar::{address, timestamp};

        pub enum Token {
            skip: ' '+;
            Address = address;
            Timestamp = timestamp;
            Word = (_ - ' ')+;
        }

        // Proved while compiling: neither has a space, so each is a whole word.
        assert address | timestamp <= (_ - ' ')+;
    }
}

use automata_runtime::{Lexer, Parse, ParseError};

use self::log::Entry;
use self::message::Token;

const LOG: &str = "\
2031-07-04T09:15:00Z WARN 192.0.2.7 blocked until 2031-07-04T10:15:00Z
2031-07-04T09:16:30Z INFO 198.51.100.23 asked for 203.0.113.9 in version 1.2.3.400
2031-07-04T24:00:00Z INFO 192.0.2.7 is too late";

/// Says who did what, and hides the addresses and moments within the message.
fn describe(line: &str) -> Result<String, ParseError> {
    let Entry { date, time, level, client, message } = Entry::parse(line)?;
    let words = Token::lex(message).flatten().map(|(token, span)| match token {
        Token::Address => "<address>",
        Token::Timestamp => "<moment>",
        Token::Word => &message[span],
    });
    Ok(format!("{level:?} on {date} at {time}: {client} {}", Vec::from_iter(words).join(" ")))
}

fn main() {
    for line in LOG.lines() {
        println!("{}", describe(line).unwrap_or_else(|error| error.to_string()));
    }
}

#[test]
fn the_struct_and_the_lexer_agree_on_the_grammar() {
    let described: Vec<_> = LOG.lines().map(describe).collect();
    let [blocked, asked, late] = &described[..] else { panic!("there are three lines") };
    assert_eq!(
        blocked.as_deref(),
        Ok("Warn on 2031-07-04 at 09:15:00: 192.0.2.7 blocked until <moment>")
    );
    assert!(asked.as_ref().unwrap().ends_with("asked for <address> in version 1.2.3.400"));
    assert_eq!(late.as_ref().unwrap_err().span(), 12..13);
}
