//! UTF-8, one character at a time.

use core::ops::RangeInclusive;

/// The scalar value that `input` starts with, and its length.
#[inline(always)]
pub const fn decode(input: &[u8]) -> Option<(u32, usize)> {
    #[inline(always)]
    const fn bits(continuation: u8) -> u32 {
        (continuation & 0x3F) as u32
    }
    match *input {
        [a @ ..0x80, ..] => Some((a as u32, 1)),
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] => Some(((a as u32 & 0x1F) << 6 | bits(b), 2)),
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            match (a as u32 & 0x0F) << 12 | bits(b) << 6 | bits(c) {
                ..0x800 | 0xD800..0xE000 => None,
                value => Some((value, 3)),
            }
        }
        [a @ 0xF0..0xF5, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            match (a as u32 & 0x07) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d) {
                value @ 0x1_0000..0x11_0000 => Some((value, 4)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The same if it is likely to have three bytes, and `None` if it has fewer.
#[inline(always)]
pub(crate) const fn decode_long(bytes: [u8; 4]) -> Option<(u32, usize)> {
    /// A bit for each run of 2,048 values that three bytes may spell: all but the first, and the surrogates.
    const IS_VALID: u32 = !(1 | 1 << (0xD800 >> 11));

    let word = u32::from_le_bytes(bytes);
    let value = (word & 0x0F) << 12 | (word & 0x3F00) >> 2 | (word >> 16) & 0x3F;
    if word & 0x00C0_C0F0 == 0x0080_80E0 && IS_VALID >> (value >> 11) & 1 == 1 {
        Some((value, 3))
    } else if bytes[0] >= 0xF0 {
        decode(&bytes)
    } else {
        None
    }
}

/// The scalar value that `input` ends with, and its length.
#[inline]
pub fn decode_last(input: &[u8]) -> Option<(u32, usize)> {
    let len = 1 + input.iter().rev().take(4).position(|&byte| !is_continuation(byte))?;
    decode(input.get(input.len() - len..)?).filter(|character| character.1 == len)
}

/// The end of the character that `offset` is inside, or else `offset`.
#[inline]
pub fn round_up(input: &[u8], offset: usize) -> usize {
    if input.get(offset).is_none_or(|&byte| !is_continuation(byte)) {
        return offset;
    }
    let end_from = |start: usize| Some(start + decode(input.get(start..)?)?.1);
    (offset.saturating_sub(3)..offset).filter_map(end_from).fold(offset, usize::max)
}

/// Whether this is a later byte of a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The characters whose encodings are `prefix` and at least one more byte, if there are any.
#[inline]
pub fn completions(prefix: &[u8]) -> Option<RangeInclusive<u32>> {
    let complete = |second_bytes: [u8; 3], filler| {
        second_bytes.into_iter().find_map(|second| {
            let mut bytes = [0, second, filler, filler];
            bytes.iter_mut().zip(prefix).for_each(|(slot, byte)| *slot = *byte);
            decode(&bytes).filter(|&(_, len)| len > prefix.len())
        })
    };
    // Some first bytes allow only part of the usual range in the second.
    let (first, _) = complete([0x80, 0x90, 0xA0], 0x80).filter(|_| !prefix.is_empty())?;
    let (last, _) = complete([0xBF, 0x9F, 0x8F], 0xBF)?;
    Some(first..=last)
}
