//! Tables as statics of byte strings. Each is its own static, so the linker drops unused ones.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::hygienic;
use crate::plan::{Cuts, Numbers, Sparse};

/// A number with no type suffix.
pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

#[derive(Default)]
pub struct Statics {
    items: TokenStream,
    size: usize,
}

impl ToTokens for Statics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.items.to_tokens(tokens);
    }
}

impl Statics {
    /// The size of all the tables so far.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Declares a table for vector loads, and gives a reference to it.
    pub fn aligned(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        self.size += bytes.len();
        let (name, len, bytes) = parts(name, bytes);
        self.items.extend(quote!(static #name: rt::Aligned<#len> = rt::Aligned(*#bytes);));
        quote!(&#name.0)
    }

    /// Counts a table that the runtime builds while compiling.
    pub fn count(&mut self, bytes: usize) {
        self.size += bytes;
    }

    /// Declares a table, and gives a reference to it.
    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        self.size += bytes.len();
        let (name, len, bytes) = parts(name, bytes);
        self.items.extend(quote!(static #name: [u8; #len] = *#bytes;));
        quote!(&#name)
    }

    /// Declares a table, and gives an `rt::Numbers` over it.
    pub fn numbers(&mut self, name: &str, numbers: &Numbers) -> TokenStream {
        let (width, bytes) = (number(numbers.width), self.bytes(name, &numbers.bytes));
        quote!(rt::Numbers::new(#width, #bytes))
    }

    /// Declares the tables of an `rt::Sparse` but `starts`, and gives the value.
    pub fn sparse(&mut self, sparse: &Sparse, cuts: &Cuts, starts: &TokenStream) -> TokenStream {
        let cut_classes = self.numbers("CUT_CLASSES", &Numbers::new(&cuts.classes));
        let rows = self.numbers("EDGE_ROWS", &sparse.rows);
        let classes = self.numbers("EDGE_CLASSES", &sparse.classes);
        let targets = self.numbers("EDGE_TARGETS", &sparse.targets);
        quote! {
            rt::Sparse {
                cuts: #starts,
                cut_classes: #cut_classes,
                rows: #rows,
                classes: #classes,
                targets: #targets,
            }
        }
    }

    pub fn cut_starts(&mut self, cuts: &Cuts) -> TokenStream {
        self.numbers("CUTS", &Numbers::new(&cuts.starts))
    }
}

fn parts(name: &str, bytes: &[u8]) -> (Ident, Literal, Literal) {
    (Ident::new(name, hygienic()), number(bytes.len()), Literal::byte_string(bytes))
}

pub fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
