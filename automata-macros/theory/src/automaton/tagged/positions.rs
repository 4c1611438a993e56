//! Which ends of captures need a tag.
//!
//! One at a fixed number of bytes from another, or from an end of the match, needs none. In
//! `(\w+)=(\w+);` the four ends are the start, a tag less one, that tag, and the end less one.

use crate::automaton::ids::TagId;
use crate::automaton::ordered::program::Brackets;
use crate::automaton::{
    Budget, CaptureName, Limit, Mode, OrderedTerm, Shape, SymbolSet, Term, utf8,
};
use crate::list::ToList;

const STEPS_PER_PART: usize = 24;

/// A distance that fits the `isize` of every target.
const MAX_DISTANCE: usize = i16::MAX as usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Start,
    End,
    Tag(TagId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub base: Base,
    /// Bytes after [`Base::Start`], and before any other base.
    pub distance: usize,
}

impl Position {
    /// The ends of a field that takes the whole match.
    pub const WHOLE: [Self; 2] =
        [Self { base: Base::Start, distance: 0 }, Self { base: Base::End, distance: 0 }];
}

pub struct Placed {
    pub fields: Vec<[Position; 2]>,
    pub brackets: Vec<Brackets>,
    pub tags: usize,
}

impl OrderedTerm {
    /// The names of the captures, in the order of their opening brackets.
    pub fn capture_names(&self, budget: &mut Budget) -> Result<Vec<&CaptureName>, Limit> {
        budget.spend(self.features.captures.saturating_mul(STEPS_PER_PART))?;
        let (mut names, mut stack) = (Vec::new(), vec![self]);
        while let Some(pattern) = stack.pop() {
            budget.spend(STEPS_PER_PART + pattern.shape().parts().len())?;
            match pattern.shape() {
                Shape::Capture { name, .. } => names.push(name),
                Shape::Fragment { body: None, .. } => return Err(Limit::Depth),
                _ => {}
            }
            stack.extend(
                pattern.shape().parts().iter().rev().filter(|part| part.features.captures > 0),
            );
        }
        Ok(names)
    }
}

pub fn place(
    pattern: &OrderedTerm,
    fields: &[Vec<usize>],
    mode: Mode,
    budget: &mut Budget,
) -> Result<Placed, Limit> {
    let whole = Position::WHOLE;
    if fields.iter().all(Vec::is_empty) {
        return Ok(Placed { fields: vec![whole; fields.len()], brackets: Vec::new(), tags: 0 });
    }
    let captures = pattern.features.captures;
    let placed =
        Placed { fields: vec![whole; fields.len()], brackets: vec![[None; 2]; captures], tags: 0 };
    let (field_of, is_open) = (vec![None; captures], vec![false; fields.len()]);
    let mut placer = Placer { placed, fields, field_of, is_open, visited: 0, mode, budget };
    for (field, captures) in fields.iter().enumerate() {
        captures.iter().for_each(|&capture| placer.field_of[capture] = Some(field));
        // The last one to match overwrites the others.
        if captures.len() > 1 {
            let tags = [placer.new_tag(), placer.new_tag()];
            captures.iter().for_each(|&capture| placer.placed.brackets[capture] = tags.map(Some));
            placer.placed.fields[field] =
                tags.map(|tag| Position { base: Base::Tag(tag), distance: 0 });
        }
    }
    let mut run = Run { base: Some(Base::Start), ..Run::default() };
    placer.visit(pattern, &mut run)?;
    run.base = run.base.or(Some(Base::End));
    placer.close(&mut run);
    Ok(placer.placed)
}

/// Ends of captures that are always passed together, at fixed distances.
#[derive(Default)]
struct Run {
    /// The end of the match that the run touches.
    base: Option<Base>,
    members: Vec<Member>,
    bytes: usize,
}

struct Member {
    field: usize,
    capture: usize,
    /// 0 where the capture opens, and 1 where it closes.
    side: usize,
    offset: usize,
}

struct Placer<'b> {
    placed: Placed,
    fields: &'b [Vec<usize>],
    field_of: Vec<Option<usize>>,
    /// Whether the visit is inside a capture of each field.
    is_open: Vec<bool>,
    /// The captures that have been opened.
    visited: usize,
    mode: Mode,
    budget: &'b mut Budget,
}

