enum Event { Dial, Voice(u8) }
enum Effect { Ring }

automata_runtime::nfa! {
    Wide(u16) = _;
    Borrowed(&Event) = Dial;
    Two(Event, Effect) = Dial;
    Count(u8) -> usize { start: a; }
    let fragment(Event) = Dial;
    NoOutputs(Event) { start: a; a -> a on Dial => Ring; }
    Slash(Event) -> Effect { start: a; a -> a on Dial / Ring; }
    Data(Event) -> Effect { start: a; a -> a on Voice => Event::Dial; }
    Fields(Event) { start: a; a -> a on Voice(..); a -> a on Voice(_); }
    NotStepped { states: State; start: a; accept: a; }
    Listed(Event) { states: a, b; start: a; }
    Twice(Event) { states: One; states: Other; start: a; }
    Numbered(Event) { states: Number; start: 0; 0 -> self on Dial; }
    #[bytes]
    #[codegen(table)]
    Attributes(char) = 'a'
    AfterNoSemicolon(char) = 'a';
    Keyword(Event) -> Effect { start: a; a -> a on type; a -> a on Dial => loop; }
    Binding(Event) = Dial(Voice) Voice(level);
}

// The types and their methods still exist.
const _: () = assert!(Numbered::new().is_accepting() && Fields::new().step(&Event::Dial).is_ok());

fn main() {
    let _ = (Slash::new().step(&Event::Voice(1)), Twice::new().is_in(One::a), Effect::Ring);
}
