//! Fragments that blocks share: `pub let` and `use`.
//!
//! A macro sees only its own tokens, but rustc resolves the paths of macros. So an exported fragment
//! is a `macro_rules!`, which holds the source of the fragment and of all that it uses: its parcel.
//! A block with imports expands to a relay, in which each of those macros adds its parcel and calls
//! the next. The last call is ours again, and compiles the block with the items that were brought.
//!
//! ```text
//! nfa! { use net::{address, port}; ... }
//! address! { [{port!} {nfa_with_imports!}] {the block} }
//! port! { [{nfa_with_imports!}] {the block} {parcel} }
//! nfa_with_imports! { [] {the block} {parcel} {parcel} }
//! ```
//!
//! A parcel is flat, so each import costs one level of rustc's recursion limit, however many blocks
//! lie behind it.

mod export;
mod import;
mod link;
mod parcel;
mod relay;

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Span, TokenStream};
use quote::quote;

pub use self::export::export_with_imports;
pub use self::link::link;
pub use self::relay::pass_on_nothing;
use crate::codegen::{Runtime, cfgs};
use crate::list::ToList;
use crate::lower::{Lowered, Names, Report};
use crate::syntax::{Block, Item, ItemId};

/// A block that exports or imports.
struct Sharing<'b> {
    runtime: &'b Runtime,
    block: &'b Block,
    /// Its items, unless those have to wait for imports.
    lowered: &'b [Lowered<'b>],
    /// Each import is resolved only as far as its `use`.
    names: Names<'b>,
    /// Tells the block from every other, in any crate.
    id: u64,
}

/// The block's exports, and the relay for its imports. `tokens` are those of the block.
pub fn expand(
    runtime: &Runtime,
    block: &Block,
    tokens: &TokenStream,
    lowered: &[Lowered],
) -> TokenStream {
    if !block.items.iter().any(|item| item.is_export() || item.import().is_some()) {
        return TokenStream::new();
    }
    // Lowering reports these errors.
    let mut reports = block.items.iter().map(|_| Report::default()).to_list();
    let names = Names::new(block, &mut reports, &mut Vec::new());
    let mut sharing = Sharing { runtime, block, lowered, names, id: unique_id(tokens) };
    let (exports, imports) = (sharing.exports(), sharing.imports(tokens));
    quote!(#exports #imports)
}

/// The answer to a call that no relay of this version has made.
pub fn garbled() -> TokenStream {
    quote!(::core::compile_error! {
        "an imported fragment cannot be read; build both crates with one version of `automata-runtime`"
    })
}

impl<'b> Sharing<'b> {
    fn items(&self) -> impl Iterator<Item = (ItemId, &'b Item)> + use<'b> {
        self.block.items.iter().enumerate().map(|(index, item)| (ItemId(index), item))
    }

    /// The `cfg`s of the block and of `item`.
    fn cfgs(&self, item: Option<&Item>) -> TokenStream {
        let own = item.iter().flat_map(|item| &item.attributes.foreign);
        cfgs(&Vec::from_iter(self.block.attributes.foreign.iter().chain(own)))
    }
}

/// Equal tokens may be expanded twice from one place, by a `macro_rules!`. Only the way in which
/// their span prints tells the two apart.
fn unique_id(tokens: &TokenStream) -> u64 {
    let mut hasher = DefaultHasher::new();
    (this_crate(), format!("{:?}", Span::call_site()), tokens.to_string()).hash(&mut hasher);
    hasher.finish()
}

/// The crate that is being compiled, as far as Cargo tells.
fn this_crate() -> String {
    let variables = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    variables.map(|variable| std::env::var(variable).unwrap_or_default()).join(" ")
}
