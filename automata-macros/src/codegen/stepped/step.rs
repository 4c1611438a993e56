//! `step`: the `match` that a person would have written.
//!
//! The `match` is a function of its own, and `step` only adds the message. So a program that never
//! reads an `Unexpected` links no messages, even where the `match` is not inlined.
//!
//! The user's guards and outputs stand in that function, so it takes no short names for itself.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::arms::{Arm, Case, Plain, arms};
use super::refusal;
use super::signature::{Method, StepSignature, capacity};
use super::states::States;
use crate::automaton::mealy::OutputId;
use crate::automaton::{Mode, StateId, SymbolRange, SymbolSet};
use crate::codegen::inquiries::variant_pattern;
use crate::codegen::step::range;
use crate::codegen::{Runtime, hygienic};
use crate::list::ToList;
use crate::lower::{Choice, Stepped};
use crate::map::Set;
use crate::syntax::{Alternative, Code, Output, SymbolPattern, SymbolType, Type};

/// The public method.
pub fn method(runtime: &Runtime, stepped: &Stepped) -> TokenStream {
    let StepSignature { constness, inputs, output } =
        StepSignature::new(runtime, stepped, Method::Step);
    let arguments = stepped.signature.parameters.iter().map(|parameter| &parameter.name.ident);
    let refusals = refusal::messages(stepped);
    let doc = match stepped.signature.output {
        Some(_) if stepped.signature.has_output_list => {
            " Reads one symbol, and gives the outputs of `exit:`, of the transition and of `enter:`."
        }
        Some(_) => {
            " Reads one symbol, and gives the output of the label that it completes, if any."
        }
        None => " Reads one symbol.",
    };
    quote_spanned! {hygienic()=>
        #[doc = #doc]
        ///
        /// # Errors
        ///
        /// If no transition fits. The machine then stays as it was.
        #[inline(always)]
        pub #constness fn step #inputs -> ::core::result::Result<#output, #runtime::Unexpected> {
            const REFUSALS: &[&::core::primitive::str] = &[#(#refusals),*];
            #runtime::__private::or_unexpected(
                self.__advance(symbol #(, #arguments)*),
                REFUSALS,
                self.state as ::core::primitive::usize,
            )
        }
    }
}

/// The `match`, as a private method.
pub fn advance(runtime: &Runtime, stepped: &Stepped, states: &States) -> TokenStream {
    let StepSignature { constness, inputs, output } =
        StepSignature::new(runtime, stepped, Method::Advance);
    let parameters = stepped.signature.parameters.iter().map(|parameter| &parameter.name.ident);
    let writer = Writer::new(runtime, stepped, states);
    let Plain { before_choices, after_choices } = arms(stepped);
    let mut all = Vec::new();
    before_choices.iter().for_each(|arm| all.push(writer.arm(arm)));
    stepped.choices.iter().for_each(|choice| all.push(writer.choice(choice)));
    after_choices.iter().for_each(|arm| all.push(writer.arm(arm)));
    let hooks = writer.hook_macros();
    let body = (!all.is_empty()).then(|| {
        quote_spanned! {hygienic()=>
            use ::core::option::Option::Some as Some__;
            #hooks
            let __next;
            let __output = match (self.state, __symbol) {
                #(#all)*
                _ => return None__,
            };
            self.state = __next;
            Some__(__output)
        }
    });
    let body = body.unwrap_or_else(|| quote_spanned!(hygienic()=> let _ = __symbol; None__));
    quote_spanned! {hygienic()=>
        #[inline]
        #constness fn __advance #inputs -> ::core::option::Option<#output> {
            use ::core::option::Option::None as None__;
            #(let _ = &#parameters;)*
            #body
        }
    }
}

