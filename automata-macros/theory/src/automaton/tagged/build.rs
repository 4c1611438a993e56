//! The subset construction with registers.
//!
//! The values that the threads of a state have for one tag are numbered in the order of their
//! first appearance, and the n-th always lives in the same register. So two states are the same if
//! their keys are, and a transition has only to move each value to its new number.

use super::{ActionId, Assignment, TaggedDfa, TaggedEdge};
use crate::automaton::ids::{KindId, NodeId, RegisterId, TagId};
use crate::automaton::index::Interner;
use crate::automaton::ordered::program::Node;
use crate::automaton::ordered::threads::{Thread, Threads};
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, ClassId, Limit, Preference, Program, Reach, StateId};
use crate::list::ToList;
use crate::sort::sort_by_key;

/// The registers are an array on the stack of each call.
pub const MAX_REGISTERS: usize = 4096;

/// What each state and class costs later, as an entry of the tables.
const STEPS_PER_ENTRY: usize = 24;

/// In a key, a tag that the thread will set again before it can accept.
const UNUSED: u32 = u32::MAX;

/// A state's key is the kind of the symbol before it, the node of each thread, and then for each
/// thread the register of each tag.
struct Key<'k> {
    before: KindId,
    nodes: &'k [u32],
    registers: &'k [u32],
}

impl<'k> Key<'k> {
    fn read(key: &'k [u32], tags: usize) -> Self {
        let (nodes, registers) = key[1..].split_at((key.len() - 1) / (tags + 1));
        Self { before: KindId(key[0]), nodes, registers }
    }
}

struct Builder<'p, 'b> {
    threads: Threads<'p>,
    tags: usize,
    /// For each node and tag, whether some path accepts without setting the tag.
    is_live: Box<[bool]>,
    /// For each tag, the register of its first value, of its second, and so on.
    banks: Box<[Vec<RegisterId>]>,
    registers: usize,
    states: Interner,
    /// Each assignment is two numbers.
    actions: Interner,
    budget: &'b mut Budget,
}

pub fn determinize(
    program: &Program,
    tags: usize,
    reach: Reach,
    budget: &mut Budget,
) -> Result<TaggedDfa, Limit> {
    if tags >= MAX_REGISTERS {
        return Err(Limit::Registers);
    }
    let mut builder = Builder {
        threads: Threads::new(program, reach, budget)?,
        tags,
        is_live: live_tags(program, tags, budget)?,
        banks: (0..tags).map(|tag| vec![RegisterId::of(TagId::new(tag))]).collect(),
        registers: tags + 1,
        states: Interner::new(),
        actions: Interner::new(),
        budget,
    };
    builder.action(&[])?;
    let (mut edges, mut endings) = (Rows::default(), Rows::default());
    if reach == Reach::Match {
        builder.start(program.start, KindId(0))?;
    } else {
        builder.states.intern(&[], builder.budget)?;
        let mut row = Vec::new();
        for class in builder.threads.all_classes() {
            let target =
                builder.start(program.start, builder.threads.before.of_class[class.index()])?;
            row.push(TaggedEdge { class, action: ActionId::NOTHING, target });
        }
        edges.push(&row);
        endings.push(&[]);
    }
    while edges.len() < builder.states.len() {
        let [ways_on, ways_out] = builder.expand(StateId::new(edges.len()), reach)?;
        edges.push(&ways_on);
        endings.push(&ways_out);
        builder.budget.spend(builder.threads.classes.len() * STEPS_PER_ENTRY)?;
    }
    let mut actions = Rows::default();
    for action in (0..builder.actions.len()).map(StateId::new) {
        let pairs = builder.actions.key(action).as_chunks().0.iter();
        let assignment = |&[target, source]: &[u32; 2]| Assignment {
            target: RegisterId(target),
            source: RegisterId(source),
        };
        actions.push(&pairs.map(assignment).to_list());
    }
    Ok(TaggedDfa {
        classes: builder.threads.classes,
        reads_neighbours: reach != Reach::Match,
        edges,
        endings,
        actions,
        tags,
        registers: builder.registers,
    })
}

impl Builder<'_, '_> {
    fn start(&mut self, node: NodeId, before: KindId) -> Result<StateId, Limit> {
        let mut key = vec![before.0, node.0];
        key.extend((0..self.tags).map(|tag| match self.is_live[node.index() * self.tags + tag] {
            true => RegisterId::of(TagId::new(tag)).0,
            false => UNUSED,
        }));
        self.states.intern(&key, self.budget)
    }

