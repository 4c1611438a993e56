//! The expression that `pattern!` stands for. It has tables, and no code of its own.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::statics::{Statics, number};
use super::targets::SpeedUps;
use super::{Runtime, compiled, diagnostics, hygienic, tables};
use crate::automaton::{Automata, EDGE, INVALID, Scanning};
use crate::lower::{LoweredPattern, Recognizer};
use crate::plan::layout::Test;
use crate::plan::{Codegen, Engine, MAX_NFA_STATES, Plan, Scans, Simulation, Usage};

pub fn generate(runtime: &Runtime, pattern: LoweredPattern) -> TokenStream {
    let LoweredPattern { engine, mode, codegen, report } = pattern;
    // Nothing calls the step function where there is a table, so it need not be a `match`.
    let is_fast = codegen == Codegen::Fast;
    let codegen = if codegen == Codegen::Unstated { Codegen::Table } else { codegen };
    let recognizer = |automata| Recognizer { automata, mode, codegen, is_stub: false };
    let (items, erased) = match engine {
        Engine::Dfa(automata) => dfas(runtime, &recognizer(automata), is_fast),
        Engine::Nfa(plan) => {
            let usage = Usage { matches: false, scans: Scans::Filter };
            let filter = &recognizer(Rc::clone(&plan.filter));
            let module = compiled::module(
                runtime,
                "filter",
                filter,
                &plan.filter.search,
                usage,
                &|filter| simulation(&plan, filter, codegen),
            );
            (module, quote_spanned!(hygienic()=> of_simulation::<filter::Dfa>(&filter::SIMULATION)))
        }
    };
    let (diagnostics, watched) =
        (diagnostics::of_report(&report), super::watch(&report, &quote!()));
    quote_spanned! {hygienic()=> {
        #diagnostics
        #watched
        mod __automata {
            use #runtime::__private as rt;
            #items
            pub const PATTERN: #runtime::Pattern = rt::pattern(&rt::Erased::#erased);
        }
        __automata::PATTERN
    }}
}

/// The modules of the DFAs, and the call that erases them. Only if it `is_fast` does `matches` get
/// tables of its own, since most rules only search.
fn dfas(runtime: &Runtime, recognizer: &Recognizer, is_fast: bool) -> (TokenStream, TokenStream) {
    let module = |name, scanning, matches, scans| {
        compiled::module(
            runtime,
            name,
            recognizer,
            scanning,
            Usage { matches, scans },
            &|_| quote!(),
        )
    };
    let Automata { whole, search, .. } = &*recognizer.automata;
    let whole = &Scanning { dfa: Rc::clone(whole), context: None };
    let mut modules = module("search", search, is_fast && whole == search, Scans::Search);
    if whole == search {
        return (modules, quote_spanned!(hygienic()=> of_dfas::<search::Dfa, search::Dfa>()));
    }
    modules.extend(module("whole", whole, is_fast, Scans::Once));
    (modules, quote_spanned!(hygienic()=> of_dfas::<whole::Dfa, search::Dfa>()))
}

/// The constant `SIMULATION`, for the module of the filter.
fn simulation(plan: &Simulation, filter: &Plan, codegen: Codegen) -> TokenStream {
    let Simulation { nfa, exact_below, is_leftmost_first, .. } = plan;
    let mut statics = Statics::default();
    let (states, bitmaps) =
        (statics.bytes("STATES", &nfa.states), statics.bytes("BITMAPS", &nfa.bitmaps));
    let (bounds, rows) =
        (statics.numbers("BOUNDS", &nfa.bounds), statics.numbers("ROWS", &nfa.rows));
    let mut speed_ups = SpeedUps::new(codegen);
    let sieve = if codegen == Codegen::Match { None } else { plan.sieve(filter) };
    speed_ups.add(("SIEVE", quote!(rt::Sieve)), &sieve, |sieve, statics| {
        let dense = tables::dense_of_width(sieve, size_of::<u16>(), statics);
        quote!(rt::Sieve(const { &#dense }))
    });
    // Patterns that need as much room share code.
    let words = number(nfa.len().next_power_of_two().min(MAX_NFA_STATES).div_ceil(64));
    let (exact_below, is_anchored) = (number(*exact_below), filter.anchors.start);
    let tests = [Test::Read, Test::Behind, Test::Ahead, Test::Jump, Test::Accept];
    let (tests, markers) = (tests.map(|test| number(test as u32)), [EDGE, INVALID].map(number));
    quote_spanned! {hygienic()=>
        const _: () = rt::assert_nfa_layout([#(#tests),*], [#(#markers),*]);
        #statics

        #[automatically_derived]
        impl rt::FilterDfa for Dfa {
            #speed_ups
        }

        pub const SIMULATION: rt::Simulation = rt::Simulation {
            nfa: rt::Nfa::new(#states, #bitmaps, #bounds, #rows),
            filter: <Dfa as rt::AsData>::SEARCHER,
            sieve: <Dfa as rt::FilterDfa>::SIEVE,
            exact_below: #exact_below,
            is_leftmost_first: #is_leftmost_first,
            is_anchored: #is_anchored,
            with_room: rt::Simulation::with_room::<#words>,
        };
    }
}
