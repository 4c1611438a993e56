//! Random deterministic machines with `_`, `else`, patterns, guards, `enter:` and `exit:`, and a
//! direct reading of them.

use std::fmt::Write;

use fastrand::Rng;

pub const MACHINES: u64 = 60;

/// Labels name the first three symbols. The last is matched only by `_` and `else`.
pub const SYMBOLS: usize = 4;

/// Each guard reads a bit of its own, so this many numbers are all their outcomes.
pub const OUTCOMES: u8 = 1 << 5;

/// Each type of symbols, and how labels spell the first three.
const TYPES: [(&str, [&str; 3]); 2] =
    [("Event", ["Unit", "Tuple", "Event::Struct"]), ("u8", ["0x00", "b'a'", "0xff"])];

/// Patterns for each symbol of each type, and whether they need the variant's field to be 0.
const PATTERNS: [[&[(&str, bool)]; SYMBOLS]; 2] = [
    [
        &[("Unit", false)],
        &[("Tuple", false), ("Tuple(_n)", false), ("Tuple(0)", true)],
        &[("Struct { .. }", false), ("Event::Struct { field: 0 }", true)],
        &[],
    ],
    [
        &[("0", false), ("..1", false)],
        &[("'a'", false), ("97..=97", false)],
        &[("255..", false)],
        &[],
    ],
];

pub struct Guarded {
    symbol_type: usize,
    pub states: usize,
    accepting: Vec<usize>,
    transitions: Vec<Transition>,
    /// The states that have an `enter:`, and an `exit:`.
    hooks: [Vec<usize>; 2],
}

struct Transition {
    /// `None` is `_`, here and in `to`.
    from: Option<Vec<usize>>,
    to: Option<usize>,
    trigger: Trigger,
    guard: Option<u8>,
    outputs: usize,
}

