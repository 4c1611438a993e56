//! Random machines that take one step at a time, against a direct simulation.

use automata_runtime::nfa;
use fastrand::Rng;
use support::mealy::{MACHINES, Mealy, OUTPUTS, Place, SYMBOLS};

#[allow(dead_code, reason = "machines look at no fields")]
enum Event {
    Unit,
    Tuple(u8, String),
    Struct { field: u8 },
    Unnamed,
}

#[derive(Debug)]
enum Output {
    Left,
    Right,
}

static EVENTS: [Event; SYMBOLS] =
    [Event::Unit, Event::Tuple(1, String::new()), Event::Struct { field: 2 }, Event::Unnamed];

/// What can be seen of a machine after a step.
#[derive(Debug, PartialEq)]
struct Sight {
    /// `None` if the step was refused.
    output: Option<Option<String>>,
    is_in: Vec<bool>,
    is_accepting: bool,
}

/// Gives the sight at the start and after each symbol, and what `accepts` says.
type Driver = fn(&[usize]) -> (Vec<Sight>, bool);

macro_rules! symbol {
    (Event, $index:expr) => {
        &EVENTS[$index]
    };
    (u8, $index:expr) => {
        [0x00, b'a', 0xff, b'b'][$index]
    };
    (char, $index:expr) => {
        ['a', 'é', char::MAX, '\u{E000}'][$index]
    };
}

macro_rules! driver {
    ($type:ident: $($state:ident,)*) => {
        |input| {
            let see = |machine: M, output| Sight {
                output,
                is_in: vec![$(machine.is_in(State::$state)),*],
                is_accepting: machine.is_accepting(),
            };
            let mut machine = M::new();
            let mut sights = vec![see(machine, None)];
            for &index in input {
                let before = machine;
                let outcome = machine.step(symbol!($type, index)).ok();
                assert!(outcome.is_some() || machine == before);
                sights.push(see(machine, outcome.map(|it| it.map(|it| format!("{it:?}")))));
            }
            (sights, M::accepts(input.iter().map(|&index| symbol!($type, index))))
        }
    };
}

const DRIVERS: [Driver; MACHINES as usize] = include!(concat!(env!("OUT_DIR"), "/stepped.rs"));

fn simulate(model: &Mealy, input: &[usize]) -> (Vec<Sight>, bool) {
    let see = |places: &_, output| Sight {
        output,
        is_accepting: model.accepts(places),
        is_in: (0..model.states).map(|state| places.contains(&Place::State(state))).collect(),
    };
    let mut places = model.start();
    let mut sights = vec![see(&places, None)];
    for &symbol in input {
        let (next, outputs) = model.step(&places, symbol);
        let output = (!next.is_empty()).then(|| outputs.first().map(|&it| OUTPUTS[it].to_string()));
        if output.is_some() {
            places = next;
        }
        sights.push(see(&places, output));
    }
    let accepts = model.accepts(&places) && sights[1..].iter().all(|it| it.output.is_some());
    (sights, accepts)
}

#[test]
fn states_acceptance_and_outputs_agree_after_every_step() {
    let (mut refusals, mut outputs, mut in_several) = (0, 0, 0);
    for (seed, driver) in (0..).zip(DRIVERS) {
        let (model, rng) = (Mealy::random(seed), &mut Rng::with_seed(seed));
        for _ in 0..200 {
            let input: Vec<_> = (0..rng.usize(..10)).map(|_| rng.usize(..SYMBOLS)).collect();
            let expected = simulate(&model, &input);
            assert_eq!(driver(&input), expected, "{} on {input:?}", model.source());
            for sight in &expected.0[1..] {
                refusals += usize::from(sight.output.is_none());
                outputs += usize::from(matches!(sight.output, Some(Some(_))));
                in_several += usize::from(sight.is_in.iter().filter(|it| **it).count() > 1);
            }
        }
    }
    assert!(refusals.min(outputs).min(in_several) > 1000, "{refusals} {outputs} {in_several}");
}
