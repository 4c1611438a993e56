//! The macros that `pub let` and `pub use` expand to.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::parcel::{Definition, Key, Parcels};
use super::relay::{self, Call};
use super::{Sharing, this_crate};
use crate::codegen::hygienic;
use crate::list::ToList;
use crate::map::{Map, Set};
use crate::syntax::{Expr, ExprKind, ForeignKind, Item, ItemId, Name, identifier};

impl<'b> Sharing<'b> {
    pub fn exports(&mut self) -> TokenStream {
        let (mut tokens, mut definitions) = (TokenStream::new(), Map::new());
        for (id, item) in self.items() {
            if item.is_export() && !self.names.is_repeated(id) {
                tokens.extend(self.export(id, item, &mut definitions));
            }
        }
        tokens
    }

    /// A fragment waits only for the imports that it uses, so two blocks may import from each other.
    fn export(
        &mut self,
        id: ItemId,
        item: &Item,
        definitions: &mut Map<ItemId, TokenStream>,
    ) -> Option<TokenStream> {
        let (mut own, mut imports) = (TokenStream::new(), Vec::new());
        for used in self.closure(id) {
            if self.block.items[used.0].import().is_some() {
                imports.push(used);
            } else {
                let definition = definitions
                    .get_or_insert_with(used, || self.definition(used).to_token_stream());
                own.extend([self.key(used).to_token_stream(), definition.clone()]);
            }
        }
        let carrier = self.key(id).to_token_stream();
        let (before, after) = self.declaration(item, &carrier)?;
        let cfgs = self.cfgs(Some(item));
        if imports.is_empty() {
            let carrier = relay::carrier(&carrier, &own);
            return Some(quote!(#cfgs #before #carrier #cfgs #after));
        }
        let runtime = self.runtime;
        let mut calls = imports.iter().map(|&import| self.call(import)).to_list();
        calls.push(Call::new(quote!(#runtime::__private::export_with_imports), hygienic()));
        let keys = imports.iter().map(|&import| self.key(import));
        let relay = relay::start(&calls, &quote!([#before] [#carrier] [#after] [#own] [#(#keys)*]));
        Some(quote!(#cfgs #relay))
    }

    /// What stands before the `carrier` macro and after it, to give it the fragment's path.
    ///
    /// Only `#[macro_export]` lets a macro leave its crate, and that puts it at the crate's root. So
    /// it has a name that is hidden and unique, and a `use` gives it the one that was written.
    fn declaration(
        &self,
        item: &Item,
        carrier: &TokenStream,
    ) -> Option<(TokenStream, TokenStream)> {
        let Item { visibility, name, attributes, .. } = item;
        let location = hygienic().located_at(name.ident.span());
        let name = identifier(&name.text, location)?;
        let is_public = visibility.clone().into_iter().count() == 1;
        let before = is_public
            .then(|| quote!(#[doc(hidden)] #[allow(non_local_definitions)] #[macro_export]));
        let docs = attributes.foreign.iter().filter(|attribute| attribute.kind == ForeignKind::Doc);
        let after = quote_spanned! {location=>
            #(#docs)*
            #[doc = ""]
            #[doc = "This is a fragment. Import it with `use` inside an `nfa!` block."]
            #[doc(inline)]
            #visibility use #carrier as #name;
        };
        Some((before.unwrap_or_default(), after))
    }

    fn key(&self, item: ItemId) -> Key {
        Key::new(self.id, item)
    }

    /// `root`, and then each item that it names, however indirectly.
    fn closure(&self, root: ItemId) -> Vec<ItemId> {
        let (mut closure, mut seen, mut visited) = (vec![root], Set::from_iter([root]), 0);
        while let Some(&id) = closure.get(visited) {
            let targets = self.names_in(id).filter_map(|name| name.target.get());
            closure.extend(targets.filter(|&target| seen.insert(target)));
            visited += 1;
        }
        closure
    }

    /// The expressions of an item, with the alphabet that it has from itself or from the block.
    fn expressions(&self, id: ItemId) -> impl Iterator<Item = &'b Expr> + use<'b> {
        let alphabet = self.names.enums.alphabet_of(self.block, id);
        self.block.items[id.0].expressions().into_iter().chain(alphabet)
    }

    fn names_in(&self, id: ItemId) -> impl Iterator<Item = &'b Name> + use<'b> {
        self.expressions(id).flat_map(Expr::names)
    }

    fn definition(&mut self, id: ItemId) -> Definition {
        let (mut targets, mut unknown_names, mut seen) = (Vec::new(), Vec::new(), Set::new());
        for name in self.names_in(id).filter(|name| seen.insert(&name.text)) {
            let text = name.text.clone();
            match name.target.get() {
                Some(target) => targets.push((text, self.key(target))),
                None => unknown_names.push((text, self.names.unknown(None, name).message)),
            }
        }
        let mut names_file = false;
        for expr in self.expressions(id) {
            expr.walk(&mut |expr| names_file |= matches!(expr.kind, ExprKind::Jflap(..)));
        }
        let has_alphabet = self.names.enums.alphabet_of(self.block, id).is_some();
        let is_whole = (self.block.has_all_imports || unknown_names.is_empty())
            && self.lowered.get(id.0).is_none_or(|lowered| lowered.report.errors.is_empty());
        let source = self.block.excerpt(&self.block.items[id.0], has_alphabet).filter(|_| is_whole);
        Definition {
            home_crate: this_crate(),
            folder: std::env::var("CARGO_MANIFEST_DIR").ok().filter(|_| names_file),
            targets,
            unknown_names,
            source: source.unwrap_or_default(),
        }
    }
}

/// The end of the relay for one export: its own entries and those of its imports become one parcel.
pub fn export_with_imports(input: TokenStream) -> Option<TokenStream> {
    let ([before, carrier, after, own, keys], imported) = relay::finish(input)?;
    let mut parcels = Parcels::default();
    parcels.add(own);
    for (key, parcel) in keys.into_iter().zip(imported) {
        if let Some(first) = parcels.add(parcel) {
            parcels.add(quote!(#key #first));
        }
    }
    let carrier = relay::carrier(&carrier, &parcels.to_token_stream());
    Some(quote!(#before #carrier #after))
}
