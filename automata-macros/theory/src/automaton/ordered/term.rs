//! Expressions that say more than their language: which match they prefer, what must stand around
//! a position, and which parts to capture.

use std::cell::RefCell;
use std::rc::Rc;

use crate::automaton::{End, Look, Mode, SymbolSet, Term};
use crate::list::ToList;

/// A fragment that is deeper than this, names within names, keeps only its language. That bounds
/// every recursion over a pattern.
pub const MAX_FRAGMENT_DEPTH: usize = 512;

#[derive(Clone)]
pub struct OrderedTerm {
    shape: Rc<Shape>,
    pub features: Features,
}

pub enum Shape {
    /// Has no order of its own, and so prefers its longest string.
    Language(Term),
    Look(Look),
    Concat(Vec<OrderedTerm>),
    /// The earlier alternative is preferred.
    Union(Vec<OrderedTerm>),
    Repeat {
        body: OrderedTerm,
        min: u32,
        max: Option<u32>,
        greed: Greed,
    },
    Capture {
        name: CaptureName,
        body: OrderedTerm,
    },
    /// A named pattern, with [`OrderedTerm::relaxed`] as a leaf. It has no body if it is too deep.
    Fragment {
        body: Option<OrderedTerm>,
        relaxed: Term,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
}

#[derive(Clone)]
pub enum CaptureName {
    /// `(name: expr)`.
    Native(Rc<str>),
    /// A group of a `regex(...)`.
    Group(Option<Rc<str>>),
    /// A group inside a look-around or a possessive repetition. It counts, but can fill no field.
    Untracked(Option<Rc<str>>),
}

impl CaptureName {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Native(name) => Some(name),
            Self::Group(name) | Self::Untracked(name) => name.as_deref(),
        }
    }
}

/// What a pattern has in it, at any depth.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub has_looks: bool,
    pub is_lazy: bool,
    pub has_native_captures: bool,
    /// The opening brackets of captures. A fragment's count at each use.
    pub captures: usize,
    depth: usize,
}

/// The ends of the input that all matches are tied to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Anchors {
    pub start: bool,
    pub end: bool,
}

impl From<Term> for OrderedTerm {
    fn from(term: Term) -> Self {
        Self::new(Shape::Language(term))
    }
}

impl OrderedTerm {
    pub fn new(shape: Shape) -> Self {
        let mut features = Features::default();
        for Self { features: part, .. } in shape.parts() {
            features.has_looks |= part.has_looks;
            features.is_lazy |= part.is_lazy;
            features.has_native_captures |= part.has_native_captures;
            features.captures = features.captures.saturating_add(part.captures);
            features.depth = features.depth.max(part.depth + 1);
        }
        match &shape {
            Shape::Look(_) => features.has_looks = true,
            Shape::Repeat { greed: Greed::Lazy, .. } => features.is_lazy = true,
            Shape::Capture { name, .. } => {
                features.captures = features.captures.saturating_add(1);
                features.has_native_captures |= matches!(name, CaptureName::Native(_));
            }
            _ => {}
        }
        Self { shape: Rc::new(shape), features }
    }

    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// This pattern under a name. `relaxed` is its relaxed language as a leaf.
    pub fn into_fragment(self, relaxed: Term) -> Self {
        let features = Features { depth: self.features.depth + 1, ..self.features };
        let body = Some(self).filter(|_| features.depth <= MAX_FRAGMENT_DEPTH);
        Self { shape: Rc::new(Shape::Fragment { body, relaxed }), features }
    }

    /// The strings that it would match if every look held. Without looks, that is its language.
    pub fn relaxed(&self) -> Term {
        let all = |parts: &[Self]| parts.iter().map(Self::relaxed).to_list();
        match self.shape() {
            Shape::Language(term) | Shape::Fragment { relaxed: term, .. } => term.clone(),
            Shape::Look(_) => Term::epsilon(),
            Shape::Concat(parts) => Term::concat(all(parts)),
            Shape::Union(alternatives) => Term::union(all(alternatives)),
            Shape::Repeat { body, min, max, .. } => body.relaxed().repeat(*min, *max),
            Shape::Capture { body, .. } => body.relaxed(),
        }
    }

