//! What an enum with values has in place of `Lexer`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::action;
use super::build::build;
use crate::codegen::statics::number;
use crate::codegen::{Runtime, compiled, hygienic, value};
use crate::lower::LoweredLexer;
use crate::syntax::{Code, Item};

pub fn with_values(
    runtime: &Runtime,
    item: &Item,
    lexing: &LoweredLexer,
    slice: &TokenStream,
) -> TokenStream {
    let LoweredLexer { written, outcomes, parser, .. } = lexing;
    let (own_type, lifetime) = (item.declared_type(), item.input_lifetime());
    let (skip, has_actions) = (number(outcomes.skip().0), written.has_actions());
    let (errors, error) = match &written.error {
        Some(error) => (quote_spanned!(error.location()=> __rt::Keep<#error>), quote!(#error)),
        None => (quote!(__rt::Discard), quote!(#runtime::ParseError)),
    };
    let location = location_of(written.error.as_ref());
    let conversion =
        quote_spanned!(location=> <#error as ::core::convert::From<#runtime::ParseError>>::from);
    let build = build(runtime, item, lexing, &errors);
    let actions = action::arms(item, outcomes, &errors);
    let guesses = has_actions.then(|| {
        quote!(
            use __rt::{AsResult as _, AsWritten as _};
        )
    });
    let extras = written.extras.as_ref().map_or_else(|| quote!(()), |it| it.tokens.clone());
    let starts = starts(runtime, item, written.extras.as_ref());
    let parse = (!has_actions).then(|| {
        let module = compiled::machine(runtime, parser, &|_| quote!());
        let parse = value::parse_impl(runtime, item, false);
        quote!(#module #parse)
    });
    let signature = value::unsettled_signature();
    let on_impl = &item.lifetime;
    quote_spanned! {location_of(written.extras.as_ref())=>
        #build
        #parse
        #guesses

        #[automatically_derived]
        impl<#on_impl> __rt::Rules for #own_type {
            type Compiled = __lexer::Dfa;
            type Slice = #slice;
            type Extras = #extras;
            const SKIP: ::core::primitive::u32 = #skip;
            const HAS_ACTIONS: ::core::primitive::bool = #has_actions;
        }

        #[automatically_derived]
        impl<#lifetime> __rt::Token<#lifetime> for #own_type {
            type Error = #error;

            #[inline]
            fn unmatched(__span: ::core::ops::Range<::core::primitive::usize>) -> #error {
                Self::__own_error(__rt::no_token(__span))
            }

            #[inline(always)]
            fn is_unsettled #signature {
                <Self as __rt::Build<#lifetime>>::__is_unsettled(__rule, __input, __span)
            }

            #[inline(always)]
            fn token(
                __rule: ::core::primitive::u32,
                __cursor: &mut #runtime::Cursor<#lifetime, #slice, <Self as __rt::Rules>::Extras>,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                let __token = match __rule {
                    #actions
                    _ => <Self as __rt::Build<#lifetime>>::__build(__rule, || __rt::found(__cursor))?,
                };
                __rt::Some(__token.map_err(|__failure| __rt::Errors::of(__failure).unwrap_or_else(Self::__own_error)))
            }
        }

        impl<#on_impl> #own_type {
            #[inline]
            fn __own_error(__error: #runtime::ParseError) -> #error {
                #conversion(__error)
            }

            #starts
        }
    }
}

/// The functions that start a lexer with values.
fn starts(runtime: &Runtime, item: &Item, extras: Option<&Code>) -> TokenStream {
    let (lifetime, location) = (item.input_lifetime(), location_of(extras));
    // An enum that borrows nothing takes input of any lifetime.
    let generics = item.lifetime.is_none().then(|| quote!(<#lifetime>));
    let input = quote_spanned! {location=>
        __input: &#lifetime (impl ::core::convert::AsRef<[::core::primitive::u8]> + ?::core::marker::Sized)
    };
    let tokens = quote_spanned!(location=> #runtime::Tokens<#lifetime, Self>);
    // With `for`, rustc checks the bound only where the function is called.
    let bound = extras
        .map(|extras| quote_spanned!(location=> where for<'__any> #extras: __rt::DefaultExtras));
    let default = extras
        .map_or_else(|| quote!(()), |_| quote_spanned!(location=> __rt::DefaultExtras::extras()));
    let with_extras = extras.map(|extras| {
        quote_spanned! {location=>
            /// As `lex`, but starts with these extras.
            #[inline]
            pub fn lex_with #generics(#input, __extras: #extras) -> #tokens {
                __rt::lex(__rt::Input::new(__input), __extras)
            }

            /// As `lex_partial`, but starts with these extras.
            #[inline]
            pub fn lex_partial_with #generics(#input, __extras: #extras) -> #tokens {
                __rt::lex_partial(__rt::Input::new(__input), __extras)
            }
        }
    });
    quote_spanned! {location=>
        /// Splits the input into tokens with their spans, in time linear in its length.
        ///
        /// Lexing goes on after an error.
        #[inline]
        pub fn lex #generics(#input) -> #tokens #bound {
            __rt::lex(__rt::Input::new(__input), #default)
        }

        /// The same for a buffer that may grow. It ends before the first token or error that
        /// more input could change, and `offset()` then says how much can be discarded.
        #[inline]
        pub fn lex_partial #generics(#input) -> #tokens #bound {
            __rt::lex_partial(__rt::Input::new(__input), #default)
        }

        #with_extras
    }
}

/// The span for our code that rests on one of the user's types, if there is one.
fn location_of(own_type: Option<&Code>) -> Span {
    own_type.map_or_else(hygienic, Code::location)
}
