//! PCRE2 with its JIT, and one block of match data for all searches.

use std::ffi::{c_int, c_void};
use std::ops::Range;
use std::ptr::null_mut;

const UTF_WITH_PROPERTIES: u32 = 0x0008_0000 | 0x0002_0000;
const DOLLAR_END_ONLY: u32 = 0x10;
const JIT_COMPLETE: u32 = 1;
const UNSET: usize = usize::MAX;

unsafe extern "C" {
    fn pcre2_compile_8(
        pattern: *const u8,
        len: usize,
        options: u32,
        error: *mut c_int,
        offset: *mut usize,
        context: *mut c_void,
    ) -> *mut c_void;
    fn pcre2_jit_compile_8(code: *mut c_void, options: u32) -> c_int;
    fn pcre2_match_data_create_from_pattern_8(
        code: *const c_void,
        context: *mut c_void,
    ) -> *mut c_void;
    fn pcre2_jit_match_8(
        code: *const c_void,
        subject: *const u8,
        len: usize,
        start: usize,
        options: u32,
        data: *mut c_void,
        context: *mut c_void,
    ) -> c_int;
    fn pcre2_get_ovector_pointer_8(data: *mut c_void) -> *const [usize; 2];
}

#[derive(Clone, Copy)]
pub struct Pcre2 {
    code: *mut c_void,
    data: *mut c_void,
}

impl Pcre2 {
    /// `None` if PCRE2 refuses the pattern. With `is_unicode`, haystacks must be valid UTF-8.
    pub fn new(pattern: &str, is_unicode: bool) -> Option<Self> {
        let options = DOLLAR_END_ONLY | if is_unicode { UTF_WITH_PROPERTIES } else { 0 };
        // SAFETY: every pointer is valid for the call, and a null context means the default one.
        unsafe {
            let code = pcre2_compile_8(
                pattern.as_ptr(),
                pattern.len(),
                options,
                &mut 0,
                &mut 0,
                null_mut(),
            );
            let is_ready = !code.is_null() && pcre2_jit_compile_8(code, JIT_COMPLETE) == 0;
            is_ready.then(|| Self {
                code,
                data: pcre2_match_data_create_from_pattern_8(code, null_mut()),
            })
        }
    }

    /// The span of the first match from `start` on, and the number of groups that took part in it.
    pub fn find(self, haystack: &[u8], start: usize) -> Option<(Range<usize>, usize)> {
        // SAFETY: the code and the data are never freed, one thread uses them, and the match has
        // filled as many pairs as it says.
        let pairs = unsafe {
            let count = pcre2_jit_match_8(
                self.code,
                haystack.as_ptr(),
                haystack.len(),
                start,
                0,
                self.data,
                null_mut(),
            );
            std::slice::from_raw_parts(
                pcre2_get_ovector_pointer_8(self.data),
                usize::try_from(count).ok()?,
            )
        };
        let &[start, end] = pairs.first()?;
        Some((start..end, pairs.iter().filter(|pair| pair[0] != UNSET).count()))
    }
}
