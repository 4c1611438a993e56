//! The compiler behind `nfa!`. Depend on `automata-runtime`, which re-exports the macro and
//! documents it.
//!
//! This crate takes tokens and gives tokens. The automata and the plans for their tables are in
//! `automata-theory`.

#![forbid(unsafe_code)]

mod codegen;
mod error;
mod lower;
mod manual;
mod share;
mod syntax;
#[cfg(test)]
mod tests;

use automata_theory::{automaton, explain, list, map, notation, plan, sort};
use proc_macro2::{TokenStream, TokenTree};

/// Compiles finite automata to minimal DFAs, for a crate that also depends on `automata-runtime`
/// under that name. `automata_runtime::nfa!` is the same macro, and works under any name.
#[proc_macro]
pub fn nfa(items: proc_macro::TokenStream) -> proc_macro::TokenStream {
    compile(&codegen::Runtime::by_name(), items.into()).into()
}

/// `nfa!` with the runtime's path in brackets before the items.
#[doc(hidden)]
#[proc_macro]
pub fn nfa_in(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (runtime, items) = split_runtime(input);
    compile(&runtime, items).into()
}

/// `pattern!`, with the runtime's path in brackets before the machine.
#[doc(hidden)]
#[proc_macro]
pub fn pattern_in(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (runtime, machine) = split_runtime(input);
    compile_pattern(&runtime, machine).into()
}

/// The rest of `nfa!` for a block with imports, once those have arrived.
#[doc(hidden)]
#[proc_macro]
pub fn nfa_with_imports(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    compile_with_imports(input.into()).unwrap_or_else(share::garbled).into()
}

/// Defines a `pub let` that uses imports, once those have arrived.
#[doc(hidden)]
#[proc_macro]
pub fn export_with_imports(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    share::export_with_imports(input.into()).unwrap_or_else(share::garbled).into()
}

/// Answers in place of a fragment, when a `use` names a machine or an enum.
#[doc(hidden)]
#[proc_macro]
pub fn no_fragment(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    share::pass_on_nothing(input.into()).unwrap_or_else(share::garbled).into()
}

/// Lays out a picture that `nfa!` has described in a string, and gives a string of HTML for rustdoc.
#[doc(hidden)]
#[proc_macro]
pub fn diagram(description: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let html = string_argument(description).and_then(|description| explain::html(&description));
    let html = html.unwrap_or_default();
    quote::quote!(#html).into()
}

/// A page of the manual, given by its file name, as a string of rustdoc for `automata-runtime`.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(file: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    match manual::page(package.as_ref(), &string_argument(file).unwrap_or_default()) {
        Ok(rustdoc) => quote::quote!(#rustdoc).into(),
        Err(message) => quote::quote!(::core::compile_error!(#message)).into(),
    }
}

fn split_runtime(input: proc_macro::TokenStream) -> (codegen::Runtime, TokenStream) {
    let mut input = TokenStream::from(input).into_iter();
    let runtime = match input.next() {
        Some(TokenTree::Group(path)) => codegen::Runtime(path.stream()),
        _ => codegen::Runtime::by_name(),
    };
    (runtime, input.collect())
}

fn string_argument(input: proc_macro::TokenStream) -> Option<String> {
    let TokenTree::Literal(literal) = TokenStream::from(input).into_iter().next()? else {
        return None;
    };
    if let syn::Lit::Str(string) = syn::Lit::new(literal) { Some(string.value()) } else { None }
}

fn compile(runtime: &codegen::Runtime, tokens: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let block = syntax::parse(tokens.clone(), &mut errors);
    if block.items.iter().any(|item| item.import().is_some()) {
        return share::expand(runtime, &block, &tokens, &[]);
    }
    let items = lower::lower(&block, &mut errors);
    let mut expansion = share::expand(runtime, &block, &tokens, &items);
    expansion.extend(codegen::generate(runtime, &items, &errors));
    expansion
}

fn compile_pattern(runtime: &codegen::Runtime, tokens: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let block = syntax::parse_pattern(tokens, &mut errors);
    codegen::pattern::generate(runtime, lower::lower_pattern(&block, errors))
}

fn compile_with_imports(input: TokenStream) -> Option<TokenStream> {
    let mut errors = Vec::new();
    let (runtime, block) = share::link(input, &mut errors)?;
    let items = lower::lower(&block, &mut errors);
    Some(codegen::generate(&runtime, &items, &errors))
}
