//! Types with fields, and the code that fills those from a match.
//!
//! The user's types and functions stand in this code. So it takes no short names for itself, and
//! what rests on them is located at their tokens, where rustc will show its errors.

use proc_macro2::{Group, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::statics::number;
use super::{Runtime, hygienic, tags};
use crate::automaton::{Base, Captures, Mode, Position, RuleId};
use crate::lower::Recognizer;
use crate::plan::tagging;
use crate::syntax::{Code, Field, Fields, Item};

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Code {
    /// The span for our tokens that stand for this code.
    pub fn location(&self) -> Span {
        hygienic().located_at(self.site.first)
    }
}

/// As they are declared.
impl ToTokens for Fields {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let fields = self.list.iter().map(|Field { prefix, name, rust_type, .. }| {
            let name = name.as_ref().map(|name| &name.ident).into_iter();
            quote!(#prefix #(#name:)* #rust_type,)
        });
        tokens.extend(self.delimiter.map(|delimiter| {
            let mut group = Group::new(delimiter, fields.collect());
            group.set_span(self.site.first);
            group
        }));
    }
}

impl Fields {
    /// As they stand in a constructor, with these values.
    pub fn filled(&self, values: impl IntoIterator<Item = TokenStream>) -> Option<Group> {
        let fields = self.list.iter().zip(values).map(|(field, value)| {
            let name = field.name.as_ref().map(|name| &name.ident).into_iter();
            let allow = field.is_deprecated.then(|| quote!(#[allow(deprecated)]));
            quote!(#allow #(#name:)* #value,)
        });
        Some(Group::new(self.delimiter?, fields.collect()))
    }
}

impl Item {
    /// The span for the declaration of its type. rustc's help to add a derive points there.
    pub fn location(&self) -> Span {
        hygienic().located_at(self.start)
    }

    /// The generated type, with `'_` for its lifetime.
    pub fn elided_type(&self) -> TokenStream {
        let (name, lifetime) = (&self.name.ident, self.lifetime.as_ref().map(|_| quote!(<'_>)));
        quote!(#name #lifetime)
    }

    /// The generated type, as it is declared.
    pub fn declared_type(&self) -> TokenStream {
        let (name, lifetime) = (&self.name.ident, self.lifetime.iter());
        quote!(#name #(<#lifetime>)*)
    }

    /// The lifetime of the input in an `impl`: the item's own, or else a new one.
    pub fn input_lifetime(&self) -> TokenStream {
        self.lifetime
            .as_ref()
            .map_or_else(|| quote_spanned!(hygienic()=> '__input), Code::to_token_stream)
    }
}

/// One way to build a value: a struct's, or that of one rule.
pub struct Filling<'a> {
    /// `Self`, or `Self::Variant`.
    pub path: TokenStream,
    pub rule: RuleId,
    pub fields: &'a Fields,
    pub captures: &'a Captures,
    /// What errors call the only field, if not by its number.
    pub only_field: Option<&'a str>,
}

/// The implementation of `Build`, and the modules that it needs.
pub struct Builder<'a> {
    pub runtime: &'a Runtime,
    pub recognizer: &'a Recognizer,
    modules: Vec<TokenStream>,
    /// For each rule whose captures look ahead: whether they are unsettled in a match of it.
    unsettled: Vec<TokenStream>,
}

impl<'a> Builder<'a> {
    pub fn new(runtime: &'a Runtime, recognizer: &'a Recognizer) -> Self {
        Self { runtime, recognizer, modules: Vec::new(), unsettled: Vec::new() }
    }

    /// A block with the value of the match `__found`, for `__build`. It returns early if there is none.
    pub fn value(
        &mut self,
        Filling { path, rule, fields, captures, only_field }: &Filling,
    ) -> TokenStream {
        let find_tags = captures.dfa.as_ref().map(|dfa| {
            let module = format_ident!("__tags{}", self.modules.len(), span = hygienic());
            self.modules.push(tags::module(self.runtime, &module, dfa, self.recognizer));
            if dfa.looks_ahead() {
                let rule = number(rule.0);
                self.unsettled.push(quote_spanned!(hygienic()=> #rule => #module::TAGGED.is_unsettled(__input, __span),));
            }
            quote_spanned!(hygienic()=> let __tags = #module::tags(__found.input, __found.start..__found.end)?;)
        });
        let values =
            fields.list.iter().zip(&captures.fields).enumerate().map(|(index, (field, ends))| {
                let name = field.name.as_ref().map(|name| &*name.text).or(*only_field);
                self.field(field, &name.map_or_else(|| index.to_string(), String::from), *ends)
            });
        let values = fields.filled(values);
        quote_spanned!(hygienic()=> { #find_tags #path #values })
    }

    fn field(&self, field: &Field, name: &str, ends: [Position; 2]) -> TokenStream {
        let inner = field.rust_type.inside_option();
        let rust_type = inner.as_ref().unwrap_or(&field.rust_type);
        let [start, end] = ends.map(position);
        let location = field.with.as_ref().unwrap_or(rust_type).location();
        let capture = quote_spanned!(location=> __found.capture(#name, #start, #end));
        let converted = match (&field.with, self.recognizer.mode) {
            (None, _) if rust_type.is_collection() => {
                quote_spanned!(location=> __rt::listed::<#rust_type, Self::__Cause>(#capture))
            }
            (None, _) => {
                quote_spanned!(location=> <__rt::Field<#rust_type>>::NEW.convert::<Self::__Cause>(#capture))
            }
            (Some(with), Mode::Bytes) => {
                quote_spanned!(location=> #capture.with_bytes::<#rust_type, Self::__Cause, _>(#with))
            }
            (Some(with), _) => {
                quote_spanned!(location=> #capture.with_text::<#rust_type, Self::__Cause, _>(#with))
            }
        };
        let value = quote_spanned! {hygienic()=>
            match #converted {
                __rt::Ok(__value) => __value,
                __rt::Err(__failure) => return __rt::Some(__rt::Err(__failure)),
            }
        };
        match (inner, ends[1].base) {
            (None, _) => value,
            (Some(_), Base::Tag(tag)) => {
                let tag = number(tag.0);
                quote_spanned!(hygienic()=> if __tags[#tag] == __rt::ABSENT { __rt::None } else { __rt::Some(#value) })
            }
            (Some(_), _) => quote_spanned!(hygienic()=> __rt::Some(#value)),
        }
    }

    /// `body` is that of `__build`.
    pub fn finish(self, item: &Item, cause: &TokenStream, body: &TokenStream) -> TokenStream {
        let Self { runtime, modules, unsettled, .. } = self;
        let is_unsettled = (!unsettled.is_empty()).then(|| {
            let signature = unsettled_signature();
            quote_spanned!(hygienic()=> #[inline] fn __is_unsettled #signature { match __rule { #(#unsettled)* _ => false } })
        });
        let (own_type, lifetime) = (item.declared_type(), item.input_lifetime());
        quote_spanned! {hygienic()=>
            use #runtime::__private::{self as __rt, ByFromStr as _, ByNesting as _};

            #(#modules)*

            #[automatically_derived]
            impl<#lifetime> __rt::Build<#lifetime> for #own_type {
                type __Cause = #cause;

                #[inline]
                fn __build(
                    __rule: ::core::primitive::u32,
                    __found: impl ::core::ops::FnOnce() -> __rt::Found<#lifetime>,
                ) -> ::core::option::Option<::core::result::Result<Self, __rt::Failure<Self::__Cause>>> {
                    #body
                }

                #is_unsettled
            }
        }
    }
}

/// The parameters and the result of the functions that say whether captures are unsettled.
pub fn unsettled_signature() -> TokenStream {
    quote_spanned! {hygienic()=>
        (
            __rule: ::core::primitive::u32,
            __input: &[::core::primitive::u8],
            __span: ::core::ops::Range<::core::primitive::usize>,
        ) -> ::core::primitive::bool
    }
}

fn position(Position { base, distance }: Position) -> TokenStream {
    let (origin, method) = match base {
        Base::Start => (quote_spanned!(hygienic()=> __found.start), quote!(wrapping_add)),
        Base::End => (quote_spanned!(hygienic()=> __found.end), quote!(wrapping_sub)),
        Base::Tag(tag) => {
            let tag = number(tag.0);
            (quote_spanned!(hygienic()=> __tags[#tag]), quote!(wrapping_sub))
        }
    };
    let distance = (distance > 0).then(|| number(distance)).into_iter();
    quote!(#origin #(.#method(#distance))*)
}

/// `Parse` on the DFAs in the module `__automata`.
pub fn parse_impl(runtime: &Runtime, item: &Item, is_exact: bool) -> TokenStream {
    let (own_type, lifetime) = (item.declared_type(), item.input_lifetime());
    quote_spanned! {hygienic()=>
        #[automatically_derived]
        impl<#lifetime> #runtime::Parse<#lifetime> for #own_type {
            type __Machine = __automata::Dfa;
            const __IS_EXACT: ::core::primitive::bool = #is_exact;
        }
    }
}

/// All that a struct has beyond what any machine has. A stub has no captures.
pub fn of_struct(
    runtime: &Runtime,
    item: &Item,
    fields: &Fields,
    recognizer: &Recognizer,
) -> TokenStream {
    let (mut builder, captures) =
        (Builder::new(runtime, recognizer), recognizer.automata.captures.as_ref());
    let value = captures.map(|captures| {
        builder.value(&Filling {
            path: quote!(Self),
            rule: RuleId::FIRST,
            fields,
            captures,
            only_field: None,
        })
    });
    // With no tags to find, the kernels would check the input. A short shape is not worth their call.
    let check = captures.filter(|it| it.is_exact && it.dfa.is_none()).and_then(|_| {
        let shape = tagging::fixed_shape(&recognizer.automata.whole)?;
        let place = quote_spanned!(hygienic()=> __found.input.bytes(), __found.start);
        let (fits, len) = (tags::fits(&quote_spanned!(hygienic()=> __rt), &place, &shape), number(shape.len()));
        Some(quote_spanned!(hygienic()=> if !(__found.end - __found.start == #len && #fits) { return __rt::None; }))
    });
    let body = value.map_or_else(
        || quote!(__rt::None),
        |value| quote_spanned!(hygienic()=> let __found = __found(); #check __rt::Some(__rt::Ok(#value))),
    );
    let build = builder.finish(item, &quote!(__rt::Discard), &body);
    let is_exact = check.is_some() || captures.is_some_and(|it| it.is_exact && it.dfa.is_some());
    let parse = parse_impl(runtime, item, is_exact);
    let name = &item.name.ident;
    let from_str = item.lifetime.is_none().then(|| {
        quote_spanned! {hygienic()=>
            #[automatically_derived]
            impl ::core::str::FromStr for #name {
                type Err = #runtime::ParseError;

                #[inline]
                fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #runtime::ParseError> {
                    <Self as #runtime::Parse<'_>>::parse(__text)
                }
            }

            #[automatically_derived]
            impl __rt::FromStrIsParse for #name {}
        }
    });
    quote!(#build #parse #from_str)
}
