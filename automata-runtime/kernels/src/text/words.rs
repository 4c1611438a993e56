//! Looks at a word of bytes at once, in any processor's ordinary registers.

use crate::dfa::Mode;

pub const WORD: usize = size_of::<usize>();

const TOP_BITS: usize = in_each_byte(0x80);

#[inline(always)]
pub const fn in_each_byte(byte: u8) -> usize {
    usize::from_ne_bytes([byte; WORD])
}

/// Has the top bit of the lowest zero byte, which is the first to borrow, and no bit below it.
#[inline(always)]
pub const fn first_zero(word: usize) -> usize {
    word.wrapping_sub(in_each_byte(1)) & !word & TOP_BITS
}

/// As `<[u8]>::is_ascii`, which takes the last bytes of a short record one at a time.
#[inline(always)]
pub fn is_ascii(bytes: &[u8]) -> bool {
    let four = |offset: usize| {
        let word = bytes.get(offset..).and_then(<[u8]>::first_chunk);
        word.map_or(u32::MAX, |&word| u32::from_ne_bytes(word))
    };
    let bits = match bytes.len() {
        0..4 => bytes.iter().fold(0, |bits, &byte| bits | u64::from(byte)),
        // Two from each end cover any of these lengths, so no branch has to guess which it is.
        len @ 4..=16 => {
            let inner = len / 8 * 4;
            (four(0) | four(inner) | four(len - 4 - inner) | four(len - 4)).into()
        }
        _ => {
            let last = bytes.last_chunk().map_or(0, |&last| u128::from_ne_bytes(last));
            let bits =
                bytes.as_chunks().0.iter().fold(last, |bits, &it| bits | u128::from_ne_bytes(it));
            bits as u64 | (bits >> 64) as u64
        }
    };
    bits & u64::from_ne_bytes([0x80; 8]) == 0
}

/// Whether each of up to eight bytes from `offset` on lies between its two bounds, which are ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fits<const N: usize>(input: &[u8], offset: usize, lows: &[u8; N], highs: &[u8; N]) -> bool {
    const TOPS: u64 = u64::from_ne_bytes([0x80; 8]);
    #[inline(always)]
    fn word<const N: usize>(bytes: &[u8; N]) -> u64 {
        let mut word = [0; 8];
        word[..N].copy_from_slice(bytes);
        u64::from_le_bytes(word)
    }
    let Some(bytes) = input.get(offset..).and_then(<[u8]>::first_chunk::<N>) else { return false };
    let (bytes, lows, highs) = (word(bytes), word(lows), word(highs));
    if lows == highs {
        return bytes == lows;
    }
    // The first byte that is out of bounds makes one of these borrow, or else is no ASCII.
    (bytes.wrapping_sub(lows) | highs.wrapping_sub(bytes) | bytes) & TOPS == 0
}

/// The first offset from `offset` on that has one of `stops`, or in text a byte beyond ASCII.
// A copy for each field would slow a debug build down.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(
    mode: Mode,
    input: &[u8],
    mut offset: usize,
    stops: [u8; N],
) -> usize {
    let goes_on = |offset: usize| {
        let byte = input.get(offset);
        byte.is_some_and(|byte| {
            stops.iter().all(|stop| stop != byte) && (mode == Mode::Bytes || byte.is_ascii())
        })
    };
    // An empty field is told by a branch, which what follows need not wait for.
    if !goes_on(offset) {
        return offset;
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(found) = super::sse2::skip_until(mode, input, offset, stops) {
        return found;
    }
    while let Some(&word) = input.get(offset..).and_then(<[u8]>::first_chunk) {
        let word = usize::from_le_bytes(word);
        let wide = if mode == Mode::Text { word & TOP_BITS } else { 0 };
        let found =
            stops.iter().fold(wide, |found, &stop| found | first_zero(word ^ in_each_byte(stop)));
        if found != 0 {
            return offset + found.trailing_zeros() as usize / 8;
        }
        offset += WORD;
    }
    while goes_on(offset) {
        offset += 1;
    }
    offset
}

#[cfg(test)]
mod tests {
    use super::{Mode, is_ascii, skip_until};

    #[test]
    fn agrees_with_plain_loops_on_any_byte_at_any_place() {
        for (len, place) in (0..50).flat_map(|len| (0..=len).map(move |place| (len, place))) {
            for byte in [0, b':', b';', b'<', 0x80, 0xBB] {
                let mut bytes = [b'a'; 50];
                bytes[place] = byte;
                let bytes = &bytes[..len];
                assert_eq!(is_ascii(bytes), bytes.is_ascii());
                for mode in [Mode::Text, Mode::Bytes] {
                    let stops = byte == 0 || byte == b';' || mode == Mode::Text && byte >= 0x80;
                    let expected = if stops { place } else { len };
                    assert_eq!(skip_until(mode, bytes, place / 3, [b';', 0]), expected);
                    if place < len {
                        assert_eq!(skip_until(mode, bytes, place + 1, [b';', 0]), len);
                    }
                }
            }
        }
    }
}
