//! Random machines, with slow and obvious meanings that share no code with the macro.

#![allow(dead_code, reason = "the build script and the tests each use a part")]

use std::collections::BTreeSet;
use std::fmt;

use fastrand::Rng;

pub const NFAS: u64 = 48;
pub const EXPRS: u64 = 48;
pub const PATTERNS: u64 = 48;
pub const LEXERS: u64 = 24;

/// Characters of every encoded length.
pub const CHARS: [char; 8] = ['a', 'b', 'c', 'é', 'я', 'ё', '€', '😀'];
pub const BYTES: [u8; 6] = [0, b'a', b'b', 0x7F, 0x80, 0xFF];

/// Every string over `symbols` of up to `len` of them.
pub fn all_strings<T: Copy>(symbols: &[T], len: usize) -> Vec<Vec<T>> {
    let mut strings = vec![Vec::new()];
    for index in 0.. {
        if strings[index].len() == len {
            break;
        }
        let longer: Vec<_> =
            symbols.iter().map(|&symbol| [&strings[index][..], &[symbol]].concat()).collect();
        strings.extend(longer);
    }
    strings
}

pub type States = BTreeSet<usize>;

#[derive(Clone, Copy)]
pub enum Label {
    Epsilon,
    Range(u32, u32),
    AllBut(u32),
}

pub struct Nfa {
    pub is_bytes: bool,
    pub starts: States,
    pub accepting: States,
    pub moves: Vec<(usize, Label, usize)>,
}

impl Nfa {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (states, is_bytes) = (rng.usize(2..10), seed % 3 == 2);
        let mut nfa =
            Self { is_bytes, starts: States::new(), accepting: States::new(), moves: Vec::new() };
        let symbols = &nfa.symbols()[..rng.usize(2..=nfa.symbols().len())];
        let symbol = |rng: &mut Rng| symbols[rng.usize(..symbols.len())];
        for index in 0..states * 2 + 2 {
            let (a, b) = (symbol(rng), symbol(rng));
            let label = match rng.u8(..10) {
                0 => Label::Epsilon,
                1 => Label::AllBut(a),
                2 | 3 => Label::Range(a.min(b), a.max(b)),
                _ => Label::Range(a, a),
            };
            nfa.moves.push((index % states, label, rng.usize(..states)));
        }
        nfa.starts = (0..rng.u8(1..3)).map(|_| rng.usize(..states)).collect();
        nfa.accepting = (0..rng.u8(1..3)).map(|_| rng.usize(..states)).collect();
        nfa
    }

    pub fn symbols(&self) -> Vec<u32> {
        if self.is_bytes { BYTES.map(u32::from).into() } else { CHARS.map(u32::from).into() }
    }

    pub fn encode(&self, symbols: &[u32]) -> Vec<u8> {
        match self.is_bytes {
            true => symbols.iter().map(|&symbol| symbol as u8).collect(),
            false => symbols
                .iter()
                .map(|&symbol| char::from_u32(symbol).unwrap())
                .collect::<String>()
                .into(),
        }
    }

    /// Adds the states that the moves picked by `link` lead to, until there are no more.
    fn close(
        &self,
        mut states: States,
        link: impl Fn(usize, Label, usize) -> Option<(usize, usize)>,
    ) -> States {
        let links = || self.moves.iter().filter_map(|&(from, label, to)| link(from, label, to));
        while let Some((_, new)) =
            links().find(|(old, new)| states.contains(old) && !states.contains(new))
        {
            states.insert(new);
        }
        states
    }

    fn closure(&self, states: States) -> States {
        self.close(states, |from, label, to| matches!(label, Label::Epsilon).then_some((from, to)))
    }

    /// The states from which something is accepted.
    pub fn live(&self) -> States {
        self.close(self.accepting.clone(), |from, _, to| Some((to, from)))
    }

    pub fn start(&self) -> States {
        self.closure(self.starts.clone())
    }

    pub fn step(&self, states: &States, symbol: u32) -> States {
        let reads = |label| match label {
            Label::Epsilon => false,
            Label::Range(first, last) => (first..=last).contains(&symbol),
            Label::AllBut(other) => symbol != other,
        };
        let moves =
            self.moves.iter().filter(|&&(from, label, _)| states.contains(&from) && reads(label));
        self.closure(moves.map(|step| step.2).collect())
    }
}

impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list =
            |states: &States| states.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let literal = |symbol: u32| match self.is_bytes {
            true => format!("{symbol:#04x}"),
            false => format!("{:?}", char::from_u32(symbol).unwrap()),
        };
        let mode = if self.is_bytes { "#[bytes]" } else { "" };
        write!(f, "{mode} M {{ start: {}; accept: {};", list(&self.starts), list(&self.accepting))?;
        for &(from, label, to) in &self.moves {
            match label {
                Label::Epsilon => write!(f, " {from} -> {to} on eps;"),
                Label::Range(first, last) => {
                    write!(f, " {from} -> {to} on {}..={};", literal(first), literal(last))
                }
                Label::AllBut(other) => write!(f, " {from} -> {to} on _ - {};", literal(other)),
            }?;
        }
        write!(f, " }}")
    }
}

/// The letters of random expressions.
pub const LETTERS: [char; 3] = ['a', 'b', 'é'];

pub enum Expr {
    Word(Vec<char>),
    Any,
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    Intersection(Box<Expr>, Box<Expr>),
    /// Any number of the first, without the second.
    StarMinus(Box<Expr>, Box<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Complement(Box<Expr>),
    Reverse(Box<Expr>),
}

impl Expr {
    pub fn random(seed: u64) -> Self {
        Self::of_depth(&mut Rng::with_seed(seed), 4, 9)
    }

    /// Uses the first `kinds` operators.
    fn of_depth(rng: &mut Rng, depth: usize, kinds: u8) -> Self {
        if depth == 0 || rng.u8(..8) == 0 {
            let len = [0, 1, 1, 1, 1, 2, 2][rng.usize(..7)];
            let word = (0..len).map(|_| LETTERS[rng.usize(..3)]).collect();
            return if rng.u8(..8) == 0 { Self::Any } else { Self::Word(word) };
        }
        let (kind, min, extra) = (rng.u8(..kinds), rng.usize(..3), rng.usize(..5));
        let mut inner = || Box::new(Self::of_depth(rng, depth - 1, kinds));
        match kind {
            0 | 1 => Self::Concat(inner(), inner()),
            2 | 3 => Self::Union(inner(), inner()),
            4 => Self::Repeat(inner(), min, (extra < 2).then_some(min + extra)),
            5 => Self::Reverse(inner()),
            6 => Self::StarMinus(inner(), inner()),
            7 => Self::Complement(inner()),
            _ => Self::Intersection(inner(), Box::new(Self::Repeat(inner(), 0, None))),
        }
    }

    pub fn contains(&self, text: &[char]) -> bool {
        match self {
            Self::Word(word) => word == text,
            Self::Any => text.len() == 1,
            Self::Concat(a, b) => {
                (0..=text.len()).any(|cut| a.contains(&text[..cut]) && b.contains(&text[cut..]))
            }
            Self::Union(a, b) => a.contains(text) || b.contains(text),
            Self::Intersection(a, b) => a.contains(text) && b.contains(text),
            Self::StarMinus(a, b) => a.repeats(text, 0, None) && !b.contains(text),
            Self::Repeat(a, min, max) => a.repeats(text, *min, *max),
            Self::Complement(a) => !a.contains(text),
            Self::Reverse(a) => a.contains(&text.iter().rev().copied().collect::<Vec<_>>()),
        }
    }

    fn repeats(&self, text: &[char], min: usize, max: Option<usize>) -> bool {
        if text.is_empty() {
            return min == 0 || self.contains(text);
        }
        // Empty copies can go last, so the first takes a symbol at least.
        let rest =
            |cut: usize| self.repeats(&text[cut..], min.saturating_sub(1), max.map(|max| max - 1));
        max != Some(0) && (1..=text.len()).any(|cut| self.contains(&text[..cut]) && rest(cut))
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => write!(f, "{:?}", String::from_iter(word)),
            Self::Any => write!(f, "_"),
            Self::Concat(a, b) => write!(f, "({a} {b})"),
            Self::Union(a, b) => write!(f, "({a} | {b})"),
            Self::Intersection(a, b) => write!(f, "({a} & {b})"),
            Self::StarMinus(a, b) => write!(f, "({a}* - {b})"),
            Self::Repeat(a, min, None) => write!(f, "({a}{{{min},}})"),
            Self::Repeat(a, min, Some(max)) => write!(f, "({a}{{{min},{max}}})"),
            Self::Complement(a) => write!(f, "complement({a})"),
            Self::Reverse(a) => write!(f, "reverse({a})"),
        }
    }
}

