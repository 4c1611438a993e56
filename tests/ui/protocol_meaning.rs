enum Event { Coin(u32), Push }
enum Effect { Change(u32), Close, Open }
const ESC: u8 = 0x1b;

automata_runtime::nfa! {
    Parameter(Event, fare: u32) { states: State; start: a; a -> a on Coin if fare > 0; }
    List(Event) -> [Effect] { start: a; }
    Pattern(Event) { start: a; a -> a match Coin(1); }
    Guard(Event) { start: a; a -> a on Coin if true; }
    Fields(Event) -> Effect { start: a; a -> a on Coin => Change(1); }
    Long { start: a; accept: a; _ -> a on "ab"; }
    Stuck { start: a; accept: a; a -> self on 'x'; }
}

automata_runtime::nfa! {
    #![deterministic]
    let digit = '0'..='9';
    Twice(Event) { start: a; a -> b on Push; b -> a on Push; _ -> a on Coin; _ -> b on Coin; }
    Outputs(Event) -> Effect { start: a; a -> a on Coin => Open; a -> a on _ => Close; }
    Forked(Event) { start: a; a -> a, b on Coin if true; }
    Word(char) { start: a; a -> a on "ab" if true; }
    #[deterministic(complete)]
    Gap(Event) { start: a; a -> a match Coin(1); a -> a on _ - Coin; }
    Names(u8) { start: a; a -> a match digit; }
    Constant(u8) { start: a; a -> a match ESC | u8::MAX; }
    Misspelt(Event) -> [Effect] { start: Shut; Shut -> Ajar on Push; enter: Ajra => Open; }

    // A guard may hold, and it may fail.
    Gate(Event) { start: a; accept: b; a -> b on Coin if false; a -> c on Push if true; a -> b on else; c -> _ on _; }
    assert Gate & Coin == empty;
    assert Gate & Push == empty;
}

// The types and their methods still exist.
fn main() {
    let _ = Parameter::starting_at(State::a).step(&Event::Push, ESC.into());
    let _: Vec<Effect> = List::new().step(&Event::Push).unwrap().collect();
}
