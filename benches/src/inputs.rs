//! Seeded random inputs, too irregular for a branch predictor to learn.

use fastrand::Rng;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
const LOWER_CASE: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";
const PROSE: &str = "etaoinshrdlucmfwypvbgk ETAOIN 0123456789 .;-";

/// A public text from the folder that `AUTOMATA_CORPUS` names.
pub fn corpus(name: &str) -> Option<String> {
    let folder = std::path::PathBuf::from(std::env::var_os("AUTOMATA_CORPUS")?);
    Some(std::fs::read_to_string(folder.join("text").join(name)).expect(name))
}

pub fn rng() -> Rng {
    Rng::with_seed(1)
}

fn run(rng: &mut Rng, symbols: &str, len: std::ops::RangeInclusive<usize>) -> String {
    (0..rng.usize(len))
        .map(|_| char::from(symbols.as_bytes()[rng.usize(..symbols.len())]))
        .collect()
}

fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.usize(..options.len())]
}

/// 100,000 strings, a fifth of them spoiled at a random place.
pub fn short(generate: fn(&mut Rng) -> String) -> Vec<String> {
    let rng = &mut rng();
    let one = |_| {
        let mut text = generate(rng);
        if rng.u8(..5) == 0 {
            let place = rng.usize(..text.len());
            text.replace_range(place..=place, pick(rng, &["#", " ", "/", "~"]));
        }
        text
    };
    (0..100_000).map(one).collect()
}

/// Accepted inputs of `len` bytes: as many as make 1 MiB, or one.
pub fn long(len: usize, generate: fn(&mut Rng, usize) -> String) -> Vec<String> {
    let rng = &mut rng();
    (0..(1usize << 20).div_ceil(len)).map(|_| generate(rng, len)).collect()
}

pub fn ident(rng: &mut Rng) -> String {
    run(rng, LETTERS, 1..=1) + &run(rng, &[LETTERS, DIGITS].concat(), 0..=15)
}

pub fn number(rng: &mut Rng) -> String {
    let digits = rng.u32(1..7);
    let mut text = format!("{}{}", pick(rng, &["", "", "-"]), rng.u32(..10u32.pow(digits)));
    if rng.bool() {
        text += &format!(".{}", run(rng, DIGITS, 1..=6));
    }
    if rng.u8(..4) == 0 {
        text += &format!("{}{}", pick(rng, &["e", "E", "e-", "e+"]), rng.u8(..40));
    }
    text
}

pub fn ipv4(rng: &mut Rng) -> String {
    std::net::Ipv4Addr::from(rng.u32(..)).to_string()
}

pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|len| run(rng, HEX, len..=len)).join("-")
}

