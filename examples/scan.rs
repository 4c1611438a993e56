//! Scans files with a table of rules: `cargo run --example scan -- src/*.rs`.

use std::process::ExitCode;

use automata_runtime::{Pattern, nfa, pattern};

nfa! {
    let octet = regex("25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]");
    let private = "10." octet | "192.168";
    PrivateAddress = regex("(?<![0-9.])") private '.' octet '.' octet regex("(?![0-9])");
}

static RULES: [(&str, Pattern); 5] = [
    ("private address", Pattern::of::<PrivateAddress>()),
    ("private key", pattern!("-----BEGIN " (('A'..='Z')+ ' ')? "PRIVATE KEY-----")),
    ("password in a URL", pattern!(regex(r"\b[a-z]+://[^\s:/@]+:[^\s/@]+@"))),
    ("merge conflict", pattern!(regex("(?m)^(?:<{7}|>{7}) "))),
    // This one has no DFA of any sensible size, so its NFA is simulated.
    ("token", pattern!(regex(r"(?i)token.{0,40}=.{0,10}\b[0-9a-f]{32,64}\b"))),
];

/// The line and the rule of each match, in the order of the text.
fn findings(text: &[u8]) -> Vec<(usize, &'static str)> {
    let mut starts = Vec::new();
    for &(name, rule) in &RULES {
        starts.extend(rule.find_iter(text).map(|span| (span.start, name)));
    }
    starts.sort();

    let (mut line, mut counted) = (1, 0);
    let on_line = |(start, name)| {
        line += text[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        (line, name)
    };
    starts.into_iter().map(on_line).collect()
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: scan FILE...");
        return ExitCode::FAILURE;
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        match std::fs::read(&path) {
            Ok(text) => {
                for (line, rule) in findings(&text) {
                    println!("{path}:{line}: {rule}");
                    status = ExitCode::FAILURE;
                }
            }
            Err(error) => {
                eprintln!("{path}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn each_rule_reports_its_line() {
    let text = format!(
        "<<<<<<< ours\nhost = 110.0.0.1\ndb = pg://ann:pw@10.0.0.1\n\nAPI_TOKEN = '{}'\n\
         -----BEGIN EC PRIVATE KEY-----",
        "0f".repeat(16)
    );
    let expected = [
        (1, "merge conflict"),
        (3, "password in a URL"),
        (3, "private address"),
        (5, "token"),
        (6, "private key"),
    ];
    assert_eq!(findings(text.as_bytes()), expected);
}
