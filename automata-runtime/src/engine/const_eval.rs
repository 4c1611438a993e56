//! What generated `const fn`s call.

use automata_kernels::text::utf8;

/// Whether one of the ascending `ranges` holds `symbol`.
pub const fn in_ranges(mut ranges: &[(char, char)], symbol: char) -> bool {
    while let (below, [(first, last), above @ ..]) = ranges.split_at(ranges.len() / 2) {
        if symbol < *first {
            ranges = below;
        } else if symbol > *last {
            ranges = above;
        } else {
            return true;
        }
    }
    false
}

/// The first character of `input` and the rest, unless it is empty or starts with invalid UTF-8.
pub const fn split_char(input: &[u8]) -> Option<(char, &[u8])> {
    let Some((value, len)) = utf8::decode(input) else { return None };
    match (char::from_u32(value), input.split_at_checked(len)) {
        (Some(character), Some((_, rest))) => Some((character, rest)),
        _ => None,
    }
}

/// The first byte of `input` as a character, and the rest. This is all the decoding that a machine
/// needs if it dies on all but ASCII.
pub const fn split_ascii(input: &[u8]) -> Option<(char, &[u8])> {
    if let [byte, rest @ ..] = input { Some((*byte as char, rest)) } else { None }
}

/// The first byte of `input` and the rest.
pub const fn split_byte(input: &[u8]) -> Option<(u8, &[u8])> {
    if let [byte, rest @ ..] = input { Some((*byte, rest)) } else { None }
}
