//! One step of an ordered NFA from a list of threads, on all classes at once.
//!
//! The closure is taken only when the next symbol is known, so that it can decide the looks. It
//! goes depth first, and the first thread to reach a node keeps it. So the order is always that in
//! which a backtracking matcher would try them.

use super::program::{Node, Preference, Program};
use crate::automaton::classes::Classes;
use crate::automaton::fan::Fan;
use crate::automaton::ids::{CountId, KindId, NodeId, TagId, WayId};
use crate::automaton::{Budget, ClassId, EDGE, INVALID, Limit, Look, Mode, Symbol, SymbolSet};
use crate::list::ToList;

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
            let signature = cases.map(|case| case[side].contains(example)).to_list();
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
    pub classes: Vec<SymbolSet>,
    pub before: Kinds,
    pub after: Kinds,
    /// The most preferred thread that accepts before the symbol.
    pub accepted: Option<Thread>,
    /// The threads that read a symbol.
    pub readers: Fan<Thread>,
    count_of_node: Box<[Option<CountId>]>,
    /// For each counted repetition, a stamp and the latest of its nodes that was seen under it.
    leaders: Box<[(u64, u32)]>,
    stack: Vec<(NodeId, Option<usize>)>,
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
            let first = labels.len();
            for set in cases.flatten() {
                if !labels[first..].contains(set) {
                    labels.push(set.clone());
                }
            }
            labels.extend([
                mode.all_symbols(),
                SymbolSet::single(EDGE),
                SymbolSet::single(INVALID),
            ]);
        }
        let classes = Classes::new(&labels, budget)?;
        let mut count_of_node: Box<[_]> = vec![None; program.nodes.len()].into();
        program.counts.iter().for_each(|&(node, count)| count_of_node[node.index()] = Some(count));
        Ok(Self {
            program,
            before: Kinds::new(&classes.symbols, &program.looks, 0),
            after: Kinds::new(&classes.symbols, &program.looks, 1),
            accepted: None,
            readers: Fan::new(classes.of_label, classes.symbols.len()),
            classes: classes.symbols,
            count_of_node,
            leaders: vec![(0, 0); program.counts.len()].into(),
            stack: Vec::new(),
            trail: Vec::new(),
            stamps: vec![0; program.nodes.len()].into(),
            stamp: 0,
        })
    }

    pub fn all_classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    /// Steps the threads at `nodes` on each class that is of the kind `after`. Under
    /// [`Preference::First`], those behind a thread that accepts are dropped: they have lost.
    /// It gives the number of ways in [`Self::readers`].
    pub fn step(
        &mut self,
        nodes: &[u32],
        [before, after]: [KindId; 2],
        preference: Preference,
        budget: &mut Budget,
    ) -> Result<usize, Limit> {
        self.trail.clear();
        self.accepted = None;
        self.stamp += 1;
        let (program, mut origin, mut steps) = (&self.program.nodes[..], 0, 0);
        'threads: while origin < nodes.len() {
            // A node's first way on spares the stack.
            let mut way = Some((NodeId(nodes[origin]), None));
            while let Some((node, passed)) = match way {
                None => self.stack.pop(),
                first => first,
            } {
                (way, steps) = (None, steps + 3);
                if self.stamps[node.index()] == self.stamp {
                    continue;
                }
                self.stamps[node.index()] = self.stamp;
                match &program[node.index()] {
                    Node::Read(label, next) => {
                        self.readers.add(*label, Thread { node: *next, origin, passed });
                    }
                    Node::Fork(ways) => {
                        let mut ways = &**ways;
                        while let [earlier @ .., last] = ways {
                            match earlier {
                                [] => way = Some((*last, passed)),
                                _ => self.stack.push((*last, passed)),
                            }
                            ways = earlier;
                        }
                    }
                    Node::Look(look, next) => {
                        steps += 16;
                        let before = self.before.examples[before.index()];
                        let after = self.after.examples[after.index()];
                        way = self.program.looks[*look]
                            .holds(before, after)
                            .then_some((*next, passed));
                    }
                    Node::Tag(tag, next) => {
                        way = Some((*next, Some(self.trail.len())));
                        self.trail.push((*tag, passed));
                    }
                    Node::Accept => {
                        self.accepted = Some(Thread { node, origin, passed });
                        if preference == Preference::First {
                            self.stack.clear();
                            break 'threads;
                        }
                    }
                }
            }
            origin += 1;
        }
        budget.spend(steps)?;
        self.readers.spread(Some((after, &self.after.of_class)), budget)
    }

    /// Puts the threads that go `way` in `survivors`, in order, and one for each node.
    pub fn survivors(&mut self, way: WayId, survivors: &mut Vec<Thread>) {
        survivors.clear();
        self.stamp += 1;
        let mut readers = self.readers.targets(way);
        while let [thread, rest @ ..] = readers {
            if self.stamps[thread.node.index()] != self.stamp {
                self.stamps[thread.node.index()] = self.stamp;
                survivors.push(*thread);
            }
            readers = rest;
        }
    }

    /// Appends the nodes of `threads` to `nodes`, but for those that cannot win: a thread before
    /// them is in the same counted repetition, with more turns to go.
    pub fn push_contenders(&mut self, mut threads: &[Thread], nodes: &mut Vec<u32>) {
        self.stamp += 1;
        while let [Thread { node, .. }, rest @ ..] = threads {
            threads = rest;
            if let Some(count) = self.count_of_node[node.index()] {
                let (stamp, leader) = self.leaders[count.index()];
                if stamp == self.stamp && leader > node.0 {
                    continue;
                }
                self.leaders[count.index()] = (self.stamp, node.0);
            }
            nodes.push(node.0);
        }
    }

    /// The tags that `thread` passed in the last step.
    pub fn tags(&self, thread: Thread) -> impl Iterator<Item = TagId> {
        std::iter::successors(thread.passed, |&place| self.trail[place].1)
            .map(|place| self.trail[place].0)
    }
}