impl Placer<'_> {
    /// Extends `run` over `pattern`. Returns the length of its matches in bytes, if that is fixed.
    fn visit(&mut self, pattern: &OrderedTerm, run: &mut Run) -> Result<Option<usize>, Limit> {
        self.budget.spend(STEPS_PER_PART)?;
        let bytes = match pattern.shape() {
            Shape::Concat(parts) => {
                let mut total = Some(0usize);
                for part in parts {
                    let bytes = self.visit(part, run)?;
                    total = total.zip(bytes).and_then(|(total, bytes)| total.checked_add(bytes));
                }
                return Ok(total);
            }
            Shape::Capture { body, .. } => {
                let capture = self.visited;
                self.visited += 1;
                let Some(field) = self.field_of[capture].filter(|&field| !self.is_open[field])
                else {
                    // A capture around it with the same name ends later, and so wins.
                    self.placed.brackets[capture] = [None; 2];
                    return self.visit(body, run);
                };
                self.is_open[field] = true;
                self.join(field, capture, 0, run);
                let bytes = self.visit(body, run)?;
                self.join(field, capture, 1, run);
                self.is_open[field] = false;
                return Ok(bytes);
            }
            Shape::Fragment { body, .. } if pattern.features.captures > 0 => {
                return self.visit(body.as_ref().ok_or(Limit::Depth)?, run);
            }
            Shape::Language(term) | Shape::Fragment { relaxed: term, .. } => self.length(term)?,
            Shape::Look(_) => Some(0),
            Shape::Union(alternatives) => {
                let lengths = alternatives.iter().map(|part| self.visit_apart(part));
                let lengths = lengths.collect::<Result<Vec<_>, _>>()?;
                lengths.into_iter().reduce(|a, b| a.filter(|_| a == b)).flatten()
            }
            Shape::Repeat { body, min, max, .. } => {
                let once = self.visit_apart(body)?.filter(|_| Some(*min) == *max);
                once.and_then(|bytes| bytes.checked_mul(*min as usize))
            }
        };
        match bytes.map(|bytes| run.bytes.saturating_add(bytes)) {
            Some(total @ ..=MAX_DISTANCE) => run.bytes = total,
            _ => self.close(run),
        }
        Ok(bytes)
    }

    /// For a part that a match may pass more or less often than what is around it.
    fn visit_apart(&mut self, pattern: &OrderedTerm) -> Result<Option<usize>, Limit> {
        let mut run = Run::default();
        let bytes = self.visit(pattern, &mut run)?;
        self.close(&mut run);
        Ok(bytes)
    }

    fn join(&self, field: usize, capture: usize, side: usize, run: &mut Run) {
        if self.fields[field].len() == 1 {
            run.members.push(Member { field, capture, side, offset: run.bytes });
        }
    }

    /// Places the members of a run, and starts a new one. The last member is the best to tag,
    /// as the fewest threads are still alive there.
    fn close(&mut self, run: &mut Run) {
        let Run { base, members, bytes } = std::mem::take(run);
        let Some(last) = members.last() else { return };
        let (base, origin) = match base {
            Some(Base::Start) => (Base::Start, 0),
            Some(end) => (end, bytes),
            None => {
                let tag = self.new_tag();
                self.placed.brackets[last.capture][last.side] = Some(tag);
                (Base::Tag(tag), last.offset)
            }
        };
        for Member { field, side, offset, .. } in members {
            self.placed.fields[field][side] = Position { base, distance: offset.abs_diff(origin) };
        }
    }

    fn new_tag(&mut self) -> TagId {
        self.placed.tags += 1;
        TagId::new(self.placed.tags - 1)
    }

    fn length(&mut self, term: &Term) -> Result<Option<usize>, Limit> {
        let mode = self.mode;
        let width = |symbol| if mode == Mode::Text { utf8::encode(symbol).len() } else { 1 };
        let common_width =
            |set: &SymbolSet| if mode == Mode::Text { utf8::common_len(set) } else { Some(1) };
        let dfa = match term {
            Term::Symbols(set) => return Ok(common_width(set)),
            Term::Word(symbols) => return Ok(Some(symbols.iter().copied().map(width).sum())),
            _ => term.minimal(self.budget)?,
        };
        self.budget.spend((dfa.edge_count() + dfa.classes.len()) * 8)?;
        let widths = dfa.classes.iter().map(common_width).to_list();
        // States are in breadth-first order, so each has a depth before its turn.
        let fixed = || {
            let (mut depths, mut length) = (vec![None; dfa.len()], None);
            *depths.first_mut()? = Some(0);
            for state in dfa.states() {
                let depth = depths[state.index()]?;
                if dfa.is_accepting(state) && *length.get_or_insert(depth) != depth {
                    return None;
                }
                for edge in dfa.edges(state) {
                    let deeper = depth + widths[edge.class.index()]?;
                    if *depths[edge.target.index()].get_or_insert(deeper) != deeper {
                        return None;
                    }
                }
            }
            length
        };
        Ok(fixed())
    }
}
