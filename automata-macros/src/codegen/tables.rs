//! The transition tables, and those of the kernels that match a whole input, as runtime values.

use proc_macro2::TokenStream;
use quote::quote;

use super::statics::{Statics, number};
use crate::automaton::Mode;
use crate::plan::{Chain, Dense, Numbers, Strides, Wide, layout};

/// An item that fails to compile unless the runtime reads tables as they were built.
pub fn assert_layout() -> TokenStream {
    let sizes = [layout::BLOCK, layout::SLACK, layout::TRIE_FANOUT as usize].map(number);
    let marks = [
        layout::LATE_MARK,
        layout::SKIP_MARK,
        layout::RESCAN_MARK,
        layout::LATE_PAIR_MARK,
        layout::FIRST_RULE_MARK,
    ]
    .map(number);
    let columns = [layout::INVALID_COLUMN, layout::EDGE_COLUMN, layout::EXITS_COLUMN].map(number);
    let mixed = number(layout::MIXED_CLASSES);
    quote!(const _: () = rt::assert_layout([#(#sizes),*], [#(#marks),*], [#(#columns),*], #mixed);)
}

pub fn mode_path(mode: Mode) -> TokenStream {
    match mode {
        Mode::Text => quote!(rt::Mode::Text),
        Mode::Bytes => quote!(rt::Mode::Bytes),
    }
}

pub fn dense(dense: &Dense, statics: &mut Statics) -> TokenStream {
    dense_of_width(dense, dense.width(), statics)
}

/// The same with entries of so many bytes.
pub fn dense_of_width(dense: &Dense, width: usize, statics: &mut Statics) -> TokenStream {
    let classes = statics.aligned("CLASSES", &dense.classes);
    let next = statics.numbers("NEXT", &Numbers::with_width(width, &dense.next));
    let wide = match &dense.wide {
        Wide::Dead => quote!(rt::Wide::Dead),
        Wide::Uniform(class) => quote!(rt::Wide::Uniform(#class)),
        Wide::Trie { pages, blocks, leaves, by_lead } => {
            let pages = statics.bytes("TRIE_PAGES", &pages.bytes);
            let blocks = statics.bytes("TRIE_BLOCKS", &blocks.bytes);
            let leaves = statics.aligned("TRIE_LEAVES", leaves);
            let by_lead = statics.bytes("TRIE_BY_LEAD", by_lead);
            quote!(rt::Wide::Trie(rt::Trie::new(#pages, #blocks, #leaves, #by_lead)))
        }
    };
    let [idle_class, dead_class] = [dense.idle_class, dense.dead_class].map(number);
    let (mode, state_count) = (mode_path(dense.mode), number(dense.state_count));
    quote! {
        rt::Dense {
            mode: #mode,
            classes: #classes,
            wide: #wide,
            idle_class: #idle_class,
            dead_class: #dead_class,
            state_count: #state_count,
            next: #next,
        }
    }
}

pub fn blocks(strides: &Strides, dense: &Dense, statics: &mut Statics) -> TokenStream {
    let (shape, pitch) = (shape(strides), number(strides.pitch));
    let [radix, filler] = [strides.radix, strides.filler].map(number);
    let rows = match &strides.table {
        Some(table) => statics.aligned("BLOCK_STRIDES", table),
        None => quote!(DENSE.next.as_bytes()),
    };
    statics.count(Strides::DIGITS_BYTES);
    let (is_text, is_small) = (dense.mode == Mode::Text, strides.is_small);
    let decodes = !matches!(dense.wide, Wide::Dead);
    let alphabet = quote!(rt::Symbols<#is_text, #is_small, #decodes>);
    quote!(&rt::Blocks::new::<#shape, #alphabet>(DENSE, #pitch, #rows, #radix, #filler))
}

pub fn short(strides: &Strides, statics: &mut Statics) -> TokenStream {
    let (shape, pitch) = (shape(strides), number(strides.pitch));
    let rows = statics.aligned("SHORT_STRIDES", strides.table.as_deref().unwrap_or_default());
    let is_small = strides.is_small;
    quote!(&rt::Short::new::<rt::FrontOf<Self>, #shape>(DENSE, #is_small, #pitch, #rows))
}

/// The constants that a kernel is compiled for.
fn shape(strides: &Strides) -> TokenStream {
    let (stride, state_bits) = (number(strides.stride), number(strides.state_bits));
    quote!(#stride, #state_bits)
}

pub fn chain(chain: &Chain, statics: &mut Statics) -> TokenStream {
    let buckets = statics.aligned("CHAIN_BUCKETS", &chain.buckets);
    let positions = statics.aligned("CHAIN_POSITIONS", &chain.positions);
    let lengths = number(chain.lengths);
    quote!(&rt::Chain::new::<rt::FrontOf<Self>>(DENSE, #buckets, #positions, #lengths))
}
