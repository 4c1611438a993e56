//! `trace`, for an `#[explain]` machine over an enum.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::over_symbols;
use super::signature::symbol_type;
use crate::automaton::Dfa;
use crate::codegen::inquiries::variant_pattern;
use crate::codegen::{Runtime, hygienic};
use crate::explain::Construction;
use crate::lower::Stepped;

pub fn method(
    runtime: &Runtime,
    stepped: &Stepped,
    construction: &Construction,
) -> Option<TokenStream> {
    let (known, dfa) = (stepped.symbol_enum.as_ref()?, &construction.subset_dfa);
    let class =
        |symbol| dfa.classes.iter().position(|it| it.contains(symbol)).unwrap_or(dfa.classes.len());
    let arms = stepped.notation.all_symbols();
    let arms = arms.iter().map(|symbol| {
        let variant = known.variant(symbol).map(|it| variant_pattern(&known.declared, it));
        let (pattern, class) = (variant.unwrap_or_else(|| quote!(_)), class(symbol));
        quote_spanned!(hygienic()=> #pattern => #class,)
    });
    // A stub may have a misspelt variant, which has its error already.
    let arms = if stepped.is_stub { quote!(_ => 0) } else { arms.collect() };
    let (symbol, usize, edges) =
        (symbol_type(stepped), quote!(::core::primitive::usize), edges(dfa));
    let result =
        quote!(impl ::core::iter::Iterator<Item = &'static [&'static ::core::primitive::str]>);
    let signature = over_symbols(stepped, &quote!(), &usize, &result);
    Some(quote_spanned! {hygienic()=>
        /// The states that the NFA is in at the start, and after each symbol. Any guard may hold or fail.
        pub fn trace #signature {
            static EDGES: &[&[(#usize, #usize)]] = &[#edges];
            let __class: fn(#symbol) -> #usize = |symbol| match symbol { #arms };
            #runtime::__private::trace_variants(symbols, __class, EDGES, Self::SUBSETS)
        }
    })
}

/// There can be very many, and rustc lexes text far faster than it is handed tokens.
fn edges(dfa: &Dfa) -> TokenStream {
    let mut source = String::new();
    for state in dfa.states() {
        source.push_str("&[");
        for edge in dfa.edges(state) {
            _ = write!(source, "({},{}),", edge.class.index(), edge.target.index());
        }
        source.push_str("],");
    }
    source.parse().unwrap_or_default()
}
