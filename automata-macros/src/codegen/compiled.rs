//! The body of a machine's private module: its step function, its tables, and their impls.
//!
//! A module sees none of the user's names, so short ones are safe in it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::plan::{Loops, Plan, Prefilter, Probe, Step};
use super::statics::{Statics, number, option};
use super::targets::{SpeedUps, Targets};
use super::{Runtime, hygienic, step, tables};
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
    Recognizer { mode, anchors, codegen, .. }: &Recognizer,
    plan: &Plan,
) -> TokenStream {
    let mut statics = Statics::default();
    let cuts = statics.cut_starts(&plan.cuts);
    let step = step::function(*mode, plan, &cuts);
    let mut speed_ups = SpeedUps::new(*codegen);
    let dense = dense(plan, &mut speed_ups);
    add_kernels(plan, *mode, &mut speed_ups);
    let is_ascii = plan.is_ascii.then(|| {
        quote!(
            const IS_ASCII: bool = true;
        )
    });
    let rules = plan.rules.as_ref().map(|rules| statics.numbers("RULES", rules));
    let rules = rules.map(|rules| quote!(const RULES: rt::Numbers = #rules;));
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
    let words = number(plan.overshoot_lead.map_or(0, |_| plan.numbering.len().div_ceil(64)));
    let lead =
        plan.overshoot_lead.map(number).map(|lead| quote!(const OVERSHOOT_LEAD: usize = #lead;));
    let symbol = match mode {
        Mode::Text => quote_spanned!(hygienic()=> char::from_u32(symbol).unwrap_or('\0')),
        Mode::Bytes => quote_spanned!(hygienic()=> symbol as u8),
    };
    let layout = tables::assert_layout();
    let mode = mode_path(*mode);
    quote_spanned! {hygienic()=>
        use #runtime::__private as rt;

        #step

        pub struct Dfa;

        #[automatically_derived]
        impl rt::Compiled for Dfa {
            const START: rt::State = rt::State(#start);
            const FIRST_ACCEPTING: rt::State = rt::State(#first_accepting);
            const CUTS: rt::Numbers = #cuts;
            #is_ascii
            #rules
            #anchored_start
            #anchored_end
            #lead
            type StateSet = [u64; #words];
            const NO_STATES: Self::StateSet = [0; #words];

            #[inline]
            fn step(state: rt::State, symbol: u32) -> rt::State {
                step(state, #symbol)
            }
        }

        #[automatically_derived]
        impl rt::Tables for Dfa {
            const MODE: rt::Mode = #mode;
            #speed_ups
        }

        #layout
        #dense
        #statics
    }
}

/// The constant `DENSE`. It is a speed-up like the others, unless the step function reads it.
fn dense(plan: &Plan, speed_ups: &mut SpeedUps) -> Option<TokenStream> {
    let mut statics = Statics::default();
    let value = tables::dense(plan.dense.as_ref()?, &mut statics);
    let targets = match (speed_ups.admit(&statics), &plan.step, &plan.small_step) {
        (_, Step::Dense, None) => Targets::All,
        (targets, ..) => targets,
    };
    speed_ups.add_on(targets, ("DENSE", "Dense"), &quote!(DENSE));
    Some(quote!(#targets const DENSE: rt::Dense = { #statics #value };))
}

/// The other optional constants of `Tables`, with the largest tables last.
fn add_kernels(plan: &Plan, mode: Mode, speed_ups: &mut SpeedUps) {
    speed_ups.add(("LOOPS", "Loops"), &plan.loops, loops);
    speed_ups.add(("PREFILTER", "Prefilter"), &plan.prefilter, prefilter);
    speed_ups.add(("CHAIN", "Chain"), &plan.chain, tables::chain);
    speed_ups.add(("SHORT", "Short"), &plan.short, tables::short);
    speed_ups.add(("BLOCKS", "Blocks"), &plan.blocks, |table, statics| {
        tables::blocks(table, mode, statics)
    });
}

fn loops(loops: &Loops, statics: &mut Statics) -> TokenStream {
    let (states, bytes) =
        (loops.states.iter().copied().map(number), statics.aligned("LOOPS", &loops.bytes));
    quote!(rt::Loops { states: &[#(rt::State(#states)),*], bytes: #bytes })
}

fn prefilter(Prefilter { probes, lead_in }: &Prefilter, statics: &mut Statics) -> TokenStream {
    let lead_in = option(lead_in.map(|bytes| statics.aligned("LEAD_IN", &bytes.map(u8::from))));
    let probes = probes.iter().map(|Probe { offset, low, high }| {
        let (offset, low, high) = (number(*offset), low.map(number), high.map(number));
        quote!(rt::Probe { offset: #offset, low: [#(#low),*], high: [#(#high),*] })
    });
    quote!(rt::Prefilter::new(&[#(#probes),*], #lead_in))
}
