//! No allocation, no recursion, no `std`, and nothing in the binary that is not used.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::Write;

use automata_runtime::{Automaton, Lexer, Parse, Pattern, nfa, pattern};
use support::at_every_level;
use support::scratch::Scratch;

struct Counting;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

nfa! {
    #[explain]
    Quoted = '"' (_ - '"')* '"';
    enum Token { Text = Quoted; Word = regex(r"\w+"); }
    struct Halves<'a>(char, &'a str) = regex(r#""(\w)(.*?)\b""#);
    enum Valued<'a> { Text(&'a str) = '"' => |cursor| { cursor.bump(usize::MAX); cursor.slice() }; }
}

/// Calls all of the API on a quoted string.
fn exercise(text: &str) {
    exercise_matching(text);
    exercise_values(text);
    exercise_patterns(text);
}

fn exercise_patterns(text: &str) {
    for pattern in [
        Pattern::of::<Quoted>(),
        pattern!(
            #[max_states(1)]
            '"'(_ - '"')
                * '"'
        ),
    ] {
        assert!(pattern.matches(text) && pattern.splitn(text, 2).eq(["", ""]));
        let mut matcher = Quoted::matcher();
        write!(matcher, "{}", pattern.replace_first(text, "\"\"")).unwrap();
        assert!(matcher.is_accepting());
    }
}

fn exercise_values(text: &str) {
    assert!(Quoted::is_match(text) && Quoted::split(text).eq(["", ""]));
    assert!(
        Halves::parse(text).is_ok_and(|Halves(first, rest)| first == 'a' && rest.ends_with('語'))
    );
    assert_eq!((Halves::parse_iter(text).count(), Halves::parse_partial(text).is_ok()), (1, false));
    assert!(matches!(Valued::lex(text).next(), Some(Ok((Valued::Text(all), _))) if all == text));
    assert_eq!(Valued::lex_partial(text).morph::<Token>().count(), 1);
    let mut matcher = Quoted::matcher();
    write!(matcher, "{}{}", Quoted::replace_all(text, '"'), Halves::replace_with(text, |it| it.0))
        .unwrap();
    assert_eq!(matcher.feed_until_match("\"a"), Some(1));
}

fn exercise_matching(text: &str) {
    let unclosed = &text[..text.len() - 1];
    assert!(Quoted::matches(text) && Quoted::matches_const(text.as_bytes()));
    assert_eq!(Quoted::longest_prefix(text), Some(text.len()));
    assert_eq!(Quoted::find(text), Some(0..text.len()));
    assert_eq!(Quoted::find_iter(unclosed).count(), 0);
    assert_eq!(Quoted::trace(text).count(), text.chars().count() + 1);
    assert_eq!((Token::lex(text).count(), Token::lex(unclosed).count()), (1, 2));
    assert_eq!(Token::classify(text), Some(Token::Text));
    let mut matcher = Quoted::matcher();
    write!(matcher, "\"{}\"", Quoted::check(unclosed).unwrap_err()).unwrap();
    assert!(matcher.is_accepting());
}

#[test]
fn nothing_allocates() {
    let before = ALLOCATIONS.get();
    let texts = [1, 20, 2000].map(|len| format!("\"{}\"", "aя語".repeat(len)));
    assert!(ALLOCATIONS.get() > before);
    at_every_level(|| {
        let before = ALLOCATIONS.get();
        texts.iter().for_each(|text| exercise(text));
        assert_eq!(ALLOCATIONS.get(), before);
    });
}

#[test]
fn long_inputs_fit_a_small_stack() {
    let run = || {
        at_every_level(|| exercise(&format!("\"{}\"", "aя語".repeat(20_000))));
        assert!(Quoted::matches(format!("\"{}\"", "a".repeat(100_000_000))));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap();
}

/// A panic would need the symbol that the handler calls, which nothing defines.
#[test]
#[cfg(target_os = "linux")]
fn a_library_with_no_std_no_allocator_and_no_panics_links() {
    let rest = "[lib]\ncrate-type = ['staticlib', 'cdylib']";
    let scratch = Scratch::with("firmware", "2024", "default-features = false", rest).optimized();
    scratch.write("src/lib.rs", include_str!("../fixtures/firmware.rs"));
    scratch.cargo("build --config profile.dev.lto=true").unwrap();
    let library = std::fs::read(Scratch::target().join("debug/libfirmware.so")).unwrap();
    let mentions = |name: &[u8]| library.windows(name.len()).any(|window| window == name);
    assert!(mentions(b"exercise") && !mentions(b"something_can_panic"));
}

#[test]
fn unused_tables_are_not_linked() {
    let scratch = Scratch::new("lean").optimized();
    let tables_of = |attribute: &str, call: &str| {
        let main = format!("let text = std::env::args().next().unwrap(); dbg!({call});");
        scratch
            .program(&format!("{attribute} M = regex(r\"[a-z0-9_.]+@[a-z]+\");"), &main)
            .cargo("build")
            .unwrap();
        let name = format!("debug/lean{}", std::env::consts::EXE_SUFFIX);
        let binary = String::from_utf8_lossy(&std::fs::read(Scratch::target().join(name)).unwrap())
            .into_owned();
        ["BLOCK_STRIDES", "SWEEP"].map(|table| binary.contains(table))
    };
    assert_eq!(tables_of("", "M::matches(text)"), [true, false]);
    assert_eq!(tables_of("", "M::find(text)"), [false, true]);
    assert_eq!(
        tables_of("#[codegen(match)]", "(M::matches(&text), M::find(&text))"),
        [false, false]
    );
}

/// Generated code goes by `cfg`, so the program is told that it has no operating system.
#[test]
fn small_targets_have_tables_only_if_they_ask() {
    let scratch = Scratch::new("small");
    let items = r#"Plain = regex("[a-z]+@[a-z]+"); #[codegen(fast)] Fast = Plain;
        #[codegen(table)] Table = Plain; enum Token { Word = Plain; }"#;
    let main = r#"use __private::Compiled;
        fn tables<D: Compiled>() -> [bool; 3] { [D::DENSE.is_some(), D::LOOPS.is_some(), D::BLOCKS.is_some()] }
        assert_eq!(tables::<<Plain as Automaton>::Compiled>(), [false; 3]);
        assert_eq!(tables::<<Token as Lexer>::Compiled>(), [false; 3]);
        assert_eq!(tables::<<Table as Automaton>::Compiled>(), [true, false, false]);
        assert_eq!(tables::<<Fast as Automaton>::Compiled>(), [true; 3]);
        assert!(Plain::matches("a@b") && !Plain::matches("a@é") && Table::matches("a@b"));"#;
    let flags = r#"--cfg=target_os="unknown" --allow=explicit_builtin_cfgs_in_flags"#;
    scratch.program(items, main).cargo(&format!("rustc -- {flags}")).unwrap();
    let program = Scratch::target().join(format!("debug/small{}", std::env::consts::EXE_SUFFIX));
    assert!(std::process::Command::new(program).status().unwrap().success());
}
