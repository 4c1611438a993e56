//! One step of an ordered NFA from a list of threads, on all classes at once.
//!
//! The closure is taken only when the next symbol is known, so that it can decide the looks. It
//! goes depth first, and the first thread to reach a node keeps it. So the order is always that in
//! which a backtracking matcher would try them.

use super::program::{Node, Preference, Program};
use crate::automaton::classes::Classes;
use crate::automaton::ids::{KindId, NodeId, TagId};
use crate::automaton::{Budget, ClassId, EDGE, INVALID, Limit, Look, Mode, Symbol, SymbolSet};
use crate::sort::sort_by_key;

/// Whether an automaton reads the neighbours of a match too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Match,
    Neighbours(Mode),
}

/// A way through the closure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Thread {
    /// Where it stands after the symbol.
    pub node: NodeId,
    /// The place in the list of the thread that it comes from.
    pub origin: usize,
    /// The last tag that it passed, as a place in [`Threads::trail`].
    passed: Option<usize>,
}

/// The kinds of neighbour on one side.
pub struct Kinds {
    pub of_class: Box<[KindId]>,
    examples: Vec<Symbol>,
}

impl Kinds {
    /// `side` is 0 for the neighbour before, and 1 for the one after.
    fn new(classes: &[SymbolSet], looks: &[Look], side: usize) -> Self {
        let (mut signatures, mut examples) = (Vec::<Vec<bool>>::new(), Vec::new());
        let kind = |class: &SymbolSet| {
            let example = class.first().unwrap_or_default();
            let cases = looks.iter().flat_map(|look| &look.cases);
            let signature = cases.map(|case| case[side].contains(example)).collect();
            KindId::new(signatures.iter().position(|known| *known == signature).unwrap_or_else(
                || {
                    signatures.push(signature);
                    examples.push(example);
                    examples.len() - 1
                },
            ))
        };
        Self { of_class: classes.iter().map(kind).collect(), examples }
    }

    pub fn all(&self) -> impl Iterator<Item = KindId> + use<> {
        (0..self.examples.len().max(1)).map(KindId::new)
    }
}

pub struct Threads<'p> {
    program: &'p Program,
    pub classes: Classes,
    pub before: Kinds,
    pub after: Kinds,
    /// The most preferred thread that accepts before the symbol.
    pub accepted: Option<Thread>,
    /// The classes that some thread reads, ascending.
    pub live: Vec<ClassId>,
    readers: Box<[Vec<Thread>]>,
    /// Tags that were passed, each with the one before it.
    trail: Vec<(TagId, Option<usize>)>,
    /// A node has been visited if its stamp is the current one.
    stamps: Box<[u64]>,
    stamp: u64,
}

impl<'p> Threads<'p> {
    pub fn new(program: &'p Program, reach: Reach, budget: &mut Budget) -> Result<Self, Limit> {
        let mut labels = program.labels.clone();
        if let Reach::Neighbours(mode) = reach {
            let cases = program.looks.iter().flat_map(|look| &look.cases);
            labels.extend(cases.flatten().cloned());
            labels.extend([
                mode.all_symbols(),
                SymbolSet::single(EDGE),
                SymbolSet::single(INVALID),
            ]);
        }
        let classes = Classes::new(&labels, budget)?;
        Ok(Self {
            program,
            before: Kinds::new(&classes.symbols, &program.looks, 0),
            after: Kinds::new(&classes.symbols, &program.looks, 1),
            accepted: None,
            live: Vec::new(),
            readers: vec![Vec::new(); classes.symbols.len()].into(),
            classes,
            trail: Vec::new(),
            stamps: vec![0; program.nodes.len()].into(),
            stamp: 0,
        })
    }

    pub fn all_classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.symbols.len()).map(ClassId::new)
    }

    /// Steps the threads at `nodes` on each class that is of the kind `after`. Under
    /// [`Preference::First`], those behind a thread that accepts are dropped: they have lost.
    pub fn step(
        &mut self,
        nodes: &[u32],
        [before, after]: [KindId; 2],
        preference: Preference,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        while let Some(class) = self.live.pop() {
            self.readers[class.index()].clear();
        }
        self.trail.clear();
        self.accepted = None;
        self.stamp += 1;
        let (program, mut stack) = (self.program, Vec::new());
        'threads: for (origin, &node) in nodes.iter().enumerate() {
            stack.push((NodeId(node), None));
            while let Some((node, passed)) = stack.pop() {
                budget.spend(3)?;
                if std::mem::replace(&mut self.stamps[node.index()], self.stamp) == self.stamp {
                    continue;
                }
                match &program.nodes[node.index()] {
                    Node::Read(label, next) => {
                        let mut classes = self.classes.of_label.row(label.index());
                        budget.spend(classes.len() * 2)?;
                        while let [class, rest @ ..] = classes {
                            if self.after.of_class[class.index()].0 == after.0 {
                                let readers = &mut self.readers[class.index()];
                                if readers.is_empty() {
                                    self.live.push(*class);
                                }
                                readers.push(Thread { node: *next, origin, passed });
                            }
                            classes = rest;
                        }
                    }
                    Node::Fork(ways) => {
                        let mut ways = &ways[..];
                        while let [earlier @ .., way] = ways {
                            stack.push((*way, passed));
                            ways = earlier;
                        }
                    }
                    Node::Look(look, next) => {
                        budget.spend(16)?;
                        let before = self.before.examples[before.index()];
                        if program.looks[*look].holds(before, self.after.examples[after.index()]) {
                            stack.push((*next, passed));
                        }
                    }
                    Node::Tag(tag, next) => {
                        stack.push((*next, Some(self.trail.len())));
                        self.trail.push((*tag, passed));
                    }
                    Node::Accept => {
                        self.accepted = Some(Thread { node, origin, passed });
                        if preference == Preference::First {
                            break 'threads;
                        }
                    }
                }
            }
        }
        sort_by_key(&mut self.live, |class| class.0);
        Ok(())
    }

    /// Puts the threads that read `class` in `survivors`, in order, and one for each node.
    pub fn survivors(&mut self, class: ClassId, survivors: &mut Vec<Thread>) {
        survivors.clear();
        self.stamp += 1;
        let mut readers = &self.readers[class.index()][..];
        while let [thread, rest @ ..] = readers {
            if std::mem::replace(&mut self.stamps[thread.node.index()], self.stamp) != self.stamp {
                survivors.push(*thread);
            }
            readers = rest;
        }
    }

    /// The tags that `thread` passed in the last step.
    pub fn tags(&self, thread: Thread) -> impl Iterator<Item = TagId> {
        std::iter::successors(thread.passed, |&place| self.trail[place].1)
            .map(|place| self.trail[place].0)
    }
}
