automata_runtime::nfa! {
    let digit = '0'..='9';
    struct Separated { n: Vec<u32> } = (n: digit+) (',' (n: digit+))*;
    struct Starred { n: Vec<u32> } = (n: digit)*;
    struct Tuple(u8, std::collections::BTreeSet<u32>) = (first: digit+) (',' (rest: digit+))*;
    struct Spelt<'a> { #[with(|it| Box::new((it, [1])))] n: Box<(&'a str, [u8; 1])> } = (n: digit)?;
    struct Optional { n: Option<Vec<u32>> } = (n: digit)*;
}

fn main() {}
