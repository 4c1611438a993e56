//! The parser of a DEC terminal, after Paul Flo Williams' state diagram.
//!
//! It lists what a terminal would make of its standard input:
//! `printf 'a\033[1;31mb\n' | cargo run --example terminal`.

use std::io::{self, Read};

use automata_runtime::nfa;

#[derive(Debug, PartialEq)]
enum Action {
    Print(u8),
    Execute(u8),
    /// Forget the parameters and the intermediate bytes.
    Clear,
    Collect(u8),
    Param(u8),
    EscDispatch(u8),
    CsiDispatch(u8),
    Hook(u8),
    Put(u8),
    Unhook,
    OscStart,
    OscPut(u8),
    OscEnd,
}

nfa! {
    let control = 0x00..=0x17 | 0x19 | 0x1c..=0x1f;
    let intermediate = 0x20..=0x2f;
    let param = '0'..='9' | ';';
    let private = 0x3c..=0x3f;
    let last = 0x40..=0x7e;
    let text = 0x20..=0x7e | 0xa0..=0xff;

    #[deterministic(complete)]
    Parser(u8) -> [Action] {
        states: State;
        start: Ground;

        enter: Escape, CsiEntry, DcsEntry => Clear;
        enter: OscString => OscStart;
        exit: OscString => OscEnd;
        exit: DcsPassthrough => Unhook;

        // These act in every state. So ESC in `Escape` enters it again, and clears.
        _ -> Ground match byte @ (0x18 | 0x1a | 0x80..=0x8f | 0x91..=0x97 | 0x99 | 0x9a) => Execute(byte);
        _ -> Ground on 0x9c;
        _ -> Escape on 0x1b;
        _ -> CsiEntry on 0x9b;
        _ -> DcsEntry on 0x90;
        _ -> OscString on 0x9d;
        _ -> SosPmApcString on 0x98 | 0x9e | 0x9f;
        _ -> _ on else;

        Ground, Escape, EscapeIntermediate, CsiEntry, CsiParam, CsiIntermediate, CsiIgnore -> _
            match byte @ control => Execute(byte);
        Ground -> _ match byte @ (text | 0x7f) => Print(byte);

        Escape -> CsiEntry on '[';
        Escape -> DcsEntry on 'P';
        Escape -> OscString on ']';
        Escape -> SosPmApcString on 'X' | '^' | '_';
        Escape -> Ground match byte @ (0x30..=0x4f | 0x51..=0x57 | 0x59 | 0x5a | 0x5c | 0x60..=0x7e)
            => EscDispatch(byte);
        Escape, EscapeIntermediate -> EscapeIntermediate match byte @ intermediate => Collect(byte);
        EscapeIntermediate -> Ground match byte @ 0x30..=0x7e => EscDispatch(byte);

        CsiEntry -> CsiParam match byte @ private => Collect(byte);
        CsiEntry, CsiParam -> CsiParam match byte @ param => Param(byte);
        CsiEntry, CsiParam, CsiIntermediate -> CsiIntermediate match byte @ intermediate => Collect(byte);
        CsiEntry, CsiParam, CsiIntermediate -> Ground match byte @ last => CsiDispatch(byte);
        // What the patterns above leave of these is out of place.
        CsiEntry, CsiParam, CsiIntermediate -> CsiIgnore on 0x30..=0x3f;
        CsiIgnore -> Ground on last;

        DcsEntry -> DcsParam match byte @ private => Collect(byte);
        DcsEntry, DcsParam -> DcsParam match byte @ param => Param(byte);
        DcsEntry, DcsParam, DcsIntermediate -> DcsIntermediate match byte @ intermediate => Collect(byte);
        DcsEntry, DcsParam, DcsIntermediate -> DcsPassthrough match byte @ last => Hook(byte);
        DcsEntry, DcsParam, DcsIntermediate -> DcsIgnore on 0x30..=0x3f;
        DcsPassthrough -> _ match byte @ (control | text) => Put(byte);

        OscString -> _ match byte @ (text | 0x7f) => OscPut(byte);
    }

    // Proved while compiling: no input is ever refused.
    assert Parser == _*;
}

fn actions(parser: &mut Parser, input: &[u8]) -> Vec<Action> {
    input.iter().flat_map(|&byte| parser.step(byte).expect("it takes every byte")).collect()
}

fn main() -> io::Result<()> {
    let (mut parser, mut input) = (Parser::new(), Vec::new());
    io::stdin().read_to_end(&mut input)?;
    for action in actions(&mut parser, &input) {
        println!("{action:02x?}");
    }
    println!("It ends in {:?}.", parser.state());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::Action::*;
    use super::*;

    fn parse(input: &[u8]) -> Vec<Action> {
        actions(&mut Parser::new(), input)
    }

    #[test]
    fn sequences() {
        assert_eq!(
            parse(b"a\x1b[?1\n mb"),
            [
                Print(b'a'),
                Clear,
                Clear,
                Collect(b'?'),
                Param(b'1'),
                Execute(b'\n'),
                Collect(b' '),
                CsiDispatch(b'm'),
                Print(b'b')
            ]
        );
        assert_eq!(parse(b"\x9b1?2mb"), [Clear, Param(b'1'), Print(b'b')]);
        assert_eq!(parse(b"\x90qx\x9c"), [Clear, Hook(b'q'), Put(b'x'), Unhook]);
    }

    #[test]
    fn a_string_ends_before_what_ends_it_acts() {
        assert_eq!(parse(b"\x9dt\x18"), [OscStart, OscPut(b't'), OscEnd, Execute(0x18)]);
        assert_eq!(parse(b"\x9d\x1b\\"), [OscStart, OscEnd, Clear, EscDispatch(b'\\')]);
    }

    #[test]
    fn escape_is_entered_again_but_not_by_what_stays_in_it() {
        assert_eq!(parse(b"\x1b\x1b\r\x7f"), [Clear, Clear, Execute(b'\r')]);
    }

    #[test]
    fn cancel_works_in_all_fourteen_states() {
        let mut seen = vec![Parser::new()];
        let mut tried = 0;
        while let Some(&parser) = seen.get(tried) {
            for byte in 0..=u8::MAX {
                let mut next = parser;
                let last = actions(&mut next, &[byte]).pop();
                assert!(
                    byte != 0x18 || (next.state(), last) == (State::Ground, Some(Execute(0x18)))
                );
                seen.extend((!seen.contains(&next)).then_some(next));
            }
            tried += 1;
        }
        assert_eq!((seen.len(), size_of::<Parser>()), (14, 1));
    }
}
