pub enum Only { One }

automata_runtime::nfa! {
    Ones(Only) = One*;
    assert Ones != _*;
}

fn main() {}
