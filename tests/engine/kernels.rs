//! Every fast path, forced, beside the plain `match` of the same machine.

use automata_runtime::__private::{
    Blocks, Compiled, Dense, FrontOf, Mode, Numbers, Short, State, Symbols, Wide,
};
use automata_runtime::{Automaton, Lexer, nfa};
use fastrand::Rng;
use support::{Machine, at_every_level};

/// Lengths past a whole batch of blocks, which are too long to try every one.
const LONG: [usize; 3] = [511, 577, 1100];

struct Pair {
    name: &'static str,
    tuned: Machine,
    plain: Machine,
    /// [`outcome`] for the tuned machine and for the plain one.
    outcomes: [fn(&[u8]) -> String; 2],
}

/// The offset, the state and the next symbol after an input, which are all that a rejection is
/// made of. Comparing rejections would list every range of `\pL` each time.
fn outcome<A: Automaton>(input: &[u8]) -> String {
    let mut matcher = A::matcher();
    matcher.feed(input);
    format!("{matcher:?}")
}

/// Declares a machine twice, and checks that only the tuned one has the kernels named. It
/// is `fast` so that it has them all on WebAssembly too.
macro_rules! pair {
    ([$($kernel:ident)*] $(#[$attribute:meta])* $name:ident = $($expr:tt)*) => {{
        nfa! {
            $(#[$attribute])* #[codegen(fast)] $name = $($expr)*;
            $(#[$attribute])* #[codegen(match)] Plain = $($expr)*;
        }
        $(
            assert!(<$name as Automaton>::Compiled::$kernel.is_some(), stringify!($name $kernel));
            assert!(<Plain as Automaton>::Compiled::$kernel.is_none());
        )*
        let (tuned, plain) = (Machine::of::<$name>($name::matches_const), Machine::of::<Plain>(Plain::matches_const));
        Pair { name: stringify!($name), tuned, plain, outcomes: [outcome::<$name>, outcome::<Plain>] }
    }};
}

impl Pair {
    fn compare(&self, input: &[u8]) {
        let [tuned, plain] = self.outcomes;
        let verdict = |machine: &Machine| (machine.check)(input).map_err(|wrong| wrong.offset());
        let expected = (verdict(&self.plain), plain(input));
        at_every_level(|| {
            let about = format_args!("{} on \"{}\"", self.name, input.escape_ascii());
            assert_eq!((self.tuned.matches)(input), expected.0.is_ok(), "{about}");
            assert_eq!((verdict(&self.tuned), tuned(input)), expected, "{about}");
        });
    }

    /// Tries every length up to three blocks, every alignment, and a spoiler at every position.
    /// Each input has an allocation of its own, so that a sanitizer sees any read past its end.
    fn sweep(&self, pieces: &[&[u8]], spoilers: &[u8]) {
        let rng = &mut Rng::with_seed(7);
        let mut text = Vec::new();
        while text.len() < 1200 {
            text.extend_from_slice(pieces[rng.usize(..pieces.len())]);
        }
        for len in (0..=200).chain(LONG) {
            let mut input = Box::<[u8]>::from(&text[..len]);
            self.compare(&input);
            let is_swept = len <= 70 || [127, 128, 129, 200, 577].contains(&len);
            for position in (0..len).filter(|_| is_swept) {
                input[position] = spoilers[(len + position) % spoilers.len()];
                self.compare(&input);
                input[position] = text[position];
            }
        }
        for alignment in 0..64 {
            for len in [1, 16, 63, 64, 65, 150] {
                self.compare(&[&vec![0; alignment], &text[..len]].concat()[alignment..]);
            }
        }
    }
}

impl Pair {
    /// Tries inputs that are long enough for several streams, with a spoiler in each of their parts.
    fn sweep_streams(&self, pieces: &[&str], spoilers: &[u8]) {
        let rng = &mut Rng::with_seed(9);
        let mut text = Vec::new();
        while text.len() < 30_000 {
            text.extend_from_slice(pieces[rng.usize(..pieces.len())].as_bytes());
        }
        self.compare(&Box::<[u8]>::from(&text[..]));
        let positions = (0..10_000).step_by(701).chain([511, 512, 1535, 1536, 2560, 4607, 4608]);
        for (position, spoiler) in positions.zip(spoilers.iter().cycle()) {
            let mut input = Box::<[u8]>::from(&text[..position.max(4608) + 1 + position % 5000]);
            self.compare(&input);
            input[position] = *spoiler;
            self.compare(&input);
        }
    }
}

const BITS: [&[u8]; 2] = [b"0", b"1"];

#[test]
fn eight_symbols_a_step() {
    pair!([BLOCKS SHORT] Div3 = regex("(0|1(01*0)*1)+")).sweep(&BITS, b"01x\xC3");
    pair!([BLOCKS SHORT] Last5 = regex("[01]*1[01]{4}")).sweep(&BITS, b"01x");
}

#[test]
fn rows_too_wide_for_a_shuffle() {
    pair!([BLOCKS] Last7 = regex("[01]*1[01]{6}")).sweep(&BITS, b"01x");
    pair!([BLOCKS] Last10 = regex("[01]*1[01]{9}")).sweep(&BITS, b"01x");
}

#[test]
fn fewer_symbols_a_step() {
    let csv = pair!([BLOCKS SHORT] Csv = regex(r#"(([^",\n]*|"([^"]|"")*")[,\n])*[^",\n]*"#));
    csv.sweep(&[b"ab,", b"\"x,\"\"y\",", b"\n"], b"\",\xFF");
    let pairs = pair!([BLOCKS SHORT] Pairs = regex("(a|bc|def|ghij|klm)*"));
    pairs.sweep(&[b"a", b"bc", b"def", b"ghij", b"klm"], b"ak!");
    let singles =
        pair!([BLOCKS SHORT] Singles = regex("(abcdefghij|klmnopqrst|uvwxyzABCD|EFGHIJKLMN|O)*"));
    singles.sweep(&[b"abcdefghij", b"uvwxyzABCD", b"EFGHIJKLMN", b"O"], b"Oa!");
}

#[test]
fn one_symbol_a_step() {
    let sentence = pair!([BLOCKS] Sentence = ("The quick brown fox jumps over the lazy dog, 0123456789 TIMES. "{5})*);
    sentence.sweep(&[b"The quick brown fox jumps over the lazy dog, 0123456789 TIMES. "], b"T~");
    sentence
        .sweep_streams(&["The quick brown fox jumps over the lazy dog, 0123456789 TIMES. "], b"T~");
}

/// The guesses are always right, right after a longer lookback, often wrong, and always wrong.
#[test]
fn several_streams() {
    pair!([BLOCKS] Last10 = regex("[01]*1[01]{9}")).sweep_streams(&["0", "1"], b"x0");
    let long_field = format!("1;{};22;333;4444;55555\n", "я".repeat(70));
    let lines =
        pair!([BLOCKS] Lines = regex(r"([0-9];[^;\n]*;[^;\n]{2};[^;\n]{3};[0-9]{4};[0-9]{5}\n)*"));
    lines.sweep_streams(
        &["1;name;22;333;4444;55555\n", "1;;語😀;é33;4444;55555\n", &long_field],
        b";\n\x80\xE0",
    );
    let quoted = pair!([BLOCKS] Quoted = regex(r#"([a-z]|"[a-z ]*"|[0-9]{20})*"#));
    quoted
        .sweep_streams(&[&"a".repeat(300), &format!("\"{}\"", "b".repeat(300)), "\" \""], b"\" 1");
    pair!([BLOCKS] Counter = regex("(([bcd]*a){67})*")).sweep_streams(&["a", "b"], b"a!");
}

#[test]
fn bytes_beyond_ascii() {
    let machine =
        pair!([BLOCKS SHORT] #[bytes] Frames = (0x80..=0xbf _ | 0xff 0x00 | 0x01..=0x7f)*);
    machine.sweep(&[b"\x90\xFE", b"\xFF\0", b"a", b"\xBF\0"], b"\0\xC0\xFF");
    let uniform = pair!([BLOCKS SHORT] #[bytes] Escaped = ('\\' _ | _ - '\\' - '"')*);
    uniform.sweep(&[b"\\\"", b"\xFF", b"a", b"\\\x80"], b"\"\\");
}

#[test]
fn text_beyond_ascii() {
    let mixed = ["a", " ", "é", "я", "Я", "ю", "λ", "€", "語", "😀"].map(str::as_bytes);
    let narrow = ["a", " ", "я", "б", "é"].map(str::as_bytes);
    let spoilers = b"\x80\xC1\xC3\xE0\xED\xF4!";
    let uniform = pair!([BLOCKS SHORT] Uniform = (_ - '!')*);
    let counted = pair!([BLOCKS SHORT] Counted = ((_ - '!'){3})*);
    let trie = pair!([BLOCKS SHORT] Trie = regex(r"(\p{Ll}\p{Ll}|[^\p{Ll}!]|\p{Ll}[^\p{Ll}!])*"));
    for machine in [uniform, counted, trie] {
        machine.sweep(&mixed, spoilers);
        machine.sweep(&narrow, spoilers);
    }
}

#[test]
fn fixed_shapes() {
    let uuid = pair!([CHAIN] Uuid = regex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"));
    uuid.sweep(&[b"0123abcd-0123-4567-89ab-0123456789ab"], b"-g0\xC3");
    pair!([CHAIN] Word = regex(r"\pL\w{0,63}")).sweep(&[b"a", b"Z"], b"0-\xC3");
    pair!([CHAIN] #[bytes] Header = 0xfe 0x80..=0xff _{2,40}).sweep(&[b"\xFE"], b"\0\xFF");
}

#[test]
fn loops() {
    let Pair { tuned, plain, .. } = pair!([LOOPS] Tagged = '<' (_ - '>')* '>' ('a'..='z')*);
    for len in 0..200 {
        for position in 0..len {
            let mut input = [b"<".to_vec(), vec![b'a'; len]].concat().into_boxed_slice();
            input[1 + len / 3] = b'>';
            input[1 + position] = b">\xC3<"[position % 3];
            let expected = ((plain.longest_prefix)(&input), (plain.find_all)(&input));
            at_every_level(|| {
                assert_eq!(((tuned.longest_prefix)(&input), (tuned.find_all)(&input)), expected)
            });
        }
    }
}

#[test]
fn lexer_batches() {
    macro_rules! lexer {
        ($(#[$attribute:meta])? $name:ident) => {
            nfa! {
                $(#[$attribute])? enum $name {
                    skip: ' '+;
                    If = "if";
                    Word = regex(r"\pL+");
                    Number = regex(r"[0-9]+(\.[0-9]+)?");
                    Dot = '.';
                    Text = '"' (_ - '"')* '"';
                }
            }
        };
    }
    lexer!(
        #[codegen(fast)]
        Tuned
    );
    lexer!(
        #[codegen(match)]
        Plain
    );
    assert!(<Tuned as Lexer>::Compiled::SWEEP.is_some());
    let long = [b' '; 90];
    let pieces: [&[u8]; 12] = [
        b" ",
        b" ",
        b"if",
        b"x",
        b"1",
        b".",
        b"\"",
        b"?",
        b"\xD1",
        "я".as_bytes(),
        "語".as_bytes(),
        &long,
    ];
    let rng = &mut Rng::with_seed(8);
    let random = (0..400)
        .map(|count| (0..count).flat_map(|_| pieces[rng.usize(..pieces.len())]).copied().collect());
    // Lanes start inside these strings, which look like tokens, like errors, or like neither.
    let quoted = ["if 1.5 x", "a?? ??b.", "я語 "].into_iter().flat_map(|text| {
        [1, 3, 20, 200, 700]
            .map(|times| format!("\"{}\".", text.repeat(times)).repeat(1 + 900 / times))
    });
    for input in random.chain(quoted.map(String::into_bytes)) {
        let expected: Vec<_> =
            Plain::lex(&input).map(|item| item.map(|(token, span)| (token as u8, span))).collect();
        at_every_level(|| {
            let lexed =
                Tuned::lex(&input).map(|item| item.map(|(token, span)| (token as u8, span)));
            assert_eq!(lexed.collect::<Vec<_>>(), expected, "\"{}\"", input.escape_ascii());
        });
    }
}

#[test]
fn sparse_tables() {
    nfa! { Wide = regex(r"\p{Greek}+") "ЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏ" regex("[a-z]{30000}") | "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZабвгдежзийклмнопрстуфхцчшщ"; }
    assert!(<Wide as Automaton>::Compiled::DENSE.is_none());
    let input = format!("αβЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏ{}", "q".repeat(30_000));
    assert!(Wide::matches(&input) && Wide::matches_const(input.as_bytes()));
    assert_eq!(
        Wide::check("0123x").unwrap_err().to_string(),
        "unexpected 'x' at byte 4, expected '4'"
    );
    assert_eq!(Wide::check(input + "q").unwrap_err().offset(), 30_036);
}

/// The answers are nonsense, but no read may leave the tables. A sanitizer would see one.
#[test]
fn wrong_tables_are_harmless() {
    struct Liar;
    const LIES: Dense = Dense {
        mode: Mode::Text,
        classes: &{
            let mut classes = [1; 256];
            classes[b'x' as usize] = 250;
            classes
        },
        wide: Wide::Uniform(200),
        idle_class: 99,
        dead_class: 0,
        state_count: 3,
        next: Numbers::new(1, &[200; 4]),
    };
    impl Compiled for Liar {
        const MODE: Mode = Mode::Text;
        const DENSE: Option<&Dense> = Some(&LIES);
        const BLOCKS: Option<&Blocks> =
            Some(&Blocks::new::<2, 4, Symbols<false, true, true>>(&LIES, 1, &[255; 260], 2, 77));
        const SHORT: Option<&Short> =
            Some(&Short::new::<FrontOf<Self>, 2, 4>(&LIES, true, 1, &[255; 257]));
        const START: State = State(70_000);
        const FIRST_ACCEPTING: State = State(u32::MAX);
        const CUTS: Numbers = Numbers::new(1, &[9, 3]);
        type StateSet = [u64; 1];

        fn step(_: State, _: u32) -> State {
            State(9)
        }
    }
    impl automata_runtime::__private::Machine for Liar {
        type Prefix = Self;
        type Search = Self;
    }
    impl Automaton for Liar {
        const STATES: usize = 0;
        type Compiled = Self;
    }
    at_every_level(|| {
        for piece in ["a", "x", "é", "€"] {
            assert!((0..200).chain([9000]).all(|len| Liar::check(piece.repeat(len)).is_err()));
        }
    });
}
