//! `step`: the `match` that a person would have written.
//!
//! The `match` is a function of its own, and `step` only adds the message. So a program that never
//! reads an `Unexpected` links no messages, even where the `match` is not inlined.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::states::States;
use super::{refusal, symbol_type};
use crate::automaton::mealy::OutputId;
use crate::automaton::{StateId, SymbolSet};
use crate::codegen::inquiries::variant_pattern;
use crate::codegen::step::range;
use crate::codegen::{Runtime, hygienic};
use crate::lower::Stepped;
use crate::map::Map;
use crate::syntax::{SymbolType, Type};

/// The public method.
pub fn method(runtime: &Runtime, stepped: &Stepped) -> TokenStream {
    let (symbol, output) = (symbol_type(stepped), output_type(stepped));
    let refusals = stepped.machine.states.iter().map(|state| refusal::message(stepped, state));
    let doc = match stepped.signature.output {
        Some(_) => {
            " Reads one symbol, and gives the output of the label that it completes, if any."
        }
        None => " Reads one symbol.",
    };
    quote_spanned! {hygienic()=>
        #[doc = #doc]
        ///
        /// # Errors
        ///
        /// If no transition fits. The machine then stays as it was.
        #[inline(always)]
        pub const fn step(&mut self, symbol: #symbol) -> ::core::result::Result<#output, #runtime::Unexpected> {
            const REFUSALS: &[&::core::primitive::str] = &[#(#refusals),*];
            #runtime::__private::or_unexpected(
                self.state.__advance(symbol),
                REFUSALS,
                self.state as ::core::primitive::usize,
            )
        }
    }
}

