//! Random machines with guards, against a direct model, under every outcome of the guards.

#![allow(dead_code, reason = "fields are only matched or printed")]

use std::collections::BTreeSet;

use automata_runtime::nfa;
use support::guarded::{Guarded, MACHINES, OUTCOMES, SYMBOLS, Step};

enum Event {
    Unit,
    Tuple(u8),
    Struct { field: u8 },
    Unnamed,
}

#[derive(Debug)]
enum Output {
    Left,
    Taken(u8),
    Plain,
    Entered(u8),
}

struct Oracle {
    outcomes: u8,
    asked: Vec<u8>,
}

impl Oracle {
    fn ask(&mut self, guard: u8) -> bool {
        self.asked.push(guard);
        self.outcomes >> guard & 1 == 1
    }
}

struct Driver {
    step: fn(state: usize, symbol: usize, field: u8, outcomes: u8) -> Step,
    /// What proofs take for the machine's language.
    is_in_language: fn(&[usize]) -> bool,
}

macro_rules! symbol {
    (Event, $index:expr, $field:expr) => {
        &[Event::Unit, Event::Tuple($field), Event::Struct { field: $field }, Event::Unnamed]
            [$index]
    };
    (u8, $index:expr, $field:expr) => {
        [0x00, b'a', 0xff, b'b' + $field][$index]
    };
}

macro_rules! driver {
    ($type:ident: $($state:ident),*) => {
        Driver {
            step: |state, symbol, field, outcomes| {
                let states = [$(State::$state),*];
                let mut machine = M::starting_at(states[state]);
                let mut oracle = Oracle { outcomes, asked: Vec::new() };
                let outputs = machine.step(symbol!($type, symbol, field), &mut oracle).ok();
                Step {
                    outputs: outputs.map(|all| all.map(|it| format!("{it:?}")).collect()),
                    next: states.iter().position(|&it| it == machine.state()).unwrap(),
                    guards_asked: oracle.asked,
                }
            },
            is_in_language: |input| {
                let mut language = L::new();
                input.iter().all(|&it| language.step(symbol!($type, it, 0)).is_ok())
                    && language.is_accepting()
            },
        }
    };
}

#[allow(unreachable_patterns, reason = "some patterns are repeated")]
#[allow(clippy::nonminimal_bool, reason = "an `||` shows that a guard is kept together")]
const DRIVERS: [Driver; MACHINES as usize] = include!(concat!(env!("OUT_DIR"), "/guarded.rs"));

/// Each field with each outcome of the guards.
fn circumstances() -> impl Iterator<Item = (u8, u8)> {
    (0..2).flat_map(|field| (0..OUTCOMES).map(move |outcomes| (field, outcomes)))
}

#[test]
fn every_step_is_the_one_that_the_ranks_choose() {
    let (mut refusals, mut fall_throughs, mut long_lists) = (0, 0, 0);
    for (seed, driver) in (0..).zip(DRIVERS) {
        let model = Guarded::random(seed);
        for (state, symbol) in (0..model.states * SYMBOLS).map(|it| (it / SYMBOLS, it % SYMBOLS)) {
            for (field, outcomes) in circumstances() {
                let expected = model.step(state, symbol, field, outcomes);
                assert_eq!(
                    (driver.step)(state, symbol, field, outcomes),
                    expected,
                    "{} in q{state} on {symbol} with {field} and {outcomes:b}",
                    model.source()
                );
                refusals += usize::from(expected.outputs.is_none());
                fall_throughs += usize::from(expected.guards_asked.len() > 1);
                long_lists += usize::from(expected.outputs.is_some_and(|it| it.len() > 2));
            }
        }
    }
    let counts = [refusals, fall_throughs, long_lists];
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}

/// No run may be missing, or a proof would be unsound. None may be added, unless patterns make that
/// unavoidable, or true claims could not be proved.
#[test]
fn the_language_is_that_of_the_runs_under_every_outcome_of_the_guards() {
    let (mut accepted, mut rejected) = (0, 0);
    for (seed, driver) in (0..).zip(DRIVERS) {
        let model = Guarded::random(seed);
        let targets = |case: usize| {
            let steps = circumstances().map(|(field, outcomes)| {
                (driver.step)(case / SYMBOLS, case % SYMBOLS, field, outcomes)
            });
            BTreeSet::from_iter(steps.filter(|step| step.outputs.is_some()).map(|step| step.next))
        };
        let targets: Vec<_> = (0..model.states * SYMBOLS).map(targets).collect();
        let mut pending = vec![(Vec::new(), BTreeSet::from([0]))];
        while let Some((input, states)) = pending.pop() {
            let has_run = states.iter().any(|&state| model.accepts(state));
            let is_in_language = (driver.is_in_language)(&input);
            assert!(is_in_language || !has_run, "{} lacks {input:?}", model.source());
            assert!(
                has_run || !is_in_language || model.looks_at_fields(),
                "{} has {input:?}",
                model.source()
            );
            accepted += usize::from(has_run);
            rejected += usize::from(!is_in_language);
            for symbol in (0..SYMBOLS).filter(|_| input.len() < 5) {
                let next = states.iter().flat_map(|state| &targets[state * SYMBOLS + symbol]);
                pending.push(([&input[..], &[symbol]].concat(), next.copied().collect()));
            }
        }
    }
    assert!(accepted.min(rejected) > 10_000, "{accepted} {rejected}");
}
