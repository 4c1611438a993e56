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

/// WebAssembly is downloaded. Unless it asks for more, it gets no luxury that is larger.
const MAX_DOWNLOADED_BYTES: usize = 6 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Targets {
    All,
    /// The microcontrollers, as the runtime's `only_on!` defines them.
    Small,
    /// All but the small ones.
    Large,
    /// The large ones but WebAssembly.
    Native,
    Beyond16Bits,
}

impl Targets {
    /// One item, for these targets alone.
    pub fn only(self, item: TokenStream) -> TokenStream {
        match self {
            Self::All => item,
            Self::Small => quote!(rt::only_on! { small #item }),
            Self::Large => quote!(rt::only_on! { large #item }),
            Self::Native => quote!(
                #[cfg(not(target_family = "wasm"))]
                rt::only_on! { large #item }
            ),
            Self::Beyond16Bits => quote!(#[cfg(not(target_pointer_width = "16"))] #item),
        }
    }
}

/// The optional constants of a machine's `impl`, each of which is `None` on the targets without it.
///
/// A 16-bit target that asks for them gets the first ones that fit together. So the most useful
/// should be added first, and each may refer to those before it.
pub struct SpeedUps {
    is_wanted_everywhere: bool,
    are_luxuries: bool,
    bytes: usize,
    constants: TokenStream,
}

impl SpeedUps {
    pub fn new(codegen: Codegen) -> Self {
        let is_wanted_everywhere = codegen == Codegen::Fast;
        Self { is_wanted_everywhere, are_luxuries: false, bytes: 0, constants: TokenStream::new() }
    }

    /// Says that the tables from here on gain a few times at most, and may be far larger than the DFA.
    pub fn begin_luxuries(&mut self) {
        self.are_luxuries = true;
    }

    /// The targets that get a further speed-up with these statics.
    pub fn admit(&mut self, statics: &Statics) -> Targets {
        self.bytes += statics.size();
        match (self.is_wanted_everywhere, self.bytes) {
            (true, ..=MAX_16_BIT_BYTES) => Targets::All,
            (true, _) => Targets::Beyond16Bits,
            (false, _) => Targets::Large,
        }
    }

    /// Adds `const NAME: Option<Kind>` if the plan has the table.
    pub fn add<T>(
        &mut self,
        (name, kind): (&str, TokenStream),
        table: &Option<T>,
        value: impl FnOnce(&T, &mut Statics) -> TokenStream,
    ) {
        if let Some(table) = table {
            let mut statics = Statics::default();
            let value = value(table, &mut statics);
            let targets = match self.admit(&statics) {
                Targets::Large if self.are_luxuries && statics.size() > MAX_DOWNLOADED_BYTES => {
                    Targets::Native
                }
                targets => targets,
            };
            self.add_on(targets, (name, kind), &quote!({ #statics #value }));
        }
    }

    pub fn add_on(
        &mut self,
        targets: Targets,
        (name, kind): (&str, TokenStream),
        value: &TokenStream,
    ) {
        let name = Ident::new(name, hygienic());
        self.constants.extend(
            targets.only(quote!(const #name: ::core::option::Option<#kind> = rt::Some(#value);)),
        );
    }
}

impl ToTokens for SpeedUps {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.constants.to_tokens(tokens);
    }
}
