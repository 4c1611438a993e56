//! Machines that take one step at a time.

#![allow(dead_code, reason = "machines look at no fields, and some variants are never named")]

use std::io::ErrorKind;

use automata_runtime::{Automaton, Lexer, Unexpected, nfa};

// Neither is `Debug`, `Clone` or `PartialEq`, and both have destructors.
enum Event {
    Dial,
    Answer,
    Voice(Vec<u8>),
    HangUp,
    Tone { hertz: u16 },
}

enum Effect {
    Ring,
    Connect,
    Say(String),
}

use Event::{Answer, Dial, HangUp};

nfa! {
    #[deterministic]
    #[explain]
    Phone(Event) -> Effect {
        states: PhoneState;
        start: Idle;
        accept: Idle;

        Idle -> Ringing on Dial => Ring;
        Ringing -> Talking on Answer => Effect::Connect;
        Talking -> Talking on Voice;
        Ringing, Talking -> Idle on HangUp;
    }

    let call = Dial (Answer Voice*)? HangUp;
    Calls(Event) = call*;
    Patient(Event) = (_ - HangUp - Event::Dial)*;

    assert Phone & _* HangUp Voice _* == empty;
    assert Phone == Calls;
    assert Phone accepts eps, Dial HangUp;
    assert Phone rejects Dial, Dial Tone HangUp;
    assert Patient accepts Tone;
}

fn refusal<T>(outcome: Result<T, Unexpected>) -> String {
    outcome.err().unwrap().to_string()
}

#[test]
fn a_call() {
    let mut phone = Phone::default();
    assert!(matches!(phone.step(&Dial), Ok(Some(Effect::Ring))));
    let ringing = phone;
    assert_eq!(
        refusal(phone.step(&Dial)),
        "unexpected symbol in `Ringing`, expected `Answer` or `HangUp`"
    );
    assert_eq!((phone, phone.state()), (ringing, PhoneState::Ringing));
    assert_eq!(format!("{phone:?}"), "Phone { state: Ringing }");
    assert!(matches!(phone.step(&Answer), Ok(Some(Effect::Connect))));
    assert!(matches!(phone.step(&Event::Voice(vec![1])), Ok(None)));
    assert!(phone.is_in(PhoneState::Talking) && !phone.is_accepting());
    assert!(phone.step(&HangUp).is_ok() && phone == Phone::new());
    assert!(Phone::accepts(&[Dial, HangUp]) && Phone::accepts([]) && !Phone::accepts([&Dial]));
    let _: Box<dyn std::error::Error + Send + Sync> = phone.step(&HangUp).err().unwrap().into();
}

#[test]
fn an_expression_refuses_what_could_never_be_accepted() {
    assert_eq!(refusal(Calls::new().step(&Answer)), "unexpected symbol, expected `Dial`");
    let mut patient = Patient::new();
    assert_eq!(patient.step(&Event::Tone { hertz: 440 }), Ok(()));
    assert_eq!(
        refusal(patient.step(&Dial)),
        "unexpected symbol, expected anything but `Dial` or `HangUp`"
    );
}

#[test]
fn explanations_spell_variants_by_name() {
    assert!(Phone::NFA_DOT.contains("HangUp") && Phone::DFA_DOT.contains("Voice"));
    assert!(Phone::EXPLANATION.contains("| Dial") && Phone::EXPLANATION.contains("(other)"));
    assert_eq!((Phone::SUBSETS[0], Phone::DFA_JFLAP), (&["Idle"][..], ""));
}

#[test]
fn steps_work_in_const() {
    nfa! { Bits(char) { states: Parity; start: even; accept: even; even -> odd on '1'; odd -> even on '1'; } }
    const ODD: Bits = {
        let mut bits = Bits::new();
        assert!(bits.step('1').is_ok() && bits.step('x').is_err());
        bits
    };
    const { assert!(ODD.is_in(Parity::odd) && !ODD.is_accepting()) };
    const RING: Result<Option<Effect>, Unexpected> = Phone::new().step(&Dial);
    assert!(matches!(RING, Ok(Some(Effect::Ring))));
}

#[test]
fn a_state_is_one_byte_up_to_256() {
    nfa! {
        One(u8) = _*;
        Most(u8) = _{255};
        More(u8) = _{256};
        Many(char) = _* '1' _{9};
    }
    let sizes =
        [size_of::<One>(), size_of::<Option<Phone>>(), size_of::<Most>(), size_of::<More>()];
    assert_eq!(sizes, [1, 1, 1, 2]);
    assert!(More::accepts([7; 256]) && !More::accepts([7; 255]) && !More::accepts([7; 257]));
    assert!(Many::accepts("01000000000".chars()) && !Many::accepts("10000000000".chars()));
    assert_eq!(format!("{:?}", Many::new()), "Many { state: S0 }");
}

