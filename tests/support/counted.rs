//! Machines and lexers without their tables, so that every step is a plain one, and is counted.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;

use automata_runtime::__private::{
    Compiled, Context, Input, Machine, Mode, Numbers, Rules, State, Token,
};
use automata_runtime::{Automaton, Cursor, Tokens};

thread_local!(pub static STEPS: Cell<usize> = const { Cell::new(0) });

/// Stands for the DFA, the machine or the lexer `T`.
pub struct Counted<T>(PhantomData<T>);

impl<D: Compiled> Compiled for Counted<D> {
    const MODE: Mode = D::MODE;
    const START: State = D::START;
    const FIRST_ACCEPTING: State = D::FIRST_ACCEPTING;
    const CUTS: Numbers = D::CUTS;
    const RULES: Numbers = D::RULES;
    const CONTEXT: Option<Context> = D::CONTEXT;
    const ANCHORED_START: bool = D::ANCHORED_START;
    const ANCHORED_END: bool = D::ANCHORED_END;
    const OVERSHOOT_LEAD: usize = D::OVERSHOOT_LEAD;
    type StateSet = D::StateSet;

    fn step(state: State, symbol: u32) -> State {
        STEPS.set(STEPS.get() + 1);
        D::step(state, symbol)
    }
}

impl<D: Machine> Machine for Counted<D> {
    type Prefix = Counted<D::Prefix>;
    type Search = Counted<D::Search>;
}

impl<A: Automaton> Automaton for Counted<A> {
    const STATES: usize = A::STATES;
    type Compiled = Counted<A::Compiled>;
}

/// A token of `L` that was lexed with counted steps.
pub struct CountedToken<L>(pub L);

impl<L: Rules> Rules for CountedToken<L> {
    type Compiled = Counted<L::Compiled>;
    type Slice = L::Slice;
    type Extras = L::Extras;
    const SKIP: u32 = L::SKIP;
    const HAS_ACTIONS: bool = L::HAS_ACTIONS;
}

impl<'a, L: Token<'a>> Token<'a> for CountedToken<L> {
    type Error = L::Error;

    fn unmatched(span: Range<usize>) -> L::Error {
        L::unmatched(span)
    }

    fn token(
        rule: u32,
        cursor: &mut Cursor<'a, L::Slice, L::Extras>,
    ) -> Option<Result<Self, L::Error>> {
        Some(L::token(rule, cursor)?.map(Self))
    }
}

pub fn lex<L: Rules<Extras: Default>>(
    input: &(impl AsRef<[u8]> + ?Sized),
) -> Tokens<'_, CountedToken<L>> {
    automata_runtime::__private::lex(Input::new(input), Default::default())
}

#[track_caller]
pub fn assert_linear(piece: &str, run: impl Fn(&str) -> usize) {
    let [few, many] = [2_000, 20_000].map(|count| {
        STEPS.set(0);
        run(&piece.repeat(count));
        STEPS.get()
    });
    assert!(few >= 2_000 && many <= few * 11, "{few} steps became {many}");
}
