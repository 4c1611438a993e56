//! Hopcroft's minimization for partial DFAs, in O(m log n) for m edges and n states.

use super::dfa::Edge;
use super::partition::Partition;
use crate::automaton::index::{Interner, mix};
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, ClassId, Dfa, Limit, StateId, SymbolSet};
use crate::list::ToList;
use crate::sort::{sort_by_key, sort_distinct};

/// The steps that minimization costs for each state and edge.
const STEPS_PER_PART: usize = 12;

pub struct Minimized {
    /// Canonical: its classes are as coarse as can be, and its states are in breadth-first order.
    pub dfa: Dfa,
    /// What each old state became. `None` is the dead state.
    pub merged_into: Vec<Option<StateId>>,
}

/// Minimizes a DFA whose states are all reachable.
pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Minimized, Limit> {
    budget.spend((dfa.len() + dfa.edge_count()) * STEPS_PER_PART)?;
    let incoming = incoming_edges(dfa);
    let is_live = live_states(dfa, &incoming);
    let partition = equivalent_states(dfa, &incoming, &is_live);
    let Minimized { dfa, merged_into } = quotient(dfa, &partition, &is_live);
    Ok(Minimized { dfa: merge_classes(dfa), merged_into })
}

/// The edges into each state, turned around.
fn incoming_edges(dfa: &Dfa) -> Rows<Edge> {
    let mut reversed = Vec::with_capacity(dfa.edge_count());
    for state in dfa.states() {
        let mut edges = dfa.edges(state);
        while let [edge, rest @ ..] = edges {
            reversed.push((edge.target.0, Edge { class: edge.class, target: state }));
            edges = rest;
        }
    }
    Rows::grouped(dfa.len(), &reversed)
}

/// Which states can reach an accepting one. The others are all the dead state.
fn live_states(dfa: &Dfa, incoming: &Rows<Edge>) -> Box<[bool]> {
    let mut is_live: Box<[bool]> = dfa.accepts.iter().map(Option::is_some).collect();
    let mut stack = dfa.states().filter(|state| is_live[state.index()]).to_list();
    while let Some(state) = stack.pop() {
        let mut edges = incoming.row(state.index());
        while let [edge, rest @ ..] = edges {
            if !is_live[edge.target.index()] {
                is_live[edge.target.index()] = true;
                stack.push(edge.target);
            }
            edges = rest;
        }
    }
    is_live
}

fn equivalent_states(dfa: &Dfa, incoming: &Rows<Edge>, is_live: &[bool]) -> Partition {
    let mut live = dfa.states().filter(|state| is_live[state.index()]).to_list();
    sort_by_key(&mut live, |state| dfa.rule(state).map_or(0, |rule| rule.0 + 1));
    let mut partition =
        Partition::new(dfa.len(), live.chunk_by(|&p, &q| dfa.rule(p) == dfa.rule(q)));

    // The blocks are their own worklist. Hopcroft may skip one initial block: here that is the
    // dead state's. A block that splits after its turn needs only its smaller half to have one.
    let mut sources: Box<[Vec<StateId>]> = vec![Vec::new(); dfa.classes.len()].into();
    let mut classes = Vec::new();
    let mut splitter = 0;
    while splitter < partition.len() {
        for state in partition.members(splitter) {
            let mut edges = incoming.row(state.index());
            while let [edge, rest @ ..] = edges {
                edges = rest;
                let sources = &mut sources[edge.class.index()];
                if sources.is_empty() {
                    classes.push(edge.class);
                }
                sources.push(edge.target);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split_off(&sources[class.index()]);
            sources[class.index()].clear();
        }
        splitter += 1;
    }
    partition
}

/// One state for each block.
fn quotient(dfa: &Dfa, partition: &Partition, is_live: &[bool]) -> Minimized {
    let mut number: Box<[Option<StateId>]> = vec![None; partition.len()].into();
    let mut representatives = Vec::new();
    if let Some(start) = dfa.start().filter(|start| is_live[start.index()]) {
        number[partition.block_of(start)] = Some(StateId::START);
        representatives.push(start);
    }
    let (mut edges, row) = (Rows::default(), &mut vec![Edge::default(); dfa.classes.len()][..]);
    while let Some(&state) = representatives.get(edges.len()) {
        let (mut old, mut len) = (dfa.edges(state), 0);
        while let [edge, rest @ ..] = old {
            old = rest;
            if !is_live[edge.target.index()] {
                continue;
            }
            let target = match &mut number[partition.block_of(edge.target)] {
                Some(known) => *known,
                new => {
                    representatives.push(edge.target);
                    *new.insert(StateId::new(representatives.len() - 1))
                }
            };
            row[len] = Edge { class: edge.class, target };
            len += 1;
        }
        edges.push(&row[..len]);
    }
    let accepts = representatives.iter().map(|&state| dfa.rule(state)).to_list();
    let merged = |state: StateId| {
        if is_live[state.index()] { number[partition.block_of(state)] } else { None }
    };
    Minimized {
        dfa: Dfa { classes: dfa.classes.clone(), accepts, edges },
        merged_into: dfa.states().map(merged).to_list(),
    }
}

/// Joins the classes on which every state behaves alike, and drops those that no edge has.
fn merge_classes(dfa: Dfa) -> Dfa {
    if columns_differ(&dfa) {
        return dfa;
    }
    let columns = &mut vec![Vec::new(); dfa.classes.len()][..];
    for state in dfa.states() {
        for edge in dfa.edges(state) {
            columns[edge.class.index()].extend_from_slice(&[state.0, edge.target.0]);
        }
    }
    // Only the first class of each group gets a new number, and keeps its edges.
    let renumbered = &mut vec![None; columns.len()][..];
    let (mut known, mut groups) = (Interner::new(), Vec::<Vec<&SymbolSet>>::new());
    for (class, column) in columns.iter().enumerate().filter(|(_, column)| !column.is_empty()) {
        let group = known.number(column);
        if group == groups.len() {
            renumbered[class] = Some(ClassId::new(group));
            groups.push(Vec::new());
        }
        groups[group].push(&dfa.classes[class]);
    }
    let mut edges = Rows::default();
    for state in dfa.states() {
        let kept = |edge: &Edge| Some(Edge { class: renumbered[edge.class.index()]?, ..*edge });
        edges.push(&dfa.edges(state).iter().filter_map(kept).to_list());
    }
    Dfa { classes: groups.into_iter().map(SymbolSet::union).to_list(), accepts: dfa.accepts, edges }
}

/// Whether their hashes show that no two classes have the same edges, and that each has some.
fn columns_differ(dfa: &Dfa) -> bool {
    // The extra one is that of no edges.
    let mut hashes = vec![0; dfa.classes.len() + 1];
    let slots = &mut hashes[..];
    for state in dfa.states() {
        let mut edges = dfa.edges(state);
        while let [edge, rest @ ..] = edges {
            let hash = &mut slots[edge.class.index()];
            *hash = mix(*hash, (state.0 as u64) << 32 | edge.target.0 as u64);
            edges = rest;
        }
    }
    let mut hashes = hashes.into_iter().map(|hash| (hash >> 32) as u32).to_list();
    sort_distinct(&mut hashes, |hash| hash);
    hashes.len() > dfa.classes.len()
}