#[test]
fn named_states_are_never_merged() {
    nfa! {
        #[deterministic]
        Twins(char) {
            states: Twin;
            start: r#loop;
            accept: left, right;
            loop -> left on 'l';
            loop -> right on 'r';
            left, right, trap -> trap on _;
        }
    }
    let after = |text: &str| {
        let mut twins = Twins::new();
        text.chars().for_each(|symbol| twins.step(symbol).unwrap());
        twins.state()
    };
    assert_eq!(
        ["", "l", "r", "rxx"].map(after),
        [Twin::r#loop, Twin::left, Twin::right, Twin::trap]
    );
    assert_eq!(refusal(Twins::new().step('x')), "unexpected symbol in `loop`, expected 'l' or 'r'");
}

#[test]
fn an_output_comes_on_each_step_that_completes_its_label() {
    #[derive(Debug, PartialEq)]
    enum Found {
        Pair,
        Digits,
    }
    nfa! {
        Scanner(u8) -> Found {
            start: a;
            a -> a on "ab" | "é" => Pair;
            a -> a on 'b' 'a'* 'b' => Pair;
            a -> b on '#' ('0'..='9')+ => Digits;
            a -> c on "#1";
        }
    }
    let mut scanner = Scanner::new();
    let outputs = "abébaab#12".bytes().map(|byte| scanner.step(byte).unwrap());
    let given: Vec<_> = outputs.enumerate().filter_map(|(at, it)| Some((at, it?))).collect();
    use Found::{Digits, Pair};
    assert_eq!(given, [(1, Pair), (3, Pair), (7, Pair), (9, Digits), (10, Digits)]);
}

#[test]
fn enums_from_elsewhere() {
    mod wire {
        pub enum Packet<'a, T> {
            Text(&'a str),
            Value(T),
        }
        pub enum Only {
            One,
        }
    }
    type Borrowed<'a> = wire::Packet<'a, u8>;
    macro_rules! machine {
        ($name:ident, $symbol:ty, $variant:ident) => {
            nfa! { $name($symbol) = $variant+; }
        };
    }
    machine!(Pasted, wire::Only, One);
    nfa! {
        Retry(std::io::ErrorKind) = (Interrupted | TimedOut)* (_ - Interrupted - TimedOut);
        Elided(wire::Packet<'_, u8>) = Text Value;
        Named(wire::Packet<'a, u8>) = Text Value;
        Bare(Borrowed) = Text Value;
        Maybe(Option<u8>) = Some* None;
    }
    assert!(Retry::accepts(&[ErrorKind::TimedOut, ErrorKind::NotFound]));
    assert!(!Retry::accepts(&[ErrorKind::TimedOut]));
    let text = String::from("borrowed");
    let packets = [wire::Packet::Text(&text), wire::Packet::Value(1)];
    assert!(Elided::accepts(&packets) && Named::accepts(&packets) && Bare::accepts(&packets));
    assert!(Pasted::accepts(&[wire::Only::One]) && Maybe::accepts(&[Some(1), None]));
}

#[test]
fn a_machine_over_our_own_tokens() {
    nfa! {
        Number = ('0'..='9')+;
        enum Token { Number = Number; Plus = '+'; }
        Sum(Token) = Token::Number (Plus Token::Number)*;
    }
    let is_sum = |text| Sum::accepts(&Vec::from_iter(Token::lex(text).map(|it| it.unwrap().0)));
    assert!(is_sum("1+23") && !is_sum("1+") && Number::matches("23"));
}

#[test]
fn a_machine_over_tokens_that_borrow() {
    nfa! {
        enum Token<'a> { Name(&'a str) = ('a'..='z')+; Comma = ','; }
        List(Token<'_>) = Token::Name (Token::Comma Token::Name)*;
    }
    let is_list = |text| List::accepts(&Vec::from_iter(Token::lex(text).map(|it| it.unwrap().0)));
    assert!(is_list("ab,c") && !is_list("ab,"));
    assert!(matches!(Token::lex("ab,").next(), Some(Ok((Token::Name("ab"), _)))));
}

#[test]
fn what_holds_only_if_the_block_names_every_variant() {
    enum Bit {
        Zero,
        One,
    }
    nfa! {
        #[deterministic(complete)]
        Parity(Bit) { start: a; a -> a on Zero; a -> b on One; b -> b on Zero; b -> a on One; }
        assert Parity == _*;
        Dialling(Event) = Dial*;
        assert Dialling != _*;
    }
    assert!(Parity::accepts(&[Bit::One, Bit::Zero]));
}

#[test]
fn attributes_of_a_block_skip_the_machines_that_they_cannot_fit() {
    nfa! {
        #![bytes]
        #![alphabet('0' | '1')]
        Events(Event) = Dial _;
        #[derive(Default, Debug, PartialOrd, Ord)]
        Characters(char) = _ _;
        Bytes(u8) = Characters;
        Plain = Bytes+;
    }
    nfa! {
        #![alphabet(Dial | HangUp)]
        Narrow(Event) = _*;
        Text = _*;
    }
    assert!(Events::accepts(&[Dial, Answer]) && Plain::matches("0110") && Text::matches("x"));
    assert!(Bytes::accepts(*b"01") && !Characters::accepts("0x".chars()));
    assert!(Characters::default() <= Characters::new());
    assert!(Narrow::accepts(&[Dial, HangUp]) && !Narrow::accepts(&[Answer]));
}
