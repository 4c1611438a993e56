#![doc = include_str!("tour.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "std")]
extern crate std;

mod automaton;
mod cursor;
mod engine;
mod filter;
mod lexer;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
mod matcher;
mod matches;
mod outputs;
mod parse;
mod parse_error;
mod pattern;
mod rejection;
mod tokens;
mod unexpected;

pub use automaton::Automaton;
pub use cursor::Cursor;
pub use filter::Filter;
pub use lexer::{LexError, Lexer};
pub use matcher::Matcher;
pub use matches::Matches;
pub use outputs::Outputs;
pub use parse::Parse;
pub use parse_error::ParseError;
pub use pattern::{Pattern, PatternMatches};
pub use rejection::{Rejection, Symbols};
pub use tokens::Tokens;
pub use unexpected::Unexpected;

/// Compiles finite automata to minimal DFAs.
///
/// A block holds any number of these items, which may use each other in any order:
///
/// | Item | Expands to |
/// |---|---|
/// | `pub Name { start: a; accept: b; a -> b on 'x'; }` | A unit struct that implements [`Automaton`] |
/// | `pub Name = expr;` | The same |
/// | `pub struct Name { field: u8 } = (field: expr);` | That struct, with [`Automaton`] and [`Parse`] |
/// | `pub enum Name { Rule = expr; skip: expr; }` | An enum that implements [`Lexer`] |
/// | `pub enum Name { Int(u8) = expr; Hex(u8) = expr => action; }` | An enum with values, and a `lex` of its own |
/// | `pub enum Name { extras: State; _ = expr => action; Chosen; }` | The same, whose actions share a `State`, and may choose the token |
/// | `pub Name(Event) -> Effect { start: a; a -> b on Dial => Ring; }` | A running machine over `u8`, `char` or an enum, with a `step` method |
/// | `pub Name(Event, n: u8) -> [Effect] { enter: b => Ring; a -> b match Key(k) if *k == n; ... }` | The same under `#[deterministic]`, with patterns, guards and several [`Outputs`] a step |
/// | `let name = expr;` | Nothing: it is a fragment for the other items |
/// | `pub let name = expr;`, `use path::{name, other as alias};` | A fragment that other blocks can [import](crate::manual::sharing), and its import |
/// | `assert x == y;`, or `!=`, `<=`, `accepts "a"`, `rejects "b"` | Nothing, or a compile error with a counterexample |
///
/// Expressions, from the tightest to the loosest:
///
/// | Expression | Language |
/// |---|---|
/// | `'a'`, `'a'..='z'`, `"abc"`, `b'a'`, `0x7f` | A symbol, a range, a string |
/// | `_`, `eps`, `empty` | Any one symbol, the empty string, no string |
/// | `name`, `complement(x)`, `reverse(x)`, `regex("...")`, `jflap("...")` | Another item (for an enum, the union of its rules), and the built-in functions |
/// | `(name: x)` | A capture, for the field of that name |
/// | `x*`, `x+`, `x?`, `x{3}`, `x{2,}`, `x{2,5}` | Repetition |
/// | `x y` | Concatenation |
/// | `x - y` | Difference |
/// | `x & y` | Intersection |
/// | `x \| y` | Union |
///
/// In a transition, `_ -> a` is from every state, `a -> _` stays, and `on else` takes the symbols
/// that are left. At the top of a lexer's rule, `x / y` and `x / !y` look one symbol ahead.
///
/// The attributes are `alphabet(expr)`, `bytes`, `ignore_ascii_case`, `leftmost_first`,
/// `deterministic`, `deterministic(complete)`, `max_states(n)`, `codegen` with `match`, `table` or
/// `fast`, `explain`, `explain(two_step)`, and `allow` with `unreachable_states`, `dead_ends`,
/// `empty_language` or `suspicious`. Write `#[...]` on an item, or `#![...]` at the top of the block
/// for all its items. A field takes `#[with(function)]`, and a token `#[discriminant(7)]`. The
/// [manual](crate::manual::language) has the whole language.
///
/// ```
/// use automata_runtime::{Automaton, nfa};
///
/// nfa! {
///     let digit = '0'..='9';
///     pub Time = (('0' | '1') digit | '2' '0'..='3') ':' '0'..='5' digit;
///     assert Time <= digit{2} ':' digit{2};
/// }
///
/// assert!(Time::matches("23:59"));
/// const { assert!(!Time::matches_const(b"24:00")) };
/// ```
#[macro_export]
macro_rules! nfa {
    ($($items:tt)*) => {
        $crate::__private::nfa_in! { [$crate] $($items)* }
    };
}

/// A [`Pattern`], from the attributes and the expression of one machine. It is a constant.
///
/// The expression is as in [`nfa!`], but has no names. If its DFA would be too large, the pattern
/// [simulates its NFA](crate::manual::patterns) instead, so it takes all that the `regex` crate
/// does, up to 20,000 states of that.
///
/// ```
/// use automata_runtime::{Pattern, pattern};
///
/// assert!(pattern!(('a'..='z')+).matches("word"));
///
/// // As a DFA, this would have 2^25 states.
/// const HUGE: Pattern = pattern!(('0' | '1')* '1' ('0' | '1'){24});
/// assert_eq!(HUGE.find("1".repeat(30)), Some(0..30));
/// ```
#[macro_export]
macro_rules! pattern {
    ($($machine:tt)*) => {
        $crate::__private::pattern_in! { [$crate] $($machine)* }
    };
}

/// What generated code needs. None of it is part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{None, Some};
    pub use core::result::Result::{Err, Ok};

    pub use automata_kernels::dfa::tagged::{ABSENT, Classes, Tagged, character_len, skip_set};
    pub use automata_kernels::dfa::{
        Aligned, Context, Dense, Mode, Numbers, Sparse, State, Trie, Wide,
    };
    pub use automata_kernels::scan::Loops;
    pub use automata_kernels::search::{
        Comparison, LeadIn, Neighbour, Prefilter, ProbeAt, Reversed, Tests,
    };
    pub use automata_kernels::simulation::{Nfa, Sieve, Simulation};
    pub use automata_kernels::sweep::Sweep;
    pub use automata_kernels::text::{Input, fits, skip_until};
    pub use automata_kernels::vector::{Level, Probe, limit_level};
    pub use automata_kernels::whole::{Blocks, Chain, Short, Symbols};
    pub use automata_kernels::{assert_layout, assert_nfa_layout, only_on};
    pub use automata_macros::{
        diagram, export_with_imports, nfa_in, nfa_with_imports, no_fragment, pattern_in,
    };

    pub use crate::cursor::Slice;
    pub use crate::engine::action::{AsResult, AsWritten, Guess, act, found, judge};
    pub use crate::engine::compiled::{Compiled, Machine};
    pub use crate::engine::const_eval::{in_ranges, split_ascii, split_byte, split_char};
    pub use crate::engine::convert::{ByFromStr, ByNesting, Field, FromStrIsParse, listed};
    pub use crate::engine::data::AsData;
    pub use crate::engine::erased::{Erased, FilterDfa};
    pub use crate::engine::field::{Build, Discard, Failure, Found, Keep};
    pub use crate::engine::rules::{DefaultExtras, Errors, Rules, Token, no_token};
    pub use crate::engine::stepped::run;
    pub use crate::engine::trace::{trace, trace_variants};
    pub use crate::engine::whole::FrontOf;
    pub use crate::outputs::outputs;
    pub use crate::pattern::pattern;
    pub use crate::tokens::{lex, lex_partial};
    pub use crate::unexpected::or_unexpected;
}
