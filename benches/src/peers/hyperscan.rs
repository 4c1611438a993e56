//! Hyperscan in block mode, with one scratch space for all scans.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

const SINGLE_MATCH: c_uint = 8;
const UTF8_WITH_PROPERTIES: c_uint = 32 | 64;
const START_OF_MATCH: c_uint = 256;
const BLOCK_MODE: c_uint = 1;
const SCAN_TERMINATED: c_int = -3;

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

unsafe extern "C" {
    fn hs_compile(
        pattern: *const c_char,
        flags: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut c_void,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        input: *const u8,
        len: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
}

/// What a scan counts.
#[derive(Clone, Copy)]
pub enum Counting {
    /// One, at the first match.
    First,
    Matches,
    /// The bytes of all matches.
    Bytes,
}

extern "C" fn stop(_: c_uint, _: u64, _: u64, _: c_uint, _: *mut c_void) -> c_int {
    1
}

extern "C" fn count<const BYTES: bool>(
    _: c_uint,
    start: u64,
    end: u64,
    _: c_uint,
    total: *mut c_void,
) -> c_int {
    // SAFETY: `counter` passes its own `usize`.
    unsafe { *total.cast::<usize>() += if BYTES { (end - start) as usize } else { 1 } };
    0
}

/// `None` if Hyperscan refuses the pattern.
pub fn counter(
    pattern: &str,
    is_unicode: bool,
    counting: Counting,
) -> Option<impl Fn(&[u8]) -> usize + use<>> {
    let (flags, on_match): (_, OnMatch) = match counting {
        Counting::First => (SINGLE_MATCH, stop),
        Counting::Matches => (0, count::<false>),
        Counting::Bytes => (START_OF_MATCH, count::<true>),
    };
    let (flags, pattern) =
        (flags | if is_unicode { UTF8_WITH_PROPERTIES } else { 0 }, CString::new(pattern).ok()?);
    let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
    // SAFETY: every pointer is valid for the call, and a null platform means this processor.
    let is_ready = unsafe {
        hs_compile(pattern.as_ptr(), flags, BLOCK_MODE, null(), &mut database, &mut error) == 0
            && hs_alloc_scratch(database, &mut scratch) == 0
    };
    is_ready.then_some(move |input: &[u8]| {
        let (len, mut total) = (input.len() as c_uint, 0);
        // SAFETY: the database and the scratch space are never freed, and one thread uses them.
        let status = unsafe {
            hs_scan(database, input.as_ptr(), len, 0, scratch, on_match, (&raw mut total).cast())
        };
        total + usize::from(status == SCAN_TERMINATED)
    })
}

/// For whole inputs. It reads bytes, its fastest way, unless the pattern names characters beyond ASCII.
pub fn matcher(pattern: &str) -> Option<impl Fn(&str) -> bool + use<>> {
    let needs_unicode = !pattern.is_ascii() || pattern.contains(r"\w");
    let count = counter(&format!(r"^(?:{pattern})\z"), needs_unicode, Counting::First)?;
    Some(move |input: &str| count(input.as_bytes()) > 0)
}
