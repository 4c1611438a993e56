//! From terms to NFAs, after Thompson but with fewer ε-moves.

use std::ops::Range;

use super::nfa::Move;
use crate::automaton::ids::{CountId, LabelId};
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, Dfa, Graph, Limit, Nfa, RuleId, StateId, Symbol, SymbolSet, Term};
use crate::list::ToList;
use crate::map::{Map, Set};

impl Nfa {
    /// The NFA that accepts the language of `rules[i]` as rule `i`. If the first rule is a graph,
    /// its states keep their numbers.
    pub fn new<'t>(
        rules: impl IntoIterator<Item = &'t Term>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut builder = Builder::new(budget);
        let (mut starts, mut accepting) = (Vec::new(), Vec::new());
        for (index, term) in rules.into_iter().enumerate() {
            let (entries, exits) = builder.add_rule(term)?;
            starts.extend(entries);
            accepting.extend(exits.into_iter().map(|state| (state, RuleId::new(index))));
        }
        let mut accepts = vec![None; builder.states];
        for (state, rule) in accepting {
            accepts[state.index()] = Some(rule);
        }
        let mut counts: Box<[_]> = vec![None; builder.states].into();
        for (index, states) in builder.counts.into_iter().enumerate() {
            counts[states].fill(Some(CountId::new(index)));
        }
        Ok(Self {
            starts,
            counts,
            accepts,
            labels: builder.labels,
            moves: Rows::grouped(builder.states, &builder.moves),
            epsilons: Rows::grouped(builder.states, &builder.epsilons),
        })
    }
}

/// A move of a graph's NFA that reads the last symbol of a label.
pub struct CompletingMove {
    /// The position of the label's transition, and the source and the target that it is strung between.
    pub transition: usize,
    pub ends: [StateId; 2],
    pub from: StateId,
    pub symbols: SymbolSet,
    pub to: StateId,
}

/// Their states are numbered as in the [`Nfa`] of `graph`.
pub fn completing_moves(graph: &Graph, budget: &mut Budget) -> Result<Vec<CompletingMove>, Limit> {
    let (mut builder, mut found) = (Builder::new(budget), Vec::new());
    builder.new_states(graph.states)?;
    for (position, transition) in graph.transitions.iter().enumerate() {
        for ends @ [from, to] in transition.ends() {
            builder.add(&transition.label, Ends { from, to })?;
            let mut sources: Map<_, Vec<_>> = Map::new();
            for (source, target) in builder.epsilons.drain(..) {
                sources.get_or_insert_with(target, Vec::new).push(StateId(source));
            }
            let (mut leads_to_end, mut pending) = (Set::new(), vec![to]);
            while let Some(state) = pending.pop() {
                if leads_to_end.insert(state) {
                    pending.extend(sources.get(&state).into_iter().flatten());
                }
            }
            for (from, Move { label, target }) in builder.moves.drain(..) {
                found.extend(leads_to_end.contains(&target).then(|| CompletingMove {
                    transition: position,
                    ends,
                    from: StateId(from),
                    symbols: builder.labels[label.index()].clone(),
                    to: target,
                }));
            }
        }
    }
    Ok(found)
}

/// The steps that adding one state or move costs.
const STEPS_PER_PART: usize = 16;

/// The two states that a term is strung between. Moves made for the term only leave `from` and
/// only enter `to`, so no path leaks in or out, even if other terms share the two.
#[derive(Clone, Copy)]
struct Ends {
    from: StateId,
    to: StateId,
}

struct Builder<'b> {
    budget: &'b mut Budget,
    states: usize,
    moves: Vec<(u32, Move)>,
    epsilons: Vec<(u32, StateId)>,
    /// The states of each mark in [`Nfa::counts`].
    counts: Vec<Range<usize>>,
    labels: Vec<SymbolSet>,
    label_ids: Map<SymbolSet, LabelId>,
    /// Spares long lists of words a set and a hash for each letter.
    byte_labels: [Option<LabelId>; 256],
    /// Inside an odd number of reversals, every move is added backwards.
    backwards: bool,
}

impl<'b> Builder<'b> {
    fn new(budget: &'b mut Budget) -> Self {
        Self {
            budget,
            states: 0,
            moves: Vec::new(),
            epsilons: Vec::new(),
            counts: Vec::new(),
            labels: Vec::new(),
            label_ids: Map::new(),
            byte_labels: [None; 256],
            backwards: false,
        }
    }

    /// Returns the start states and the accepting states.
    fn add_rule(&mut self, term: &Term) -> Result<(Vec<StateId>, Vec<StateId>), Limit> {
        match term {
            Term::Graph(graph) => self.add_graph(graph),
            Term::Dfa(dfa) => self.add_dfa(dfa),
            _ => {
                let ends = self.new_ends()?;
                self.add(term, ends)?;
                Ok((vec![ends.from], vec![ends.to]))
            }
        }
    }

