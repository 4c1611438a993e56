pub enum Event { Dial, HangUp }

automata_runtime::nfa! {
    Phone(Event) = Dial*;
    assert Phone == _*;
}

fn main() {}
