//! The enum of a lexer, and how its tokens are made.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::attributes::{MAX_DERIVED_DEBUG, debug_by_table, derives, documented};
use super::statics::number;
use super::value::{self, Builder, Filling};
use super::{Runtime, compiled, hygienic};
use crate::automaton::{Mode, RuleId};
use crate::lower::{Lowered, LoweredLexer, Outcome};
use crate::plan::{Scans, Usage};
use crate::syntax::{Code, Item, Variant};

/// Returns the declaration and the implementation.
pub fn generate(
    runtime: &Runtime,
    lowered: &Lowered,
    lexing: &LoweredLexer,
) -> (TokenStream, TokenStream) {
    let LoweredLexer { written, outcomes, lexer, .. } = lexing;
    let item @ Item { visibility, name, .. } = lowered.item;
    let mut derives = if written.has_values() { Vec::new() } else { derives(&lowered.attributes) };
    let is_large = written.variants.len() > MAX_DERIVED_DEBUG;
    let debug = derives.pop_if(|(name, _)| is_large && *name == "Debug").map(|_| {
        debug_by_table(
            &name.ident,
            &Vec::from_iter(written.variants.iter().map(|it| &*it.name.text)),
        )
    });
    let derives = derives.iter().map(|(_, path)| path);
    let attributes = documented(lowered.attributes.iter().copied(), "The tokens of a lexer.");
    let variants = written.variants.iter().map(|Variant { attributes, name, fields }| {
        let (attributes, name) = (documented(&attributes.foreign, "A token."), &name.ident);
        quote!(#attributes #name #fields)
    });
    let own_type = item.declared_type();
    let declaration = quote_spanned! {hygienic()=>
        #[derive(#(#derives),*)]
        #attributes
        #visibility enum #own_type { #(#variants,)* }
    };

    let usage = Usage { matches: false, scans: Scans::Lex { skip: outcomes.skip() } };
    let module =
        compiled::module(runtime, "__lexer", lexer, &lexer.automata.search, usage, |_| quote!());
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
    let location = written.error.as_ref().map_or(hygienic(), Code::location);
    let conversion =
        quote_spanned!(location=> <#error as ::core::convert::From<#runtime::ParseError>>::from);
    let build = build(runtime, item, lexing, &errors);
    let actions = outcomes.list.iter().enumerate().filter_map(|(rule, outcome)| match outcome {
        // An action for several fields has its error already.
        Outcome::Act(Some(variant), _) if variant.fields.list.len() > 1 => None,
        Outcome::Act(variant, action) => Some(action_arm(rule, *variant, action, &errors)),
        _ => None,
    });
    let parse = (!has_actions).then(|| {
        let module = compiled::machine(runtime, parser, |_| quote!());
        let parse = value::parse_impl(runtime, item, false);
        quote!(#module #parse)
    });
    let input = quote!(&#lifetime (impl ::core::convert::AsRef<[::core::primitive::u8]> + ?::core::marker::Sized));
    let signature = value::unsettled_signature();
    // An enum that borrows nothing takes input of any lifetime.
    let (on_impl, on_function) =
        if item.lifetime.is_some() { (Some(&lifetime), None) } else { (None, Some(&lifetime)) };
    quote_spanned! {hygienic()=>
        #build
        #parse

        #[automatically_derived]
        impl<#on_impl> __rt::Rules for #own_type {
            type Compiled = __lexer::Dfa;
            type Slice = #slice;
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
                __cursor: &mut #runtime::Cursor<#lifetime, #slice>,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                let __token = match __rule {
                    #(#actions)*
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

            /// Splits the input into tokens with their spans, in time linear in its length.
            ///
            /// LoweredLexer goes on after an error.
            #[inline]
            pub fn lex<#on_function>(__input: #input) -> #runtime::Tokens<#lifetime, Self> {
                __rt::lex(__rt::Input::new(__input))
            }

            /// The same for a buffer that may grow. It ends before the first token or error that
            /// more input could change, and `offset()` then says how much can be discarded.
            #[inline]
            pub fn lex_partial<#on_function>(__input: #input) -> #runtime::Tokens<#lifetime, Self> {
                __rt::lex_partial(__rt::Input::new(__input))
            }
        }
    }
}

/// `Build`, for the rules that have no action.
fn build(
    runtime: &Runtime,
    item: &Item,
    LoweredLexer { outcomes, lexer, .. }: &LoweredLexer,
    errors: &TokenStream,
) -> TokenStream {
    let mut builder = Builder::new(runtime, lexer);
    let (mut plain, mut arms) = (Vec::new(), TokenStream::new());
    for (rule, outcome) in outcomes.list.iter().enumerate() {
        match outcome {
            Outcome::Plain(variant) => plain.push(&variant.name.ident),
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
            Outcome::Fill(_, None) | Outcome::Act(..) => {}
        }
    }
    // By themselves, the plain variants become arithmetic, where among the others each is a jump.
    let plain = plain.split_last().map(|(last, others)| {
        let (rules, count) = ((0..others.len()).map(number), number(plain.len()));
        quote_spanned! {hygienic()=>
            if __rule < #count {
                return __rt::Some(__rt::Ok(match __rule { #(#rules => Self::#others,)* _ => Self::#last }));
            }
        }
    });
    builder.finish(
        item,
        errors,
        &quote_spanned!(hygienic()=> #plain let __found = __found(); match __rule { #arms _ => __rt::None }),
    )
}

fn action_arm(
    rule: usize,
    variant: Option<&Variant>,
    action: &Code,
    errors: &TokenStream,
) -> TokenStream {
    let field = variant.and_then(|variant| variant.fields.list.first());
    let value_type = field.map_or_else(|| quote!(()), |field| field.rust_type.tokens.clone());
    let (rule, name) = (number(rule), variant.map_or("skip", |variant| &variant.name.text));
    let call = quote_spanned!(action.location()=> __rt::act::<_, #value_type, #errors, _>(__cursor, #name, #action));
    let Some(Variant { name, fields, .. }) = variant else {
        return quote_spanned!(hygienic()=> #rule => __rt::Err(#call.err()?),);
    };
    let (name, value) = (&name.ident, quote_spanned!(hygienic()=> __value));
    let values = fields.filled(field.map(|_| value.clone()));
    quote_spanned!(hygienic()=> #rule => #call.map(|#value| Self::#name #values),)
}
