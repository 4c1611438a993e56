//! The private enum of a machine's subsets, and the public one of its states as written.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::automaton::mealy;
use crate::codegen::attributes::{MAX_DERIVED_DEBUG, debug_by_table, derives, documented};
use crate::codegen::hygienic;
use crate::list::ToList;
use crate::lower::{Lowered, Stepped};
use crate::map::Set;
use crate::syntax::{Foreign, ForeignKind, StatesEnum, identifier};

/// A subset of more states than this is known by its number.
const MAX_NAMED_MEMBERS: usize = 4;

pub struct States<'a> {
    lowered: &'a Lowered<'a>,
    stepped: &'a Stepped<'a>,
    /// The private enum.
    pub name: Ident,
    subsets: Vec<Variant>,
    /// The variants of the enum that `states:` declares.
    written: Vec<Variant>,
}

struct Variant {
    text: String,
    ident: Ident,
}

impl<'a> States<'a> {
    pub fn new(lowered: &'a Lowered<'a>, stepped: &'a Stepped<'a>) -> Self {
        let written =
            stepped.states_enum.iter().flat_map(|(_, states)| states).filter_map(|state| {
                // To rustc this is then a macro's name, and no lint minds its case or that it is unused.
                let span = state.site.first.resolved_at(hygienic());
                Some(Variant { text: state.text.clone(), ident: identifier(&state.text, span)? })
            });
        Self {
            lowered,
            stepped,
            name: format_ident!("__{}", lowered.item.name.text, span = hygienic()),
            subsets: name_subsets(stepped),
            written: written.to_list(),
        }
    }

    pub fn path(&self, subset: usize) -> TokenStream {
        let (name, variant) = (&self.name, &self.subsets[subset].ident);
        quote_spanned!(hygienic()=> #name::#variant)
    }

    /// Whether the machine's author derives this trait.
    pub fn is_derived(&self, name: &str) -> bool {
        is_derived(&self.lowered.attributes, name)
    }

    /// Those on `states:`.
    fn written_attributes(&self) -> Vec<&'a Foreign> {
        self.stepped.states_enum.iter().flat_map(|(declared, _)| &declared.attributes).to_list()
    }

    pub fn is_deprecated(&self) -> bool {
        self.written_attributes().iter().any(|it| it.kind == ForeignKind::Deprecated)
    }

