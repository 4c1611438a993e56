//! Counts the tokens of a JSON document.

#![no_std]
#![no_main]

#[cfg(not(feature = "logos"))]
firmware::machines! {
    enum Token {
        skip: regex(r"[ \t\r\n]+");
        Punctuation = regex(r"[\[\]{}:,]");
        Word = regex("true|false|null");
        Number = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
        Text = regex(r#""([^"\\]|\\.)*""#);
    }
}
#[cfg(not(feature = "logos"))]
firmware::program!(|input| <Token as automata_runtime::Lexer>::lex(input).flatten().count());

#[cfg(feature = "logos")]
#[derive(logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex(r"[\[\]{}:,]")]
    Punctuation,
    #[regex("true|false|null")]
    Word,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
}
#[cfg(feature = "logos")]
firmware::program!(|input| <Token as logos::Logos>::lexer(input).flatten().count());
