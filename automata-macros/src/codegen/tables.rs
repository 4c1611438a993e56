//! The transition tables, and those of the kernels that match a whole input, as runtime values.

use proc_macro2::TokenStream;
use quote::quote;

use super::statics::{Statics, number};
use crate::automaton::Mode;
use crate::plan::{Chain, Dense, Numbers, Strides, Wide, layout};

/// An item that fails to compile unless the runtime reads tables as they were built.
pub fn assert_layout() -> TokenStream {
    let [block, slack] = [layout::BLOCK, layout::SLACK].map(number);
    let others =
        [layout::TRIE_FANOUT, layout::SKIP_MARK, layout::RESCAN_MARK, layout::FIRST_RULE_MARK]
            .map(number);
    quote!(const _: () = rt::assert_layout(#block, #slack, #(#others),*);)
}

pub fn dense(dense: &Dense, statics: &mut Statics) -> TokenStream {
    let classes = statics.aligned("CLASSES", &dense.classes);
    let next = statics.numbers("NEXT", &Numbers::with_width(dense.width(), &dense.next));
    let wide = match &dense.wide {
        Wide::Dead => quote!(rt::Wide::Dead),
        Wide::Uniform(class) => quote!(rt::Wide::Uniform(#class)),
        Wide::Trie { pages, blocks, leaves } => {
            let pages = statics.numbers("TRIE_PAGES", pages);
            let blocks = statics.numbers("TRIE_BLOCKS", blocks);
            let leaves = statics.aligned("TRIE_LEAVES", leaves);
            quote!(rt::Wide::Trie(rt::Trie { pages: #pages, blocks: #blocks, leaves: #leaves }))
        }
    };
    let [idle_class, dead_class] = [dense.idle_class, dense.dead_class].map(number);
    let state_count = number(dense.state_count);
    quote! {
        rt::Dense {
            classes: #classes,
            wide: #wide,
            idle_class: #idle_class,
            dead_class: #dead_class,
            state_count: #state_count,
            next: #next,
        }
    }
}

pub fn blocks(strides: &Strides, mode: Mode, statics: &mut Statics) -> TokenStream {
    let Strides { stride, radix, filler, pitch, table, has_streams, is_ascii } = strides;
    let [stride, pitch] = [*stride, *pitch].map(number);
    let [radix, filler] = [*radix, *filler].map(number);
    let symbols = match (mode, is_ascii) {
        (Mode::Bytes, _) => quote!(BYTES),
        (Mode::Text, true) => quote!(ASCII),
        (Mode::Text, false) => quote!(UTF8),
    };
    let rows = match table {
        Some(table) => statics.aligned("BLOCK_STRIDES", table),
        None => quote!(DENSE.next.as_bytes()),
    };
    let value = quote! {
        rt::Blocks::new::<#stride, #radix, { rt::state_bits(DENSE.state_count) }, { rt::symbols::#symbols }>(
            rt::BlockTables {
                dense: &DENSE,
                rows: #rows,
                pitch: #pitch,
                filler: #filler,
                has_streams: #has_streams,
            },
        )
    };
    statics.value("BLOCKS", &quote!(rt::Blocks), Strides::DIGITS_BYTES, &value)
}

pub fn short(strides: &Strides, statics: &mut Statics) -> TokenStream {
    let [stride, pitch] = [strides.stride, strides.pitch].map(number);
    let rows = statics.aligned("SHORT_STRIDES", strides.table.as_deref().unwrap_or_default());
    quote!(rt::Short::new(&DENSE, #stride, #pitch, #rows))
}

pub fn chain(chain: &Chain, statics: &mut Statics) -> TokenStream {
    let buckets = statics.aligned("CHAIN_BUCKETS", &chain.buckets);
    let positions = statics.aligned("CHAIN_POSITIONS", &chain.positions);
    let lengths = number(chain.lengths);
    quote!(rt::Chain::new(#buckets, #positions, #lengths))
}
