//! Whole-input matching: one pattern for every contender.

use std::hint::black_box;

use automata_runtime::{Automaton, nfa};

use crate::inputs::{self, corpus, long, short};
use crate::measure::{Row, Work, is_wanted, measure};
use crate::peers;

const MIB: usize = 1 << 20;

type Contenders<'a> = (Work<'a>, Vec<(&'static str, Work<'a>)>);

/// Calls `matches` on each input with no indirection, as a user's loop would.
fn work<'a>(inputs: &'a [&str], matches: impl Fn(&str) -> bool + 'a) -> Work<'a> {
    let judge =
        move |sum: u64, input: &&str| sum.wrapping_mul(3).wrapping_add(matches(input).into());
    Box::new(move || black_box(inputs).iter().fold(0, &judge))
}

/// Defines a function that gives the contenders for a pattern. The words after the pattern name
/// the peers that not every language suits.
macro_rules! language {
    ($name:ident = $pattern:tt $(, proc_macro_regex = $anchored:tt)? $(, re2c = $re2c:ident)?) => {
        fn $name<'a>(inputs: &'a [&str]) -> Contenders<'a> {
            nfa! { Ours = regex($pattern); }
            #[derive(logos::Logos)]
            enum Whole {
                #[regex($pattern, allow_greedy = true)]
                Token,
            }
            let mut all = vec![
                ("regex", work(inputs, peers::regex($pattern))),
                ("dense", work(inputs, peers::dense($pattern))),
            ];
            all.push(("logos", work(inputs, |input| peers::logos::<Whole>(input))));
            $(
                proc_macro_regex::regex!(generated $anchored);
                all.push(("p-m-regex", work(inputs, generated)));
            )?
            $(#[cfg(re2c)] {
                unsafe extern "C" {
                    fn $re2c(input: *const u8, len: usize) -> bool;
                }
                // SAFETY: `row` puts a NUL after each input, and the matcher stops there.
                all.push(("re2c", work(inputs, |input| unsafe { $re2c(input.as_ptr(), input.len()) })));
            })?
            #[cfg(hyperscan)]
            all.extend(peers::hyperscan::matcher($pattern).map(|matcher| ("Hyperscan", work(inputs, matcher))));
            (work(inputs, |input| Ours::matches(input)), all)
        }
    };
}

language!(
    ident = "[A-Za-z_][A-Za-z0-9_]*",
    proc_macro_regex = "^[A-Za-z_][A-Za-z0-9_]*$",
    re2c = re2c_ident
);
language!(
    number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    proc_macro_regex = r"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$",
    re2c = re2c_number
);
language!(
    ipv4 = r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
    proc_macro_regex = r"^((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$",
    re2c = re2c_ipv4
);
language!(
    uuid = "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}",
    proc_macro_regex = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$",
    re2c = re2c_uuid
);
language!(div3 = "(0|1(01*0)*1)+", proc_macro_regex = "^(0|1(01*0)*1)+$", re2c = re2c_div3);
language!(last3 = "[01]*1[01]{2}", proc_macro_regex = "^[01]*1[01]{2}$", re2c = re2c_last3);
language!(last5 = "[01]*1[01]{4}", proc_macro_regex = "^[01]*1[01]{4}$", re2c = re2c_last5);
language!(last10 = "[01]*1[01]{9}", proc_macro_regex = "^[01]*1[01]{9}$", re2c = re2c_last10);
language!(csv = r#"(([^",\n]*|"([^"]|"")*")(,([^",\n]*|"([^"]|"")*"))*\n)+"#, re2c = re2c_csv);
language!(
    string = r#""([^\x00-\x1f"\\]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
    proc_macro_regex = r#"^"([ !#-\[\]-~]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*"$"#,
    re2c = re2c_string
);
language!(
    unicode_data = r"([0-9A-F]{4,6};[^;\n]+;[A-Z][a-z];[0-9]{1,3};[A-Z]{1,3};[^;\n]*;[0-9]?;[0-9]?;[0-9/-]*;[YN];[^;\n]*;[^;\n]*(;([0-9A-F]{4,6})?){3}\n)+",
    re2c = re2c_unicode_data
);
language!(
    keywords = "((select|insert|update|delete|from|where|group|order|having|limit|offset|join|inner|outer|left|right|union|values|create|table|index|primary|foreign|between|distinct|exists) )+x*"
);
language!(
    base64 = "([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
    re2c = re2c_base64
);
language!(words = "([A-Za-z]+[,.]? )+[a-z]*", re2c = re2c_words);
language!(motif = "[ACGT]*GATTACAGATTACACATTAG", re2c = re2c_motif);
language!(count20 = "((0*1){20})+0*", re2c = re2c_count20);
language!(count100 = "((0*1){100})+0*", re2c = re2c_count100);
language!(
    addresses = r"(((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\n)+x*",
    re2c = re2c_addresses
);
language!(
    log = r"([0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z (INFO|WARN|ERROR) [a-z]+: [^\n]*\n)+x*",
    re2c = re2c_log
);
language!(
    ledger = r"([0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12},[a-z]{1,20},[0-9]{1,9}\.[0-9]{2}\n)+x*",
    re2c = re2c_ledger
);
language!(
    timestamp = r"[0-9]{4}-(0[1-9]|1[0-2])-[0-3][0-9]T[0-2][0-9]:[0-5][0-9]:[0-5][0-9](\.[0-9]+)?Z",
    re2c = re2c_timestamp
);
language!(email = r"[a-z0-9._+]+@([a-z0-9]+\.)+[a-z]{2,6}", re2c = re2c_email);
language!(
    version = r"(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9a-z]+(\.[0-9a-z]+)*)?",
    re2c = re2c_version
);
language!(
    keyword = "select|insert|update|delete|from|where|group|order|having|limit|offset|join|inner|outer|left|right|union|values|create|table|index|primary|foreign|between|distinct|exists"
);
language!(russian_word = "[А-ЯЁ]?[а-яё]+");
language!(russian_text = r"([^\w]*\w+[^\w])+[^\w]*");

/// Lays the inputs end to end, each with a NUL after it.
fn row(
    name: &str,
    contenders: for<'a> fn(&'a [&str]) -> Contenders<'a>,
    inputs: Vec<String>,
) -> Option<Row> {
    is_wanted(name).then(|| {
        let arena = inputs.join("\0") + "\0";
        let inputs: Vec<_> = arena.split_terminator('\0').collect();
        let (ours, peers) = contenders(&inputs);
        assert_ne!(ours(), 0, "every input of {name} is rejected");
        measure(name, arena.len() - inputs.len(), ours, peers)
    })
}

