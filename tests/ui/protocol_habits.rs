enum Arrow { Up }
enum Event { Key(Arrow), Coin(u32), Tone { hertz: u16 }, Push }
enum Effect { Close, Open }

automata_runtime::nfa! {
    #![deterministic]
    Nested(Event) { start: a; a -> a on Key(Arrow::Up); }
    Bound(Event) { start: a; a -> a on Coin(cents); }
    Valued(Event) { start: a; a -> a on Push | Coin(50); a -> a on Tone { hertz } if *hertz > 9; }
    Bracketed(Event) { start: a; a -> a on Coin [paid]; }
    Class(char) { start: a; a -> a on 'x' [a-z]; a -> a on 'y' [ready]; }
    Two(Event) -> Effect { start: a; a -> a on Push => Close, Open; }
    Hooked(Event) -> Effect { start: a; enter: a => Open; entry: a => Open; }
    Late(Event) -> Effect { start: a; a -> a on Push => Open if true; }
    Partly(Event) { start: a; a -> a on Push | else; _, a -> a on Coin; }
    Unended(Event) { start: a; a -> a on Push if 1 < 2 a -> a on Coin; }
    Plain { start: a; accept: a; a -> a on 'x' if true; a -> a match 'y'; }
    Patterns(u8) { start: a; a -> a match 256; a -> a match 9..9; a -> a match 1 2; }
    Listed(Event) -> Vec<Effect> { start: a; a -> a on Push => Close, Open; }
    Starred(Event) -> [Effect] { start: a; * -> a on Push; exit a => Close; }
    Attributes(char) { #[bytes] states: State; #[derive(Default)] start: a; }
    Array(Event) -> [Effect; 2] { start: a; }
    Grouped(Event) -> [Effect] { start: a; a -> a on Push => [Close, Open]; a -> a on Coin => { ring() }; }
    Unlabelled(Event) { start: a; a -> a else; a -> a if true; a -> a on match Coin(1); }
}

fn main() {}
