//! Random patterns with look-around and possessive repetition.

#![allow(dead_code, reason = "the build script and the tests each use a part")]

use fastrand::Rng;

pub const SEARCHES: u64 = 40;
pub const LEXERS: u64 = 10;

const SETS: [&str; 12] =
    ["a", "a", "b", "я", " ", ".", "[ab]", "[^a]", r"\w", r"\S", "(?i:A)", "(?:b|я)"];
const EDGES: [&str; 7] = ["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B", r"\z"];
const OPENERS: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];
const REPETITIONS: [&str; 8] = ["*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

pub struct Around {
    pub text: String,
    pub groups: usize,
    rng: Rng,
    may_be_lazy: bool,
}

impl Around {
    /// A pattern with at least one look-around, inside a group of its own.
    pub fn search(seed: u64) -> Self {
        Self::random(seed, true, |this, depth| {
            this.part(depth) + &this.part(depth) + &this.part(depth - 1)
        })
    }

    /// The rules of a lexer. None is lazy, and none matches the empty string.
    pub fn rules(seed: u64) -> [String; 3] {
        [0, 1, 2].map(|rule| {
            let text = Self::random(seed * 3 + rule, false, Self::reading).text;
            // A string of its own keeps the earlier rules from hiding it.
            format!("(?!0){text}|0{rule}")
        })
    }

    fn random(seed: u64, may_be_lazy: bool, part: fn(&mut Self, usize) -> String) -> Self {
        let mut pattern =
            Self { text: String::new(), groups: 0, rng: Rng::with_seed(seed), may_be_lazy };
        while !OPENERS.iter().any(|opener| pattern.text.contains(opener)) {
            pattern.groups = 1;
            pattern.text = format!("({})", part(&mut pattern, 3));
        }
        pattern
    }

    fn look(&mut self, may_nest: bool) -> String {
        let rng = &mut self.rng;
        let (opener, set, edge) = (pick(rng, &OPENERS), pick(rng, &SETS), pick(rng, &EDGES));
        let is_behind = opener.contains('<');
        let body = match rng.u8(..8) {
            0 | 1 => format!("{set}|{edge}"),
            2 if may_nest => {
                let inner = if rng.bool() { edge.into() } else { self.look(false) };
                if is_behind { format!("{set}{inner}") } else { format!("{inner}{set}") }
            }
            _ => set.into(),
        };
        format!("{opener}{body})")
    }

    fn group(&mut self, inside: String) -> String {
        let captures = self.rng.bool();
        self.groups += usize::from(captures);
        format!("({}{inside})", if captures { "" } else { "?:" })
    }

    fn part(&mut self, depth: usize) -> String {
        match self.rng.u8(..8) {
            0..3 => self.look(true),
            3 => format!("{}{}+", pick(&mut self.rng, &SETS), pick(&mut self.rng, &REPETITIONS)),
            _ if depth == 0 => self.reading(0),
            4 => self.part(depth - 1) + &self.part(depth - 1),
            5 => {
                let union = format!("{}|{}", self.part(depth - 1), self.part(depth - 1));
                self.group(union)
            }
            _ => self.repeated(depth - 1, &REPETITIONS),
        }
    }

    /// Backtrackers disagree about turns that read nothing, so each turn reads something.
    fn repeated(&mut self, depth: usize, repetitions: &[&'static str]) -> String {
        let body = self.reading(depth);
        let lazy = if self.may_be_lazy && self.rng.u8(..3) == 0 { "?" } else { "" };
        self.group(body) + pick(&mut self.rng, repetitions) + lazy
    }

    /// A part that reads at least one symbol.
    fn reading(&mut self, depth: usize) -> String {
        match self.rng.u8(..6) {
            _ if depth == 0 => pick(&mut self.rng, &SETS).into(),
            0 | 1 => self.part(depth - 1) + &self.reading(depth - 1),
            2 | 3 => self.reading(depth - 1) + &self.part(depth - 1),
            4 => {
                let union = format!("{}|{}", self.reading(depth - 1), self.reading(depth - 1));
                self.group(union)
            }
            _ => self.repeated(depth - 1, &["+", "{1,2}"]),
        }
    }
}