/// A pattern with no anchors.
pub fn pattern(seed: u64) -> String {
    fn of_depth(rng: &mut Rng, depth: usize) -> String {
        const ATOMS: [&str; 16] = [
            "a",
            "b",
            "c",
            "é",
            "я",
            "ab",
            "",
            ".",
            "[ab]",
            "[^a]",
            r"\w",
            r"\W",
            r"\d",
            r"\p{Cyrillic}",
            "(?i:Я)",
            "[a-c&&[^b]]",
        ];
        if depth == 0 {
            return ATOMS[rng.usize(..ATOMS.len())].into();
        }
        let (a, b) = (of_depth(rng, depth - 1), of_depth(rng, depth - 1));
        match rng.u8(..8) {
            0..4 => a + &b,
            4 | 5 => format!("({a}|{b})"),
            _ => format!("(?:{a}){}", ["*", "+", "?", "{2}", "{1,3}", "{2,}"][rng.usize(..6)]),
        }
    }
    of_depth(&mut Rng::with_seed(seed), 3)
}

/// Rules none of which matches the empty string, and each of which wins on some short one.
pub fn rules(seed: u64) -> Vec<Expr> {
    let (rng, strings) = (&mut Rng::with_seed(seed), all_strings(&LETTERS, 4));
    let mut rules: Vec<Expr> = Vec::new();
    for _ in 0..8 {
        let rule = Expr::of_depth(rng, 2, 7);
        let wins = |text: &Vec<char>| {
            rule.contains(text) && !rules.iter().any(|earlier| earlier.contains(text))
        };
        if !rule.contains(&[]) && strings.iter().any(wins) {
            rules.push(rule);
        }
    }
    rules
}

/// The rule at this place is a `skip` rule.
pub const SKIP: usize = 2;

pub fn lexer_source(rules: &[Expr]) -> String {
    let rule = |(index, rule)| {
        if index == SKIP { format!("skip: {rule};") } else { format!("R{index} = {rule};") }
    };
    format!("enum M {{ {} }}", rules.iter().enumerate().map(rule).collect::<String>())
}

/// A rule that may look one symbol ahead.
pub struct Peeking {
    pub body: Expr,
    /// The symbol, and whether it must follow or must not.
    pub ahead: Option<(char, bool)>,
}

pub const PEEKING_LEXERS: u64 = 20;

impl Peeking {
    pub fn matches(&self, text: &[char], next: Option<char>) -> bool {
        self.ahead.is_none_or(|(symbol, is_wanted)| (next == Some(symbol)) == is_wanted)
            && self.body.contains(text)
    }

    /// Rules as [`rules`] gives them, and each of the first ones also before the others, looking ahead.
    pub fn random(seed: u64) -> Vec<Self> {
        let rng = &mut Rng::with_seed(seed);
        let looking = rules(seed + 1000)
            .into_iter()
            .take(3)
            .map(|body| Self { body, ahead: Some((LETTERS[rng.usize(..3)], rng.bool())) });
        let candidates: Vec<_> =
            looking.chain(rules(seed).into_iter().map(|body| Self { body, ahead: None })).collect();
        let (mut kept, strings) = (Vec::<Self>::new(), all_strings(&LETTERS, 4));
        for rule in candidates {
            let wins = |text: &[char], next| {
                rule.matches(text, next) && !kept.iter().any(|it| it.matches(text, next))
            };
            if strings.iter().any(|text| LETTERS.iter().any(|&next| wins(text, Some(next)))) {
                kept.push(rule);
            }
        }
        kept
    }

    /// Each variant has the span of its token as a value.
    pub fn source(rules: &[Self]) -> String {
        let rule = |(index, Self { body, ahead }): (usize, &Self)| {
            let head =
                if index == SKIP { "skip:".into() } else { format!("R{index}(Range<usize>) =") };
            let ahead = ahead.map(|(symbol, is_wanted)| {
                format!("/ {}{symbol:?}", if is_wanted { "" } else { "!" })
            });
            format!("{head} {body} {};", ahead.unwrap_or_default())
        };
        format!(
            "#[derive(Debug)] #[allow(dead_code)] enum M {{ {} }}",
            rules.iter().enumerate().map(rule).collect::<String>()
        )
    }
}