enum Trigger {
    /// One bit a symbol.
    Label(u8),
    Else,
    /// Each alternative with its symbol. None at all is `_`.
    Pattern(Vec<(usize, (&'static str, bool))>),
}

/// What can be seen of one step.
#[derive(Debug, PartialEq)]
pub struct Step {
    /// `None` if it was refused.
    pub outputs: Option<Vec<String>>,
    pub next: usize,
    pub guards_asked: Vec<u8>,
}

impl Transition {
    fn rank(&self) -> usize {
        2 * usize::from(matches!(self.trigger, Trigger::Else)) + usize::from(self.from.is_none())
    }

    fn is_plain(&self) -> bool {
        self.guard.is_none() && !matches!(self.trigger, Trigger::Pattern(_))
    }

    fn fits(&self, state: usize, symbol: usize, field: u8) -> bool {
        self.from.as_ref().is_none_or(|from| from.contains(&state))
            && match &self.trigger {
                Trigger::Label(bits) => bits >> symbol & 1 == 1,
                Trigger::Else => true,
                Trigger::Pattern(alternatives) => {
                    let fits = |&(its, (_, needs_zero)): &(usize, (_, bool))| {
                        its == symbol && (!needs_zero || field == 0)
                    };
                    alternatives.is_empty() || alternatives.iter().any(fits)
                }
            }
    }
}

impl Guarded {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (symbol_type, states) = (seed as usize % TYPES.len(), rng.usize(2..5));
        let some_states = |rng: &mut Rng| Vec::from_iter((0..states).filter(|_| rng.bool()));
        let (mut transitions, mut guards) = (Vec::<Transition>::new(), 0..OUTCOMES.ilog2() as u8);
        for _ in 0..rng.usize(4..14) {
            let trigger = match rng.u8(..7) {
                0 => Trigger::Else,
                1..4 => Trigger::Label(rng.u8(1..16)),
                _ => Trigger::Pattern(Vec::from_iter((0..SYMBOLS).filter_map(|symbol| {
                    Some((symbol, *rng.choice(PATTERNS[symbol_type][symbol])?))
                        .filter(|_| rng.bool())
                }))),
            };
            let new = Transition {
                from: Some(some_states(rng)).filter(|from| !from.is_empty()),
                to: (rng.u8(..4) > 0).then(|| rng.usize(..states)),
                trigger,
                guard: rng.bool().then(|| guards.next()).flatten(),
                outputs: rng.usize(..3),
            };
            let clashes = |old: &Transition| {
                let shares =
                    |case| [old, &new].iter().all(|it| it.fits(case / SYMBOLS, case % SYMBOLS, 0));
                old.is_plain()
                    && new.is_plain()
                    && old.rank() == new.rank()
                    && (0..states * SYMBOLS).any(shares)
            };
            if !transitions.iter().any(clashes) {
                transitions.push(new);
            }
        }
        let hooks = [some_states(rng), some_states(rng)];
        Self { symbol_type, states, accepting: some_states(rng), transitions, hooks }
    }

    /// Whether a pattern looks at a field. The theory lets each such fail by itself.
    pub fn looks_at_fields(&self) -> bool {
        self.transitions.iter().any(|it| {
            matches!(&it.trigger, Trigger::Pattern(all) if all.iter().any(|(_, (_, looks))| *looks))
        })
    }

    pub fn accepts(&self, state: usize) -> bool {
        self.accepting.contains(&state)
    }

    pub fn step(&self, state: usize, symbol: usize, field: u8, outcomes: u8) -> Step {
        let mut candidates = Vec::from_iter(self.transitions.iter().enumerate());
        candidates.retain(|(_, it)| it.fits(state, symbol, field));
        candidates.sort_by_key(|(_, it)| (it.rank(), it.is_plain()));
        let mut guards_asked = Vec::new();
        let taken = candidates.into_iter().find(|(_, it)| {
            guards_asked.extend(it.guard);
            it.guard.is_none_or(|bit| outcomes >> bit & 1 == 1)
        });
        let Some((position, transition)) = taken else {
            return Step { outputs: None, next: state, guards_asked };
        };
        let [entered, left] = &self.hooks;
        let mut outputs = Vec::new();
        outputs.extend(transition.to.filter(|_| left.contains(&state)).map(|_| "Left".into()));
        outputs.extend(own_outputs(position).into_iter().take(transition.outputs));
        outputs.extend(
            transition.to.filter(|to| entered.contains(to)).map(|to| format!("Entered({to})")),
        );
        Step { outputs: Some(outputs), next: transition.to.unwrap_or(state), guards_asked }
    }

    /// The machine as `M` and its language as `L`, and then an expression that has them as a `Driver`.
    pub fn source(&self) -> String {
        let (symbol_type, spellings) = TYPES[self.symbol_type];
        let list =
            |states: &[usize]| Vec::from_iter(states.iter().map(|q| format!("q{q}"))).join(", ");
        let mut body = format!("states: State; start: q0; accept: {};", list(&self.accepting));
        for (position, Transition { from, to, trigger, guard, outputs }) in
            self.transitions.iter().enumerate()
        {
            let from = from.as_ref().map_or("_".into(), |from| list(from));
            let to = to.map_or("_".into(), |to| list(&[to]));
            let trigger = match trigger {
                Trigger::Label(bits) => format!("on {}", super::mealy::set(*bits, spellings)),
                Trigger::Else => "on else".into(),
                Trigger::Pattern(all) if all.is_empty() => "match _any".into(),
                Trigger::Pattern(all) => {
                    let alone = |text: &'static str| {
                        if all.len() > 1 && text == "Tuple(_n)" { "Tuple(_)" } else { text }
                    };
                    format!(
                        "match {}",
                        Vec::from_iter(all.iter().map(|it| alone(it.1.0))).join(" | ")
                    )
                }
            };
            let guard =
                guard.map(|bit| format!(" if oracle.ask({bit}) || false")).unwrap_or_default();
            let arrow = if *outputs > 0 { " => " } else { "" };
            let outputs = own_outputs(position)[..*outputs].join(", ");
            write!(body, " {from} -> {to} {trigger}{guard}{arrow}{outputs};").unwrap();
        }
        let ([entered, left], all) = (&self.hooks, list(&Vec::from_iter(0..self.states)));
        entered.iter().for_each(|q| write!(body, " enter: q{q} => Entered({q});").unwrap());
        left.iter().for_each(|q| write!(body, " exit: q{q} => Left;").unwrap());
        format!(
            "nfa! {{ #![allow(unreachable_states, dead_ends, empty_language, suspicious)] \
             #[deterministic] M({symbol_type}, oracle: &mut Oracle) -> [Output] {{ {body} {all} -> _ on empty; }} \
             L({symbol_type}) = M; }} driver!({symbol_type}: {all})"
        )
    }
}

fn own_outputs(transition: usize) -> [String; 2] {
    [format!("Taken({transition})"), "Plain".into()]
}
