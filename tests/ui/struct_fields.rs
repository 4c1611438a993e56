automata_runtime::nfa! {
    let digit = '0'..='9';
    struct Misspelt { year: u16, mnoth: u8 } = (year: digit{4}) (month: digit{2}) (day: digit{2});
    struct Uncaptured { year: u16 } = digit{4};
    struct TooFew(u8) = regex(r"(\d)(\.(\d))?");
    struct TooMany(u8, u8) = (first: digit) digit;
    struct Optional<'a> { zone: &'a str } = digit+ (' ' (zone: 'Z'))?;
    struct Outranked(u8, Option<u8>) = regex(r"x(?:(\d)|\d\d|(\d))");
    struct Operand { n: u8 } = (n: digit+) - "0";
    Label { start: a; accept: a; a -> a on (n: digit); }
}

automata_runtime::nfa! {
    struct Generic<T>(u8) = '1';
    struct Bare { n: u8 }
    struct Untyped { n } = (n: '1');
    struct Conditional { #[cfg(unix)] n: u8 } = (n: '1');
    struct Empty(#[with] u8) = '1';
    Unmarked { n: u8 } = (n: '1');
    Borrowing<'a>(&'a str) = '1';
}

fn main() {
    use automata_runtime::Parse;
    let _ = Misspelt::parse("").map(|value| value.year);
}
