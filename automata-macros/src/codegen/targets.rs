//! Which targets get which tables.
//!
//! A macro runs on the host and cannot know the target. So it writes every table, and puts each
//! under a `cfg`. A table's statics stand inside its constant, and go with it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::hygienic;
use super::statics::Statics;
use crate::syntax::Codegen;

/// A 16-bit target has no object of 32 KiB, and no room for a second one nearly that large.
const MAX_16_BIT_BYTES: usize = 31 << 10;

/// As tokens, the attribute that keeps an item to these targets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Targets {
    All,
    /// Those with no operating system, and the 16-bit ones.
    Small,
    /// All but the small ones.
    Large,
    Beyond16Bits,
}

impl ToTokens for Targets {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let is_16_bit = quote!(target_pointer_width = "16");
        let is_small =
            quote!(any(target_os = "none", target_os = "unknown", target_os = "uefi", #is_16_bit));
        tokens.extend(match self {
            Self::All => quote!(),
            Self::Small => quote!(#[cfg(#is_small)]),
            Self::Large => quote!(#[cfg(not(#is_small))]),
            Self::Beyond16Bits => quote!(#[cfg(not(#is_16_bit))]),
        });
    }
}

/// The optional constants of a machine's `impl`, each of which is `None` on the targets without it.
///
/// A 16-bit target that asks for them gets the first ones that fit together. So the most useful
/// should be added first, and each may refer to those before it.
pub struct SpeedUps {
    is_wanted_everywhere: bool,
    bytes: usize,
    constants: TokenStream,
}

impl SpeedUps {
    pub fn new(codegen: Codegen) -> Self {
        let is_wanted_everywhere = codegen == Codegen::Fast;
        Self { is_wanted_everywhere, bytes: 0, constants: TokenStream::new() }
    }

    /// The targets that get a further speed-up with these statics.
    pub fn admit(&mut self, statics: &Statics) -> Targets {
        self.bytes += statics.bytes();
        match (self.is_wanted_everywhere, self.bytes) {
            (true, ..=MAX_16_BIT_BYTES) => Targets::All,
            (true, _) => Targets::Beyond16Bits,
            (false, _) => Targets::Large,
        }
    }

    /// Adds `const NAME: Option<rt::Kind>` if the plan has the table.
    pub fn add<T>(
        &mut self,
        (name, kind): (&str, &str),
        table: &Option<T>,
        value: impl FnOnce(&T, &mut Statics) -> TokenStream,
    ) {
        if let Some(table) = table {
            let mut statics = Statics::default();
            let value = value(table, &mut statics);
            let targets = self.admit(&statics);
            self.add_on(targets, (name, kind), &quote!({ #statics #value }));
        }
    }

    pub fn add_on(&mut self, targets: Targets, (name, kind): (&str, &str), value: &TokenStream) {
        let [name, kind] = [name, kind].map(|word| Ident::new(word, hygienic()));
        self.constants.extend(quote! {
            #targets
            const #name: ::core::option::Option<rt::#kind> = ::core::option::Option::Some(#value);
        });
    }
}

impl ToTokens for SpeedUps {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.constants.to_tokens(tokens);
    }
}
