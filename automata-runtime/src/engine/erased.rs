//! A machine with no type at all: what a [`Pattern`](crate::Pattern) refers to.

use core::ops::Range;

use automata_kernels::dfa::Mode;
use automata_kernels::scan::{Goal, Scanner, StateSet};
use automata_kernels::search::{Search, Searcher};
use automata_kernels::simulation::{Nfa, Simulation};
use automata_kernels::whole::Whole;

use super::compiled::Compiled;
use super::data::AsData;
use super::whole::FrontOf;

/// The tables of a machine. No code is compiled for them, so a program can have thousands.
pub struct Erased {
    pub(crate) engine: Engine,
    first: First,
}

/// [`Erased::first_with`], for a set as large as the searching DFA needs.
type First = fn(&Erased, &[u8], usize, Goal) -> Option<Range<usize>>;

pub enum Engine {
    Dfa { searcher: &'static Searcher, whole: WholeBy, set_words: usize },
    Nfa(&'static Simulation),
}

/// How a DFA tells whether all of an input matches.
pub enum WholeBy {
    Kernels(&'static Whole),
    Scan(&'static Scanner),
}

impl Erased {
    /// For a machine that matches whole inputs with `W`, and searches with `S`.
    pub const fn of_dfas<W: Compiled, S: Compiled>() -> Self {
        let whole = const {
            match W::BLOCKS {
                Some(_) => WholeBy::Kernels(FrontOf::<W>::SHARED),
                None => WholeBy::Scan(W::SCANNER),
            }
        };
        let set_words = size_of::<S::StateSet>() / size_of::<u64>();
        let engine = Engine::Dfa { searcher: S::SEARCHER, whole, set_words };
        Self { engine, first: Self::first_with::<S::StateSet> }
    }

    /// For a simulation whose filter is `F`.
    pub const fn of_simulation<F: Compiled>(simulation: &'static Simulation) -> Self {
        Self { engine: Engine::Nfa(simulation), first: Self::first_with::<F::StateSet> }
    }

    pub(crate) fn mode(&self) -> Mode {
        match self.engine {
            Engine::Dfa { searcher, .. } => searcher.scanner.mode,
            Engine::Nfa(simulation) => simulation.filter.scanner.mode,
        }
    }

    /// The NFA, if that is what runs.
    pub(crate) fn nfa(&self) -> Option<&Nfa> {
        if let Engine::Nfa(simulation) = self.engine { Some(&simulation.nfa) } else { None }
    }

    pub(crate) fn matches(&self, input: &[u8]) -> bool {
        match self.engine {
            Engine::Dfa { whole: WholeBy::Kernels(whole), .. } => {
                whole.matches(input, |state, input| whole.run(state, input))
            }
            Engine::Dfa { whole: WholeBy::Scan(scanner), .. } => {
                scanner.scan(input, 0, Goal::ReachingEnd).found.is_some()
            }
            Engine::Nfa(simulation) => simulation.matches(input),
        }
    }

    /// The first match from `start` on, which is the start of a symbol. This takes linear time.
    #[inline(always)]
    pub(crate) fn first(&self, input: &[u8], start: usize, goal: Goal) -> Option<Range<usize>> {
        (self.first)(self, input, start, goal)
    }

    fn first_with<S: StateSet>(
        &self,
        input: &[u8],
        start: usize,
        goal: Goal,
    ) -> Option<Range<usize>> {
        self.search(input, start, { S::EMPTY }.words_mut(), goal)
    }

    #[inline(never)]
    fn search(
        &self,
        input: &[u8],
        start: usize,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Range<usize>> {
        let hit = match self.engine {
            Engine::Dfa { searcher, .. } => Search::new(input, start).next(searcher, failing, goal),
            Engine::Nfa(simulation) => return simulation.first(input, start, failing, goal),
        };
        if let Some(hit) = hit { Some(hit.span) } else { None }
    }
}
