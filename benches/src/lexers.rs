//! Lexing beside logos, from one list of rules.

use std::hint::black_box;
use std::ops::Range;

use automata_runtime::{Lexer, nfa};
use logos::Logos;

use crate::inputs;
use crate::measure::{Row, is_wanted, measure};

fn checksum(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(1) ^ (kind + span.start as u64 * 2 + span.end as u64 * 8)
}

macro_rules! lexer {
    ($name:ident, skip $skip:tt, [$($word:ident = $text:tt,)*], [$($class:ident = $pattern:tt,)*]) => {
        fn $name(name: &str, input: &str) -> Option<Row> {
            nfa! {
                enum Ours {
                    skip: regex($skip);
                    $($word = $text;)*
                    $($class = regex($pattern);)*
                }
            }
            #[derive(Logos)]
            #[logos(skip $skip)]
            enum Theirs {
                $(#[token($text)] $word,)*
                $(#[regex($pattern, allow_greedy = true)] $class,)*
            }
            // The two go on differently after an error, so lines with one are left out.
            let is_clean = |line: &&str| Theirs::lexer(line).all(|token| token.is_ok());
            let input = &*input.split_inclusive('\n').filter(is_clean).collect::<String>();
            let ours = || {
                let mut sum = 0;
                for token in Ours::lex(black_box(input)) {
                    let (token, span) = token.unwrap();
                    sum = checksum(sum, token as u64, span);
                }
                sum
            };
            let theirs = || {
                let mut sum = 0;
                for (token, span) in Theirs::lexer(black_box(input)).spanned() {
                    sum = checksum(sum, token.unwrap() as u64, span);
                }
                sum
            };
            is_wanted(name).then(|| measure(name, input.len(), Box::new(ours), vec![("logos", Box::new(theirs))]))
        }
    };
}

lexer!(json, skip r"[ \t\r\n]+", [
    Open = "{", Close = "}", OpenList = "[", CloseList = "]", Colon = ":", Comma = ",",
    True = "true", False = "false", Null = "null",
], [
    Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    String = r#""([^\x00-\x1f"\\]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
]);

lexer!(rust, skip r"[ \t\r\n]+", [
    As = "as", Break = "break", Const = "const", Else = "else", Enum = "enum", False = "false",
    Fn = "fn", For = "for", If = "if", Impl = "impl", In = "in", Let = "let", Loop = "loop",
    Match = "match", Mod = "mod", Mut = "mut", Pub = "pub", Return = "return", This = "self",
    Struct = "struct", True = "true", Use = "use", While = "while",
    Open = "{", Close = "}", OpenList = "[", CloseList = "]", OpenCall = "(", CloseCall = ")",
    Path = "::", Colon = ":", Comma = ",", Semicolon = ";", Dot = ".", Range = "..", RangeTo = "..=",
    Arrow = "->", FatArrow = "=>", Assign = "=", Equal = "==", Unequal = "!=", Less = "<",
    AtMost = "<=", Greater = ">", AtLeast = ">=", And = "&&", Or = "||", PlusAssign = "+=",
], [
    Operator = r"[-+*/%^!&|?#@$~]",
    Ident = "[A-Za-z_][A-Za-z0-9_]*",
    Number = r"[0-9][0-9A-Za-z_]*(\.[0-9]+)?",
    Lifetime = "'[A-Za-z_]+",
    Char = r"'([^'\\\n]|\\[^\n][^'\n]*)'",
    String = r#""([^"\\]|\\(.|\n))*""#,
    Comment = r"//[^\n]*",
]);

pub fn rows() -> Vec<Option<Row>> {
    let indented = inputs::json::<24>(1 << 20);
    let compact: String = indented
        .lines()
        .map(|line| line.trim_start().replace("\": ", "\":"))
        .collect::<Vec<_>>()
        .join("");
    vec![
        json("lex JSON, indented", &indented),
        json("lex JSON, compact", &compact),
        json("lex JSON, long strings", &inputs::json::<200>(1 << 20)),
        rust("lex Rust", &inputs::source_code()),
    ]
}
