//! The doc comments and the derived traits of the types that users see.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::hygienic;
use crate::list::ToList;
use crate::syntax::{Foreign, ForeignKind};

/// rustc's memory for a derived `Debug` is quadratic: 9 GB for 20,000 variants.
pub const MAX_DERIVED_DEBUG: usize = 500;

pub fn debug_by_table(name: &Ident, names: &[&str]) -> TokenStream {
    debug_by_place(name, names, &quote_spanned!(hygienic()=> *self as ::core::primitive::usize))
}

/// `place` says which of the `names` is that of `self`.
pub fn debug_by_place(name: &Ident, names: &[&str], place: &TokenStream) -> TokenStream {
    quote_spanned! {hygienic()=>
        #[automatically_derived]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const NAMES: &[&::core::primitive::str] = &[#(#names),*];
                __f.write_str(NAMES[#place])
            }
        }
    }
}

/// The attributes, with a doc comment if they have none, so that `missing_docs` is content.
pub fn documented<'a>(attributes: impl IntoIterator<Item = &'a Foreign>, doc: &str) -> TokenStream {
    let attributes = attributes.into_iter().to_list();
    let has_doc = attributes.iter().any(|attribute| attribute.kind == ForeignKind::Doc);
    let doc = (!has_doc).then(|| quote!(#[doc = #doc]));
    quote!(#doc #(#attributes)*)
}

/// The traits that a lexer's enum derives, but for those that its author derives too.
/// `Debug` comes last.
pub fn derives(attributes: &[&Foreign]) -> Vec<(&'static str, TokenStream)> {
    let lists = attributes.iter().filter_map(|attribute| match &attribute.kind {
        ForeignKind::Derive(words) => Some(words),
        _ => None,
    });
    let is_derived = |name: &str| lists.clone().flatten().any(|word| word == name);
    let all = [
        ("Clone", quote!(::core::clone::Clone)),
        ("Copy", quote!(::core::marker::Copy)),
        ("PartialEq", quote!(::core::cmp::PartialEq)),
        ("Eq", quote!(::core::cmp::Eq)),
        ("Hash", quote!(::core::hash::Hash)),
        ("Debug", quote!(::core::fmt::Debug)),
    ];
    all.into_iter().filter(|(name, _)| !is_derived(name)).to_list()
}
