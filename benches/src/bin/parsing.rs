//! `parse` beside regex's `captures_read`, and re2c's tags. Each gives every field as a slice.

use std::cell::RefCell;
use std::hint::black_box;

use automata_benches::inputs::{self, corpus};
use automata_benches::measure::{Row, Work, is_wanted, measure};
use automata_benches::report::{print_means, table};
use automata_runtime::{Parse, nfa};

/// Sums up where the fields of a record are.
#[inline(always)]
fn checksum(ends: impl IntoIterator<Item = (usize, usize)>) -> u64 {
    ends.into_iter().fold(0, |sum, (start, end)| sum + (start + end * 2) as u64)
}

fn work<'a>(lines: &'a [&str], parse: impl Fn(&str) -> u64 + 'a) -> Work<'a> {
    Box::new(move || black_box(lines).iter().fold(0, |sum, line| sum.rotate_left(1) ^ parse(line)))
}

macro_rules! text {
    ($field:ident, $lifetime:lifetime) => { &$lifetime str };
}

macro_rules! record {
    ($name:ident($($field:ident)*) = $pattern:literal, $re2c:ident) => {
        fn $name(name: &str, lines: Vec<String>) -> Option<Row> {
            const FIELDS: usize = [$(stringify!($field)),*].len();
            nfa! { struct Record<'a>($(text!($field, 'a)),*) = regex($pattern); }
            let arena = lines.join("\0") + "\0";
            let lines: Vec<_> = arena.split_terminator('\0').collect();
            let ours = work(&lines, |line| {
                let Record($($field),*) = Record::parse(line).unwrap();
                let offset = |field: &str| field.as_ptr().addr() - line.as_ptr().addr();
                checksum([$((offset($field), offset($field) + $field.len())),*])
            });
            let regex = regex::Regex::new(concat!("^(?:", $pattern, ")$")).unwrap();
            let groups = RefCell::new(regex.capture_locations());
            #[allow(unused_mut, reason = "re2c may not be installed")]
            let mut peers = vec![("regex", work(&lines, |line| {
                let groups = &mut *groups.borrow_mut();
                regex.captures_read(groups, line).unwrap();
                checksum((1..=FIELDS).map(|group| groups.get(group).unwrap()))
            }))];
            #[cfg(re2c)]
            peers.push(("re2c", work(&lines, |line| {
                unsafe extern "C" {
                    fn $re2c(input: *const u8, len: usize, tags: *mut [[usize; 2]; FIELDS]) -> bool;
                }
                let mut tags = std::mem::MaybeUninit::uninit();
                // SAFETY: a NUL follows each line, and a match sets all the tags.
                let tags = unsafe {
                    assert!($re2c(line.as_ptr(), line.len(), tags.as_mut_ptr()));
                    tags.assume_init_ref()
                };
                // A load of two tags at once would wait for their stores, and slow re2c down severalfold.
                // SAFETY: it is a reference.
                let offset = |tag: &usize| unsafe { std::ptr::read_volatile(tag) } - line.as_ptr().addr();
                checksum(tags.iter().map(|[start, end]| (offset(start), offset(end))))
            })));
            is_wanted(name).then(|| measure(name, arena.len() - lines.len(), ours, peers))
        }
    };
}

record!(date(year month day) = "([0-9]{4})-([0-9]{2})-([0-9]{2})", re2c_parse_date);
record!(version(major minor patch rest) = r"([0-9]+)\.([0-9]+)\.([0-9]+)((?:-[0-9a-z.]+)?)", re2c_parse_version);
record!(
    log(time level context message place) = r"([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*\]|\([^\)]*\)): )*)(.*) \{([^\}]*)\}",
    re2c_parse_log
);
record!(
    access(host user time method path status size) = r#"([0-9.]+) - ([^ ]+) \[([^\]]+)\] "([A-Z]+) ([^ ]+) HTTP/1\.[01]" ([0-9]{3}) ([0-9]+)"#,
    re2c_parse_access
);
record!(
    character(a b c d e f g h i j k l m n o) = "([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)",
    re2c_parse_character
);

record!(cue(number speaker line) = "([0-9]+)\t([^\t]+)\t([^\t]*)", re2c_parse_cue);

fn main() {
    let records = table("Parsing records", rows());
    ["regex", "re2c"].into_iter().for_each(|peer| print_means(&records, peer));
}

fn rows() -> Vec<Option<Row>> {
    let rng = &mut inputs::rng();
    let mut random =
        |line: fn(&mut fastrand::Rng) -> String| (0..20_000).map(|_| line(rng)).collect();
    let lines = |text: String| text.lines().map(String::from).collect();
    vec![
        date(
            "parse dates",
            random(|rng| {
                format!("{}-{:02}-{:02}", rng.u16(1900..2100), rng.u8(1..13), rng.u8(1..29))
            }),
        ),
        version(
            "parse versions",
            random(|rng| {
                format!(
                    "{}.{}.{}{}",
                    rng.u8(..12),
                    rng.u8(..30),
                    rng.u8(..),
                    ["", "", "-beta.2"][rng.usize(..3)]
                )
            }),
        ),
        access(
            "parse access log lines",
            random(|rng| {
                let (host, user, size) =
                    (inputs::ipv4(rng), inputs::ident(rng), rng.u32(..200_000));
                let path: String =
                    (0..rng.u8(1..5)).map(|_| format!("/{}", inputs::ident(rng))).collect();
                let (method, status) = (["GET", "GET", "POST"][rng.usize(..3)], rng.u16(200..505));
                format!(
                    "{host} - {user} [{:02}/Mar/2031:13:55:36 +0000] \"{method} {path} HTTP/1.1\" {status} {size}",
                    rng.u8(1..29)
                )
            }),
        ),
        corpus("../rebar/haystacks/unstructured-to-json.log")
            .and_then(|text| log("parse rebar's log lines", lines(text))),
        corpus("UnicodeData.txt").and_then(|text| character("parse UnicodeData.txt", lines(text))),
        corpus("ru-sampled.txt").and_then(|text| {
            let cues = text.lines().zip(1..).filter_map(|(line, number)| {
                let (first, rest) = line.split_once(' ').filter(|it| !it.0.is_empty())?;
                (!line.contains('\t')).then(|| format!("{number}\t{first}\t{rest}"))
            });
            cue("parse Russian subtitles in columns", cues.collect())
        }),
    ]
}
