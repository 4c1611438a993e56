//! Random expressions with captures, and a backtracking matcher for them.

#![allow(dead_code, reason = "the build script and the tests each use a part")]

use std::ops::Range;

use fastrand::Rng;

pub const CAPTURING: u64 = 32;

/// The names of the captures. Each may occur any number of times.
pub const NAMES: [&str; 3] = ["x", "y", "z"];

pub type Spans = [Option<Range<usize>>; NAMES.len()];

pub enum Expr {
    Word(&'static str),
    /// Words with no order among them, so that the longest is tried first.
    Unordered([&'static str; 2]),
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    /// No turn of it reads nothing.
    Repeat(Box<Expr>, usize, Option<usize>),
    Capture(usize, Box<Expr>),
    Fragment(Box<Expr>),
}

impl Expr {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let parts = [0, 1, 2].map(|name| Self::Capture(name, Box::new(Self::of_depth(rng, 3))));
        let [x, y, z] = parts.map(Box::new);
        Self::Concat(
            x,
            Box::new(Self::Repeat(Box::new(Self::Union(y, z)), 0, rng.bool().then_some(1))),
        )
    }

    fn of_depth(rng: &mut Rng, depth: usize) -> Self {
        let word = |rng: &mut Rng| ["a", "a", "b", "ab", "aa", "é"][rng.usize(..6)];
        let (kind, name, more) = (rng.u8(..9), rng.usize(..NAMES.len()), rng.usize(..4));
        if depth == 0 || kind == 8 {
            return if more == 0 {
                Self::Unordered([word(rng), word(rng)])
            } else {
                Self::Word(word(rng))
            };
        }
        let mut inner = || Box::new(Self::of_depth(rng, depth - 1));
        match kind {
            0 => Self::Concat(inner(), inner()),
            1 => Self::Concat(
                inner(),
                Box::new(Self::Repeat(inner(), 0, (more < 2).then_some(more + 1))),
            ),
            2 | 3 => Self::Union(inner(), inner()),
            4 | 5 => Self::Repeat(inner(), 1, (more < 2).then_some(more + 1)),
            6 => Self::Capture(name, inner()),
            _ => Self::Fragment(inner()),
        }
    }

    /// The items that define the struct `M`.
    pub fn source(&self) -> String {
        let mut fragments = Vec::new();
        let body = self.spelling(&mut fragments);
        let fields = NAMES.map(|name| format!("{name}: Option<Range<usize>>")).join(", ");
        format!("struct M {{ {fields} }} = {body}; {}", fragments.concat())
    }

    fn spelling(&self, fragments: &mut Vec<String>) -> String {
        let mut of = |expr: &Self| expr.spelling(fragments);
        match self {
            Self::Word(word) => format!("{word:?}"),
            Self::Unordered([a, b]) => format!("(({a:?} | {b:?}) & _*)"),
            Self::Concat(a, b) => format!("({} {})", of(a), of(b)),
            Self::Union(a, b) => format!("({} | {})", of(a), of(b)),
            Self::Repeat(body, min, None) => format!("({}{{{min},}})", of(body)),
            Self::Repeat(body, min, Some(max)) => format!("({}{{{min},{max}}})", of(body)),
            Self::Capture(name, body) => format!("({}: {})", NAMES[*name], of(body)),
            Self::Fragment(body) => {
                let (body, name) = (of(body), format!("f{}", fragments.len()));
                fragments.push(format!("let {name} = {body};"));
                name
            }
        }
    }

    /// The captures of the first way to match all of `text`.
    pub fn parse(&self, text: &str) -> Option<Spans> {
        self.attempt(text, 0, Spans::default(), &|end, spans| (end == text.len()).then_some(spans))
    }

    fn attempt(
        &self,
        text: &str,
        at: usize,
        spans: Spans,
        then: &dyn Fn(usize, Spans) -> Option<Spans>,
    ) -> Option<Spans> {
        match self {
            Self::Word(word) => {
                then(Some(at + word.len()).filter(|_| text[at..].starts_with(word))?, spans)
            }
            Self::Unordered([a, b]) => {
                let words = if a.len() < b.len() { [b, a] } else { [a, b] };
                words
                    .into_iter()
                    .find_map(|word| Self::Word(word).attempt(text, at, spans.clone(), then))
            }
            Self::Concat(a, b) => {
                a.attempt(text, at, spans, &|at, spans| b.attempt(text, at, spans, then))
            }
            Self::Union(a, b) => a
                .attempt(text, at, spans.clone(), then)
                .or_else(|| b.attempt(text, at, spans, then)),
            Self::Repeat(body, min, max) => body.repeat((*min, *max), text, at, spans, then),
            Self::Capture(name, body) => body.attempt(text, at, spans, &|end, mut spans| {
                spans[*name] = Some(at..end);
                then(end, spans)
            }),
            Self::Fragment(body) => body.attempt(text, at, spans, then),
        }
    }

    fn repeat(
        &self,
        (min, max): (usize, Option<usize>),
        text: &str,
        at: usize,
        spans: Spans,
        then: &dyn Fn(usize, Spans) -> Option<Spans>,
    ) -> Option<Spans> {
        let again = |at, spans| {
            self.repeat((min.saturating_sub(1), max.map(|max| max - 1)), text, at, spans, then)
        };
        let longer =
            if max == Some(0) { None } else { self.attempt(text, at, spans.clone(), &again) };
        longer.or_else(|| if min == 0 { then(at, spans) } else { None })
    }
}
