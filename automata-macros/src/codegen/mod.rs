//! From minimal DFAs to tokens.

mod attributes;
mod compiled;
mod diagnostics;
mod explained;
mod inquiries;
mod item;
mod lexer;
pub mod pattern;
mod scanning;
mod statics;
mod step;
mod stepped;
mod tables;
mod tags;
mod targets;
mod value;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use self::diagnostics::Diagnostics;
use crate::error::Error;
use crate::lower::{Lowered, Report};
use crate::syntax::{Foreign, ForeignKind};

/// The path of the runtime crate.
pub struct Runtime(pub TokenStream);

impl Runtime {
    pub fn by_name() -> Self {
        Self(quote!(::automata_runtime))
    }
}

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl ToTokens for Foreign {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let content = &self.tokens;
        tokens.extend(quote_spanned!(self.site.last=> #[#content]));
    }
}

/// The span of what we generate: lints know it for a macro's, and locals cannot be captured.
pub fn hygienic() -> Span {
    Span::mixed_site()
}

pub fn generate(runtime: &Runtime, items: &[Lowered], block_errors: &[Error]) -> TokenStream {
    let mut diagnostics = Diagnostics::new(items, block_errors);
    let mut tokens = TokenStream::new();
    for lowered in items {
        let cfgs = cfgs(&lowered.attributes);
        tokens.extend(watch(&lowered.report, &cfgs));
        tokens.extend(inquiries::generate(&lowered.report.inquiries, &cfgs));
        let poisoned_count = diagnostics.poisoned_count(runtime, lowered);
        tokens.extend(item::generate(runtime, lowered, &cfgs, poisoned_count));
    }
    tokens.extend(diagnostics.into_tokens());
    tokens
}

/// Including a file is how stable Rust tells Cargo to watch it.
fn watch(Report { files, .. }: &Report, cfgs: &TokenStream) -> TokenStream {
    quote!(#(#cfgs const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*)
}

pub fn cfgs(attributes: &[&Foreign]) -> TokenStream {
    let cfgs = attributes.iter().filter(|attribute| attribute.kind == ForeignKind::Cfg);
    quote!(#(#cfgs)*)
}
