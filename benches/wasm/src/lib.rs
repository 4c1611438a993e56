//! Eight searches of one text. `measure.mjs` reads their patterns from this file.

use std::ops::Range;

fn checksum(sum: u32, span: Range<usize>) -> u32 {
    sum.rotate_left(1) ^ (span.start + span.end * 4) as u32
}

#[cfg(feature = "automata")]
macro_rules! search {
    ($pattern:literal, $text:ident) => {{
        #[cfg(not(feature = "automata-fast"))]
        automata_runtime::nfa! { #[leftmost_first] Needle = regex($pattern); }
        #[cfg(feature = "automata-fast")]
        automata_runtime::nfa! { #[leftmost_first] #[codegen(fast)] Needle = regex($pattern); }
        <Needle as automata_runtime::Automaton>::find_iter($text).fold(0, checksum)
    }};
}

#[cfg(not(feature = "automata"))]
macro_rules! search {
    ($pattern:literal, $text:ident) => {{
        #[cfg(feature = "regex")]
        use regex::Regex;
        #[cfg(feature = "regex-lite")]
        use regex_lite::Regex;
        use std::sync::LazyLock;
        static NEEDLE: LazyLock<Regex> = LazyLock::new(|| Regex::new($pattern).unwrap());
        NEEDLE.find_iter($text).map(|found| found.range()).fold(0, checksum)
    }};
}

/// Room for a text of `len` bytes, which the host fills.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(len: usize) -> *mut u8 {
    vec![0; len].leak().as_mut_ptr()
}

/// A checksum of the matches of one search.
///
/// # Safety
///
/// The host has put `len` bytes of UTF-8 at `start`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn search(number: u32, start: *const u8, len: usize) -> u32 {
    // SAFETY: the caller vouches for the text.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(start, len)) };
    match number {
        0 => search!(r"Sherlock Holmes", text),
        1 => search!(r"(?i)sherlock", text),
        2 => search!(r"Sherlock|Watson|Irene|Adler|John|Baker", text),
        3 => search!(r"[A-Z][a-z]+", text),
        4 => search!(r"[a-z]+ing", text),
        5 => search!(r"\w+", text),
        6 => search!(r"\w+\s+Holmes", text),
        _ => search!(r"\b\d{1,4}(st|nd|rd|th)?\b", text),
    }
}
