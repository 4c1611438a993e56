enum Event { Dial, Answer, HangUp, Number, Open }
enum Effect { Ring, Connect }

automata_runtime::nfa! {
    Clash(Event) -> Effect {
        start: a;
        a -> b on Dial Answer => Ring;
        a -> c on Dial;
        c -> c on _ => Connect;
    }
    Empty(Event) -> Effect { start: a; a -> b on Dial* => Ring; b -> a on eps => Ring; }
    #[deterministic]
    Fork(Event) { start: a; a -> b on Dial; a -> c on _; }
    Literal(Event) = Dial 'a';
    Number = '0'..='9';
    Shadowed(Event) = Number;
    Open(Event) = Open;
    Text = Calls;
    Effects(Effect) = Calls;
    Path(Event) = Effect::Ring;
    #[alphabet(Dial)]
    Narrow(Event) = Answer;

    Anchored(char) = regex(r"^a");
    Lazy(char) = regex(r"a+?");

    Calls(Event) = (Dial Answer? HangUp)*;
    assert Calls <= (Dial Answer HangUp)*;
    assert Calls accepts Dial Dial, Dial*;
}

fn main() {}
