//! Answers that must be the same where `usize` has 16 bits. They are checked while compiling.

#![no_std]

use automata_runtime::__private::Compiled;
use automata_runtime::{Automaton, nfa};

nfa! {
    #[codegen(table)]
    Word = ('a'..='z' | 'а'..='я' | '𐐀'..='𐐧')+;
    Letters = regex(r"\pL+");
    Number = regex(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?");
    #[codegen(fast)]
    FastNumber = Number;
    NinthLast = regex("[01]*1[01]{8}");
    #[codegen(fast)]
    FastNinthLast = NinthLast;
    #[codegen(fast)]
    FastCount = regex("(a{300})*");
    Sparse = regex("the quick brown fox jumps over the lazy dog|𐐀");
}

macro_rules! assert_answers {
    ($($machine:ident),+ accepts $accepted:tt rejects $rejected:tt) => {
        $(const _: () = {
            let (accepted, rejected) = ($accepted, $rejected);
            let mut index = 0;
            while index < accepted.len() {
                assert!($machine::matches_const(accepted[index].as_bytes()));
                assert!(!$machine::matches_const(rejected[index].as_bytes()));
                index += 1;
            }
        };)+
    };
}

// Cut to 16 bits, each rejected character is a letter.
assert_answers!(Word accepts ["az", "яа", "𐐀"] rejects ["\u{10061}", "\u{20430}", "\u{400}"]);
assert_answers!(Letters accepts ["é", "𐐀"] rejects ["\u{E0061}", "\u{F0430}"]);
assert_answers!(Number, FastNumber accepts ["7", "1.5e10"] rejects ["\u{10037}", "1.e"]);
assert_answers!(NinthLast, FastNinthLast accepts ["100000000"] rejects ["1011111111"]);
assert_answers!(Sparse accepts ["𐐀"] rejects ["\u{400}"]);

const _: () = {
    assert!(FastCount::matches_const(&[b'a'; 600]) && !FastCount::matches_const(&[b'a'; 344]));

    // Only a machine that asks has tables, and then as many as fit.
    assert!(<Number as Automaton>::Compiled::DENSE.is_none());
    assert!(<Word as Automaton>::Compiled::SHORT.is_none());
    assert!(<FastNumber as Automaton>::Compiled::DENSE.is_some());
    assert!(<FastCount as Automaton>::Compiled::BLOCKS.is_some());
};
