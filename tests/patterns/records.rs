//! The code that parses records, beside the tables and beside regex.

use automata_runtime::{Parse, nfa};
use regex::bytes::Regex;

/// The record, each start of it, and each with one byte dropped or replaced.
fn variations(record: &str) -> Vec<Vec<u8>> {
    let record = record.as_bytes();
    let mut all = vec![record.to_vec(), [record, b"0"].concat()];
    for (place, &byte) in record.iter().enumerate() {
        all.push(record[..place].to_vec());
        let near = [[byte.wrapping_sub(1)], [byte + 1], [byte ^ 0x80]];
        let others = [&b""[..], b"/", b":", b";", b"\0", b"\xFF", "я".as_bytes()];
        for other in near.iter().map(<[u8; 1]>::as_slice).chain(others) {
            all.push([&record[..place], other, &record[place + 1..]].concat());
        }
    }
    all
}

macro_rules! agree {
    ($pattern:literal, $($record:literal),*) => {{
        nfa! {
            struct Coded<'a>(&'a str, &'a str) = regex($pattern);
            #[codegen(table)]
            struct Tabled<'a>(&'a str, &'a str) = regex($pattern);
        }
        let whole = Regex::new(concat!("^(?:", $pattern, ")$")).unwrap();
        $(assert!(whole.is_match($record.as_bytes()));)*
        for input in [$($record),*].into_iter().flat_map(variations) {
            let about = format!("{} on {}", $pattern, input.escape_ascii());
            let groups = whole.captures(&input).map(|found| found.extract::<2>().1);
            let expected = groups.map(|groups| groups.map(|it| str::from_utf8(it).unwrap()));
            let coded = Coded::parse(&input).map(|it| [it.0, it.1]);
            assert_eq!(coded.ok(), expected, "{about}");
            assert_eq!(Tabled::parse(&input).map(|it| [it.0, it.1]), coded, "{about}");
            if let Ok(text) = str::from_utf8(&input) {
                assert_eq!(Coded::parse(text).map(|it| [it.0, it.1]), coded, "{about}");
            }
            let twice = [&input, &b"\n"[..], &input].concat();
            let coded = Coded::parse_iter(&twice).flatten().map(|(it, span)| (it.0, it.1, span));
            let tabled = Tabled::parse_iter(&twice).flatten().map(|(it, span)| (it.0, it.1, span));
            assert!(coded.eq(tabled), "{about}");
        }
    }};
}

#[test]
fn a_fixed_shape_is_checked_in_every_byte() {
    agree!("([0-9]{4})-([0-1][0-9])", "2031-09");
    agree!(
        r"^([0-9]{4}-[0-9]{2}-[0-9]{2})T([0-2][0-9]:[0-5][0-9])[\x00-\x7F]$",
        "2090-09-30T09:59Z"
    );
    agree!("([a-z]{16})([0-9]{17})", "abcdefghijklmnoz01234567890123456");
    agree!("([a-z])(é?)", "aé", "z");
}

#[test]
fn so_is_a_fixed_part_between_fields() {
    agree!(r"([a-z]+) HTTP/1\.[0-1] \[[0-9]{2}:[0-9]{2}\] ([0-9]*)", "get HTTP/1.1 [09:90] 200");
    agree!("((?:ab[0-9])*)((?:, [x-z]é)+)", "ab0ab9, xé, zé", ", yé");
    agree!("(?:(?:other )?key=([0-9]+);)+(.*)key=;", "key=1;other key=22;key=key=;");
}

#[test]
fn a_run_ends_at_its_stop_wherever_that_is() {
    agree!(
        "([^;]*);([^:/]*)",
        "a;b",
        "fifteen letters;",
        "a field of more than thirty-two bytes;;tail"
    );
    agree!("([^;]+);([^:]*)", "первое поле, 語 😀;и второе, long enough for a vector");
    agree!("([^;я]+)[;я](.*)", "поле до буквы я и после");
}
