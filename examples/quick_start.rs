//! Three machines judge the words on the command line, or a few of their own.
//!
//! `cargo run --example quick_start -- 0110 3.14 _tmp`

use automata_runtime::{Automaton, nfa};

nfa! {
    /// Binary strings whose second symbol from the end is 1.
    #[alphabet('0' | '1')]
    SecondLast {
        start: q0;
        accept: q2;

        q0 -> q0 on _;
        q0 -> q1 on '1';
        q1 -> q2 on _;
    }

    let digit = '0'..='9';
    Decimal = digit+ ('.' digit+)?;
    Identifier = regex(r"[\p{XID_Start}_]\p{XID_Continue}*") - ("if" | "else");

    assert SecondLast <= Decimal;
}

fn judge<A: Automaton>(name: &str, input: &str) {
    match A::check(input) {
        Ok(()) => println!("  {name:10}  accepts"),
        Err(rejection) => println!("  {name:10}  {rejection}"),
    }
}

fn main() {
    let mut inputs: Vec<String> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        inputs = ["0110", "3.14", "größe"].map(String::from).into();
    }
    for input in &inputs {
        println!("{input:?}");
        judge::<SecondLast>("SecondLast", input);
        judge::<Decimal>("Decimal", input);
        judge::<Identifier>("Identifier", input);
    }
}
