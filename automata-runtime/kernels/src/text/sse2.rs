//! Looks at 16 bytes at once. Every x86-64 has these instructions, so unlike a kernel this is
//! inlined, and pays off for a field of a few bytes.

use core::arch::x86_64::*;

use crate::dfa::Mode;

const LANES: usize = 16;

/// As [`super::skip_until`], for an `offset` inside the input. `None` if that is too short for a vector.
#[inline(always)]
pub fn skip_until<const N: usize>(
    mode: Mode,
    input: &[u8],
    mut offset: usize,
    stops: [u8; N],
) -> Option<usize> {
    let last = input.last_chunk()?;
    while let Some(bytes) = input.get(offset..).and_then(<[u8]>::first_chunk) {
        let found = find(mode, bytes, stops);
        if found != 0 {
            return Some(offset + found.trailing_zeros() as usize);
        }
        offset += LANES;
    }
    // The last vector overlaps what has been passed, and the end of the input counts as a stop.
    let found = (find(mode, last, stops) | 1 << LANES) >> (offset + LANES - input.len());
    Some(offset + found.trailing_zeros() as usize)
}

/// A bit for each byte that ends a run.
#[inline(always)]
fn find<const N: usize>(mode: Mode, bytes: &[u8; LANES], stops: [u8; N]) -> u32 {
    // SAFETY: this module is only compiled with SSE2, and the load is of the array.
    unsafe {
        let bytes = _mm_loadu_si128(bytes.as_ptr().cast());
        let mut found = if mode == Mode::Text { bytes } else { _mm_setzero_si128() };
        for stop in stops {
            found = _mm_or_si128(found, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(stop as i8)));
        }
        _mm_movemask_epi8(found) as u32
    }
}
