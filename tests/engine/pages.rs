//! No call reads outside its input: each is made beside an unreadable page, on either side.
//!
//! Processors differ in what faults, so `.ci/cross x86-64` runs this under qemu too.

use std::alloc::{Layout, alloc_zeroed};
use std::ffi::{c_int, c_void};

use automata_runtime::{Automaton, Lexer, Parse, nfa};
use support::at_every_level;

/// A multiple of any system's page size.
const PAGE: usize = 1 << 16;

unsafe extern "C" {
    fn mprotect(start: *mut c_void, len: usize, protection: c_int) -> c_int;
}

/// A page between two that cannot be read.
fn fenced_page() -> &'static mut [u8] {
    const PROT_NONE: c_int = 0;
    // SAFETY: the three pages are this function's own, and are never freed.
    unsafe {
        let pages = alloc_zeroed(Layout::from_size_align(3 * PAGE, PAGE).unwrap());
        for fence in [pages, pages.add(2 * PAGE)] {
            assert_eq!(mprotect(fence.cast(), PAGE, PROT_NONE), 0);
        }
        std::slice::from_raw_parts_mut(pages.add(PAGE), PAGE)
    }
}

/// Repeats `piece` to each length, and checks that `calls` gives beside each fence what it gives
/// anywhere else. The longest inputs are swept, and read in several streams.
fn beside_fences(piece: &str, calls: fn(&[u8]) -> String) {
    let page = fenced_page();
    let text: Vec<u8> = piece.bytes().cycle().take(5000).collect();
    for len in (0..=200).chain([1023, 1024, 1025, 1089, 2200, 5000]) {
        let expected = calls(&text[..len]);
        for start in [0, PAGE - len] {
            let input = &mut page[start..start + len];
            input.copy_from_slice(&text[..len]);
            at_every_level(|| assert_eq!(calls(input), expected, "{len} bytes of {piece:?}"));
        }
    }
}

fn machine<A: Automaton>(input: &[u8]) -> String {
    let mut matcher = A::matcher();
    let whole = (A::matches(input), A::check(input).is_ok(), A::longest_prefix(input));
    let fed = (matcher.feed_until_match(input), matcher.feed(input), matcher.is_accepting());
    let found = (A::is_match(input), A::find(input), A::find_iter(input).count());
    let rewritten = str::from_utf8(input)
        .map(|text| (A::replace_all(text, '_').to_string(), A::split(text).count()));
    format!("{whole:?} {fed:?} {found:?} {rewritten:?}")
}

macro_rules! machines {
    ($($(#[$attribute:meta])* $pattern:literal on $($piece:literal),+;)*) => {$({
        nfa! { $(#[$attribute])* M = regex($pattern); }
        $(beside_fences($piece, machine::<M>);)+
    })*};
}

#[test]
fn whole_inputs() {
    machines! {
        "[a-z]+" on "abc";
        "^(0|1(01*0)*1)+$" on "110";
        "[01]*1[01]{9}" on "10";
        r"(\w\w )*" on "ab ", "éя ", "語a ";
        #[bytes] r"(\\.|[^\\])*" on "é\\a";
    }
}

#[test]
fn searches() {
    machines! {
        "needle" on "need", "a needle";
        "x.{20}y" on "xa", "y";
        "ab|cd|ef|gh|ij|kl" on "ac", "ac kl";
        r"\w+@\w+" on "é@x ", "name";
        r"\b\pL+\b" on "a я ";
        r#""[^"]*""# on "a\"", "\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
        "[a-zя]+$" on "aя";
    }
}

#[test]
fn lexers_and_values() {
    nfa! {
        enum Kind { skip: ' '; Word = regex(r"\w+"); Text = '"' (_ - '"')* '"'; }
        #[derive(Debug, PartialEq)]
        enum Token<'a> { skip: ' '; Word(&'a str) = regex(r"\w+"); }
        #[derive(Debug, PartialEq)]
        struct Pair<'a>(&'a str, &'a str) = regex("([^=]*)=([^;]*)");
    }
    for piece in ["a b", "é 語", "\"a=", "a"] {
        beside_fences(piece, |input| {
            let mut kinds = Kind::lex(input);
            let last = (kinds.by_ref().count(), kinds.slice(), kinds.remainder());
            let tokens = (Token::lex(input).last(), Token::lex_partial(input).count());
            let pairs = (
                Pair::parse(input).ok(),
                Pair::parse_partial(input).ok(),
                Pair::parse_iter(input).count(),
            );
            format!("{last:?} {:?} {tokens:?} {pairs:?}", Kind::classify(input))
        });
    }
}
