//! A fragment and all that it uses, as tokens.
//!
//! A parcel is a list of keys, each with a definition or with another key that it stands for. The
//! first is the fragment itself. A key names one item of one block, so an item that arrives by
//! several ways is kept once.
//!
//! ```text
//! key_2 { ["crate"] [] ["octet" key_1] [] [pub let address = octet ('.' octet){3};] }
//! key_1 { ["crate"] [] ["digit" key_0] [] [pub let octet = digit{1,3};] }
//! key_0 key_7
//! key_7 { ["other crate"] [] [] [] [pub let digit = '0'..='9';] }
//! ```

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::relay;
use crate::map::Map;
use crate::syntax::ItemId;

/// That of an export is also the hidden name of its macro.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key(String);

impl ToTokens for Key {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Ident::new(&self.0, Span::call_site()).to_tokens(tokens);
    }
}

impl Key {
    const PREFIX: &str = "__fragment_";

    pub fn new(block: u64, item: ItemId) -> Self {
        Self(format!("{}{block:016x}_{}", Self::PREFIX, item.0))
    }

    fn read(token: &TokenTree) -> Option<Self> {
        let TokenTree::Ident(ident) = token else { return None };
        Some(Self(ident.to_string())).filter(|key| key.0.starts_with(Self::PREFIX))
    }
}

/// One item, as its block saw it.
pub struct Definition {
    pub home_crate: String,
    /// The folder of that crate, if the item names a file.
    pub folder: Option<String>,
    /// What each name in the item stands for.
    pub targets: Vec<(String, Key)>,
    /// The error for each other name, unless that turns out to be a variant.
    pub unknown_names: Vec<(String, String)>,
    /// A block with just this item. It is empty if its home is known to report an error in it.
    pub source: TokenStream,
}

impl ToTokens for Definition {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { home_crate, folder, targets, unknown_names, source } = self;
        let targets = targets.iter().map(|(name, key)| quote!(#name #key));
        let unknown_names = unknown_names.iter().map(|(name, message)| quote!(#name #message));
        tokens.extend(
            quote!({ [#home_crate] [#folder] [#(#targets)*] [#(#unknown_names)*] [#source] }),
        );
    }
}

impl Definition {
    fn read(tokens: TokenStream) -> Option<Self> {
        let [home_crate, folder, targets, unknown_names, source] =
            relay::groups(tokens)?.try_into().ok()?;
        Some(Self {
            home_crate: string(&home_crate.into_iter().next()?)?,
            folder: folder.into_iter().next().as_ref().and_then(string),
            targets: pairs(targets, string, Key::read)?,
            unknown_names: pairs(unknown_names, string, string)?,
            source,
        })
    }
}

/// Any number of parcels, with each entry once.
#[derive(Default)]
pub struct Parcels {
    order: Vec<Key>,
    entries: Map<Key, TokenTree>,
}

impl Parcels {
    /// Gives the first key, if there is one.
    pub fn add(&mut self, parcel: TokenStream) -> Option<Key> {
        let entries = pairs(parcel, Key::read, |entry| Some(entry.clone()))?;
        let first = entries.first()?.0.clone();
        for (key, entry) in entries {
            if self.entries.insert(key.clone(), entry).is_none() {
                self.order.push(key);
            }
        }
        Some(first)
    }

    /// The key of the definition that `key` leads to.
    pub fn follow(&self, key: &Key) -> Option<Key> {
        let keys =
            std::iter::successors(Some(key.clone()), |key| Key::read(self.entries.get(key)?));
        keys.take(self.order.len() + 1).last().filter(|last| self.entries.contains_key(last))
    }

    pub fn definition(&self, key: &Key) -> Option<Definition> {
        let TokenTree::Group(definition) = self.entries.get(key)? else { return None };
        Definition::read(definition.stream())
    }
}

/// As one parcel.
impl ToTokens for Parcels {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for key in &self.order {
            key.to_tokens(tokens);
            self.entries[key].to_tokens(tokens);
        }
    }
}

fn pairs<A, B>(
    tokens: TokenStream,
    first: fn(&TokenTree) -> Option<A>,
    second: fn(&TokenTree) -> Option<B>,
) -> Option<Vec<(A, B)>> {
    let tokens = Vec::from_iter(tokens);
    tokens.chunks(2).map(|pair| Some((first(&pair[0])?, second(pair.get(1)?)?))).collect()
}

fn string(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    if let syn::Lit::Str(string) = syn::Lit::new(literal.clone()) {
        Some(string.value())
    } else {
        None
    }
}
