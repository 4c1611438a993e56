//! The body of a machine's private module: its step function, its tables, and its `Compiled` impl.
//!
//! A module sees none of the user's names, so short ones are safe in it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::plan::{Blocks, Chain, Dense, Plan, Prefilter, Probe, Restarts, Wide};
use super::statics::{Statics, number};
use super::{Runtime, hygienic, step};
use crate::automaton::Mode;
use crate::lower::Recognizer;

pub fn mode_path(mode: Mode) -> TokenStream {
    match mode {
        Mode::Text => quote!(rt::Mode::Text),
        Mode::Bytes => quote!(rt::Mode::Bytes),
    }
}

pub fn module(
    runtime: &Runtime,
    Recognizer { mode, anchors, .. }: &Recognizer,
    plan: &Plan,
) -> TokenStream {
    let mut statics = Statics::default();
    let cuts = statics.cut_starts(&plan.cuts);
    let step = step::function(*mode, plan, &cuts, &mut statics);
    let dense = plan.dense.as_ref().map(|table| dense(table, &mut statics));
    let optional = [
        dense.is_some().then(|| (quote!(DENSE), quote!(Dense), quote!(DENSE))),
        plan.blocks
            .as_ref()
            .map(|table| (quote!(BLOCKS), quote!(Blocks), blocks(table, *mode, &mut statics))),
        plan.chain.as_ref().map(|table| (quote!(CHAIN), quote!(Chain), chain(table, &mut statics))),
        plan.restarts
            .as_ref()
            .map(|table| (quote!(RESTARTS), quote!(Restarts), restarts(table, &mut statics))),
        plan.prefilter
            .as_ref()
            .map(|table| (quote!(PREFILTER), quote!(Prefilter), prefilter(table, &mut statics))),
    ];
    let optional = optional.into_iter().flatten().map(|(name, kind, value)| {
        quote!(const #name: ::core::option::Option<rt::#kind> = ::core::option::Option::Some(#value);)
    });
    let anchored_start = anchors.start.then(|| {
        quote!(
            const ANCHORED_START: bool = true;
        )
    });
    let anchored_end = anchors.end.then(|| {
        quote!(
            const ANCHORED_END: bool = true;
        )
    });

    let (start, first_accepting) =
        (number(plan.numbering.start()), number(plan.numbering.first_accepting));
    let words = number(if plan.can_overshoot { plan.numbering.len().div_ceil(64) } else { 0 });
    let symbol = match mode {
        Mode::Text => quote_spanned!(hygienic()=> char::from_u32(symbol).unwrap_or('\0')),
        Mode::Bytes => quote_spanned!(hygienic()=> symbol as u8),
    };
    let mode = mode_path(*mode);
    quote_spanned! {hygienic()=>
        use #runtime::__private as rt;

        #step

        pub struct Dfa;

        #[automatically_derived]
        impl rt::Compiled for Dfa {
            const MODE: rt::Mode = #mode;
            const START: rt::State = rt::State(#start);
            const FIRST_ACCEPTING: rt::State = rt::State(#first_accepting);
            const CUTS: rt::Numbers = #cuts;
            #anchored_start
            #anchored_end
            type StateSet = [u64; #words];
            const NO_STATES: Self::StateSet = [0; #words];
            #(#optional)*

            #[inline]
            fn step(state: rt::State, symbol: u32) -> rt::State {
                step(state, #symbol)
            }
        }

        #dense
        #statics
    }
}

fn dense(dense: &Dense, statics: &mut Statics) -> TokenStream {
    let classes = statics.aligned("CLASSES", &dense.classes);
    let next = statics.numbers("NEXT", &dense.table());
    let wide = match &dense.wide {
        Wide::Foreign => quote!(rt::Wide::Foreign),
        Wide::Uniform(class) => quote!(rt::Wide::Uniform(#class)),
        Wide::Trie { pages, blocks, leaves } => {
            let pages = statics.numbers("TRIE_PAGES", pages);
            let blocks = statics.numbers("TRIE_BLOCKS", blocks);
            let leaves = statics.aligned("TRIE_LEAVES", leaves);
            quote!(rt::Wide::Trie(rt::Trie { pages: #pages, blocks: #blocks, leaves: #leaves }))
        }
    };
    let (idle, states) = (number(dense.idle), number(dense.states));
    quote! {
        const DENSE: rt::Dense =
            rt::Dense { classes: #classes, wide: #wide, idle: #idle, states: #states, next: #next };
    }
}

fn blocks(blocks: &Blocks, mode: Mode, statics: &mut Statics) -> TokenStream {
    let (stride, size, is_text) = (number(blocks.stride), number(blocks.size), mode == Mode::Text);
    let (radix, filler, pitch) =
        (number(blocks.radix), number(blocks.filler), number(blocks.pitch));
    let rows = statics.aligned("STRIDES", &blocks.rows);
    quote!(rt::Blocks::new::<#stride, #size, #is_text>(&DENSE, #radix, #filler, #pitch, #rows))
}

fn chain(chain: &Chain, statics: &mut Statics) -> TokenStream {
    let labels = statics.aligned("CHAIN_LABELS", &chain.labels);
    let positions = statics.aligned("CHAIN_POSITIONS", &chain.positions);
    let lengths = number(chain.lengths);
    quote!(rt::Chain { labels: #labels, positions: #positions, lengths: #lengths })
}

fn restarts(restarts: &Restarts, statics: &mut Statics) -> TokenStream {
    let (next, first_skip) =
        (statics.numbers("RESTARTS", &restarts.next), number(restarts.first_skip));
    quote!(rt::Restarts { next: #next, first_skip: rt::State(#first_skip) })
}

fn prefilter(Prefilter { probes, lead_in }: &Prefilter, statics: &mut Statics) -> TokenStream {
    let lead_in = match lead_in.map(|bytes| statics.aligned("LEAD_IN", &bytes.map(u8::from))) {
        Some(bytes) => quote!(::core::option::Option::Some(#bytes)),
        None => quote!(::core::option::Option::None),
    };
    let probes = probes.iter().map(|Probe { offset, low, high }| {
        let (offset, low, high) = (number(*offset), low.map(number), high.map(number));
        quote!(rt::Probe { offset: #offset, low: [#(#low),*], high: [#(#high),*] })
    });
    quote!(rt::Prefilter::new(&[#(#probes),*], #lead_in))
}
