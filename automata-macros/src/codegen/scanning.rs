//! The tables of the kernels that lex and search, as runtime values.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::statics::{Statics, number, option};
use super::tables;
use crate::automaton::{Context, End};
use crate::plan::{
    Comparison, LeadIn, Loops, Numbering, Numbers, Prefilter, Probe, Probes, Reversed, Sweep,
};

pub fn context(context: &Context, numbering: &Numbering, statics: &mut Statics) -> TokenStream {
    let on_edge = statics.numbers("ON_EDGE", &Numbers::new(&numbering.column(&context.on_edge)));
    let on_invalid =
        statics.numbers("ON_INVALID", &Numbers::new(&numbering.column(&context.on_invalid)));
    let reader = number(numbering.start());
    let behind = option(context.looks_behind.then(|| quote!(rt::State(#reader))));
    quote!(rt::Context { behind: #behind, on_edge: #on_edge, on_invalid: #on_invalid })
}

pub fn loops(loops: &Loops) -> TokenStream {
    let states = loops.states.iter().copied().map(number);
    let exits = loops.exits.iter().map(probe);
    quote!(rt::Loops { states: &[#(rt::State(#states)),*], exits: &[#(#exits),*] })
}

fn probe(Probe { low, high, .. }: &Probe) -> TokenStream {
    let [low, high] = [low, high].map(|half| Literal::byte_string(half));
    quote!(rt::Probe::new(#low, #high))
}

pub fn prefilter(
    Prefilter { probes, lead_in, last_bytes, neighbour, .. }: &Prefilter,
    statics: &mut Statics,
) -> TokenStream {
    let lead_in = option(lead_in.as_ref().map(|lead_in| match lead_in {
        LeadIn::Characters(count) => {
            let count = number(*count);
            quote!(rt::LeadIn::Characters(#count))
        }
        LeadIn::Reversed(backwards) => {
            let backwards = reversed(backwards, statics);
            quote!(rt::LeadIn::Reversed(#backwards))
        }
    }));
    let tests = match probes {
        Probes::Buckets(probes) => {
            let probes = probes.iter().map(|each| {
                let (offset, probe) = (number(each.offset), probe(each));
                quote!(rt::ProbeAt { offset: #offset, probe: #probe })
            });
            quote!(Probes(&[#(#probes),*]))
        }
        Probes::Comparisons(comparisons) => {
            let comparisons = comparisons.iter().map(|&Comparison { offset, mask, value }| {
                let [offset, mask, value] = [offset, mask, value].map(number);
                quote!(rt::Comparison { offset: #offset, mask: #mask, value: #value })
            });
            quote!(Comparisons(&[#(#comparisons),*]))
        }
    };
    let last_bytes = probe(last_bytes);
    let neighbour = option(neighbour.map(|end| match end {
        End::Start => quote!(rt::Neighbour::Before),
        End::Finish => quote!(rt::Neighbour::After),
    }));
    quote!(&rt::Prefilter::new(rt::Tests::#tests, #lead_in, #last_bytes, #neighbour))
}

pub fn literal(bytes: &[u8]) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    quote!(#bytes)
}

pub fn reversed(
    Reversed { dense, start, first_accepting }: &Reversed,
    statics: &mut Statics,
) -> TokenStream {
    let (dense, [start, first_accepting]) =
        (tables::dense(dense, statics), [*start, *first_accepting].map(number));
    quote!(rt::Reversed { dense: const { &#dense }, start: rt::State(#start), first_accepting: rt::State(#first_accepting) })
}

pub fn sweep(
    Sweep { entries, exits, has_late_marks }: &Sweep,
    statics: &mut Statics,
) -> TokenStream {
    let (table, exits) = (statics.aligned("SWEEP", &entries.bytes), exits.iter().map(probe));
    quote!(&rt::Sweep::new(DENSE, #table, &[#(#exits),*], #has_late_marks))
}
