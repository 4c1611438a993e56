//! From the bytes of a file to text, however an editor saved it.

use super::Problem;

/// What Windows puts at 0x80 to 0x9F, where Latin-1 has control characters that no one types.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of the file, with `\n` for every kind of line end.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    let text = match bytes {
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => single_bytes(bytes)?,
    };
    Ok(text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// Says where a file that is partly UTF-8 is not, since [`decode`] then garbles all of it.
pub fn stray_byte(bytes: &[u8]) -> Option<Problem> {
    let first = bytes.utf8_chunks().next().filter(|chunk| !chunk.invalid().is_empty())?;
    let is_mixed =
        !bytes.contains(&0) && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    is_mixed.then(|| Problem {
        line: first.valid().split('\n').count(),
        cause: "a byte here is not UTF-8, so the whole file is read as Latin-1, \
                which garbles the characters that are UTF-8; retype it and save the file as UTF-8"
            .into(),
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let mut text = String::new();
    for character in char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => {
                let cause = "this is not valid UTF-16; save the file as UTF-8".into();
                return Err(Problem { line: text.split('\n').count(), cause });
            }
        }
    }
    Ok(text)
}

fn single_bytes(bytes: &[u8]) -> Result<String, Problem> {
    let declared = declared_encoding(bytes).unwrap_or_default();
    let name = declared.to_ascii_lowercase().replace(['-', '_'], "");
    let is_latin = matches!(&*name, "iso88591" | "latin1" | "windows1252" | "cp1252");
    let is_unicode = name.is_empty() || name.starts_with("utf") || name.ends_with("ascii");
    match str::from_utf8(bytes) {
        Ok(text) if is_unicode || text.is_ascii() => Ok(text.into()),
        // An editor that saves as Latin-1 leaves JFLAP's declaration of UTF-8 as it is.
        _ if is_latin || is_unicode => Ok(bytes.iter().map(|&byte| latin(byte)).collect()),
        _ => Err(Problem {
            line: 1,
            cause: format!("the encoding {declared:?} is not supported; save the file as UTF-8"),
        }),
    }
}

fn latin(byte: u8) -> char {
    let windows =
        matches!(byte, 0x80..=0x9F).then(|| WINDOWS_1252.chars().nth((byte - 0x80).into()));
    windows.flatten().unwrap_or(byte.into())
}

/// `None` after a byte-order mark too, which overrules the declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(rest.split(|&byte| byte == b'>').next()?).ok()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}
