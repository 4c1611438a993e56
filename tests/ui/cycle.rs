automata_runtime::nfa! {
    let sum = term ('+' term)*;
    let term = 'x' | group;
    let group = '(' sum ')';
    Expression = sum;
    Itself = 'a' Itself?;
}

fn main() {}
