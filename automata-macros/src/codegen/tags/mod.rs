//! The function that finds the tags in a match.

mod code;
mod table;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

pub use self::code::fits;
use super::statics::{Statics, number};
use super::{Runtime, hygienic, tables};
use crate::automaton::{Dfa, Mode, SymbolSet, TaggedDfa};
use crate::lower::Recognizer;
use crate::plan::{Cuts, Dense, Numbering, Numbers, tagging};

/// The module `name`, with `fn tags(input, span) -> Option<[usize; TAGS]>`. If the DFA reads
/// neighbours, it has the constant `TAGGED` too.
pub fn module(
    runtime: &Runtime,
    name: &Ident,
    dfa: &TaggedDfa,
    recognizer: &Recognizer,
) -> TokenStream {
    let Recognizer { mode, codegen, .. } = *recognizer;
    let mut statics = Statics::default();
    let (constant, body) = match tagging::blocks(dfa, mode, codegen) {
        Some(blocks) => (quote!(), code::body(dfa, mode, &blocks, &mut statics)),
        None => table::parts(dfa, mode, &mut statics),
    };
    let tags = number(dfa.tags);
    quote_spanned! {hygienic()=>
        mod #name {
            use ::core::option::Option::{self, None, Some};
            use #runtime::__private as rt;

            #constant

            #[inline]
            pub fn tags(known: rt::Input<'_>, span: ::core::ops::Range<usize>) -> Option<[usize; #tags]> {
                #body
            }

            #statics
        }
    }
}

/// An `rt::Classes`. A symbol in none of `classes` gets one of the next two numbers.
fn classes(classes: &[SymbolSet], mode: Mode, statics: &mut Statics) -> TokenStream {
    let (stateless, cuts) = (Dfa::of_classes(classes), Cuts::new(classes, mode));
    if let Some(dense) = Dense::new(&stateless, mode, &Numbering::new(&stateless), &cuts) {
        let dense = tables::dense(&dense, statics);
        return quote!(rt::Classes::Mapped(&#dense));
    }
    let (starts, classes) =
        (statics.cut_starts(&cuts), statics.numbers("CUT_CLASSES", &Numbers::new(&cuts.classes)));
    quote!(rt::Classes::Runs { cuts: #starts, classes: #classes })
}