fn time(rng: &mut Rng) -> String {
    let date = format!("{}-{:02}-{:02}", rng.u16(1970..2100), rng.u8(1..=12), rng.u8(1..=28));
    format!("{date}T{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60))
}

pub fn timestamp(rng: &mut Rng) -> String {
    let fraction = format!(".{}", run(rng, DIGITS, 3..=6));
    time(rng) + if rng.bool() { &fraction } else { "" } + "Z"
}

pub fn email(rng: &mut Rng) -> String {
    let user = run(rng, LOWER_CASE, 2..=8) + pick(rng, &["", ".", "_"]) + &run(rng, HEX, 0..=6);
    let domain = pick(rng, &["", "", "mail."]).to_string() + &run(rng, LOWER_CASE, 3..=10);
    format!("{user}@{domain}.{}", pick(rng, &["com", "org", "de", "museum"]))
}

pub fn version(rng: &mut Rng) -> String {
    let suffix = pick(rng, &["", "", "", "-rc.1", "-alpha", "-beta.12"]);
    format!("{}.{}.{}{suffix}", rng.u8(..12), rng.u8(..40), rng.u8(..120))
}

pub fn multiple_of_3(rng: &mut Rng, len: usize) -> String {
    let bits = run(rng, "01", len - 2..=len - 2);
    let remainder = bits.bytes().fold(0, |remainder, bit| (remainder * 2 + bit - b'0') % 3);
    bits + ["00", "10", "01"][usize::from(remainder)]
}

pub fn bits_ending_in_ones(rng: &mut Rng, len: usize) -> String {
    run(rng, "01", len - 10..=len - 10) + "1111111111"
}

/// Joins pieces while they fit, and pads with `x` to `len` bytes.
fn fill(len: usize, mut piece: impl FnMut() -> String) -> String {
    let mut text = String::new();
    loop {
        let piece = piece();
        if text.len() + piece.len() > len {
            return format!("{text}{}", "x".repeat(len - text.len()));
        }
        text += &piece;
    }
}

pub fn csv(rng: &mut Rng, len: usize) -> String {
    let field = || {
        let field = match rng.u8(..4) {
            0 => format!(
                "\"{}{}{}\"",
                run(rng, PROSE, 0..=5),
                pick(rng, &[",", "\"\"", ""]),
                run(rng, PROSE, 0..=4)
            ),
            _ => run(rng, PROSE, 0..=13),
        };
        field + if rng.u8(..8) == 0 { "\n" } else { "," }
    };
    fill(len - 1, field) + "\n"
}

pub fn json_string(rng: &mut Rng, len: usize) -> String {
    let piece = || run(rng, PROSE, 0..=400) + pick(rng, &[r"\n", r#"\""#, r"\\", r"\u00e9"]);
    format!("\"{}\"", fill(len - 2, piece))
}

const KEYWORDS: &str = "select|insert|update|delete|from|where|group|order|having|limit|offset|join|\
    inner|outer|left|right|union|values|create|table|index|primary|foreign|between|distinct|exists";

pub fn keyword(rng: &mut Rng) -> String {
    pick(rng, &KEYWORDS.split('|').collect::<Vec<_>>()).into()
}

pub fn keywords(rng: &mut Rng, len: usize) -> String {
    fill(len, || keyword(rng) + " ")
}

pub fn base64(rng: &mut Rng, len: usize) -> String {
    run(rng, &[&LETTERS[..52], DIGITS, "+/"].concat(), len - 1..=len - 1) + "="
}

pub fn words(rng: &mut Rng, len: usize) -> String {
    fill(len, || run(rng, &LETTERS[..30], 1..=9) + pick(rng, &[" ", " ", " ", " ", ", ", ". "]))
}

pub fn hundreds_of_ones(rng: &mut Rng, len: usize) -> String {
    let bits = run(rng, "01", len - 100..=len - 100);
    let surplus = bits.matches('1').count() % 100;
    bits + &"1".repeat(100 - surplus) + &"0".repeat(surplus)
}

pub fn genome(rng: &mut Rng, len: usize) -> String {
    run(rng, "ACGT", len - 20..=len - 20) + "GATTACAGATTACACATTAG"
}

pub fn addresses(rng: &mut Rng, len: usize) -> String {
    fill(len, || ipv4(rng) + "\n")
}

pub fn log(rng: &mut Rng, len: usize) -> String {
    fill(len, || {
        let level = pick(rng, &["INFO", "INFO", "WARN", "ERROR"]);
        let (time, source) = (time(rng), run(rng, LOWER_CASE, 2..=10));
        format!("{time}Z {level} {source}: {}\n", run(rng, PROSE, 10..=90))
    })
}

pub fn ledger(rng: &mut Rng, len: usize) -> String {
    fill(len, || {
        let (id, name) = (uuid(rng), run(rng, LOWER_CASE, 1..=20));
        format!("{id},{name},{}.{:02}\n", run(rng, DIGITS, 1..=9), rng.u8(..100))
    })
}

/// An indented document of nested objects and arrays, with strings of up to `TEXT` bytes.
pub fn json<const TEXT: usize>(len: usize) -> String {
    fn value<const TEXT: usize>(rng: &mut Rng, depth: usize) -> String {
        let indent = "  ".repeat(depth);
        let items = |rng: &mut Rng, item: &dyn Fn(&mut Rng) -> String| {
            (0..rng.u8(1..7))
                .map(|_| format!("\n{indent}  {}", item(rng)))
                .collect::<Vec<_>>()
                .join(",")
        };
        match rng.u8(if depth < 4 { 0 } else { 3 }..10) {
            0 | 1 => {
                let member = |rng: &mut Rng| {
                    format!("\"{}\": {}", ident(rng), value::<TEXT>(rng, depth + 1))
                };
                format!("{{{}\n{indent}}}", items(rng, &member))
            }
            2 => format!("[{}\n{indent}]", items(rng, &|rng| value::<TEXT>(rng, depth + 1))),
            3..6 => format!("\"{}{}\"", run(rng, PROSE, 0..=TEXT), pick(rng, &["", "", "", r"\n"])),
            6..9 => number(rng),
            _ => pick(rng, &["true", "false", "null"]).into(),
        }
    }
    let (rng, mut text) = (&mut rng(), String::new());
    while text.len() < len {
        text += &(value::<TEXT>(rng, 0) + ",\n");
    }
    text
}