/// The `match`, as a method of the enum of subsets.
pub fn advance(stepped: &Stepped, states: &States) -> TokenStream {
    let (name, symbol, output) = (&states.name, symbol_type(stepped), output_type(stepped));
    let [(some, import_some), (none, import_none)] = ["Some", "None"].map(|it| option(stepped, it));
    let arms = arms(stepped).into_iter().map(|Arm { cases, effect }| {
        let cases = cases.iter().map(|Case { sources, symbols }| {
            let sources = sources.iter().map(|&source| states.path(source));
            let symbols = symbols.as_ref().map_or(quote!(_), |symbols| pattern(stepped, symbols));
            quote_spanned!(hygienic()=> (#(#sources)|*, #symbols))
        });
        let Some((target, output)) = effect else {
            return quote_spanned!(hygienic()=> #(#cases)|* => return #none,);
        };
        let output = stepped.signature.output.as_ref().map(|Type { path, .. }| {
            let variant = output.map(|OutputId(output)| &stepped.outputs[output].ident);
            variant
                .map_or(none.clone(), |variant| quote_spanned!(hygienic()=> #some(#path::#variant)))
        });
        let target = states.path(target.index());
        quote_spanned!(hygienic()=> #(#cases)|* => { *self = #target; #output })
    });
    let body = match arms.len() {
        0 => quote_spanned!(hygienic()=> let _ = symbol; #none),
        _ => quote_spanned! {hygienic()=>
            #import_some
            #some(match (*self, symbol) {
                #(#arms)*
                _ => return #none,
            })
        },
    };
    quote_spanned! {hygienic()=>
        impl #name {
            #[inline]
            const fn __advance(&mut self, symbol: #symbol) -> ::core::option::Option<#output> {
                #import_none
                #body
            }
        }
    }
}

/// Has rustc check the outputs that `step` lacks, because no input reaches them or this is a stub.
pub fn unused_outputs(stepped: &Stepped) -> TokenStream {
    let Some(Type { path, generics, .. }) = &stepped.signature.output else { return quote!() };
    let mut is_used = vec![false; stepped.outputs.len()];
    for arrow in stepped.machine.states.iter().flat_map(|state| &state.arrows) {
        arrow.output.iter().for_each(|output| is_used[output.0] = true);
    }
    let unused = stepped.outputs.iter().zip(is_used).filter(|(_, is_used)| !is_used);
    let unused = unused.map(|(output, _)| &output.ident);
    quote_spanned!(hygienic()=> #(const _: #path #generics = #path::#unused;)*)
}

fn output_type(stepped: &Stepped) -> TokenStream {
    match &stepped.signature.output {
        Some(Type { path, generics, .. }) => {
            quote_spanned!(hygienic()=> ::core::option::Option<#path #generics>)
        }
        None => quote!(()),
    }
}

/// How to say `Some` or `None`, which a crate may have redefined, and the import that this needs.
/// The import is left out if it would hide an enum of the signature.
fn option(stepped: &Stepped, word: &str) -> (TokenStream, TokenStream) {
    let variant = Ident::new(word, hygienic());
    let path = quote!(::core::option::Option::#variant);
    let symbols = stepped.symbol_enum.as_ref().map(|it| &it.declared);
    let mut types = symbols.into_iter().chain(&stepped.signature.output);
    match types.any(|it| it.name.text.split("::").next() == Some(word)) {
        true => (path, quote!()),
        false => (quote!(#variant), quote_spanned!(hygienic()=> use #path;)),
    }
}

fn pattern(stepped: &Stepped, symbols: &SymbolSet) -> TokenStream {
    let signature = stepped.signature;
    let alternatives: Vec<_> = match (&signature.symbol, &stepped.symbol_enum) {
        (SymbolType::Enum(declared), Some(known)) => {
            let variants = symbols.iter().filter_map(|symbol| known.variant(symbol));
            variants.map(|variant| variant_pattern(declared, variant)).collect()
        }
        _ => symbols.ranges().iter().map(|&each| range(signature.mode(), each)).collect(),
    };
    quote!(#(#alternatives)|*)
}

/// The target and the output of a step, or `None` for a refusal.
type Effect = Option<(StateId, Option<OutputId>)>;

/// All the steps with one effect. Spelt out state by state, they take half as much flash again.
struct Arm {
    cases: Vec<Case>,
    effect: Effect,
}

struct Case {
    sources: Vec<usize>,
    /// `None` is `_`.
    symbols: Option<SymbolSet>,
}

/// The arms but for the last, which refuses all that is left.
///
/// In each state, the step that has the last symbol is written with `_`, after all the others. For
/// an enum, that is the only way to match the variants that the block does not name.
fn arms(stepped: &Stepped) -> Vec<Arm> {
    let all = stepped.notation.all_symbols();
    let (mut specific, mut wildcards) = (Arms::default(), Arms::default());
    for (source, state) in stepped.machine.states.iter().enumerate() {
        for arrow in &state.arrows {
            let effect = Some((arrow.target, arrow.output));
            if arrow.symbols.last() != all.last() {
                specific.add(source, Some(arrow.symbols.clone()), effect);
                continue;
            }
            wildcards.add(source, None, effect);
            let refused = all.difference(&state.expected());
            if !refused.is_empty() {
                specific.add(source, Some(refused), None);
            }
        }
    }
    specific.list.extend(wildcards.list);
    specific.list
}

/// Arms under construction, with the place of each arm and case.
#[derive(Default)]
struct Arms {
    list: Vec<Arm>,
    arms: Map<Effect, usize>,
    cases: Map<(usize, Option<SymbolSet>), usize>,
}

impl Arms {
    fn add(&mut self, source: usize, symbols: Option<SymbolSet>, effect: Effect) {
        let arm = *self.arms.get_or_insert_with(effect, || {
            self.list.push(Arm { cases: Vec::new(), effect });
            self.list.len() - 1
        });
        let cases = &mut self.list[arm].cases;
        let case = *self.cases.get_or_insert_with((arm, symbols.clone()), || {
            cases.push(Case { sources: Vec::new(), symbols });
            cases.len() - 1
        });
        cases[case].sources.push(source);
    }
}
