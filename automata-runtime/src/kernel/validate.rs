//! Checks UTF-8 a block at a time, since `str::from_utf8` mispredicts on every word of a script.

use super::BLOCK;
use super::vector::{Kernel, Vector, dispatch};

/// The length of the longest start of `bytes` that is valid UTF-8.
pub fn valid_len(bytes: &[u8]) -> usize {
    let checked = if bytes.len() < BLOCK { 0 } else { dispatch(WholeBlocks(bytes)) };
    let rest = bytes.get(checked..).unwrap_or_default();
    checked + str::from_utf8(rest).map_or_else(|error| error.valid_up_to(), str::len)
}

/// Gives the length of some start of the bytes that is valid UTF-8. It stops at the first bytes whose
/// second has a narrower range than usual, which are rare.
struct WholeBlocks<'a>(&'a [u8]);

impl Kernel for WholeBlocks<'_> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run<V: Vector>(self) -> usize {
        let mut checked = 0;
        while let Some(block) = self.0.get(checked..).and_then(<[u8]>::first_chunk) {
            // SAFETY: the caller vouches for the instructions.
            let bytes = unsafe { V::load(block) };
            let wide = bytes.at_least(0x80);
            if wide == 0 {
                checked += BLOCK;
                continue;
            }
            let (leads, threes) = (bytes.at_least(0xC0), bytes.at_least(0xE0));
            let unusual = leads & !bytes.at_least(0xC2)
                | bytes.equal(0xE0)
                | bytes.equal(0xED)
                | bytes.at_least(0xF0);
            if unusual != 0 || wide & !leads != leads << 1 | threes << 2 {
                break;
            }
            // A character that runs out of the block is left for the next one.
            let cut_off = leads & 1 << (BLOCK - 1) | threes & 1 << (BLOCK - 2);
            checked += cut_off.trailing_zeros() as usize;
        }
        checked
    }

    fn run_portably(self) -> usize {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Level, limit_level};

    #[test]
    fn agrees_with_from_utf8_on_any_fault_at_any_place() {
        let text = "aя語b€ éé".repeat(14);
        let mut bytes = [0; 200];
        for level in Level::ALL.into_iter().filter(|&level| limit_level(level) == level) {
            for (shift, place) in
                (0..14).flat_map(|shift| (0..140).map(move |place| (shift, place)))
            {
                for fault in [b'a', 0x80, 0xC1, 0xC2, 0xE0, 0xE1, 0xED, 0xF0, 0xFF] {
                    bytes.fill(b'x');
                    bytes[shift..shift + 180].copy_from_slice(&text.as_bytes()[..180]);
                    bytes[place] = fault;
                    let expected =
                        bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
                    assert_eq!(super::valid_len(&bytes), expected, "{level:?} {bytes:x?}");
                }
            }
        }
    }
}
