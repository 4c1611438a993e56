//! What generated `const fn`s call.

use automata_kernels::text::utf8;

/// Whether one of the ascending `ranges` holds `symbol`. Each is its first and its last character,
/// in four bytes each, little-endian.
#[inline]
pub const fn in_ranges(ranges: &[u8], symbol: char) -> bool {
    let mut ranges = ranges.as_chunks::<4>().0.as_chunks().0;
    while let (below, [[first, last], above @ ..]) = ranges.split_at(ranges.len() / 2) {
        if (symbol as u32) < u32::from_le_bytes(*first) {
            ranges = below;
        } else if symbol as u32 > u32::from_le_bytes(*last) {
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
