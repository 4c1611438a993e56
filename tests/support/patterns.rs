//! Random patterns with anchors, boundaries, lazy repetition and groups.

#![allow(dead_code, reason = "the build script and the tests each use a part")]

use std::ops::Range;

use fastrand::Rng;

/// The seeds of the random cases. Building with `AUTOMATA_ROUND=n` picks other ones.
pub fn seeds(count: u64) -> Range<u64> {
    let round = option_env!("AUTOMATA_ROUND").map_or(0, |round| round.parse().unwrap());
    round * count..(round + 1) * count
}

pub const SEARCHES: u64 = 72;
pub const GROUPED: u64 = 56;
pub const COUNTED: u64 = 24;

const ATOMS: [&str; 16] =
    ["a", "a", "a", "b", "b", "ab", "я", " ", r"\n", "", ".", "[ab]", "[^a]", r"\w", r"\W", r"\s"];

const LOOKS: [&str; 18] = [
    r"\b",
    r"\b",
    r"\b",
    r"\B",
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\<)",
];

const REPETITIONS: [&str; 9] = ["*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];

pub struct Pattern {
    pub text: String,
    pub groups: usize,
    /// Whether it is searched in the order of the `regex` crate. Only then may it be lazy.
    pub is_leftmost_first: bool,
}

impl Pattern {
    pub fn search(seed: u64) -> Self {
        Self::random(seed, !seed.is_multiple_of(3), 5)
    }

    /// Has at least one group.
    pub fn grouped(seed: u64) -> Self {
        let mut all = (0..)
            .map(|attempt| Self::random(seed << 8 | attempt, true, [8, 40][seed as usize % 2]));
        all.find(|pattern| pattern.groups > 0).unwrap()
    }

    /// One in `look_odds` leaves is a look.
    fn random(seed: u64, is_leftmost_first: bool, look_odds: u8) -> Self {
        let mut pattern = Self { text: String::new(), groups: 0, is_leftmost_first };
        pattern.text = pattern.part(&mut Rng::with_seed(seed), 4, look_odds);
        pattern
    }

    fn part(&mut self, rng: &mut Rng, depth: usize, look_odds: u8) -> String {
        if depth == 0 || depth < 3 && rng.u8(..4) == 0 {
            let leaves = if rng.u8(..look_odds) == 0 { &LOOKS[..] } else { &ATOMS };
            return leaves[rng.usize(..leaves.len())].into();
        }
        let (kind, is_group) = (rng.u8(..9), rng.bool());
        let opening = if is_group { "(" } else { "(?:" };
        let first = self.part(rng, depth - 1, look_odds);
        self.groups += usize::from(is_group && kind >= 4);
        match kind {
            0..4 => first + &self.part(rng, depth - 1, look_odds),
            4 | 5 => format!("{opening}{first}|{})", self.part(rng, depth - 1, look_odds)),
            _ => {
                let lazy = if self.is_leftmost_first && rng.u8(..3) == 0 { "?" } else { "" };
                format!("{opening}{first}){}{lazy}", REPETITIONS[rng.usize(..REPETITIONS.len())])
            }
        }
    }
}

/// Words between wide counts of classes that overlap them, as in tables of rules.
pub fn counted(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let mut text = pick(&["", "", "", "^", r"\b", "bb|"]).to_string();
    for _ in 0..1 + seed % 3 {
        text += pick(&["", "a", "ab", "aba", "(?:я|bab)", "(?i:AB) ?"]);
        text += pick(&[".", ".", "[ab]", "[^ ]", "(?s:.)", "(?:ab?)"]);
        text += pick(&["{0,20}", "{1,30}", "{0,17}?", "{2,40}?", "{9}", "{3,19}", "{0,5}", "*"]);
    }
    text + pick(&["", "b", "aba", " a", r"a\b", "$", "b(?m:$)"])
}

/// Every short text over a few telling characters, and some long ones with long runs.
pub fn texts() -> Vec<String> {
    let short = super::model::all_strings(&['a', 'b', 'я', ' ', '\n'], 3);
    let mut texts: Vec<_> = short.into_iter().map(String::from_iter).collect();
    let pieces = ["a", "a", "b", "ab", "я", "語", " ", " ", "\n", "\r\n", "\r", "-", "_", "€"];
    let rng = &mut Rng::with_seed(11);
    for count in (4..60).map(|count| count / 4 + 3).chain([40, 90, 700]) {
        let piece = |_| {
            let times = if count >= 40 && rng.u8(..16) == 0 { rng.usize(20..80) } else { 1 };
            pieces[rng.usize(..pieces.len())].repeat(times)
        };
        texts.push((0..count).map(piece).collect());
    }
    texts
}

/// The texts, each with a few bytes spoilt.
pub fn invalid_texts() -> Vec<Vec<u8>> {
    let rng = &mut Rng::with_seed(3);
    let spoil = |text: String| {
        let mut bytes = text.into_bytes();
        for _ in 0..=bytes.len() / 12 {
            bytes.insert(rng.usize(..=bytes.len()), rng.choice([0xFF, 0xD1, 0xE8]).unwrap());
        }
        bytes
    };
    texts().into_iter().step_by(2).map(spoil).collect()
}
