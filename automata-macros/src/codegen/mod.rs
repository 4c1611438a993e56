//! From minimal DFAs to tokens. The only place that quotes.

mod compiled;
mod explained;
mod item;
mod plan;
mod statics;
mod step;

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::error::Error;
use crate::lower::{Lowered, Product};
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
    let mut errors = distinct_errors(items, block_errors);

    // rustc does not evaluate a constant that rests on an error. So the first stub's state count is
    // an error itself and the others refer to it, and `const` assertions on stubs stay silent.
    let is_stub = |lowered: &&Lowered| {
        matches!(&lowered.product, Product::Machine(machine, _) if machine.is_stub)
            && cfgs(&lowered.attributes).is_empty()
    };
    let certain = errors.iter().position(|(owner, _)| owner.is_none());
    let mut first_stub = items.iter().find(is_stub).zip(certain).map(|(stub, error)| {
        let name = &stub.item.name.ident;
        (compile_error(errors.remove(error).1), quote!(<#name as #runtime::Automaton>::STATES))
    });

    let mut tokens = TokenStream::new();
    for lowered in items {
        let cfgs = cfgs(&lowered.attributes);
        // Including a file is how stable Rust tells Cargo to watch it.
        for file in &lowered.report.files {
            let bytes = quote!(::core::include_bytes!(#file));
            tokens.extend(quote!(#cfgs const _: &[::core::primitive::u8] = #bytes;));
        }
        let unknown = first_stub.as_mut().filter(|_| is_stub(&lowered));
        let unknown =
            unknown.map(|(states, reference)| std::mem::replace(states, reference.clone()));
        tokens.extend(item::generate(runtime, lowered, &cfgs, unknown));
    }
    for (owner, error) in errors {
        tokens.extend(owner.map(|owner| cfgs(&items[owner].attributes)));
        tokens.extend(compile_error(error));
    }
    tokens
}

/// Each error once, with the item whose `cfg` it is under. A fragment fails once for each user.
fn distinct_errors<'e>(
    items: &'e [Lowered],
    block_errors: &'e [Error],
) -> Vec<(Option<usize>, &'e Error)> {
    let of_items = items.iter().enumerate().map(|(index, lowered)| {
        let is_conditional = !cfgs(&lowered.attributes).is_empty();
        (is_conditional.then_some(index), &lowered.report.errors[..])
    });
    let (mut distinct, mut seen) = (Vec::new(), HashSet::new());
    for (owner, errors) in [(None, block_errors)].into_iter().chain(of_items) {
        // Spans can only be compared by how they print.
        let is_new = |error: &&Error| seen.insert(format!("{owner:?} {error:?}"));
        distinct.extend(errors.iter().take(MAX_ERRORS).filter(is_new).map(|error| (owner, error)));
    }
    distinct
}

fn cfgs(attributes: &[&Foreign]) -> TokenStream {
    let cfgs = attributes.iter().filter(|attribute| attribute.kind == ForeignKind::Cfg);
    quote!(#(#cfgs)*)
}

/// rustc underlines from the first token of the call to the last.
fn compile_error(Error { site, message }: &Error) -> TokenStream {
    let mut call = quote_spanned!(site.first=> ::core::compile_error!);
    call.extend(quote_spanned!(site.last=> { #message }));
    call
}
