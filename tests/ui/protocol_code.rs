enum Event { Coin(u32), Push }
enum Effect { Change(u32) }
#[allow(non_upper_case_globals)]
const most: u32 = 9;

automata_runtime::nfa! {
    #![deterministic]
    Guard(Event, fare: u32) { start: a; a, b -> b match Coin(cents) if cents >= fare; }
    Unknown(Event) { start: a; a -> a on _ - Push if paid; }
    Arity(Event) { start: a; a -> a match Coin(_, _); }
    Output(Event) -> Effect { start: a; a -> a match Coin(cents) => Change(cents); }
    Hook(Event) -> [Effect] { start: a; enter: a => Change(*cents); a -> a match Coin(cents) if *cents > 0; }
    Reference(Event) { start: a; a -> a match &Push; }
    Unfinished(u8, n: u32) { start: a; a -> a on 'x' if n >; }
    NoBool(u8, n: u32) { start: a; a -> a on 'x' if n; }
}

automata_runtime::nfa! {
    #[deterministic]
    NoName(Event) { start: a; a -> a match Coin(most); }
}

fn main() {}
