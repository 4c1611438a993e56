use automata_runtime::{Pattern, nfa, pattern};

nfa! { Word = ('a'..='z')+; }

static RULES: [Pattern; 10] = [
    pattern!(),
    pattern!(Word '!'),
    pattern!(Digit = '0'..='9';),
    pattern!("a", "b"),
    pattern!(regex("(a")),
    pattern!(#[explain] 'a'),
    pattern!(#[cfg(test)] 'a'),
    pattern!(#[leftmost_frist] 'a'),
    pattern!(regex("[ab]*a[ab]{30000}")),
    pattern!((_* 'a' _{20}) - "a"),
];

fn main() {
    assert!(RULES[0].is_match("no error follows from those"));
}
