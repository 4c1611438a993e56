//! The expression that `pattern!` stands for. It has tables, and no code of its own.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::statics::{Statics, number};
use super::{Runtime, compiled, diagnostics, hygienic};
use crate::automaton::{Automata, EDGE, INVALID, Scanning};
use crate::lower::{LoweredPattern, Recognizer};
use crate::plan::layout::Test;
use crate::plan::{Codegen, Engine, MAX_NFA_STATES, Scans, Simulation, Usage};

pub fn generate(runtime: &Runtime, pattern: LoweredPattern) -> TokenStream {
    let LoweredPattern { engine, mode, codegen, report } = pattern;
    // Nothing calls the step function where there is a table, so it need not be a `match`.
    let is_fast = codegen == Codegen::Fast;
    let codegen = if codegen == Codegen::Unstated { Codegen::Table } else { codegen };
    let module = |name, automata: &Rc<Automata>, scanning: &Scanning, matches, scans| {
        let recognizer =
            Recognizer { automata: Rc::clone(automata), mode, codegen, is_stub: false };
        compiled::module(
            runtime,
            name,
            &recognizer,
            scanning,
            Usage { matches, scans },
            |_| quote!(),
        )
    };
    let (items, erased) = match engine {
        Engine::Dfa(automata) => {
            let whole = Scanning { dfa: Rc::clone(&automata.whole), context: None };
            let is_one = whole == automata.search;
            let search =
                module("search", &automata, &automata.search, is_fast && is_one, Scans::Search);
            if is_one {
                (search, quote_spanned!(hygienic()=> of_dfas::<search::Dfa, search::Dfa>()))
            } else {
                let whole = module("whole", &automata, &whole, is_fast, Scans::Once);
                (
                    quote!(#whole #search),
                    quote_spanned!(hygienic()=> of_dfas::<whole::Dfa, search::Dfa>()),
                )
            }
        }
        Engine::Nfa(plan) => {
            let filter = module("filter", &plan.filter, &plan.filter.search, false, Scans::Filter);
            let simulation = simulation(&plan);
            (
                quote!(#filter #simulation),
                quote_spanned!(hygienic()=> of_simulation::<filter::Dfa>(&SIMULATION)),
            )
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

/// The constant `SIMULATION`, beside the module `filter`.
fn simulation(plan: &Simulation) -> TokenStream {
    let Simulation { nfa, filter, exact_below, is_leftmost_first } = plan;
    let mut statics = Statics::default();
    let (states, bitmaps) =
        (statics.bytes("STATES", &nfa.states), statics.bytes("BITMAPS", &nfa.bitmaps));
    let (bounds, rows) =
        (statics.numbers("BOUNDS", &nfa.bounds), statics.numbers("ROWS", &nfa.rows));
    // Patterns that need as much room share code.
    let words = number(nfa.len().next_power_of_two().min(MAX_NFA_STATES).div_ceil(64));
    let (exact_below, is_anchored) = (number(*exact_below), filter.anchors.start);
    let tests = [Test::Read, Test::Behind, Test::Ahead, Test::Jump, Test::Accept];
    let (tests, markers) = (tests.map(|test| number(test as u32)), [EDGE, INVALID].map(number));
    quote_spanned! {hygienic()=>
        const _: () = rt::assert_nfa_layout([#(#tests),*], [#(#markers),*]);
        #statics
        const SIMULATION: rt::Simulation = rt::Simulation {
            nfa: rt::Nfa::new(#states, #bitmaps, #bounds, #rows),
            filter: <filter::Dfa as rt::AsData>::SEARCHER,
            exact_below: #exact_below,
            is_leftmost_first: #is_leftmost_first,
            is_anchored: #is_anchored,
            run: rt::Simulation::with_room::<#words>,
        };
    }
}
