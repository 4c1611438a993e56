//! Hyperscan in block mode, with one scratch space for all scans.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

const SINGLE_MATCH: c_uint = 8;
const UTF8_WITH_PROPERTIES: c_uint = 32 | 64;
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

extern "C" fn stop(_: c_uint, _: u64, _: u64, _: c_uint, _: *mut c_void) -> c_int {
    1
}

/// `None` if Hyperscan refuses the pattern. It reads bytes, its fastest way, unless the pattern
/// names characters beyond ASCII.
pub fn matcher(pattern: &str) -> Option<impl Fn(&str) -> bool + use<>> {
    let needs_unicode = !pattern.is_ascii() || pattern.contains(r"\w");
    let flags = SINGLE_MATCH | if needs_unicode { UTF8_WITH_PROPERTIES } else { 0 };
    let pattern = CString::new(format!(r"^(?:{pattern})\z")).unwrap();
    let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
    // SAFETY: every pointer is valid for the call, and a null platform means this processor.
    let is_ready = unsafe {
        hs_compile(pattern.as_ptr(), flags, BLOCK_MODE, null(), &mut database, &mut error) == 0
            && hs_alloc_scratch(database, &mut scratch) == 0
    };
    is_ready.then_some(move |input: &str| {
        let len = input.len() as c_uint;
        // SAFETY: the database and the scratch space are never freed, and one thread uses them.
        unsafe {
            hs_scan(database, input.as_ptr(), len, 0, scratch, stop, null_mut()) == SCAN_TERMINATED
        }
    })
}
