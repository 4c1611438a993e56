automata_runtime::nfa! {
    enum Plain { #[cfg(any())] Off = 'a'; #[cfg(all())] On = 'b'; #[cfg(any())] End; Always = 'c'; }
    enum Values {
        #[cfg(any())] Filled(Absent) = 'a';
        #[cfg(any())] Acted = 'b' => absent;
        #[cfg(any())] skip: ' ' => absent;
        #[cfg(any())] Either(u8) = '1';
        #[cfg(all())] Either(u8) = '1';
    }
    struct Fields { #[cfg(any())] off: Absent, #[cfg(all())] on: u8 } = (off: '0') (on: '1');
}

// What is right under these conditions raises no further error.
fn main() {
    use automata_runtime::{Lexer, Parse};
    let (Plain::On | Plain::Always) = Plain::classify("b").unwrap();
    let Some(Ok((Values::Either(_), _))) = Values::lex("1").next() else { return };
    let Fields { on: _ } = Fields::parse("01").unwrap();
}
