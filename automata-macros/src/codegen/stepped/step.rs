//! `step`: the `match` that a person would have written.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::states::States;
use super::{refusal, symbol_type};
use crate::automaton::SymbolSet;
use crate::automaton::mealy::{Arrow, OutputId, State};
use crate::codegen::probes::variant_pattern;
use crate::codegen::step::range;
use crate::codegen::{Runtime, hygienic};
use crate::lower::Stepped;
use crate::syntax::{SymbolType, Type};

pub fn method(runtime: &Runtime, stepped: &Stepped, states: &States) -> TokenStream {
    let writer = Writer { stepped, states, prelude: Prelude::new(stepped) };
    let arms = stepped.machine.states.iter().enumerate().map(|(subset, state)| {
        let (path, arms) = (states.path(subset), writer.arms(subset, state));
        quote_spanned!(hygienic()=> #path => match symbol { #arms },)
    });
    let (symbol, imports) = (symbol_type(stepped), &writer.prelude.imports);
    let (output, doc) = match &stepped.signature.output {
        Some(Type { path, generics, .. }) => (
            quote_spanned!(hygienic()=> ::core::option::Option<#path #generics>),
            " Reads one symbol, and gives the output of the transition that it completes, if any.",
        ),
        None => (quote!(()), " Reads one symbol."),
    };
    quote_spanned! {hygienic()=>
        #[doc = #doc]
        ///
        /// # Errors
        ///
        /// If no transition fits. The machine then stays as it was.
        #[inline]
        pub const fn step(&mut self, symbol: #symbol) -> ::core::result::Result<#output, #runtime::Unexpected> {
            #imports
            use #runtime::__private::unexpected;
            match self.state { #(#arms)* }
        }
    }
}

/// Has rustc check the outputs that `step` lacks, because no input reaches them or this is a stub.
pub fn unused_outputs(stepped: &Stepped) -> TokenStream {
    let Some(Type { path, generics, .. }) = &stepped.signature.output else { return quote!() };
    let mut is_used = vec![false; stepped.outputs.len()];
    for arrow in stepped.machine.states.iter().flat_map(|state| &state.arrows) {
        arrow.output.iter().for_each(|output| is_used[output.0] = true);
    }
    let unused = stepped.outputs.iter().zip(is_used).filter(|(_, is_used)| !is_used);
    let unused = unused.map(|(output, _)| &output.ident);
    quote_spanned!(hygienic()=> #(const _: #path #generics = #path::#unused;)*)
}

/// How `step` says `Ok`, `Err`, `Some` and `None`, which a crate may have hidden or redefined.
struct Prelude {
    imports: TokenStream,
    ok: TokenStream,
    err: TokenStream,
    some: TokenStream,
    none: TokenStream,
}

impl Prelude {
    /// Imports them, but for one that would hide an enum of the signature.
    fn new(stepped: &Stepped) -> Self {
        let mut types = Vec::from_iter(&stepped.signature.output);
        if let SymbolType::Enum(declared) = &stepped.signature.symbol {
            types.push(declared);
        }
        let mut imports = TokenStream::new();
        let mut import = |owner: &TokenStream, word: &str| {
            let variant = Ident::new(word, hygienic());
            if types.iter().any(|it| it.name.text.split("::").next() == Some(word)) {
                return quote!(#owner::#variant);
            }
            imports.extend(quote_spanned!(hygienic()=> use #owner::#variant;));
            quote!(#variant)
        };
        let (result, option) = (quote!(::core::result::Result), quote!(::core::option::Option));
        let [ok, err] = ["Ok", "Err"].map(|word| import(&result, word));
        let [some, none] = ["Some", "None"].map(|word| import(&option, word));
        Self { imports, ok, err, some, none }
    }
}

struct Writer<'a> {
    stepped: &'a Stepped<'a>,
    states: &'a States<'a>,
    prelude: Prelude,
}

impl Writer<'_> {
    /// The arm that has the last symbol becomes `_`. For an enum, that is the only way to match the
    /// variants that the block does not name.
    fn arms(&self, subset: usize, state: &State) -> TokenStream {
        let all = self.stepped.notation.all_symbols();
        let expected = SymbolSet::union(state.arrows.iter().map(|arrow| &arrow.symbols));
        let (err, refused) = (&self.prelude.err, all.difference(&expected));
        let mut arms: Vec<_> =
            state.arrows.iter().map(|it| (&it.symbols, self.take(subset, it))).collect();
        if !refused.is_empty() {
            let message = refusal::message(self.stepped, state, &expected);
            arms.push((&refused, quote_spanned!(hygienic()=> #err(unexpected(#message)),)));
        }
        let (mut tokens, mut last_arm) = (TokenStream::new(), TokenStream::new());
        for (symbols, body) in arms {
            if symbols.last() == all.last() {
                last_arm = quote_spanned!(hygienic()=> _ => #body);
            } else {
                let patterns = self.patterns(symbols);
                tokens.extend(quote_spanned!(hygienic()=> #(#patterns)|* => #body));
            }
        }
        quote!(#tokens #last_arm)
    }

    fn patterns(&self, symbols: &SymbolSet) -> Vec<TokenStream> {
        let signature = self.stepped.signature;
        match (&signature.symbol, &self.stepped.symbol_enum) {
            (SymbolType::Enum(declared), Some(known)) => {
                let variants = symbols.iter().filter_map(|symbol| known.variant(symbol));
                variants.map(|variant| variant_pattern(declared, variant)).collect()
            }
            _ => symbols.ranges().iter().map(|&each| range(signature.mode(), each)).collect(),
        }
    }

    /// The body of the arm that takes `arrow` out of `subset`.
    fn take(&self, subset: usize, arrow: &Arrow) -> TokenStream {
        let Prelude { ok, some, none, .. } = &self.prelude;
        let output = match (&self.stepped.signature.output, arrow.output) {
            (Some(Type { path, .. }), Some(OutputId(output))) => {
                let variant = &self.stepped.outputs[output].ident;
                quote_spanned!(hygienic()=> #some(#path::#variant))
            }
            (Some(_), None) => none.clone(),
            (None, _) => quote!(()),
        };
        if arrow.target.index() == subset {
            return quote_spanned!(hygienic()=> #ok(#output),);
        }
        let target = self.states.path(arrow.target.index());
        quote_spanned!(hygienic()=> { self.state = #target; #ok(#output) })
    }
}
