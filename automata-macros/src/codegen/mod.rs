//! From minimal DFAs to tokens. The only place that quotes.

mod compiled;
mod explained;
mod item;
mod plan;
mod statics;
mod step;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::error::Error;
use crate::lower::Lowered;
use crate::syntax::{Foreign, ForeignKind};

/// No one reads more errors than this about one item, and rustc is slow to print thousands.
const MAX_ERRORS: usize = 100;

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
fn hygienic() -> Span {
    Span::mixed_site()
}

pub fn generate(runtime: &Runtime, items: &[Lowered], block_errors: &[Error]) -> TokenStream {
    let mut tokens: TokenStream = block_errors.iter().take(MAX_ERRORS).map(compile_error).collect();
    let unconditional = items.iter().filter(|lowered| lowered.item.attributes.cfg().is_none());
    let certain_error =
        block_errors.iter().chain(unconditional.flat_map(|it| &it.report.errors)).next();
    for lowered in items {
        let cfgs = lowered.attributes.iter().filter(|attribute| attribute.kind == ForeignKind::Cfg);
        let cfgs = quote!(#(#cfgs)*);
        for error in lowered.report.errors.iter().take(MAX_ERRORS).map(compile_error) {
            tokens.extend(quote!(#cfgs #error));
        }
        // Including a file is how stable Rust tells Cargo to watch it.
        for file in &lowered.report.files {
            tokens.extend(
                quote!(#cfgs const _: &[::core::primitive::u8] = ::core::include_bytes!(#file);),
            );
        }
        let excuse = lowered.report.errors.first().or(certain_error).map(compile_error);
        tokens.extend(item::generate(runtime, lowered, &cfgs, excuse));
    }
    tokens
}

/// rustc underlines from the first token of the call to the last.
fn compile_error(Error { site, message }: &Error) -> TokenStream {
    let mut call = quote_spanned!(site.first=> ::core::compile_error!);
    call.extend(quote_spanned!(site.last=> { #message }));
    call
}
