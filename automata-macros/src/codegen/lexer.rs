//! The enum of a lexer, and how its tokens are made.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::attributes::{MAX_DERIVED_DEBUG, debug_by_place, debug_by_table, derives, documented};
use super::statics::number;
use super::value::{self, Builder, Filling};
use super::{Runtime, action, compiled, hygienic};
use crate::automaton::{Captures, Mode, Position, RuleId};
use crate::lower::{Lowered, LoweredLexer, Outcome};
use crate::plan::{Scans, Usage};
use crate::syntax::{Code, Fields, Item, Lexer, Name, Variant};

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

fn with_values(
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

/// `Build`, for the rules that have no action.
fn build(
    runtime: &Runtime,
    item: &Item,
    LoweredLexer { outcomes, lexer, .. }: &LoweredLexer,
    errors: &TokenStream,
) -> TokenStream {
    let mut builder = Builder::new(runtime, lexer);
    let (mut plain, mut sliced, mut arms) = (Vec::new(), Vec::new(), TokenStream::new());
    let slice = quote_spanned!(hygienic()=> __slice);
    for (rule, outcome) in outcomes.list.iter().enumerate() {
        match outcome {
            Outcome::Plain(Variant { name: Name { ident, .. }, .. }) => {
                plain.push((rule, quote!(Self::#ident)))
            }
            Outcome::Fill(Variant { name: Name { ident, .. }, fields, .. }, Some(captures))
                if is_slice(item, fields, captures, lexer.mode) =>
            {
                let values = fields.filled([slice.clone()]);
                sliced.push((rule, quote!(Self::#ident #values)));
            }
            Outcome::Fill(Variant { name, fields, .. }, Some(captures)) => {
                let only_field = (fields.list.len() == 1).then_some(&*name.text);
                let name = &name.ident;
                let value = builder.value(&Filling {
                    path: quote!(Self::#name),
                    rule: RuleId::new(rule),
                    fields,
                    captures,
                    only_field,
                });
                let rule = number(rule);
                arms.extend(quote!(#rule => __rt::Some(__rt::Ok(#value)),));
            }
            Outcome::Fill(_, None) | Outcome::Act(..) | Outcome::Choose(_) => {}
        }
    }
    let take_slice = match lexer.mode {
        Mode::Text => quote_spanned!(hygienic()=> let #slice = __found.text()?;),
        Mode::Bytes => quote_spanned!(hygienic()=> let #slice = __found.bytes();),
    };
    let (plain, sliced) = (alike(&plain, &quote!()), alike(&sliced, &take_slice));
    builder.finish(
        item,
        errors,
        &quote_spanned! {hygienic()=>
            #plain
            let __found = __found();
            #sliced
            match __rule { #arms _ => __rt::None }
        },
    )
}

/// Returns the token if the rule is one of these, whose tokens differ in their variant alone.
///
/// By themselves they become arithmetic, where among the others each is a jump that is hard to
/// predict. That takes comparisons: a pattern would be merged with the `match` on the others.
fn alike(tokens: &[(usize, TokenStream)], preparation: &TokenStream) -> TokenStream {
    let mut code = TokenStream::new();
    for run in tokens.chunk_by(|a, b| a.0 + 1 == b.0) {
        let [others @ .., (_, last)] = run else { continue };
        let mut arms = TokenStream::new();
        for (rule, token) in others {
            let rule = number(*rule);
            arms.extend(quote!(#rule => #token,));
        }
        let (first, count) = (number(run[0].0), number(run.len()));
        code.extend(quote_spanned! {hygienic()=>
            if __rule.wrapping_sub(#first) < #count {
                #preparation
                return __rt::Some(__rt::Ok(match __rule { #arms _ => #last }));
            }
        });
    }
    code
}

/// Whether there is one field, which is written as the lexer's slice and takes the whole token.
fn is_slice(item: &Item, fields: &Fields, captures: &Captures, mode: Mode) -> bool {
    let ([field], [ends], Some(lifetime)) =
        (&fields.list[..], &captures.fields[..], &item.lifetime)
    else {
        return false;
    };
    let slice = if mode == Mode::Text { "str" } else { "[u8]" };
    *ends == Position::WHOLE
        && field.with.is_none()
        && field.rust_type.text() == format!("&{} {slice}", lifetime.text())
}
