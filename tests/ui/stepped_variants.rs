enum Event { Dial, HangUp }
enum Effect { Ring }

automata_runtime::nfa! {
    Phone(Event) -> Effect { start: a; a -> b on Dail => Ring; b -> a on HangUp => Rign; }
    assert Phone & _* HangUpp == empty;
}

fn main() {}
