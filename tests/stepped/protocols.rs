//! Transitions from anywhere and by default, patterns, guards, and lists of outputs.

#![allow(dead_code, reason = "some variants are never made, and some fields only printed")]

use automata_runtime::{Automaton, Outputs, Unexpected, nfa};

enum Event {
    Coin(u32),
    Push,
    Reset,
    Kick,
}

#[derive(Clone, Debug, PartialEq)]
enum Effect {
    Unlatch,
    Latch,
    Change(u32),
    Reject,
    Show { fare: u32 },
}

use Effect::*;
use Event::*;

nfa! {
    #[deterministic]
    #[explain]
    Gate(Event, fare: u32) -> [Effect] {
        /// Saved between runs.
        #[derive(PartialOrd, Ord)]
        states: GateState;
        start: Locked;
        enter: Open => Unlatch;
        exit: Open => Latch;

        Locked -> Open match Coin(cents) if *cents >= fare => Change(*cents - fare);
        Locked -> _ on Coin => Reject;
        Open -> Locked on Push;
        _ -> Locked on Reset;
    }

    assert Gate & _* Push Push _* == empty;
    assert Gate accepts Coin Coin Push, Coin Push;
}

fn list<T, const N: usize>(outcome: Result<Outputs<T, N>, Unexpected>) -> Vec<T> {
    outcome.unwrap().collect()
}

#[test]
fn a_gate() {
    let mut gate = Gate::new();
    assert_eq!(list(gate.step(&Coin(20), 50)), [Reject]);
    let outputs = gate.step(&Coin(70), 50).unwrap();
    assert_eq!((outputs.len(), Vec::from_iter(outputs.clone())), (2, vec![Change(20), Unlatch]));
    assert!(gate.step(&Coin(70), 50).is_err() && gate.state() == GateState::Open);
    assert_eq!(list(gate.step(&Reset, 50)), [Latch]);
    assert_eq!(list(gate.step(&Reset, 50)), []);
    assert!(GateState::Locked < GateState::Open && size_of::<Gate>() == 1);
}

#[test]
fn a_charger_is_saved_and_started_again() {
    enum Signal {
        Plug,
        Full,
        Overheat,
        Service,
    }
    nfa! {
        #[deterministic]
        #[allow(unreachable_states)]
        Charger(Signal) {
            #[derive(Clone, Debug, Default, PartialOrd)]
            #[repr(u16)]
            states: Phase;
            start: Idle;
            Idle -> Charging on Plug;
            Charging -> Done on Full;
            _ -> Fault on Overheat;
            Fault, Factory -> Idle on Service;
        }
    }
    for phase in [Phase::Idle, Phase::Charging, Phase::Done, Phase::Fault, Phase::Factory] {
        let mut charger = Charger::starting_at(phase);
        assert_eq!(charger.state(), phase);
        charger.step(&Signal::Overheat).unwrap();
        let mut restored = Charger::starting_at(charger.state());
        assert!(restored.step(&Signal::Plug).is_err() && restored.is_in(Phase::Fault));
    }
    const SERVICED: Charger = {
        let mut charger = Charger::starting_at(Phase::Factory);
        assert!(charger.step(&Signal::Service).is_ok());
        charger
    };
    assert_eq!((SERVICED.state(), size_of::<Phase>()), (Phase::default(), 2));
}

#[test]
fn a_code_lock_never_opens_without_a_key() {
    enum Input {
        Key(u16),
        Knock,
        Shut,
    }
    nfa! {
        #[deterministic]
        Lock(Input, code: u16) {
            start: Closed;
            accept: Open;
            Closed -> Open match Key(n) if *n == code;
            Closed -> _ on Knock;
            Open -> Closed on Shut;
        }
        assert Lock & (_ - Key)* == empty;
    }
    let mut lock = Lock::new();
    assert_eq!(
        lock.step(&Input::Key(1), 7).unwrap_err().to_string(),
        "unexpected symbol in `Closed`, expected `Knock`, or `Key` under a condition"
    );
    assert!(!lock.is_accepting() && lock.step(&Input::Key(7), 7).is_ok() && lock.is_accepting());
}