    pub fn declarations(&self, cfgs: &TokenStream) -> TokenStream {
        let (name, subsets) = (&self.name, self.subsets.iter().map(|subset| &subset.ident));
        // What the author derives for the machine, its one field must have too.
        let is_ordered = self.is_derived("PartialOrd");
        let order =
            is_ordered.then(|| quote!(#[derive(::core::cmp::PartialOrd, ::core::cmp::Ord)]));
        let (default, first) = (self.is_derived("Default"))
            .then(|| (quote!(#[derive(::core::default::Default)]), quote!(#[default])))
            .unzip();
        let attributes = enum_attributes(&self.subsets, &[]);
        let mut tokens = quote_spanned! {hygienic()=>
            #cfgs #attributes #order #default
            enum #name { #first #(#subsets,)* }
        };
        if let Some((StatesEnum { name, .. }, _)) = self.stepped.states_enum {
            let (item, name, own) = (self.lowered.item, &name.ident, self.written_attributes());
            let (visibility, ours) = (&item.visibility, enum_attributes(&self.written, &own));
            let first = is_derived(&own, "Default").then(|| quote!(#[default]));
            let own = documented(own, &format!("The states of `{}`.", item.name.text));
            let variants = self.written.iter().map(|Variant { text, ident }| {
                let doc = format!("The state `{text}`.");
                quote!(#[doc = #doc] #ident)
            });
            tokens.extend(quote_spanned! {hygienic()=>
                #cfgs #ours #own
                #visibility enum #name { #first #(#variants,)* }
            });
        }
        tokens
    }

    /// `Debug` for the enums that are too large to derive it.
    pub fn debug(&self) -> TokenStream {
        let written = self
            .stepped
            .states_enum
            .as_ref()
            .filter(|_| !is_derived(&self.written_attributes(), "Debug"));
        let written = written.map(|(declared, _)| (&declared.name.ident, &self.written));
        let mut tokens = TokenStream::new();
        for (name, variants) in [(&self.name, &self.subsets)].into_iter().chain(written) {
            if variants.len() > MAX_DERIVED_DEBUG {
                let names = variants.iter().map(|variant| &*variant.text).to_list();
                tokens.extend(debug_by_table(name, &names));
            }
        }
        tokens
    }

    /// An expression for whether the machine is in a subset that is `wanted`.
    pub fn is_among(&self, wanted: impl Fn(&mealy::State) -> bool) -> TokenStream {
        let all = &self.stepped.machine.states;
        self.is_one_of(&Vec::from_iter((0..all.len()).filter(|&subset| wanted(&all[subset]))))
    }

    fn is_one_of(&self, subsets: &[usize]) -> TokenStream {
        let paths = subsets.iter().map(|&subset| self.path(subset));
        match subsets.len() {
            0 => quote!(false),
            count if count == self.subsets.len() => quote!(true),
            _ => quote_spanned!(hygienic()=> ::core::matches!(self.state, #(#paths)|*)),
        }
    }

    /// `is_in`, `state` and `starting_at`, for the machines that have them.
    pub fn queries(&self) -> TokenStream {
        let Some((StatesEnum { name, .. }, _)) = self.stepped.states_enum else {
            return TokenStream::new();
        };
        let (name, all) = (&name.ident, &self.stepped.machine.states);
        let mut subsets_of = vec![Vec::new(); self.written.len()];
        for (subset, state) in all.iter().enumerate() {
            state.members.iter().for_each(|member| subsets_of[member.index()].push(subset));
        }
        let variants = self.written.iter().map(|variant| &variant.ident);
        let tests = subsets_of.iter().map(|subsets| self.is_one_of(subsets));
        let mut tokens = quote_spanned! {hygienic()=>
            /// Whether the machine is in this state. A nondeterministic one can be in several.
            #[must_use]
            pub const fn is_in(&self, state: #name) -> ::core::primitive::bool {
                match state { #(#name::#variants => #tests,)* }
            }
        };
        if self.stepped.is_deterministic {
            let arms = all.iter().enumerate().map(|(subset, state)| {
                // Only a stub has a subset with no member, and perhaps no state at all.
                let member = self.written.get(state.members.first().map_or(0, |it| it.index()));
                let value =
                    member.map_or(quote!(loop {}), |Variant { ident, .. }| quote!(#name::#ident));
                let path = self.path(subset);
                quote!(#path => #value,)
            });
            let starts =
                self.written.iter().zip(&subsets_of).map(|(Variant { ident, .. }, subsets)| {
                    let path = self.path(subsets.first().copied().unwrap_or(0));
                    quote!(#name::#ident => #path,)
                });
            tokens.extend(quote_spanned! {hygienic()=>
                /// The machine in this state, as if it had come there. That gives no output.
                #[must_use]
                pub const fn starting_at(state: #name) -> Self {
                    Self { state: match state { #(#starts)* } }
                }

                /// The state that the machine is in.
                #[must_use]
                pub const fn state(&self) -> #name {
                    match self.state { #(#arms)* }
                }
            });
        }
        tokens
    }
}

fn is_derived(attributes: &[&Foreign], name: &str) -> bool {
    attributes.iter().any(|attribute| {
        matches!(&attribute.kind, ForeignKind::Derive(words) if words.iter().any(|it| it == name))
    })
}

/// Our derives and our `repr`, but for what the author's `own` attributes have.
fn enum_attributes(variants: &[Variant], own: &[&Foreign]) -> TokenStream {
    let mut derives = derives(own);
    derives.pop_if(|(name, _)| *name == "Debug" && variants.len() > MAX_DERIVED_DEBUG);
    let derives = derives.iter().map(|(_, path)| path);
    let has_repr =
        own.iter().any(|it| matches!(&it.kind, ForeignKind::Unknown(word) if word == "repr"));
    let byte = (!has_repr && (1..=256).contains(&variants.len())).then(|| quote!(#[repr(u8)]));
    quote!(#[derive(#(#derives),*)] #byte)
}

/// `Idle` or `q0_q1` after the members, or else `S7`.
fn name_subsets(stepped: &Stepped) -> Vec<Variant> {
    let (mut variants, mut taken) = (Vec::new(), Set::new());
    for (number, state) in stepped.machine.states.iter().enumerate() {
        let members = state.members.iter().map(|member| &*stepped.state_names[member.index()]);
        let mut text = match members.len() {
            1..=MAX_NAMED_MEMBERS => members.to_list().join("_"),
            _ => String::new(),
        };
        // The names in a file can be any text.
        let is_word = |text: &str| {
            !text.is_empty() && text.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
        };
        let mut padding = 0;
        let ident = loop {
            let ident = is_word(&text).then(|| identifier(&text, hygienic())).flatten();
            match ident {
                Some(ident) if taken.insert(text.clone()) => break ident,
                _ => text = format!("S{number}{}", "_".repeat(padding)),
            }
            padding += 1;
        };
        variants.push(Variant { text, ident });
    }
    variants
}
