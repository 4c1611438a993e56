//! Ordered NFAs: Thompson's construction, with the ways out of each fork in order of preference.
//!
//! Repetitions are unrolled as the `regex` crate unrolls them, since the shape of a loop decides
//! what a turn that reads nothing is worth.

use crate::automaton::ids::{CountId, LabelId, NodeId, TagId};
use crate::automaton::{Budget, Dfa, Greed, Limit, Look, OrderedTerm, Shape, SymbolSet, Term};
use crate::map::Map;

/// The steps that adding one node costs.
const STEPS_PER_NODE: usize = 24;

/// Which of the matches at one start is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Preference {
    Longest,
    /// The first in the pattern's order, as in the `regex` crate.
    First,
}

pub enum Node {
    Read(LabelId, NodeId),
    Fork(Box<[NodeId]>),
    /// With its place in [`Program::looks`].
    Look(usize, NodeId),
    Tag(TagId, NodeId),
    Accept,
}

/// The tags to set where a capture opens and where it closes.
pub type Brackets = [Option<TagId>; 2];

pub struct Program {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    pub labels: Vec<SymbolSet>,
    pub looks: Vec<Look>,
    /// The forks before the optional turns of each counted repetition. Of two, the later node has
    /// more turns to go, and accepts all that the earlier does.
    pub counts: Vec<(NodeId, CountId)>,
}

impl Program {
    pub const ACCEPT: NodeId = NodeId(0);

    /// `brackets` has an entry for each capture of the pattern, or none at all.
    pub fn new(
        pattern: &OrderedTerm,
        preference: Preference,
        brackets: &[Brackets],
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let program = Self {
            nodes: vec![Node::Accept],
            start: Self::ACCEPT,
            labels: Vec::new(),
            looks: Vec::new(),
            counts: Vec::new(),
        };
        let mut builder = Builder { program, label_ids: Map::new(), counts: 0, preference, budget };
        builder.program.start = builder.pattern(pattern, brackets, Self::ACCEPT)?;
        Ok(builder.program)
    }
}

/// Builds from the end backwards: each method takes the node to go on to, and gives its entry.
struct Builder<'b> {
    program: Program,
    label_ids: Map<SymbolSet, LabelId>,
    counts: usize,
    preference: Preference,
    budget: &'b mut Budget,
}