    /// The edges and the endings of a state.
    fn expand(&mut self, state: StateId, reach: Reach) -> Result<[Vec<TaggedEdge>; 2], Limit> {
        let key = self.states.key(state).to_vec();
        let source = Key::read(&key, self.tags);
        let (mut edges, mut endings, mut survivors) = (Vec::new(), Vec::new(), Vec::new());
        for after in self.threads.after.all() {
            // The span's end is given, so a thread that accepts earlier beats no other.
            self.threads.step(
                source.nodes,
                [source.before, after],
                Preference::Longest,
                self.budget,
            )?;
            if let Some(thread) = self.threads.accepted {
                let (_, action) = self.renumber(&source, &[thread])?;
                let ending = |class| TaggedEdge { class, action, target: state };
                if reach == Reach::Match {
                    endings.push(ending(ClassId(0)));
                } else {
                    let kinds = &self.threads.after.of_class;
                    self.budget.spend(kinds.len() * 4)?;
                    endings.extend(
                        self.threads
                            .all_classes()
                            .filter(|class| kinds[class.index()] == after)
                            .map(ending),
                    );
                }
            }
            // Most classes are read by the same threads as some other.
            let mut known: Vec<(KindId, Vec<Thread>, TaggedEdge)> = Vec::new();
            for (class, way) in self.threads.readers.classes().to_vec() {
                self.threads.survivors(way, &mut survivors);
                let before = self.threads.before.of_class[class.index()];
                self.budget.spend(16 + known.len() * 2 + survivors.len() * 2)?;
                if let Some((.., edge)) =
                    known.iter().find(|it| it.0 == before && it.1 == survivors)
                {
                    edges.push(TaggedEdge { class, ..*edge });
                    continue;
                }
                let (registers, action) = self.renumber(&source, &survivors)?;
                let mut key = vec![before.0];
                key.extend(survivors.iter().map(|thread| thread.node.0));
                key.extend_from_slice(&registers);
                let edge =
                    TaggedEdge { class, action, target: self.states.intern(&key, self.budget)? };
                edges.push(edge);
                known.push((before, survivors.clone(), edge));
            }
        }
        sort_by_key(&mut edges, |edge| edge.class.0);
        Ok([edges, endings])
    }

    /// The registers of `threads` in their new state, and the action that fills them.
    fn renumber(
        &mut self,
        source: &Key,
        threads: &[Thread],
    ) -> Result<(Vec<u32>, ActionId), Limit> {
        let tags = self.tags;
        self.budget.spend(32 + (threads.len() + 1) * (tags + 4) * 2)?;
        let mut registers = Vec::with_capacity(threads.len() * tags);
        for &thread in threads {
            let first = registers.len();
            registers.extend_from_slice(&source.registers[thread.origin * tags..][..tags]);
            self.threads
                .tags(thread)
                .for_each(|tag| registers[first + tag.index()] = RegisterId::POSITION.0);
        }
        let (slots, mut assignments) = (&mut registers[..], Vec::new());
        let values = &mut vec![0; threads.len()][..];
        for tag in 0..tags {
            let (mut index, mut distinct) = (0, 0);
            while index < threads.len() {
                let slot = &mut slots[index * tags + tag];
                if self.is_live[threads[index].node.index() * tags + tag] {
                    let mut number = 0;
                    while number < distinct && values[number] != *slot {
                        number += 1;
                    }
                    self.budget.spend(number / 2)?;
                    let register = self.register(tag, number)?.0;
                    if number == distinct {
                        (values[number], distinct) = (*slot, distinct + 1);
                        if register != *slot {
                            assignments.extend_from_slice(&[register, *slot]);
                        }
                    }
                    *slot = register;
                } else {
                    *slot = UNUSED;
                }
                index += 1;
            }
        }
        Ok((registers, self.action(&assignments)?))
    }

    #[inline(always)]
    fn register(&mut self, tag: usize, number: usize) -> Result<RegisterId, Limit> {
        let bank = &mut self.banks[tag];
        if number == bank.len() {
            if self.registers >= MAX_REGISTERS {
                return Err(Limit::Registers);
            }
            bank.push(RegisterId::new(self.registers));
            self.registers += 1;
        }
        Ok(bank.as_slice()[number])
    }

    fn action(&mut self, assignments: &[u32]) -> Result<ActionId, Limit> {
        Ok(ActionId(self.actions.intern(assignments, self.budget)?.0))
    }
}

/// Searches backwards from the accepting node, once for each tag.
fn live_tags(program: &Program, tags: usize, budget: &mut Budget) -> Result<Box<[bool]>, Limit> {
    let mut links = Vec::new();
    for (from, node) in (0..).map(NodeId).zip(&program.nodes) {
        match node {
            Node::Read(_, next) | Node::Look(_, next) | Node::Tag(_, next) => {
                links.push((next.0, from))
            }
            Node::Fork(ways) => links.extend(ways.iter().map(|way| (way.0, from))),
            Node::Accept => {}
        }
    }
    budget.spend((links.len() + program.nodes.len()).saturating_mul(tags * 2))?;
    let incoming = Rows::grouped(program.nodes.len(), &links);
    let mut is_live: Box<[bool]> = vec![false; program.nodes.len() * tags].into();
    for tag in 0..tags {
        let mut stack = vec![Program::ACCEPT];
        while let Some(node) = stack.pop() {
            let sets_it =
                matches!(program.nodes[node.index()], Node::Tag(set, _) if set.index() == tag);
            if !sets_it && !std::mem::replace(&mut is_live[node.index() * tags + tag], true) {
                stack.extend_from_slice(incoming.row(node.index()));
            }
        }
    }
    Ok(is_live)
}
