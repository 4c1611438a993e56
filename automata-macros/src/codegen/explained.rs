//! The items and the rustdoc page of an `#[explain]` machine.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::statics::Statics;
use super::tables::mode_path;
use super::{Runtime, hygienic};
use crate::explain::{Construction, Part};
use crate::list::ToList;
use crate::notation::Notation;
use crate::plan::{Cuts, Numbering, Sparse};

/// Returns the doc attributes and the items.
pub fn generate(
    runtime: &Runtime,
    own_type: &TokenStream,
    construction: &Construction,
) -> (TokenStream, TokenStream) {
    let (explanation, nfa_dot, dfa_dot) =
        (construction.markdown(), construction.nfa_dot(), construction.dfa_dot());
    let (subset_dot, dfa_jflap) = (construction.subset_dot(), construction.dfa_jflap());
    let subsets = subsets(construction);

    // This `trace` takes bytes, which spell no variants. A machine over an enum has its own.
    let reads_bytes = matches!(construction.notation, Notation::Literals(_));
    let trace = reads_bytes.then(|| trace(runtime, own_type, construction));
    let text = quote!(&'static ::core::primitive::str);
    let items = quote_spanned! {hygienic()=>
        mod __explained {
            pub static SUBSETS: &[&[&str]] = &[#subsets];
        }

        impl #own_type {
            /// The reachable subsets by the names of their states, the start first.
            pub const SUBSETS: &'static [&'static [#text]] = __explained::SUBSETS;
            /// The construction, step by step, in Markdown.
            pub const EXPLANATION: #text = #explanation;
            /// Graphviz source of the machine as written.
            pub const NFA_DOT: #text = #nfa_dot;
            /// Graphviz source of the DFA of subsets, before it is minimized.
            pub const SUBSET_DOT: #text = #subset_dot;
            /// Graphviz source of the minimal DFA.
            pub const DFA_DOT: #text = #dfa_dot;
            /// The minimal DFA as a file for JFLAP 7. It is empty if JFLAP cannot hold the labels.
            pub const DFA_JFLAP: #text = #dfa_jflap;
        }

        #trace
    };
    (page(runtime, construction), items)
}

fn trace(runtime: &Runtime, own_type: &TokenStream, construction: &Construction) -> TokenStream {
    let dfa = &construction.subset_dfa;
    let cuts = Cuts::new(&dfa.classes, construction.mode);
    let mut statics = Statics::default();
    let starts = statics.cut_starts(&cuts);
    let table = statics.sparse(
        &Sparse::new(dfa, &Numbering::in_order(dfa.states().to_list())),
        &cuts,
        &starts,
    );
    let mode = mode_path(construction.mode);
    let text = quote!(&'static ::core::primitive::str);
    quote_spanned! {hygienic()=>
        mod __traced {
            use ::core::{clone::Clone, iter::Iterator};
            use #runtime::__private as rt;

            pub fn trace<'i>(
                subsets: &'static [&'static [&'static str]],
                input: &'i [u8],
            ) -> impl Iterator<Item = &'static [&'static str]> + Clone + 'i {
                rt::trace(#mode, &TABLE, subsets, input)
            }

            const TABLE: rt::Sparse = #table;
            #statics
        }

        impl #own_type {
            /// The states that the NFA is in at the start, and after each symbol of the input.
            pub fn trace(
                input: &(impl ::core::convert::AsRef<[::core::primitive::u8]> + ?::core::marker::Sized),
            ) -> impl ::core::iter::Iterator<Item = &'static [#text]> + ::core::clone::Clone + '_ {
                let input = ::core::convert::AsRef::as_ref(input);
                __traced::trace(__explained::SUBSETS, input)
            }
        }
    }
}

fn page(runtime: &Runtime, construction: &Construction) -> TokenStream {
    let attributes = construction.page().into_iter().map(|part| match part {
        Part::Markdown(text) => {
            let text = format!("\n{text}");
            quote!(#[doc = #text])
        }
        Part::Diagram(description) => quote! {
            #[cfg_attr(all(doc, not(doctest)), doc = #runtime::__private::diagram!(#description))]
        },
    });
    attributes.collect()
}

/// There can be a million names, and rustc lexes text far faster than it is handed tokens.
fn subsets(construction: &Construction) -> TokenStream {
    let names =
        construction.names.iter().map(|name| format!("{},", Literal::string(name))).to_list();
    let mut source = String::new();
    for subset in &construction.subsets {
        source.push_str("&[");
        subset.iter().for_each(|state| source.push_str(&names[state.index()]));
        source.push_str("],");
    }
    source.parse().unwrap_or_default()
}
