//! What a block with a `use` expands to at first.
//!
//! If a path is wrong, the relay stops, and the block's types never appear. rustc would then report
//! each use of them. But it is silent about a name that comes from an import that has failed. So
//! each type's name is imported in advance, through a chain of links that only the relay completes:
//!
//! ```text
//! at once:        use {net::address as first, net::port as second};
//!                 use has_first as has_all;
//!                 use has_all as Block;
//! after first!:   use has_second as has_first;
//! after second!:  use runtime::no_fragment as has_second;
//! ```
//!
//! If all goes well, that gives a macro `Block` beside the type, which does no harm. If not, the
//! broken link has the span of the wrong name, and rustc reports one unresolved import for a span.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::Sharing;
use super::relay::{self, Call};
use crate::codegen::hygienic;
use crate::list::ToList;
use crate::syntax::{ExprKind, Import, Item, ItemId, ItemKind, Name, identifier};

impl Sharing<'_> {
    /// `tokens` are those of the block.
    pub fn imports(&self, tokens: &TokenStream) -> TokenStream {
        let (runtime, cfgs) = (self.runtime, self.cfgs(None));
        let no_fragment = quote!(#runtime::__private::no_fragment);
        let imports = self.items().filter_map(|(id, it)| Some((id, it.import()?))).to_list();
        let Some(&(first, _)) = imports.first() else { return self.stand_ins(&no_fragment) };

        let paths = imports.iter().map(|&(id, import)| path_as(import, unlinted(self.alias(id))));
        let has_all = Ident::new(&format!("__imports_{:016x}", self.id), hygienic());
        let (stand_ins, link) = (self.stand_ins(&quote!(#has_all)), self.link(first, has_all));

        let (mut calls, mut previous) = (vec![self.call(first)], first);
        for &(id, _) in &imports[1..] {
            let link = self.link(id, self.receipt(previous));
            calls.push(self.call(id).after(quote!(#[doc(hidden)] pub use #link;)));
            previous = id;
        }
        let last = unlinted(self.receipt(previous));
        let finish = Call::new(quote!(#runtime::__private::nfa_with_imports), hygienic());
        calls.push(finish.after(quote!(#[doc(hidden)] pub use #no_fragment as #last;)));
        let relay = relay::start(&calls, &quote!([#runtime] { #tokens }));
        quote! {
            #cfgs use { #(#paths),* };
            #cfgs #[doc(hidden)] pub use #link;
            #stand_ins
            #cfgs #relay
        }
    }

    /// The call to the macro of an import.
    pub fn call(&self, import: ItemId) -> Call {
        let alias = self.alias(import);
        Call::new(quote!(#alias), alias.span())
    }

    /// rustc quotes this name if the path leads to no macro, so it says what is wrong.
    fn alias(&self, import: ItemId) -> Ident {
        self.name_for(import, "is_no_pub_let")
    }

    /// The name that resolves if this import and all later ones have arrived. It may be quoted too.
    fn receipt(&self, import: ItemId) -> Ident {
        self.name_for(import, "cannot_be_imported")
    }

    fn link(&self, import: ItemId, mut name: Ident) -> TokenStream {
        let receipt = self.receipt(import);
        name.set_span(receipt.span());
        let name = unlinted(name);
        quote!(#receipt as #name)
    }

    fn name_for(&self, import: ItemId, role: &str) -> Ident {
        let item = &self.block.items[import.0];
        let written = item.import().map_or(&item.name.ident, |import| &import.last_segment);
        let text = Name::new(written.clone()).text;
        let unique = self.id.wrapping_add(import.0 as u64) as u32;
        Ident::new(&format!("{text}__{role}__{unique:08x}"), written.span())
    }

    /// Imports the macro `no_fragment` by this `path`, under the name of each of the block's types.
    fn stand_ins(&self, path: &TokenStream) -> TokenStream {
        let mut tokens = TokenStream::new();
        for (_, item) in self.items().filter(|&(id, _)| !self.names.is_repeated(id)) {
            let (cfgs, visibility) = (self.cfgs(Some(item)), &item.visibility);
            for name in declared_types(item) {
                let name = unlinted(name.ident.clone());
                tokens.extend(quote!(#cfgs #[doc(hidden)] #visibility use #path as #name;));
            }
        }
        tokens
    }
}

/// Imports the fragment as `alias`. The error for a wrong module has that module's span, and not the
/// link's. So each module is also imported by itself, which then adds the link's span to that error.
fn path_as(Import { prefix, last_segment, .. }: &Import, alias: Ident) -> TokenStream {
    let mut tree = quote!(#last_segment as #alias);
    for token in prefix.iter().rev() {
        let TokenTree::Ident(module) = token else { continue };
        let can_be_wrong = identifier(&Name::new(module.clone()).text, module.span()).is_some();
        let itself = can_be_wrong.then(|| quote_spanned!(alias.span()=> self as _));
        tree = quote!(#module::{ #tree, #itself });
    }
    let root = prefix.iter().take_while(|token| matches!(token, TokenTree::Punct(_)));
    quote!(#(#root)* #tree)
}

/// The same name at the same place, but lints know it for a macro's.
fn unlinted(mut name: Ident) -> Ident {
    name.set_span(hygienic().located_at(name.span()));
    name
}

fn declared_types(item: &Item) -> Vec<&Name> {
    match &item.kind {
        ItemKind::Machine(body) => match &body.kind {
            ExprKind::Graph(graph) => [&item.name]
                .into_iter()
                .chain(graph.states_enum.as_ref().map(|it| &it.name))
                .to_list(),
            _ => vec![&item.name],
        },
        ItemKind::Lexer(_) => vec![&item.name],
        ItemKind::Fragment(_) | ItemKind::Assertion(_) => Vec::new(),
    }
}