pub fn short_inputs() -> Vec<Option<Row>> {
    vec![
        row("ident", ident, short(inputs::ident)),
        row("number", number, short(inputs::number)),
        row("ipv4", ipv4, short(inputs::ipv4)),
        row("uuid", uuid, short(inputs::uuid)),
        row("timestamp", timestamp, short(inputs::timestamp)),
        row("email", email, short(inputs::email)),
        row("version", version, short(inputs::version)),
        row("keyword", keyword, short(inputs::keyword)),
    ]
}

fn bits() -> Vec<String> {
    long(MIB, inputs::bits_ending_in_ones)
}

pub fn small_machines() -> Vec<Option<Row>> {
    vec![
        row("div3", div3, long(MIB, inputs::multiple_of_3)),
        row("last3", last3, bits()),
        row("csv", csv, long(MIB, inputs::csv)),
        row("string", string, long(MIB, inputs::json_string)),
        row("base64", base64, long(MIB, inputs::base64)),
        row("words", words, long(MIB, inputs::words)),
    ]
}

pub fn medium_machines() -> Vec<Option<Row>> {
    vec![
        row("last5", last5, bits()),
        row("count20", count20, long(MIB, inputs::hundreds_of_ones)),
        row("motif", motif, long(MIB, inputs::genome)),
        row("addresses", addresses, long(MIB, inputs::addresses)),
        row("log", log, long(MIB, inputs::log)),
        corpus("UnicodeData.txt").and_then(|text| row("UnicodeData", unicode_data, vec![text])),
    ]
}

pub fn large_machines() -> Vec<Option<Row>> {
    vec![
        row("last10", last10, bits()),
        row("count100", count100, long(MIB, inputs::hundreds_of_ones)),
        row("keywords", keywords, long(MIB, inputs::keywords)),
        row("ledger", ledger, long(MIB, inputs::ledger)),
    ]
}

pub fn sizes() -> Vec<Option<Row>> {
    let sizes = [
        ("16 B", 16),
        ("100 B", 100),
        ("256 B", 256),
        ("4 KiB", 4096),
        ("1 MiB", MIB),
        ("10 MiB", 10 * MIB),
    ];
    let of_div3 = sizes
        .map(|(size, len)| row(&format!("div3, {size}"), div3, long(len, inputs::multiple_of_3)));
    let of_csv = sizes.map(|(size, len)| row(&format!("csv, {size}"), csv, long(len, inputs::csv)));
    of_div3.into_iter().chain(of_csv).collect()
}

pub fn beyond_ascii() -> Vec<Option<Row>> {
    let Some(text) = corpus("ru-sampled.txt") else { return Vec::new() };
    let quoted =
        format!("\"{}\"", text.replace(|c: char| c.is_control() || "\"\\".contains(c), " "));
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    vec![
        row("Russian words", russian_word, words.map(String::from).collect()),
        row("Russian text", russian_text, vec![text.clone()]),
        row("Russian JSON string", string_beyond_ascii, vec![quoted]),
    ]
}

language!(string_beyond_ascii = r#""([^\x00-\x1f"\\]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#);

/// Nanoseconds to reject an input of each length that goes wrong at byte 3.
pub fn early_rejection() -> Vec<(usize, f64)> {
    nfa! { Bits = regex("(0|1(01*0)*1)+"); }
    const CALLS: u32 = 1_000_000;
    let time = |len| {
        let input = "011x".to_string() + &"0".repeat(len - 4);
        let start = std::time::Instant::now();
        assert!((0..CALLS).all(|_| !Bits::matches(black_box(&input))));
        (len, start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS))
    };
    [4096, MIB, 10 * MIB].map(time).into()
}