#[test]
fn wildcards_and_else_in_machines_of_every_kind() {
    nfa! {
        #![alphabet('a' | 'b' | 'c')]

        #[deterministic(complete)]
        Textbook { start: p; accept: r; p -> q on 'a'; q -> r on 'b'; _ -> trap on else; }
        assert Textbook == "ab";

        // Its own, then from anywhere, then its own `else`, then `else` from anywhere.
        let ranked { start: p; accept: q; _ -> _ on else; p -> q on else; _ -> p on 'a' | 'b'; q -> _ on 'a'; }
        assert ranked == _* 'c' 'a'*;

        // A label has the symbols that it can start with, and an ε-move has none.
        Long { start: p; accept: q; p -> q on "ab"; p -> r on eps; r -> q on "cc"; p -> q on else; }
        assert Long == "ab" | "cc" | 'b' | 'c';

        Forking { start: p; accept: q; p -> _, q on 'a'; p, q -> _ on 'b'; }
        assert Forking == ('a' | 'b')* 'a' 'b'*;
    }
    assert_eq!(Textbook::find("cab"), Some(1..3));
    assert!(Long::matches("b") && !Long::matches("a") && Forking::matches("aab"));

    nfa! { Subsets(Event) -> Effect { start: a; a -> a, b on Coin; b -> _ on Push => Latch; _ -> _ on else; } }
    let mut subsets = Subsets::new();
    assert_eq!(
        [Push, Coin(1), Kick, Push].map(|it| subsets.step(&it).unwrap()),
        [None, None, None, Some(Latch)]
    );
}

#[test]
fn no_word_is_reserved() {
    nfa! {
        let if = 'i';
        let else = 'e';
        Items { start: a; accept: b; a -> b on 'x' if else; a -> b on else; }
    }
    nfa! {
        let enter = 'n';
        #[deterministic]
        States(char) {
            start: match;
            match -> else on enter;
            else -> match match 'm';
            else -> self on else;
            self -> if on 'i' if true;
            if, exit -> enter on 'e';
            enter -> exit on 'x';
        }
    }
    assert_eq!(["xie", "e", "y"].map(Items::matches), [true, true, false]);
    assert!(States::accepts("nmn?iexe".chars()));
}

#[test]
fn patterns_over_bytes_and_characters() {
    #[derive(Debug, PartialEq)]
    enum Class {
        Digit(u8),
        Control,
        Wide(char),
        Other(u32),
    }
    nfa! {
        #![deterministic(complete)]
        let digit = '0'..='9';
        Bytes(u8) -> Class {
            start: a;
            a -> a match byte @ digit if byte != b'0' => Digit(byte - b'0');
            a -> a match ..32 | 0x7f | 200u8.. => Control;
            a -> a match byte => Other(byte.into());
        }
        Characters(char) -> [Class] {
            start: a;
            a -> a match c @ ('\u{80}'..) => Wide(c);
            a -> a match 'a'..'c' | _ => Control, Control;
        }
    }
    use Class::*;
    let classes = b"70\x1f \xc8".map(|byte| Bytes::new().step(byte).unwrap().unwrap());
    assert_eq!(classes, [Digit(7), Other(48), Control, Other(32), Control]);
    assert_eq!(list(Characters::new().step(char::MAX)), [Wide(char::MAX)]);
    assert_eq!(list(Characters::new().step('z')), [Control, Control]);
}