    /// Takes off a `\A` that every match starts with, and a `\z` that every match ends with.
    /// A search can honour those with no look at all.
    pub fn split_anchors(&self, mode: Mode) -> (Self, Anchors) {
        let strip = |pattern: &Self, end| {
            let anchor = Look::anchor(mode, end);
            pattern.without_outer(end, &|look, _| *look == anchor, false, &mut MAX_STRIPPED.clone())
        };
        let unstarted = strip(self, End::Start);
        let rest = unstarted.as_ref().unwrap_or(self);
        let unended = strip(rest, End::Finish);
        let anchors = Anchors { start: unstarted.is_some(), end: unended.is_some() };
        (unended.unwrap_or_else(|| rest.clone()), anchors)
    }

    /// Takes off the look that every match passes first, and the one that it passes last.
    /// They decide whether a span matches, but not how it is split.
    pub fn without_outer_looks(&self) -> Self {
        [End::Start, End::Finish].into_iter().fold(self.clone(), |pattern, end| {
            let is_common = |_: &Look, is_in_union: bool| !is_in_union;
            pattern
                .without_outer(end, &is_common, false, &mut MAX_STRIPPED.clone())
                .unwrap_or(pattern)
        })
    }

    /// All that can stand beside a match at `end`, if every match has a look there.
    pub fn neighbours(&self, end: End) -> Option<SymbolSet> {
        let sides = RefCell::new(Vec::new());
        let note = |look: &Look, _| {
            for [before, after] in &look.cases {
                sides.borrow_mut().push(if end == End::Start { before } else { after }.clone());
            }
            true
        };
        self.without_outer(end, &note, false, &mut MAX_STRIPPED.clone())?;
        Some(SymbolSet::union(&sides.into_inner()))
    }

    /// `None` unless every alternative has a look at `end` that `is_wanted`.
    fn without_outer(
        &self,
        end: End,
        is_wanted: &dyn Fn(&Look, bool) -> bool,
        is_in_union: bool,
        room: &mut usize,
    ) -> Option<Self> {
        *room = room.checked_sub(1).filter(|_| self.features.has_looks)?;
        let mut strip =
            |part: &Self, is_in_union| part.without_outer(end, is_wanted, is_in_union, room);
        Some(Self::new(match self.shape() {
            Shape::Look(look) if is_wanted(look, is_in_union) => Shape::Language(Term::epsilon()),
            Shape::Concat(parts) => {
                let mut parts = parts.clone();
                let outer = if end == End::Start { parts.first_mut() } else { parts.last_mut() }?;
                *outer = strip(outer, is_in_union)?;
                Shape::Concat(parts)
            }
            Shape::Union(alternatives) => Shape::Union(
                alternatives.iter().map(|part| strip(part, true)).collect::<Option<_>>()?,
            ),
            Shape::Capture { name, body } => {
                Shape::Capture { name: name.clone(), body: strip(body, is_in_union)? }
            }
            Shape::Fragment { body, relaxed } => {
                return Some(strip(body.as_ref()?, is_in_union)?.into_fragment(relaxed.clone()));
            }
            _ => return None,
        }))
    }
}

/// Fragments that each use the one before twice have more paths than can be visited.
const MAX_STRIPPED: usize = 100_000;

impl Shape {
    /// The patterns directly inside.
    pub fn parts(&self) -> &[OrderedTerm] {
        match self {
            Self::Concat(parts) | Self::Union(parts) => parts,
            Self::Repeat { body, .. } | Self::Capture { body, .. } => std::slice::from_ref(body),
            Self::Fragment { body, .. } => body.as_slice(),
            Self::Language(_) | Self::Look(_) => &[],
        }
    }
}