    fn add(&mut self, term: &Term, ends: Ends) -> Result<(), Limit> {
        self.budget.spend(STEPS_PER_PART)?;
        match term {
            Term::Symbols(set) => {
                if !set.is_empty() {
                    let label = self.label(set);
                    self.add_move(label, ends);
                }
            }
            Term::Word(symbols) => self.add_chain(symbols, ends, |builder, &symbol, ends| {
                let label = builder.symbol_label(symbol);
                builder.add_move(label, ends);
                Ok(())
            })?,
            Term::Concat(parts) => self.add_chain(parts, ends, Self::add)?,
            Term::Union(alternatives) => {
                alternatives.iter().try_for_each(|alternative| self.add(alternative, ends))?;
            }
            // It reads the same both ways, and its counts are only of use forwards.
            Term::Repeat { .. } if self.backwards && term.is_counted_symbol() => {
                self.backwards = false;
                self.add(term, Ends { from: ends.to, to: ends.from })?;
                self.backwards = true;
            }
            Term::Repeat { body, min, max } => self.add_repeat(body, *min, *max, ends)?,
            Term::Reverse(body) => {
                self.backwards ^= true;
                self.add(body, Ends { from: ends.to, to: ends.from })?;
                self.backwards ^= true;
            }
            Term::Dfa(_) | Term::Graph(_) => {
                let (entries, exits) = self.add_rule(term)?;
                entries.into_iter().for_each(|entry| self.add_epsilon(ends.from, entry));
                exits.into_iter().for_each(|exit| self.add_epsilon(exit, ends.to));
            }
        }
        Ok(())
    }

    fn add_chain<T>(
        &mut self,
        links: &[T],
        Ends { mut from, to }: Ends,
        add_link: impl Fn(&mut Self, &T, Ends) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let Some((last, others)) = links.split_last() else {
            self.add_epsilon(from, to);
            return Ok(());
        };
        for link in others {
            let next = self.new_states(1)?;
            add_link(self, link, Ends { from, to: next })?;
            from = next;
        }
        add_link(self, last, Ends { from, to })
    }

    fn add_repeat(
        &mut self,
        body: &Term,
        min: u32,
        max: Option<u32>,
        Ends { mut from, to }: Ends,
    ) -> Result<(), Limit> {
        // Without an upper bound, the last required copy is the one that loops.
        let copies = max.unwrap_or(min.saturating_sub(1));
        for copy in 0..copies {
            if copy >= min {
                self.add_epsilon(from, to);
            }
            let before = self.states;
            let next = self.new_states(1)?;
            self.add(body, Ends { from, to: next })?;
            from = next;
            // A hopeless count is refused after one copy.
            let to_come = (self.states - before).saturating_mul((copies - copy - 1) as usize);
            self.budget.admit_nfa(self.states.saturating_add(to_come))?;
        }
        if let (Term::Symbols(_), Some(max)) = (body, max) {
            let optional = (max + 1).saturating_sub(min.max(1));
            self.counts.push(self.states - optional as usize..self.states);
        }
        if max.is_none() {
            let entry = self.new_states(1)?;
            let exit = if min == 0 { entry } else { self.new_states(1)? };
            self.add_epsilon(from, entry);
            self.add(body, Ends { from: entry, to: exit })?;
            if exit != entry {
                self.add_epsilon(exit, entry);
            }
            from = exit;
        }
        self.add_epsilon(from, to);
        Ok(())
    }

    fn add_graph(&mut self, graph: &Graph) -> Result<(Vec<StateId>, Vec<StateId>), Limit> {
        let first = self.new_states(graph.states)?;
        let place = |state: &StateId| StateId(first.0 + state.0);
        for transition in &graph.transitions {
            for [from, to] in transition.ends() {
                self.add(&transition.label, Ends { from: place(&from), to: place(&to) })?;
            }
        }
        Ok((graph.starts.iter().map(place).to_list(), graph.accepting.iter().map(place).to_list()))
    }

    fn add_dfa(&mut self, dfa: &Dfa) -> Result<(Vec<StateId>, Vec<StateId>), Limit> {
        let first = self.new_states(dfa.len())?;
        self.budget.spend((dfa.edge_count() + dfa.classes.len()) * STEPS_PER_PART)?;
        let place = |state: StateId| StateId(first.0 + state.0);
        let labels = dfa.classes.iter().map(|class| self.label(class)).to_list();
        for state in dfa.states() {
            for edge in dfa.edges(state) {
                let ends = Ends { from: place(state), to: place(edge.target) };
                self.add_move(labels[edge.class.index()], ends);
            }
        }
        let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
        Ok((dfa.start().into_iter().map(place).to_list(), accepting.map(place).to_list()))
    }

    /// Returns the first of the new states.
    fn new_states(&mut self, count: usize) -> Result<StateId, Limit> {
        self.states += count;
        self.budget.admit_nfa(self.states)?;
        self.budget.spend(count * STEPS_PER_PART)?;
        Ok(StateId::new(self.states - count))
    }

    fn new_ends(&mut self) -> Result<Ends, Limit> {
        Ok(Ends { from: self.new_states(1)?, to: self.new_states(1)? })
    }

    fn add_move(&mut self, label: LabelId, Ends { from, to }: Ends) {
        let (from, target) = if self.backwards { (to, from) } else { (from, to) };
        self.moves.push((from.0, Move { label, target }));
    }

    fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.epsilons.push(if self.backwards { (to.0, from) } else { (from.0, to) });
    }

    fn label(&mut self, set: &SymbolSet) -> LabelId {
        *self.label_ids.get_or_insert_with(set.clone(), || {
            self.labels.push(set.clone());
            LabelId::new(self.labels.len() - 1)
        })
    }

    fn symbol_label(&mut self, symbol: Symbol) -> LabelId {
        if let Some(&Some(label)) = self.byte_labels.get(symbol as usize) {
            return label;
        }
        let label = self.label(&SymbolSet::single(symbol));
        if let Some(slot) = self.byte_labels.get_mut(symbol as usize) {
            *slot = Some(label);
        }
        label
    }
}
