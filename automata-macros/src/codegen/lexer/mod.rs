//! The enum of a lexer.

mod action;
mod build;
mod values;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use self::values::with_values;
use super::attributes::{MAX_DERIVED_DEBUG, debug_by_place, debug_by_table, derives, documented};
use super::{Runtime, compiled, hygienic};
use crate::automaton::Mode;
use crate::lower::{Lowered, LoweredLexer};
use crate::plan::{Scans, Usage};
use crate::syntax::{Item, Lexer, Variant};

/// Returns the declaration and the implementation.
pub fn generate(
    runtime: &Runtime,
    lowered: &Lowered,
    lexing: &LoweredLexer,
) -> (TokenStream, TokenStream) {
    let LoweredLexer { written, outcomes, lexer, .. } = lexing;
    let item @ Item { visibility, .. } = lowered.item;
    let mut derives = if written.has_values() { Vec::new() } else { derives(&lowered.attributes) };
    let is_large = written.variants.len() > MAX_DERIVED_DEBUG;
    let debug = derives.pop_if(|(name, _)| is_large && *name == "Debug");
    let debug = debug.map(|_| large_debug(runtime, item, written));
    let derives = derives.iter().map(|(_, path)| path);
    let attributes = documented(lowered.attributes.iter().copied(), "The tokens of a lexer.");
    let variants =
        written.variants.iter().map(|Variant { attributes, name, fields, discriminant }| {
            let (attributes, name) = (documented(&attributes.foreign, "A token."), &name.ident);
            let discriminant = discriminant.iter();
            quote!(#attributes #name #fields #(= #discriminant)*)
        });
    let holder = lifetime_holder(item, written);
    let own_type = item.declared_type();
    let declaration = quote_spanned! {item.location()=>
        #[derive(#(#derives),*)]
        #attributes
        #visibility enum #own_type { #(#variants,)* #holder }
    };

    let usage = Usage { matches: false, scans: Scans::Lex { skip: outcomes.skip() } };
    let module =
        compiled::module(runtime, "__lexer", lexer, &lexer.automata.search, usage, &|_| quote!());
    let slice = match lexer.mode {
        Mode::Text => quote!(::core::primitive::str),
        Mode::Bytes => quote!([::core::primitive::u8]),
    };
    if written.has_values() {
        let tokens = with_values(runtime, item, lexing, &slice);
        return (declaration, quote!(#module #tokens));
    }
    let names = written.variants.iter().filter(|it| !it.may_be_absent()).map(|it| &it.name.ident);
    let implementation = quote_spanned! {hygienic()=>
        #module

        #[automatically_derived]
        impl #runtime::Lexer for #own_type {
            type Compiled = __lexer::Dfa;
            type __Slice = #slice;
            const __VARIANTS: &'static [Self] = &[#(Self::#names),*];
        }

        #debug
    };
    (declaration, implementation)
}

fn large_debug(runtime: &Runtime, item: &Item, written: &Lexer) -> TokenStream {
    let names = Vec::from_iter(written.variants.iter().map(|it| &*it.name.text));
    if !written.has_discriminants() {
        return debug_by_table(&item.name.ident, &names);
    }
    let place = quote_spanned! {hygienic()=>
        ::core::iter::Iterator::count(::core::iter::Iterator::take_while(
            <Self as #runtime::Lexer>::__VARIANTS.iter(),
            |__other| ::core::mem::discriminant(*__other) != ::core::mem::discriminant(self),
        ))
    };
    debug_by_place(&item.name.ident, &names, &place)
}

/// Rust wants some field to use the enum's lifetime. If only the extras do, this is a variant that
/// has such a field, and cannot be made.
fn lifetime_holder(item: &Item, written: &Lexer) -> Option<TokenStream> {
    let lifetime = item.lifetime.as_ref()?;
    let mut fields = written.variants.iter().flat_map(|variant| &variant.fields.list);
    let is_needed = written.extras.as_ref()?.has_lifetime(lifetime)
        && !fields.any(|field| field.rust_type.has_lifetime(lifetime));
    is_needed.then(|| {
        quote_spanned! {hygienic()=>
            #[doc(hidden)]
            __Lifetime(::core::convert::Infallible, ::core::marker::PhantomData<&#lifetime ()>),
        }
    })
}
