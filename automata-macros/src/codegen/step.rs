//! The step function, which is the machine's definition.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::hygienic;
use super::statics::{Statics, number};
use super::targets::Targets;
use crate::automaton::{ClassId, Mode, Symbol, SymbolRange};
use crate::list::ToList;
use crate::plan::{Arm, ArmPattern, Compact, Cuts, Match, Numbers, Plan, Step};

/// `const fn step(state, symbol)`, in a second version for small targets if the plan has one.
pub fn function(mode: Mode, plan: &Plan, cut_starts: &TokenStream) -> TokenStream {
    let version = |step| version(mode, step, &plan.cuts, cut_starts);
    let usual = version(&plan.step);
    let Some(small) = plan.small_step.as_ref().map(version) else { return usual };
    [Targets::Large.only(usual), Targets::Small.only(small)].into_iter().collect()
}

fn version(mode: Mode, step: &Step, cuts: &Cuts, cut_starts: &TokenStream) -> TokenStream {
    let mut statics = Statics::default();
    let (constants, body) = match step {
        Step::Match(arms) => readable(mode, arms),
        Step::Dense => (quote!(), quote_spanned!(hygienic()=> DENSE.step(state, symbol as u32))),
        Step::Sparse(sparse) => {
            let table = statics.sparse(sparse, cuts, cut_starts);
            (
                quote!(const SPARSE: rt::Sparse = #table;),
                quote_spanned!(hygienic()=> SPARSE.step(state, symbol as u32)),
            )
        }
        Step::Compact(Compact { arms, next }) => {
            let arms = arms.iter().map(|each| arm(mode, each));
            let table = statics.numbers("COLUMNS", next);
            (quote!(), quote_spanned!(hygienic()=> #table.step(match symbol { #(#arms)* }, state)))
        }
    };
    let symbol_type = match mode {
        Mode::Text => quote!(char),
        Mode::Bytes => quote!(u8),
    };
    quote_spanned! {hygienic()=>
        #[inline]
        const fn step(state: rt::State, symbol: #symbol_type) -> rt::State {
            #statics
            #constants
            #body
        }
    }
}

/// `const fn matches(input)`, over `step` alone.
pub fn const_matcher(mode: Mode, plan: &Plan) -> TokenStream {
    let split = match mode {
        Mode::Text if plan.is_ascii => quote_spanned!(hygienic()=> rt::split_ascii(input)),
        Mode::Text => quote_spanned!(hygienic()=> rt::split_char(input)),
        Mode::Bytes => quote_spanned!(hygienic()=> rt::split_byte(input)),
    };
    quote_spanned! {hygienic()=>
        #[inline]
        pub const fn matches(mut input: &[u8]) -> bool {
            let mut state = <Dfa as rt::Compiled>::START;
            while let (false, ::core::option::Option::Some((symbol, rest))) = (state.is_dead(), #split) {
                (state, input) = (step(state, symbol), rest);
            }
            input.is_empty() && state.0 >= <Dfa as rt::Compiled>::FIRST_ACCEPTING.0
        }
    }
}

fn readable(mode: Mode, Match { states, large_classes }: &Match) -> (TokenStream, TokenStream) {
    let constants = large_classes.iter().map(|(class, symbols)| {
        let ends = symbols.ranges().iter().flat_map(|&(first, last)| [first, last]).to_list();
        let (name, ranges) =
            (class_name(*class), Literal::byte_string(&Numbers::with_width(4, &ends).bytes));
        quote!(static #name: &[u8] = #ranges;)
    });
    let states = (1u32..).zip(states).map(|(state, arms)| {
        let (state, arms) = (number(state), arms.iter().map(|each| arm(mode, each)));
        quote_spanned!(hygienic()=> #state => match symbol { #(#arms)* },)
    });
    (
        quote!(#(#constants)*),
        quote_spanned!(hygienic()=> rt::State(match state.0 { #(#states)* _ => 0 })),
    )
}

fn arm(mode: Mode, Arm { pattern, target }: &Arm) -> TokenStream {
    let target = number(*target);
    match pattern {
        ArmPattern::Symbols(symbols) => {
            let ranges = symbols.ranges().iter().map(|&each| range(mode, each));
            quote!(#(#ranges)|* => #target,)
        }
        ArmPattern::LargeClass(class) => {
            let name = class_name(*class);
            quote_spanned!(hygienic()=> _ if rt::in_ranges(#name, symbol) => #target,)
        }
        ArmPattern::Rest => quote!(_ => #target,),
    }
}

pub fn range(mode: Mode, (first, last): SymbolRange) -> TokenStream {
    let (from, to) = (literal(mode, first), literal(mode, last));
    if first == last { quote!(#from) } else { quote!(#from..=#to) }
}

fn literal(mode: Mode, symbol: Symbol) -> Literal {
    match mode {
        Mode::Text => Literal::character(char::from_u32(symbol).unwrap_or_default()),
        Mode::Bytes => Literal::byte_character(symbol as u8),
    }
}

fn class_name(class: ClassId) -> Ident {
    format_ident!("CLASS_{}", class.0, span = hygienic())
}
