//! The body of a machine's private module: its step function, its tables, and their impls.
//!
//! A module sees none of the user's names, so short ones are safe in it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::statics::{Statics, number, option};
use super::targets::{SpeedUps, Targets};
use super::{Runtime, hygienic, scanning, step, tables};
use crate::automaton::{Mode, Scanning};
use crate::lower::{Automata, Recognizer};
use crate::plan::{Numbering, Plan, Scans, Step, Usage};

/// The module `__automata`, whose `Dfa` is a `Machine`. Its other DFAs have modules inside.
pub fn machine(
    runtime: &Runtime,
    recognizer: &Recognizer,
    more: &dyn Fn(&Plan) -> TokenStream,
) -> TokenStream {
    let Automata { whole, prefix, search, prefix_reaches_end, .. } = &*recognizer.automata;
    let whole = &Scanning { dfa: whole.clone(), context: None };
    let usage = |scanning: &Scanning| Usage {
        matches: scanning == whole,
        scans: if scanning == search { Scans::Search } else { Scans::Once },
    };
    let mut others = TokenStream::new();
    let mut path = |name: &str, scanning: &Scanning| {
        if scanning == whole {
            return quote!(Self);
        }
        others.extend(module(runtime, name, recognizer, scanning, usage(scanning), &|_| quote!()));
        let name = Ident::new(name, hygienic());
        quote!(#name::Dfa)
    };
    let prefix_path = path("prefix", prefix);
    let search_path = if search == prefix { prefix_path.clone() } else { path("search", search) };
    let reaches_end = flag("PREFIX_REACHES_END", *prefix_reaches_end);
    module(runtime, "__automata", recognizer, whole, usage(whole), &|plan| {
        let more = more(plan);
        quote_spanned! {hygienic()=>
            #[automatically_derived]
            impl rt::Machine for Dfa {
                type Prefix = #prefix_path;
                type Search = #search_path;
                #reaches_end
            }

            #others
            #more
        }
    })
}

/// The module `name` with the type `Dfa`, which runs `scanning`. `more` goes into it too.
pub fn module(
    runtime: &Runtime,
    name: &str,
    recognizer: &Recognizer,
    scanning: &Scanning,
    usage: Usage,
    more: &dyn Fn(&Plan) -> TokenStream,
) -> TokenStream {
    let (Recognizer { mode, codegen, .. }, plan) =
        (recognizer, &Plan::new(recognizer, scanning, usage));
    let (name, anchors, more) = (Ident::new(name, hygienic()), plan.anchors, more(plan));
    let mut statics = Statics::default();
    let cuts = statics.cut_starts(&plan.cuts);
    let step = step::function(*mode, plan, &cuts);
    let mut speed_ups = SpeedUps::new(*codegen);
    let dense = dense(plan, &mut speed_ups);
    add_kernels(plan, &mut speed_ups);
    let is_ascii = flag("IS_ASCII", plan.is_ascii);
    let rules = plan.rules.as_ref().map(|rules| statics.numbers("RULES", rules));
    let rules = rules.map(|rules| quote!(const RULES: rt::Numbers = #rules;));
    let anchored_start = flag("ANCHORED_START", anchors.start);
    let anchored_end = flag("ANCHORED_END", anchors.end);

    let context = scanning.context.as_ref().map(|it| {
        let context = option(Some(scanning::context(it, &plan.numbering, &mut statics)));
        quote!(const CONTEXT: ::core::option::Option<rt::Context> = #context;)
    });
    let start = number(scanning.start().map_or(Numbering::DEAD, |state| plan.numbering.of(state)));
    let first_accepting = number(plan.numbering.first_accepting);
    let shortest = (plan.shortest > 0)
        .then(|| number(plan.shortest))
        .map(|len| quote!(const SHORTEST: usize = #len;));
    let words = number(plan.overshoot_lead.map_or(0, |_| set_words(plan.numbering.len())));
    let lead =
        plan.overshoot_lead.map(number).map(|lead| quote!(const OVERSHOOT_LEAD: usize = #lead;));
    let symbol = match mode {
        Mode::Text => quote_spanned!(hygienic()=> char::from_u32(symbol).unwrap_or('\0')),
        Mode::Bytes => quote_spanned!(hygienic()=> symbol as u8),
    };
    let layout = tables::assert_layout();
    let mode = tables::mode_path(*mode);
    quote_spanned! {hygienic()=> mod #name {
        use #runtime::__private as rt;

        #step

        pub struct Dfa;

        #[automatically_derived]
        impl rt::Compiled for Dfa {
            const MODE: rt::Mode = #mode;
            const START: rt::State = rt::State(#start);
            const FIRST_ACCEPTING: rt::State = rt::State(#first_accepting);
            const CUTS: rt::Numbers = #cuts;
            #is_ascii
            #rules
            #context
            #anchored_start
            #anchored_end
            #shortest
            #lead
            type StateSet = [u64; #words];
            #speed_ups

            #[inline]
            fn step(state: rt::State, symbol: u32) -> rt::State {
                step(state, #symbol)
            }
        }

        #layout
        #dense
        #statics
        #more
    }}
}

/// A constant that is `false` by default, and so is written only if it `holds`.
fn flag(name: &str, holds: bool) -> Option<TokenStream> {
    let name = Ident::new(name, Span::call_site());
    holds.then(|| quote!(const #name: bool = true;))
}

/// The words of a set of states. Machines with as many share code, so a few are rounded up.
fn set_words(states: usize) -> usize {
    match states.div_ceil(64) {
        words @ ..16 => words.next_power_of_two(),
        words => words,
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
    speed_ups.add_on(targets, ("DENSE", quote!(&'static rt::Dense)), &quote!(DENSE));
    Some(targets.only(quote!(const DENSE: &rt::Dense = { #statics &#value };)))
}

/// The other optional tables, with the largest last.
fn add_kernels(plan: &Plan, speed_ups: &mut SpeedUps) {
    speed_ups.add(("LOOPS", quote!(rt::Loops)), &plan.loops, |loops, _| scanning::loops(loops));
    speed_ups.add(
        ("PREFILTER", quote!(&'static rt::Prefilter)),
        &plan.prefilter,
        scanning::prefilter,
    );
    speed_ups.add(("LITERAL", quote!(&'static [u8])), &plan.literal, |bytes, _| {
        scanning::literal(bytes)
    });
    speed_ups.add(("SUFFIX", quote!(rt::Reversed)), &plan.suffix, scanning::reversed);
    speed_ups.add(("CHAIN", quote!(&'static rt::Chain)), &plan.chain, tables::chain);
    speed_ups.begin_luxuries();
    speed_ups.add(("SHORT", quote!(&'static rt::Short)), &plan.short, tables::short);
    let blocks = plan.blocks.as_ref().zip(plan.dense.as_ref());
    speed_ups.add(("BLOCKS", quote!(&'static rt::Blocks)), &blocks, |(strides, dense), statics| {
        tables::blocks(strides, dense, statics)
    });
    speed_ups.add(("SWEEP", quote!(&'static rt::Sweep)), &plan.sweep, scanning::sweep);
}