impl Builder<'_> {
    /// `brackets` starts with the first capture in `pattern`.
    fn pattern(
        &mut self,
        pattern: &OrderedTerm,
        brackets: &[Brackets],
        next: NodeId,
    ) -> Result<NodeId, Limit> {
        self.budget.spend(STEPS_PER_NODE)?;
        // Where order does not matter, a minimal part keeps the subsets few.
        if self.preference == Preference::Longest && !pattern.features.has_looks {
            return self.language(&pattern.relaxed(), next);
        }
        let after = |captures: usize| brackets.get(captures..).unwrap_or_default();
        match pattern.shape() {
            Shape::Language(term) => self.language(term, next),
            Shape::Look(look) => {
                let sets = look.cases.iter().flatten();
                self.budget.spend(sets.map(steps_to_compare).sum())?;
                let looks = &mut self.program.looks;
                let index = looks.iter().position(|known| known == look).unwrap_or(looks.len());
                looks.extend((index == looks.len()).then(|| look.clone()));
                self.add(Node::Look(index, next))
            }
            Shape::Concat(parts) => {
                let mut earlier = pattern.features.captures;
                parts.iter().rev().try_fold(next, |next, part| {
                    earlier = earlier.saturating_sub(part.features.captures);
                    self.pattern(part, after(earlier), next)
                })
            }
            Shape::Union(alternatives) => {
                let (mut entries, mut earlier) = (Vec::new(), 0usize);
                for alternative in alternatives {
                    entries.push(self.pattern(alternative, after(earlier), next)?);
                    earlier = earlier.saturating_add(alternative.features.captures);
                }
                self.add(Node::Fork(entries.into()))
            }
            Shape::Repeat { body, min, max, greed } => {
                self.repeat(body, brackets, (*min, *max), *greed, next)
            }
            Shape::Capture { body, .. } => {
                let [open, close] = brackets.first().copied().unwrap_or_default();
                let exit = self.tag(close, next)?;
                let entry = self.pattern(body, after(1), exit)?;
                self.tag(open, entry)
            }
            Shape::Fragment { body, .. } => {
                self.pattern(body.as_ref().ok_or(Limit::Depth)?, brackets, next)
            }
        }
    }

    fn repeat(
        &mut self,
        body: &OrderedTerm,
        brackets: &[Brackets],
        (min, max): (u32, Option<u32>),
        greed: Greed,
        next: NodeId,
    ) -> Result<NodeId, Limit> {
        let choice = |again| match greed {
            Greed::Greedy => Node::Fork([again, next].into()),
            Greed::Lazy => Node::Fork([next, again].into()),
        };
        let (mut entry, mut required) = (next, min);
        if let Some(max) = max {
            let count = CountId::new(self.counts);
            self.counts += usize::from(max - min > 1);
            for _ in min..max {
                let turn = self.pattern(body, brackets, entry)?;
                entry = self.add(choice(turn))?;
                self.program.counts.extend((max - min > 1).then_some((entry, count)));
            }
        } else {
            let fork = self.add(Node::Accept)?;
            let turn = self.pattern(body, brackets, fork)?;
            self.program.nodes[fork.index()] = choice(turn);
            (entry, required) = match min.checked_sub(1) {
                Some(others) => (turn, others),
                // As `(x+)?`, so that a first turn that reads nothing can still leave the loop.
                None if self.can_be_empty(turn, fork)? => (self.add(choice(turn))?, 0),
                None => (fork, 0),
            };
        }
        (0..required).try_fold(entry, |next, _| self.pattern(body, brackets, next))
    }

    /// Whether `exit` is reached from `entry` with nothing read. All nodes between them are newer.
    fn can_be_empty(&mut self, entry: NodeId, exit: NodeId) -> Result<bool, Limit> {
        let nodes = &self.program.nodes[exit.index()..];
        self.budget.spend(nodes.len())?;
        let (mut is_seen, mut stack) = (vec![false; nodes.len()], vec![entry]);
        while let Some(node) = stack.pop() {
            if node == exit {
                return Ok(true);
            }
            let index = node.index() - exit.index();
            match &nodes[index] {
                _ if std::mem::replace(&mut is_seen[index], true) => {}
                Node::Fork(ways) => stack.extend(ways),
                Node::Look(_, next) | Node::Tag(_, next) => stack.push(*next),
                Node::Read(..) | Node::Accept => {}
            }
        }
        Ok(false)
    }

    fn language(&mut self, term: &Term, next: NodeId) -> Result<NodeId, Limit> {
        match term {
            Term::Symbols(set) => self.read(set, next),
            Term::Word(symbols) => symbols
                .iter()
                .rev()
                .try_fold(next, |next, &symbol| self.read(&SymbolSet::single(symbol), next)),
            Term::Repeat { body, min, max } if term.is_counted_symbol() => {
                self.repeat(&Term::clone(body).into(), &[], (*min, *max), Greed::Greedy, next)
            }
            _ => {
                let dfa = term.minimal(self.budget)?;
                self.dfa(&dfa, next)
            }
        }
    }

    /// Each state would rather read on than leave, so the longest string comes first.
    fn dfa(&mut self, dfa: &Dfa, next: NodeId) -> Result<NodeId, Limit> {
        let first = NodeId::new(self.program.nodes.len());
        for _ in 0..dfa.len().max(1) {
            self.add(Node::Fork([].into()))?;
        }
        let labels = dfa.classes.iter().map(|class| self.label(class));
        let labels = labels.collect::<Result<Vec<_>, _>>()?;
        for state in dfa.states() {
            let mut ways = Vec::new();
            for edge in dfa.edges(state) {
                let target = NodeId(first.0 + edge.target.0);
                ways.push(self.add(Node::Read(labels[edge.class.index()], target))?);
            }
            ways.extend(dfa.is_accepting(state).then_some(next));
            self.program.nodes[first.index() + state.index()] = Node::Fork(ways.into());
        }
        Ok(first)
    }

    fn read(&mut self, set: &SymbolSet, next: NodeId) -> Result<NodeId, Limit> {
        let label = self.label(set)?;
        self.add(Node::Read(label, next))
    }

    fn tag(&mut self, tag: Option<TagId>, next: NodeId) -> Result<NodeId, Limit> {
        tag.map_or(Ok(next), |tag| self.add(Node::Tag(tag, next)))
    }

    fn label(&mut self, set: &SymbolSet) -> Result<LabelId, Limit> {
        self.budget.spend(steps_to_compare(set))?;
        let labels = &mut self.program.labels;
        Ok(*self.label_ids.get_or_insert_with(set.clone(), || {
            labels.push(set.clone());
            LabelId::new(labels.len() - 1)
        }))
    }

    fn add(&mut self, node: Node) -> Result<NodeId, Limit> {
        self.program.nodes.push(node);
        self.budget.admit_nfa(self.program.nodes.len())?;
        self.budget.spend(STEPS_PER_NODE)?;
        Ok(NodeId::new(self.program.nodes.len() - 1))
    }
}

/// Finding a set among those that are known ends in a comparison of all its ranges.
fn steps_to_compare(set: &SymbolSet) -> usize {
    set.ranges().len()
}