/// Has rustc check what `step` does not show it.
pub fn checks(stepped: &Stepped) -> TokenStream {
    // A proof takes these for new names. Were one a constant, its pattern could fail.
    let patterns =
        stepped.transitions().iter().filter_map(|transition| transition.pattern.as_ref());
    let irrefutable = patterns.flat_map(SymbolPattern::fields).filter(|it| it.is_irrefutable);
    let bindings = irrefutable.flat_map(|fields| &fields.bindings).map(|name| {
        let mut name = name.ident.clone();
        name.set_span(name.span().resolved_at(hygienic()));
        quote_spanned!(name.span()=> const _: () = { let #name = (); };)
    });
    bindings.chain(unused_outputs(stepped)).collect()
}

/// The outputs that `step` lacks, because no input reaches them or this is a stub.
fn unused_outputs(stepped: &Stepped) -> Option<TokenStream> {
    let declared = stepped.signature.output.as_ref()?;
    let arrows = stepped.machine.states.iter().flat_map(|state| &state.arrows);
    let used = arrows.map(|it| it.output).chain(stepped.choices.iter().map(|it| it.output));
    let used = used.flat_map(|output| stepped.effects.get(output));
    let mut seen: Set<_> = used.map(|output| output.name.last_segment()).collect();
    let unused = stepped.graph?.outputs().filter(|it| seen.insert(it.name.last_segment()));
    let unused = unused.filter(|output| output.fields.is_none()).map(|it| value(declared, it));
    let declared = declared.with_lifetimes(&|_| Some("static"));
    Some(quote_spanned!(hygienic()=> #(const _: #declared = #unused;)*))
}

fn value(Type { path, .. }: &Type, Output { name, fields }: &Output) -> TokenStream {
    let variant = &name.ident;
    quote_spanned!(hygienic()=> #path::#variant #fields)
}

/// The `if` of an arm that is not for the `excluded` symbols, and has a guard of its `own`.
fn guard(excluded: Option<TokenStream>, own: Option<&Code>) -> Option<TokenStream> {
    let Some(excluded) = excluded else { return own.map(|own| quote!(if #own)) };
    let own = own.map(|own| match own.is_let_chain() {
        true => quote!(&& #own),
        false => quote_spanned!(hygienic()=> && (#own)),
    });
    Some(quote_spanned!(hygienic()=> if !::core::matches!(__symbol, #excluded) #own))
}

/// A range of two is written as two symbols, which rustc tests in one switch with the other single ones.
fn literals(mode: Mode, (first, last): SymbolRange) -> TokenStream {
    if last - first != 1 {
        return range(mode, (first, last));
    }
    let (first, last) = (range(mode, (first, first)), range(mode, (last, last)));
    quote!(#first | #last)
}

struct Writer<'a> {
    runtime: &'a Runtime,
    stepped: &'a Stepped<'a>,
    states: &'a States<'a>,
    capacity: usize,
    /// The outputs of `enter:` and `exit:` that are written as macros. A macro sees the names where
    /// it is defined, so no pattern can hide a parameter from it.
    macros: Vec<(&'a Output, Ident)>,
}

impl<'a> Writer<'a> {
    fn new(runtime: &'a Runtime, stepped: &'a Stepped<'a>, states: &'a States<'a>) -> Self {
        let binds_names = stepped.choices.iter().any(|Choice { written, .. }| {
            written.pattern.is_some() || written.guard.as_ref().is_some_and(Code::is_let_chain)
        });
        let hooks = stepped.graph.iter().filter(|_| binds_names).flat_map(|graph| &graph.hooks);
        let with_fields = hooks.flat_map(|hook| &hook.outputs).filter(|it| it.fields.is_some());
        let named = with_fields.enumerate();
        let macros = named.map(|(n, it)| (it, format_ident!("__hook{n}", span = hygienic())));
        Self { runtime, stepped, states, capacity: capacity(stepped), macros: macros.to_list() }
    }

    fn hook_macros(&self) -> TokenStream {
        let define = |(output, name): &(&Output, Ident)| {
            let value = value(self.stepped.signature.output.as_ref()?, output);
            Some(quote_spanned!(hygienic()=> macro_rules! #name { () => { #value }; }))
        };
        self.macros.iter().filter_map(define).collect()
    }

    fn arm(&self, Arm { cases, effect }: &Arm) -> TokenStream {
        let cases = cases.iter().map(|Case { sources, symbols }| {
            let sources = sources.iter().map(|&source| self.states.path(source));
            let symbols = symbols.as_ref().map_or(quote!(_), |symbols| self.listed(symbols));
            quote_spanned!(hygienic()=> (#(#sources)|*, #symbols))
        });
        let body = match *effect {
            Some((target, output)) => self.body(Some(target), output),
            None => quote_spanned!(hygienic()=> return None__,),
        };
        quote_spanned!(hygienic()=> #(#cases)|* => #body)
    }

    fn choice(
        &self,
        Choice { written, sources, symbols, target, output, .. }: &Choice,
    ) -> TokenStream {
        let sources = sources.iter().map(|source| self.states.path(source.index()));
        // Only `_` matches the variants that have no name, so the guard must keep others out.
        let notation = &self.stepped.notation;
        let is_open = notation.other_variants().is_some_and(|others| symbols.contains(others));
        let excluded = notation.all_symbols().difference(symbols);
        let excluded = (is_open && !excluded.is_empty()).then(|| self.listed(&excluded));
        let guard = guard(excluded, written.guard.as_ref());
        let mut pattern = if is_open { quote!(_) } else { self.listed(symbols) };
        if let Some(written) = &written.pattern {
            pattern = self.pattern(written, symbols, pattern);
        }
        // rustc reports an unfinished guard on the token after it.
        let end = written.guard.as_ref().map_or(hygienic(), |guard| guard.site.last);
        let (arrow, body) = (quote_spanned!(end=> =>), self.body(*target, *output));
        quote_spanned!(hygienic()=> (#(#sources)|*, #pattern) #guard #arrow #body)
    }

    /// As much of the `written` pattern as is for the `symbols`, all of which `plain` matches.
    fn pattern(
        &self,
        written: &SymbolPattern,
        symbols: &SymbolSet,
        plain: TokenStream,
    ) -> TokenStream {
        let mut pattern = plain.clone();
        if let Some(known) = &self.stepped.symbol_enum {
            let alternatives = written.alternatives.iter().filter_map(|alternative| {
                let Alternative::Variant { name, fields } = alternative else {
                    return Some(plain.clone());
                };
                known.symbol(name).filter(|&symbol| symbols.contains(symbol))?;
                let Some(fields) = fields else {
                    return Some(variant_pattern(&known.declared, name));
                };
                let (path, variant, fields) = (&known.declared.path, &name.ident, &fields.group);
                Some(quote_spanned!(hygienic()=> #path::#variant #fields))
            });
            pattern = quote!(#(#alternatives)|*);
        }
        let names = written.bindings.iter().map(|name| &name.ident);
        names.fold(pattern, |inner, name| quote_spanned!(hygienic()=> #name @ (#inner)))
    }

    /// A pattern that names each of the `symbols`.
    fn listed(&self, symbols: &SymbolSet) -> TokenStream {
        let signature = self.stepped.signature;
        let alternatives: Vec<_> = match (&signature.symbol, &self.stepped.symbol_enum) {
            (SymbolType::Enum(declared), Some(known)) => {
                let variants = symbols.iter().filter_map(|symbol| known.variant(symbol));
                variants.map(|variant| variant_pattern(declared, variant)).to_list()
            }
            _ => symbols.ranges().iter().map(|&each| literals(signature.mode(), each)).to_list(),
        };
        quote!(#(#alternatives)|*)
    }

    /// What stands after the `=>` of a step to `target`, or of one that stays.
    fn body(&self, target: Option<StateId>, output: Option<OutputId>) -> TokenStream {
        let next = target
            .map_or(quote_spanned!(hygienic()=> self.state), |it| self.states.path(it.index()));
        let (runtime, signature) = (self.runtime, self.stepped.signature);
        let output = signature.output.as_ref().map(|declared| {
            let given = self.stepped.effects.get(output).iter().map(|&output| {
                match self.macros.iter().find(|(hook, _)| std::ptr::eq(*hook, output)) {
                    Some((_, name)) => quote_spanned!(hygienic()=> Some__(#name!())),
                    None => {
                        let value = value(declared, output);
                        quote_spanned!(hygienic()=> Some__(#value))
                    }
                }
            });
            let mut slots = given.chain(std::iter::repeat(quote_spanned!(hygienic()=> None__)));
            if !signature.has_output_list {
                return slots.next();
            }
            let slots = slots.take(self.capacity);
            Some(quote_spanned!(hygienic()=> #runtime::__private::outputs([#(#slots),*])))
        });
        quote_spanned!(hygienic()=> { __next = #next; #output })
    }
}