#[test]
fn a_step_is_const_unless_code_runs_in_it() {
    enum Owned {
        Ring,
        Say(String),
    }
    nfa! {
        #[deterministic]
        Bell(Event, unused: &str, plain: Option<(u8, [char; 2])>) -> [Owned] { start: a; enter: a => Ring; a -> a match Coin(1..10) => Ring; }
    }
    const RUNG: Result<Outputs<Owned, 2>, Unexpected> = Bell::new().step(&Coin(5), "", None);
    assert_eq!(list(RUNG).len(), 2);
    assert!(Bell::new().step(&Coin(10), "", None).is_err());
}

#[test]
fn outputs_borrow_from_the_symbol_and_from_parameters() {
    enum Packet<'a> {
        Text(&'a str),
        Owned(String),
    }
    #[derive(Debug, PartialEq)]
    enum Reply<'a> {
        Echo(&'a str),
    }
    nfa! {
        #![deterministic]
        Inner(Packet<'a>) -> Reply<'a> { start: a; a -> a match Text(text) => Echo(text); }
        Outer(Packet<'_>) -> Reply<'_> { start: a; a -> a match Owned(text) => Echo(text); }
        Named(Packet<'p>) -> [Reply<'r>] { start: a; a -> a match Owned(text) => Echo(text); }
        Lent(u8, names: &[&'n str], pick: impl for<'x> Fn(&'x u8) -> usize, taken: String) -> Reply<'n> {
            start: a;
            a -> a match byte if taken.is_empty() => Echo(names[pick(&byte)]);
        }
    }
    let (text, owned) = (String::from("in"), Packet::Owned("out".into()));
    let inner = Inner::new().step(&Packet::Text(&text));
    assert_eq!(inner, Ok(Some(Reply::Echo("in"))));
    assert_eq!(Outer::new().step(&owned), Ok(Some(Reply::Echo("out"))));
    assert_eq!(list(Named::new().step(&owned)), [Reply::Echo("out")]);
    let lent = Lent::new().step(1, &["", &text], |&byte| byte.into(), String::new());
    assert_eq!(lent, Ok(Some(Reply::Echo("in"))));
    assert!(Inner::accepts(&[Packet::Text(&text)]) && !Inner::accepts([&owned]));
}

#[test]
fn code_sees_the_names_that_its_author_sees() {
    fn state(next: &mut u32) -> u32 {
        *next += 1;
        *next
    }
    nfa! {
        #[deterministic]
        #[allow(suspicious)]
        Hidden(Event, fare: u32, symbol: &mut u32) -> [Effect] {
            start: a;
            enter: _ => Show { fare }, Change(state(symbol));
            exit: a => Change(state(symbol));
            a -> a match Coin(fare) if *fare < Self::LIMIT => Show { fare: *fare }, Change(state(symbol));
        }
    }
    impl Hidden {
        const LIMIT: u32 = 100;
    }
    assert_eq!(
        list(Hidden::new().step(&Coin(70), 50, &mut 0)),
        [Change(1), Show { fare: 70 }, Change(2), Show { fare: 50 }, Change(3)]
    );
}

#[test]
#[allow(clippy::partialeq_to_none, reason = "a guard may end in a `>`")]
fn guards_and_fields_are_any_rust() {
    nfa! {
        #[deterministic]
        M(Event, limit: Option<u32>) -> Effect {
            start: a;
            accept: b;
            a -> b match Coin(cents) => Change(cents.checked_sub(limit?)?);
            a -> b on Push if limit == None::<u32>;
            a -> _ on else if limit == Some(1) || limit.iter().any(|it| { let two = 2; *it == two });
        }
    }
    let step = |event, limit| {
        let mut machine = M::new();
        (machine.step(&event, limit).ok(), machine.is_accepting())
    };
    assert_eq!(step(Coin(5), Some(2)), (Some(Some(Change(3))), true));
    assert_eq!(step(Coin(1), Some(2)), (None, false));
    assert_eq!([step(Push, None), step(Push, Some(2))], [(Some(None), true), (Some(None), false)]);
}

#[test]
fn a_step_that_a_question_mark_can_refuse_is_under_a_condition() {
    nfa! {
        #[deterministic]
        M(Event, limit: Option<u32>) -> Effect {
            start: a;
            a -> b on Push => Change(limit?);
            b -> c match Coin(cents) => Change(cents.checked_sub(limit?)?);
            c -> a on Push if limit? > 0;
            c -> a on Push;
        }
    }
    let mut machine = M::new();
    for (event, name) in [(Push, "Push"), (Coin(5), "Coin"), (Push, "Push")] {
        let message = machine.step(&event, None).unwrap_err().to_string();
        assert!(message.ends_with(&format!("expected `{name}` under a condition")), "{message}");
        machine.step(&event, Some(1)).unwrap();
    }
}

#[test]
fn a_parameter_may_be_mutable() {
    nfa! {
        #[deterministic]
        M(Event, mut ask: impl FnMut() -> u32) -> Effect {
            start: a;
            a -> a on Push if ask() > 0 => Change(ask());
        }
    }
    let mut asked = 0;
    let output = M::new().step(&Push, || {
        asked += 1;
        asked
    });
    assert_eq!((output, asked), (Ok(Some(Change(2))), 2));
}

#[test]
fn pieces_may_come_from_a_macro() {
    macro_rules! machine {
        ($name:ident: $type:ty, $bytes:pat, $guard:expr, $value:expr) => {
            nfa! {
                #[deterministic]
                M(u8, $name: $type) -> Effect { start: a; a -> a match $bytes if $guard => Change($value); }
            }
        };
    }
    machine!(n: Option<u32>, 1 | 3..=4, n.is_some() || n == Some(0), n.unwrap() * 2);
    assert_eq!(M::new().step(4, Some(2)), Ok(Some(Change(4))));
    assert!(M::new().step(2, Some(2)).is_err() && M::new().step(1, None).is_err());
}

#[test]
fn explanations_show_guards_and_outputs() {
    const PAID: &str = "Coin(cents) if *cents >= fare => Change(*cents - fare), Unlatch";
    for picture in [Gate::NFA_DOT, Gate::SUBSET_DOT, Gate::DFA_DOT] {
        assert!(
            picture.contains(PAID) && picture.contains("Push => Latch; Reset => Latch"),
            "{picture}"
        );
    }
    assert!(Gate::NFA_DOT.contains(r#"s0 -> s0 [label="Coin => Reject; Reset"]"#));
    let cell = r"Open (Coin(cents) if \*cents &gt;= fare =&gt; Change(\*cents - fare), Unlatch)";
    assert!(Gate::EXPLANATION.contains(cell), "{}", Gate::EXPLANATION);

    nfa! {
        #[explain(two_step)]
        Lines(char) -> Effect { start: z; z -> a on eps; a -> a on "\r\n" | 'x'+ => Latch; }
        #[explain]
        #[deterministic]
        Quoted(char, text: &str) { start: a; a -> a on 'q' if text == "\"|<b>&"; }
    }
    for picture in [Lines::NFA_DOT, Lines::SUBSET_DOT, Lines::DFA_DOT] {
        assert!(picture.contains(r"'\\n' => Latch") && picture.contains("x => Latch"), "{picture}");
        assert!(!picture.contains(r"'\\r' =>"), "{picture}");
    }
    assert!(Quoted::NFA_DOT.contains(r#"q if text == \"\\\"|<b>&amp;\""#), "{}", Quoted::NFA_DOT);
    assert!(Quoted::EXPLANATION.contains(r"\|&lt;b&gt;\&"));
}

#[test]
fn a_trace_over_an_enum_follows_every_outcome_of_the_guards() {
    let trace: Vec<_> = Gate::trace(&[Coin(1), Push, Kick, Reset]).collect();
    assert_eq!(trace, [&["Locked"][..], &["Locked", "Open"], &["Locked"], &[], &[]]);
}
