//! Lexing beside logos, from one list of rules.

use std::hint::black_box;
use std::ops::Range;

use automata_benches::inputs::{self, corpus};
use automata_benches::measure::{Row, is_wanted, measure};
use automata_benches::report::table;
use automata_benches::sources;
use automata_runtime::{Lexer, nfa};
use logos::Logos;

fn checksum(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(1) ^ (kind + span.start as u64 * 2 + span.end as u64 * 8)
}

/// The two go on differently after an error, so the lines where logos has one are left out.
fn without_errors<T: for<'s> Logos<'s, Source = str, Extras: Default>>(text: &str) -> String {
    let (mut clean, mut rest) = (String::new(), text);
    while let Some((_, error)) = T::lexer(rest).spanned().find(|(token, _)| token.is_err()) {
        clean += &rest[..error.start];
        rest = rest[error.start..].split_once('\n').map_or("", |it| it.1);
        clean.push('\n');
    }
    clean + rest
}

/// Defines a function that gives three rows: for kinds alone, with each class's text as a value, and
/// with a new lexer for each line.
/// After `and` comes a second one, whose lexers skip a line break by an action that counts it.
macro_rules! lexer {
    ($name:ident, skip $skip:tt, and $counting:ident, skip $blank:tt, $words:tt, $classes:tt) => {
        lexer!($name, skip $skip, $words, $classes);
        counting_lexer!($counting, skip $blank, $words, $classes);
    };
    ($name:ident, skip $skip:tt, [$($word:ident = $text:tt,)*], [$($class:ident = $pattern:tt,)*]) => {
        fn $name(name: &str, input: &str) -> [Option<Row>; 3] {
            nfa! {
                enum Ours {
                    skip: regex($skip);
                    $($word = $text;)*
                    $($class = regex($pattern);)*
                }
                enum OursValued<'a> {
                    skip: regex($skip);
                    $($word = $text;)*
                    $($class(&'a str) = regex($pattern);)*
                }
            }
            #[derive(Logos)]
            #[logos(skip $skip)]
            enum Theirs {
                $(#[token($text)] $word,)*
                $(#[regex($pattern, allow_greedy = true)] $class,)*
            }
            #[derive(Logos)]
            #[logos(skip $skip)]
            enum TheirsValued<'a> {
                $(#[token($text)] $word,)*
                $(#[regex($pattern, allow_greedy = true)] $class(&'a str),)*
            }
            let input = &*without_errors::<Theirs>(input);
            let ours = |sum, input| Ours::lex(black_box(input)).map(Result::unwrap).fold(sum, |sum, (token, span)| checksum(sum, token as u64, span));
            let theirs = |sum, input| Theirs::lexer(black_box(input)).spanned().fold(sum, |sum, (token, span)| checksum(sum, token.unwrap() as u64, span));
            let ours_valued = || OursValued::lex(black_box(input)).map(Result::unwrap).fold(0, |sum, (token, span)| {
                checksum(sum, match token {
                    $(OursValued::$word => Ours::$word as u64,)*
                    $(OursValued::$class(text) => Ours::$class as u64 + text.len() as u64,)*
                }, span)
            });
            let theirs_valued = || TheirsValued::lexer(black_box(input)).spanned().fold(0, |sum, (token, span)| {
                checksum(sum, match token.unwrap() {
                    $(TheirsValued::$word => Ours::$word as u64,)*
                    $(TheirsValued::$class(text) => Ours::$class as u64 + text.len() as u64,)*
                }, span)
            });
            let lines = Vec::from_iter(input.lines().filter(|line| Theirs::lexer(line).all(|it| it.is_ok())));
            let lines = || lines.iter().copied();
            [
                row(name, input, || ours(0, input), || theirs(0, input)),
                row(&format!("{name}, values"), input, ours_valued, theirs_valued),
                row(&format!("{name}, line by line"), &String::from_iter(lines()), || lines().fold(0, ours), || lines().fold(0, theirs)),
            ]
        }
    };
}

macro_rules! counting_lexer {
    ($name:ident, skip $skip:tt, [$($word:ident = $text:tt,)*], [$($class:ident = $pattern:tt,)*]) => {
        fn $name(name: &str, input: &str) -> Option<Row> {
            nfa! {
                enum Ours {
                    extras: u64;
                    skip: regex($skip);
                    skip: '\n' => |cursor| *cursor.extras_mut() += 1;
                    $($word = $text;)*
                    $($class = regex($pattern);)*
                }
            }
            #[derive(Logos)]
            #[logos(extras = u64, skip $skip, skip("\n", |lexer| lexer.extras += 1))]
            enum Theirs {
                $(#[token($text)] $word,)*
                $(#[regex($pattern, allow_greedy = true)] $class,)*
            }
            let input = &*without_errors::<Theirs>(input);
            let ours = || {
                let (mut tokens, mut sum) = (Ours::lex(black_box(input)), 0);
                while let Some((token, span)) = tokens.next().map(Result::unwrap) {
                    sum = checksum(sum, token as u64 + tokens.extras(), span);
                }
                sum
            };
            let theirs = || {
                let (mut lexer, mut sum) = (Theirs::lexer(black_box(input)), 0);
                while let Some(token) = lexer.next() {
                    sum = checksum(sum, token.unwrap() as u64 + lexer.extras, lexer.span());
                }
                sum
            };
            row(&format!("{name}, lines"), input, ours, theirs)
        }
    };
}

fn row(name: &str, input: &str, ours: impl Fn() -> u64, theirs: impl Fn() -> u64) -> Option<Row> {
    is_wanted(name)
        .then(|| measure(name, input.len(), Box::new(ours), vec![("logos", Box::new(theirs))]))
}

lexer!(json, skip r"[ \t\r\n]+", [
    Open = "{", Close = "}", OpenList = "[", CloseList = "]", Colon = ":", Comma = ",",
    True = "true", False = "false", Null = "null",
], [
    Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    String = r#""([^\x00-\x1f"\\]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
]);

// Rust, and near enough for C and Veryl.
lexer!(braces, skip r"[ \t\r\n]+", and braces_counting, skip r"[ \t\r]+", [
    As = "as", Break = "break", Const = "const", Else = "else", Enum = "enum", False = "false",
    Fn = "fn", For = "for", If = "if", Impl = "impl", In = "in", Let = "let", Loop = "loop",
    Match = "match", Mod = "mod", Mut = "mut", Pub = "pub", Return = "return", This = "self",
    Struct = "struct", True = "true", Use = "use", While = "while",
    Open = "{", Close = "}", OpenList = "[", CloseList = "]", OpenCall = "(", CloseCall = ")",
    Path = "::", Colon = ":", Comma = ",", Semicolon = ";", Dot = ".", Range = "..", RangeTo = "..=",
    Arrow = "->", FatArrow = "=>", Assign = "=", Equal = "==", Unequal = "!=", Less = "<",
    AtMost = "<=", Greater = ">", AtLeast = ">=", And = "&&", Or = "||", PlusAssign = "+=",
], [
    Operator = r"[-+*/%^!&|?#@$~`\\]",
    Ident = "[A-Za-z_][A-Za-z0-9_]*",
    Number = r"[0-9][0-9A-Za-z_]*(\.[0-9]+)?",
    Lifetime = "'[A-Za-z_]+",
    Char = r"'([^'\\\n]|\\[^\n][^'\n]*)'",
    String = r#""([^"\\]|\\(.|\n))*""#,
    Comment = r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/",
]);

lexer!(python, skip r"[ \t\r]+|\\\n", [
    And = "and", As = "as", Class = "class", Def = "def", Elif = "elif", Else = "else", Except = "except",
    For = "for", From = "from", If = "if", Import = "import", In = "in", Is = "is", Nothing = "None",
    Not = "not", Or = "or", Raise = "raise", Return = "return", Try = "try", While = "while",
    Newline = "\n", Open = "(", Close = ")", OpenList = "[", CloseList = "]", OpenSet = "{", CloseSet = "}",
    Colon = ":", Comma = ",", Dot = ".", Assign = "=", Equal = "==", Unequal = "!=", AtMost = "<=",
    AtLeast = ">=", Arrow = "->", Power = "**", PlusAssign = "+=",
], [
    Operator = "[-+*/%^&|@~<>;]",
    Name = "[A-Za-z_][A-Za-z0-9_]*",
    Number = r"[0-9][0-9A-Za-z_]*(\.[0-9]+)?",
    String = r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#,
    Docstring = r#""""("?"?([^"\\]|\\(.|\n)))*""""#,
    Comment = r"#[^\n]*",
]);

lexer!(prose, skip r"\s+", and prose_counting, skip r"[\s--\n]+", [Stop = ".", Comma = ",", Question = "?",], [
    Word = r"\p{L}+('\p{L}+)?",
    Number = "[0-9]+",
    Other = r"[^\s\p{L}0-9.,?]",
]);

fn main() {
    const LEN: usize = 2_000_000;
    let code = [
        ("lex Rust crates", sources::rust(LEN)),
        ("lex C headers", sources::c(LEN)),
        ("lex Veryl", corpus("../rebar/haystacks/parol-veryl.vl")),
    ];
    let subtitles = [
        ("lex English subtitles", corpus("../rebar/haystacks/en-sampled.txt")),
        ("lex Russian subtitles", corpus("ru-sampled.txt")),
    ];
    let mut real = vec![sources::python(LEN).map(|text| python("lex Python's library", &text))];
    let mut counting = Vec::new();
    for (name, text) in code {
        real.push(text.as_ref().map(|text| braces(name, text)));
        counting.push(text.and_then(|text| braces_counting(name, &text)));
    }
    for (name, text) in subtitles {
        real.push(text.as_ref().map(|text| prose(name, text)));
        counting.push(text.and_then(|text| prose_counting(name, &text)));
    }
    let (plain, valued, by_line) = real.into_iter().flatten().map(<(_, _, _)>::from).collect();
    let indented = inputs::json::<24>(1 << 20);
    let compact: String =
        indented.lines().map(|line| line.trim_start().replace("\": ", "\":")).collect();
    let random = [
        json("lex JSON, indented", &indented),
        json("lex JSON, compact", &compact),
        json("lex JSON, long strings", &inputs::json::<200>(1 << 20)),
    ];
    table("Lexing real files", plain);
    table("Lexing real files, with values", valued);
    table("Lexing real files, counting lines in the extras", counting);
    table("Lexing short inputs", by_line);
    table("Lexing random JSON", random.map(|[plain, ..]| plain).into());
}
