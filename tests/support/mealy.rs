//! Random machines with outputs, and a direct simulation of them.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;

pub const MACHINES: u64 = 45;

/// Labels name the first three symbols. The last is matched only by `_`.
pub const SYMBOLS: usize = 4;

/// Each type of symbols, and how labels spell the first three.
const TYPES: [(&str, [&str; 3]); 3] = [
    ("Event", ["Unit", "Tuple", "Event::Struct"]),
    ("u8", ["0x00", "b'a'", "0xff"]),
    ("char", ["'a'", "'é'", "'\\u{10FFFF}'"]),
];

pub const OUTPUTS: [&str; 2] = ["Left", "Right"];

pub struct Mealy {
    symbol_type: usize,
    pub states: usize,
    starts: Vec<usize>,
    /// `None` if there is no `accept:`.
    accepting: Option<Vec<usize>>,
    transitions: Vec<Transition>,
}

struct Transition {
    from: usize,
    to: usize,
    /// Sets of symbols in a row, one bit a symbol.
    label: Vec<u8>,
    /// Whether the last set has a `+`.
    repeats: bool,
    output: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    State(usize),
    Label { transition: usize, next: usize },
}

pub type Places = BTreeSet<Place>;

impl Mealy {
    /// A machine in which no outputs clash.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let states = rng.usize(1..5);
        let mut transitions = Vec::new();
        for index in 0..states + rng.usize(1..5) {
            let label: Vec<_> =
                (0..[0, 1, 1, 1, 1, 2][rng.usize(..6)]).map(|_| rng.u8(1..16)).collect();
            transitions.push(Transition {
                from: index % states,
                to: rng.usize(..states),
                repeats: !label.is_empty() && rng.u8(..6) == 0,
                label,
                output: None,
            });
        }
        let accepting = (rng.u8(..4) > 0).then(|| (0..states).filter(|_| rng.bool()).collect());
        let starts = (0..rng.usize(1..3)).map(|_| rng.usize(..states)).collect();
        let symbol_type = seed as usize % TYPES.len();
        let mut machine = Self { symbol_type, states, starts, accepting, transitions };
        for index in 0..machine.transitions.len() {
            machine.transitions[index].output = Some(rng.usize(..OUTPUTS.len()));
            if machine.transitions[index].label.is_empty() || machine.has_clash() {
                machine.transitions[index].output = None;
            }
        }
        machine
    }

    fn has_clash(&self) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![self.start()]);
        while let Some(places) = pending.pop() {
            for symbol in 0..SYMBOLS {
                let (next, outputs) = self.step(&places, symbol);
                if outputs.len() > 1 {
                    return true;
                }
                pending.extend(seen.insert(next.clone()).then_some(next));
            }
        }
        false
    }

    pub fn start(&self) -> Places {
        let mut places = Places::new();
        self.starts.iter().for_each(|&state| self.enter(state, &mut places));
        places
    }

    fn enter(&self, state: usize, places: &mut Places) {
        if !places.insert(Place::State(state)) {
            return;
        }
        for (transition, leaving) in self.transitions.iter().enumerate() {
            if leaving.from == state && leaving.label.is_empty() {
                self.enter(leaving.to, places);
            } else if leaving.from == state {
                places.insert(Place::Label { transition, next: 0 });
            }
        }
    }

    /// The places after `symbol`, and the outputs of the labels that it completes.
    pub fn step(&self, places: &Places, symbol: usize) -> (Places, BTreeSet<usize>) {
        let (mut after, mut outputs) = (Places::new(), BTreeSet::new());
        for &place in places {
            let Place::Label { transition, next } = place else { continue };
            let Transition { to, ref label, repeats, output, .. } = self.transitions[transition];
            if label[next] >> symbol & 1 == 0 {
                continue;
            }
            if next + 1 < label.len() {
                after.insert(Place::Label { transition, next: next + 1 });
            } else {
                self.enter(to, &mut after);
                after.extend(repeats.then_some(place));
                outputs.extend(output);
            }
        }
        (after, outputs)
    }

    pub fn accepts(&self, places: &Places) -> bool {
        let is_accepting = |state| self.accepting.as_ref().is_none_or(|all| all.contains(&state));
        (0..self.states).any(|state| is_accepting(state) && places.contains(&Place::State(state)))
    }

    /// The machine as `M`, and then an expression that has it as a `Driver`.
    pub fn source(&self) -> String {
        let (symbol_type, spellings) = TYPES[self.symbol_type];
        let list = |states: &[usize]| states.iter().map(|q| format!("q{q},")).collect::<String>();
        let mut body = format!("states: State; start: {};", list(&self.starts));
        self.accepting.iter().for_each(|all| write!(body, " accept: {};", list(all)).unwrap());
        for Transition { from, to, label, repeats, output } in &self.transitions {
            let label: Vec<_> = label.iter().map(|&bits| set(bits, spellings)).collect();
            let plus = if *repeats { "+" } else { "" };
            let output = output.map(|it| format!(" => {}", OUTPUTS[it])).unwrap_or_default();
            write!(body, " q{from} -> q{to} on eps {}{plus}{output};", label.join(" ")).unwrap();
        }
        let states = list(&Vec::from_iter(0..self.states));
        format!(
            "nfa! {{ #![allow(unreachable_states, dead_ends, empty_language)] \
             M({symbol_type}) -> Output {{ {body} }} }} driver!({symbol_type}: {states})"
        )
    }
}

/// A label for a set of symbols, one bit a symbol.
pub fn set(bits: u8, spellings: [&str; 3]) -> String {
    let has_unnamed = bits >> spellings.len() == 1;
    let listed = (0..spellings.len()).filter(|bit| (bits >> bit & 1 == 1) != has_unnamed);
    let listed = listed.map(|bit| spellings[bit]);
    match has_unnamed {
        true => format!("(_ {})", listed.map(|it| format!("- {it} ")).collect::<String>()),
        false => format!("({})", listed.collect::<Vec<_>>().join(" | ")),
    }
}
