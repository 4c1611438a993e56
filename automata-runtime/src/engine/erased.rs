//! A machine with no type at all: what a [`Pattern`](crate::Pattern) refers to.

use core::ops::Range;

use automata_kernels::scan::{Goal, Scanner, StateSet};
use automata_kernels::search::{Glance, Search, Searcher};
use automata_kernels::simulation::{Sieve, Simulation};
use automata_kernels::whole::Whole;

use super::compiled::Compiled;
use super::data::AsData;
use super::spans;
use super::whole::FrontOf;

/// The tables of a machine. No code is compiled for them, so a program can have thousands.
pub struct Erased {
    /// Of a simulation, it is the filter.
    pub(crate) searcher: &'static Searcher,
    pub(crate) engine: Engine,
    first: First,
}

/// [`Erased::first_with`], for a set as large as the searching DFA needs.
type First = fn(&Erased, &[u8], Start, Goal) -> Option<Range<usize>>;

/// Where a search starts.
enum Start {
    /// At the start of the input, after a glance at it.
    After(Glance),
    /// At the start of a symbol.
    At(usize),
}

pub enum Engine {
    Dfa { whole: WholeBy, set_words: usize },
    Nfa(&'static Simulation),
}

/// How a DFA tells whether all of an input matches.
pub enum WholeBy {
    Kernels(&'static Whole),
    Scan(&'static Scanner),
}

/// The DFA that keeps most text away from a simulation.
pub trait FilterDfa: Compiled {
    /// Only if it has no rare bytes to look for.
    const SIEVE: Option<Sieve> = None;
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
        let engine = Engine::Dfa { whole, set_words };
        Self { searcher: S::SEARCHER, engine, first: Self::first_with::<S::StateSet> }
    }

    /// For a simulation whose filter is `F`.
    pub const fn of_simulation<F: FilterDfa>(simulation: &'static Simulation) -> Self {
        Self {
            searcher: simulation.filter,
            engine: Engine::Nfa(simulation),
            first: Self::first_with::<F::StateSet>,
        }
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

    /// The first match. This takes linear time.
    #[inline]
    pub(crate) fn first(&self, input: &[u8], goal: Goal) -> Option<Range<usize>> {
        let glance = self.searcher.glance(input)?;
        (self.first)(self, input, Start::After(glance), goal)
    }

    /// The same from `start` on.
    pub(crate) fn first_from(&self, input: &[u8], start: usize) -> Option<Range<usize>> {
        let start = spans::start_of_symbol(self.searcher.scanner.mode, input, start)?;
        (self.first)(self, input, Start::At(start), Goal::Longest)
    }

    fn first_with<S: StateSet>(
        &self,
        input: &[u8],
        start: Start,
        goal: Goal,
    ) -> Option<Range<usize>> {
        self.search(input, start, { S::EMPTY }.words_mut(), goal)
    }

    #[inline(never)]
    fn search(
        &self,
        input: &[u8],
        start: Start,
        failing: &mut [u64],
        goal: Goal,
    ) -> Option<Range<usize>> {
        let mut search = Search::new(input, if let Start::At(start) = start { start } else { 0 });
        if let Start::After(glance) = start {
            search.take_up(glance);
        }
        if let Engine::Nfa(simulation) = self.engine {
            return simulation.first(input, &mut search, failing, goal);
        }
        Some(search.next(self.searcher, failing, goal)?.span)
    }
}
