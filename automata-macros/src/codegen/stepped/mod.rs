//! A machine that takes one step at a time: its types and its methods.

mod arms;
mod refusal;
mod signature;
mod states;
mod step;
mod trace;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use self::signature::symbol_type;
use self::states::States;
use super::attributes::{derives, documented};
use super::{Runtime, explained, hygienic};
use crate::lower::{Lowered, Stepped};

/// Returns the declarations and the implementation. Only the first declaration lacks `cfgs`.
pub fn generate(
    runtime: &Runtime,
    lowered: &Lowered,
    stepped: &Stepped,
    cfgs: &TokenStream,
    poisoned_count: Option<TokenStream>,
) -> (TokenStream, TokenStream) {
    let (visibility, name) = (&lowered.item.visibility, &lowered.item.name.ident);
    let attributes =
        documented(lowered.attributes.iter().copied(), "A machine that takes one step at a time.");
    let construction = stepped.construction.as_deref();
    let (page, explanation) =
        construction.map(|built| explained::generate(runtime, &quote!(#name), built)).unzip();
    let trace = construction.and_then(|built| trace::method(runtime, stepped, built));
    let states = States::new(lowered, stepped);
    let (state_type, state_declarations) = (&states.name, states.declarations(cfgs));
    let derives = derives(&lowered.attributes).into_iter().map(|(_, path)| path);
    let declaration = quote_spanned! {lowered.item.location()=>
        #[derive(#(#derives),*)]
        #attributes
        #page
        #visibility struct #name { state: #state_type }

        #state_declarations
    };

    let start = states.path(0);
    let default = (!states.is_derived("Default")).then(|| {
        quote_spanned! {hygienic()=>
            #[automatically_derived]
            impl ::core::default::Default for #name {
                fn default() -> Self { Self::new() }
            }
        }
    });
    // A constant that starts a stub is not evaluated, and so raises no second error.
    let (poison, use_of_poison) = poisoned_count
        .map(|count| {
            (
                quote!(const __STATES: ::core::primitive::usize = #count;),
                quote!(let _ = Self::__STATES;),
            )
        })
        .unzip();
    let (step, advance) =
        (step::method(runtime, stepped), step::advance(runtime, stepped, &states));
    let checks = step::checks(stepped);
    let is_accepting = states.is_among(|state| state.is_accepting);
    let input = explanation.is_some().then(|| quote_spanned!(hygienic()=> const fn input() {}));
    let accepts = stepped.signature.parameters.is_empty().then(|| accepts(runtime, stepped));
    let (queries, debug) = (states.queries(), states.debug());
    let ours = quote_spanned! {hygienic()=>
        impl #name {
            #poison

            /// The machine at its start.
            #[must_use]
            pub const fn new() -> Self {
                #use_of_poison
                Self { state: #start }
            }

            #step

            /// Whether the symbols so far are a string of the machine's language.
            #[must_use]
            pub const fn is_accepting(&self) -> ::core::primitive::bool { #is_accepting }

            #queries
            #accepts
            #trace
        }

        #default
        #debug
        #explanation

        // These hide any constants of their names, which would turn parameters into patterns.
        #input
        const fn state() {}
        const fn symbol() {}
        const fn symbols() {}
    };
    let allow = states.is_deprecated().then(|| quote!(#[allow(deprecated)]));
    let implementation = quote_spanned! {hygienic()=>
        impl #name { #advance }
        #checks
        #allow
        const _: () = { #ours };
    };
    (declaration, implementation)
}

fn accepts(runtime: &Runtime, stepped: &Stepped) -> TokenStream {
    let (symbol, bool) = (symbol_type(stepped), quote!(::core::primitive::bool));
    let signature = over_symbols(stepped, &quote!(&mut Self,), &bool, &bool);
    quote_spanned! {hygienic()=>
        /// Whether a new machine takes all these symbols, and then accepts.
        #[must_use]
        pub fn accepts #signature {
            let __step: fn(&mut Self, #symbol) -> #bool = |state, symbol| state.step(symbol).is_ok();
            #runtime::__private::run(Self::new(), symbols, __step).is_some_and(|state| state.is_accepting())
        }
    }
}

/// The signature of a function that takes `symbols` and gives `result`. It can hand each symbol to
/// a `fn(#before Symbol) -> #after`.
fn over_symbols(
    stepped: &Stepped,
    before: &TokenStream,
    after: &TokenStream,
    result: &TokenStream,
) -> TokenStream {
    let symbol = symbol_type(stepped);
    match stepped.symbol_enum {
        None => quote_spanned! {hygienic()=>
            (symbols: impl ::core::iter::IntoIterator<Item = #symbol>) -> #result
        },
        // This says `Item = &Enum` in a way that lets the enum have lifetimes that nobody wrote.
        Some(_) => quote_spanned! {hygienic()=>
            <'s, __Symbol: 's>(symbols: impl ::core::iter::IntoIterator<Item = &'s __Symbol>) -> #result
            where fn(#before #symbol) -> #after: ::core::ops::Fn(#before &'s __Symbol) -> #after
        },
    }
}
