//! The calls by which parcels are collected: `first! { in [{in next!} {in last!}] cargo... }`.
//!
//! No expression or type starts with `in`, so a macro that is no fragment fails at once. Each call
//! brings its own `in`, whose span puts that error on the name of the import.

use crate::list::ToList;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

/// The `in`, any items that appear when the call is reached, and the macro's path with its `!`.
pub struct Call {
    keyword: TokenStream,
    head: TokenStream,
}

impl Call {
    pub fn new(path: TokenStream, span: Span) -> Self {
        Self { keyword: quote_spanned!(span=> in), head: quote_spanned!(span=> #path!) }
    }

    pub fn after(self, items: TokenStream) -> Self {
        let Self { keyword, head } = self;
        Self { keyword, head: quote!(#items #head) }
    }

    fn read(tokens: TokenStream) -> Option<Self> {
        let mut tokens = tokens.into_iter();
        Some(Self { keyword: tokens.next()?.into(), head: tokens.collect() })
    }
}

impl ToTokens for Call {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { keyword, head } = self;
        tokens.extend(quote!({ #keyword #head }));
    }
}

/// Makes the `calls` in turn. The last one is given `cargo`, and then a parcel from each other one.
pub fn start(calls: &[Call], cargo: &TokenStream) -> TokenStream {
    let Some((Call { keyword, head }, later)) = calls.split_first() else {
        return TokenStream::new();
    };
    quote!(#head { #keyword [#(#later)*] #cargo })
}

/// A macro that adds a parcel with these `contents`.
pub fn carrier(name: &TokenStream, contents: &TokenStream) -> TokenStream {
    quote! {
        macro_rules! #name {
            (in [{ $in:tt $($next:tt)* } $($later:tt)*] $($cargo:tt)*) => {
                $($next)* { $in [$($later)*] $($cargo)* { #contents } }
            };
        }
    }
}

/// Does as a carrier with an empty parcel would.
pub fn pass_on_nothing(input: TokenStream) -> Option<TokenStream> {
    let mut cargo = input.into_iter().skip(1);
    let calls = groups(contents(cargo.next()?)?)?;
    let calls: Option<Vec<_>> = calls.into_iter().map(Call::read).collect();
    Some(start(&calls?, &quote!(#(#cargo)* {})))
}

/// What the last call is given: `N` groups of cargo, and the parcels.
pub fn finish<const N: usize>(input: TokenStream) -> Option<([TokenStream; N], Vec<TokenStream>)> {
    let mut groups = groups(input.into_iter().skip(2))?.into_iter();
    let cargo = Vec::from_iter(groups.by_ref().take(N)).try_into().ok()?;
    Some((cargo, groups.to_list()))
}

/// The contents of each token, if all are groups.
pub fn groups(tokens: impl IntoIterator<Item = TokenTree>) -> Option<Vec<TokenStream>> {
    tokens.into_iter().map(contents).collect()
}

fn contents(token: TokenTree) -> Option<TokenStream> {
    if let TokenTree::Group(group) = token { Some(group.stream()) } else { None }
}
