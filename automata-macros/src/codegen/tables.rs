//! The transition tables, and those of the kernels that match a whole input, as runtime values.

use proc_macro2::TokenStream;
use quote::quote;

use super::plan::{Chain, Dense, Numbers, Strides, Wide, layout};
use super::statics::{Statics, number, option};
use crate::automaton::Mode;

/// An item that fails to compile unless the runtime reads tables as they were built.
pub fn assert_layout() -> TokenStream {
    let block = number(layout::BLOCK);
    let others = [layout::TRIE_FANOUT, layout::SKIP_MARK, layout::FIRST_TOKEN_MARK].map(number);
    quote!(const _: () = rt::assert_layout(#block, #(#others),*);)
}

pub fn dense(dense: &Dense, statics: &mut Statics) -> TokenStream {
    let classes = statics.aligned("CLASSES", &dense.classes);
    let next = statics.numbers("NEXT", &Numbers::with_width(dense.width(), &dense.next));
    let marks = option(dense.marks.as_ref().map(|marks| statics.aligned("MARKS", marks)));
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
            marks: #marks,
        }
    }
}

pub fn blocks(strides: &Strides, mode: Mode, statics: &mut Statics) -> TokenStream {
    let [stride, pitch] = [strides.stride, strides.pitch].map(number);
    let (radix, filler, is_text) =
        (number(strides.radix), number(strides.filler), mode == Mode::Text);
    let table = statics.aligned("BLOCK_STRIDES", &strides.table);
    quote!(rt::Blocks::new::<#stride, #radix, { rt::state_bits(DENSE.state_count) }, #is_text>(&DENSE, #filler, #pitch, #table))
}

pub fn short(strides: &Strides, statics: &mut Statics) -> TokenStream {
    let (stride, radix, pitch) =
        (number(strides.stride), number(strides.radix), number(strides.pitch));
    let table = statics.aligned("SHORT_STRIDES", &strides.table);
    quote!(rt::Short::new(#stride, #radix, #pitch, #table))
}

pub fn chain(chain: &Chain, statics: &mut Statics) -> TokenStream {
    let labels = statics.aligned("CHAIN_LABELS", &chain.labels);
    let positions = statics.aligned("CHAIN_POSITIONS", &chain.positions);
    let lengths = number(chain.lengths);
    quote!(rt::Chain { labels: #labels, positions: #positions, lengths: #lengths })
}
