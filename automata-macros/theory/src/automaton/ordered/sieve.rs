//! A part of the DFA that searches for a pattern in one pass: the states that text tends to reach.
//!
//! A state is a set of the threads that have started so far and are still alive. The likeliest states
//! are built first, until there are enough. An edge is missing where a match may end, or where its
//! target was too unlikely. Looks are taken to hold.
//!
//! For `key|user|[a-z]{9}!`, one DFA would have a state for each pair of a prefix and a count. So there
//! are two, which run side by side: one for the threads that start with a letter of their own, and
//! one for those that start with a class. Their start states, which have no threads, are 0 and 1.

use super::filter::MAX_SPELLINGS;
use super::program::Node;
use super::threads::{Reach, Threads};
use crate::automaton::ids::{KindId, NodeId};
use crate::automaton::language::dfa::Edge;
use crate::automaton::rows::Rows;
use crate::automaton::{
    Budget, Dfa, Interner, Limit, Mode, OrderedTerm, Preference, Program, StateId, SymbolSet,
};
use crate::list::ToList;
use crate::sort::sort_by_key;

/// A state that is reached at fewer than one in 2 to the power of this many places is not built.
const MAX_RARITY: usize = 48;

impl OrderedTerm {
    /// `frequency` is the share of some symbols in text. It has no states if a match can be empty.
    pub fn sieve(
        &self,
        mode: Mode,
        max_states: usize,
        frequency: &dyn Fn(&SymbolSet) -> f64,
        budget: &mut Budget,
    ) -> Result<Dfa, Limit> {
        let mut program = Program::new(self, Preference::First, &[], budget)?;
        for node in &mut program.nodes {
            if let Node::Look(_, next) = *node {
                *node = Node::Fork([next].into());
            }
        }
        program.looks.clear();
        let Some(starts) = first_reads(&program) else { return Ok(Dfa::default()) };
        let first_start = program.nodes.len() as u32;
        program.nodes.extend(starts.map(|reads| Node::Fork(reads.into())));
        program.labels.push(mode.all_symbols());
        let threads = Threads::new(&program, Reach::Match, budget)?;
        let mut builder = Builder {
            first_start,
            frequencies: threads.classes.iter().map(frequency).to_list(),
            threads,
            sets: Interner::new(),
            pending: vec![Vec::new(); MAX_RARITY],
            is_taken: vec![false; 2],
            built: Vec::new(),
            targets: Vec::new(),
        };
        let starts = [0, 1].map(|lane| StateId::new(builder.sets.number(&[first_start + lane])));
        for start in starts {
            builder.build(start, 0, budget)?;
        }
        for rarity in 0..MAX_RARITY {
            while builder.built.len() < max_states
                && let Some(set) = builder.pending[rarity].pop()
            {
                // Less of a sieve is still one.
                if builder.build(set, rarity, budget).is_err() {
                    return Ok(builder.finish());
                }
            }
        }
        Ok(builder.finish())
    }
}

/// The nodes that read the first symbol of a match: a letter, and a class. `None` if it may have none.
fn first_reads(program: &Program) -> Option<[Vec<NodeId>; 2]> {
    let (mut reads, mut is_seen) = ([Vec::new(), Vec::new()], vec![false; program.nodes.len()]);
    let mut stack = vec![program.start];
    while let Some(node) = stack.pop() {
        match &program.nodes[node.index()] {
            _ if std::mem::replace(&mut is_seen[node.index()], true) => {}
            Node::Read(label, _) => {
                reads[usize::from(program.labels[label.index()].len() > MAX_SPELLINGS)].push(node);
            }
            Node::Fork(ways) => stack.extend_from_slice(ways),
            Node::Look(_, next) | Node::Tag(_, next) => stack.push(*next),
            Node::Accept => return None,
        }
    }
    Some(reads)
}

struct Builder<'p> {
    /// The node at which the threads of the first DFA start. That of the second is the last node.
    first_start: u32,
    threads: Threads<'p>,
    /// Of each class.
    frequencies: Vec<f64>,
    /// The sets of threads that have been met. Each begins with the node that starts a new one.
    sets: Interner,
    /// Those that are still to be built, by their rarity.
    pending: Vec<Vec<StateId>>,
    /// Whether each has had its turn.
    is_taken: Vec<bool>,
    /// Those that have become states, and for each of them the set that each class leads to.
    built: Vec<StateId>,
    targets: Vec<StateId>,
}

impl Builder<'_> {
    fn build(&mut self, set: StateId, rarity: usize, budget: &mut Budget) -> Result<(), Limit> {
        if std::mem::replace(&mut self.is_taken[set.index()], true) {
            return Ok(());
        }
        let mut nodes = self.sets.key(set).to_vec();
        let idle = StateId(nodes[0] - self.first_start);
        let ways = self.threads.step(&nodes, [KindId(0); 2], Preference::Longest, budget)?;
        if self.threads.accepted.is_some() {
            return Ok(());
        }

        let (classes, mut shares) = (self.threads.readers.classes().to_vec(), vec![0.0; ways]);
        for &(class, way) in &classes {
            shares[way.index()] += self.frequencies[class.index()];
        }
        let mut row = vec![idle; self.frequencies.len()];
        let (mut of_way, mut survivors) = (Vec::new(), Vec::new());
        for (class, way) in classes {
            if way.index() == of_way.len() {
                self.threads.survivors(way, &mut survivors);
                budget.spend(32 + survivors.len() * 12)?;
                sort_by_key(&mut survivors, |thread| self.first_start - thread.node.0);
                nodes.truncate(1);
                self.threads.push_contenders(&survivors, &mut nodes);
                let target = StateId::new(self.sets.number(&nodes));
                self.is_taken.resize(self.sets.len(), false);
                let rarer = (0.5 - f64::log2(shares[way.index()])) as usize;
                if let Some(pending) = self.pending.get_mut(rarer.saturating_add(rarity)) {
                    pending.push(target);
                }
                of_way.push(target);
            }
            row[class.index()] = of_way[way.index()];
        }
        self.built.push(set);
        self.targets.extend_from_slice(&row);
        Ok(())
    }

    fn finish(self) -> Dfa {
        let mut state_of_set = vec![None; self.sets.len()];
        for (state, set) in self.built.iter().enumerate() {
            state_of_set[set.index()] = Some(StateId::new(state));
        }
        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for targets in self.targets.chunks(self.frequencies.len()) {
            row.clear();
            for class in self.threads.all_classes() {
                if let Some(target) = state_of_set[targets[class.index()].index()] {
                    row.push(Edge { class, target });
                }
            }
            edges.push(&row);
        }
        Dfa { classes: self.threads.classes, accepts: vec![None; self.built.len()], edges }
    }
}
