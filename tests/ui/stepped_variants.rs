enum Event { Dial, HangUp }
enum Effect { Ring }

automata_runtime::nfa! {
    Phone(Event) -> Effect { start: a; a -> b on Dail => Ring; b -> a on HangUp => Rign; }
    assert Phone & _* HangUpp == empty;
    let unused = Dial Dial Event::HangUp Hold;
}

mod with_literals {
    automata_runtime::nfa! {
        Phone(super::Event) = Dial;
        let unused = '0' digits;
    }
}

fn main() {}
