//! The types that users see, and their trait implementations.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::attributes::documented;
use super::statics::number;
use super::{Runtime, compiled, explained, hygienic, lexer, step, value};
use crate::explain::Construction;
use crate::lower::{Lowered, Product, Recognizer};
use crate::syntax::{Fields, ForeignKind, Item};

/// `unknown_states` is the state count of a stub: an expression that rests on an error.
pub fn generate(
    runtime: &Runtime,
    lowered: &Lowered,
    cfgs: &TokenStream,
    unknown_states: Option<TokenStream>,
) -> TokenStream {
    let (declaration, implementation) = match &lowered.product {
        Product::Machine(recognizer, construction) => {
            machine(runtime, lowered, recognizer, construction.as_deref(), unknown_states)
        }
        Product::Lexer(lexing) => lexer::generate(runtime, lowered, lexing),
        Product::Stepped(stepped) => {
            super::stepped::generate(runtime, lowered, stepped, cfgs, unknown_states)
        }
        Product::Nothing => return TokenStream::new(),
    };
    let variants = if let Product::Lexer(lexing) = &lowered.product {
        &lexing.written.variants[..]
    } else {
        &[]
    };
    let of_variants = variants.iter().flat_map(|variant| &variant.attributes.foreign);
    let allow = lowered
        .attributes
        .iter()
        .copied()
        .chain(of_variants)
        .any(|attribute| attribute.kind == ForeignKind::Deprecated);
    let allow = allow.then(|| quote!(#[allow(deprecated)]));
    quote_spanned! {hygienic()=>
        #declaration
        #cfgs
        #allow
        const _: () = { #implementation };
    }
}

fn machine(
    runtime: &Runtime,
    lowered: &Lowered,
    recognizer: &Recognizer,
    construction: Option<&Construction>,
    unknown_states: Option<TokenStream>,
) -> (TokenStream, TokenStream) {
    let item @ Item { visibility, fields, .. } = lowered.item;
    let (declared_type, own_type) = (item.declared_type(), item.elided_type());
    let attributes = documented(lowered.attributes.iter().copied(), "A finite automaton.");
    let (page, explanation) =
        construction.map(|built| explained::generate(runtime, &own_type, built)).unzip();
    let semicolon = (!fields.as_ref().is_some_and(Fields::are_named))
        .then(|| quote_spanned!(item.location()=> ;));
    let declaration = quote_spanned! {item.location()=>
        #attributes
        #page
        #visibility struct #declared_type #fields #semicolon
    };
    let values = fields.as_ref().map(|fields| value::of_struct(runtime, item, fields, recognizer));

    let module =
        compiled::machine(runtime, recognizer, &|plan| step::const_matcher(recognizer.mode, plan));
    let body = match &unknown_states {
        Some(_) => quote!(<Self as #runtime::Automaton>::STATES == 0),
        None => quote_spanned!(hygienic()=> __automata::matches(input)),
    };
    let states = unknown_states
        .unwrap_or_else(|| number(recognizer.automata.whole.len()).into_token_stream());
    let implementation = quote_spanned! {hygienic()=>
        #module

        #[automatically_derived]
        impl #runtime::Automaton for #own_type {
            const STATES: ::core::primitive::usize = #states;
            type Compiled = __automata::Dfa;
        }

        #values

        const _: () = {
            /// Hides any constant of this name, which would turn the parameters below into patterns.
            const fn input() {}

            impl #own_type {
                /// Whether the whole input is in the language. Unlike `matches`, it works in `const`.
                #[must_use]
                pub const fn matches_const(input: &[::core::primitive::u8]) -> ::core::primitive::bool {
                    #body
                }
            }

            #explanation
        };
    };
    (declaration, implementation)
}
