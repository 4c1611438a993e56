//! What `step` takes and gives.

use proc_macro2::{Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::automaton::Mode;
use crate::codegen::{Runtime, hygienic};
use crate::lower::Stepped;
use crate::map::Set;
use crate::syntax::{Name, Parameter, SymbolType};

/// The lifetime of the reference to the symbol, for an output that is written with `'_`.
const OF_SYMBOL: &str = "__symbol";

/// The two methods that have this signature.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// The public one, which only passes its arguments on.
    Step,
    /// The private one, in which the user's code stands.
    Advance,
}

pub struct StepSignature {
    /// `const`, unless the user's code runs in a step.
    pub constness: Option<TokenStream>,
    /// The lifetimes and the parameters.
    pub inputs: TokenStream,
    pub output: TokenStream,
}

impl StepSignature {
    pub fn new(runtime: &Runtime, stepped: &Stepped, method: Method) -> Self {
        let signature = stepped.signature;
        let mut outputs = stepped.graph.iter().flat_map(|graph| graph.outputs());
        let has_fields = outputs.any(|output| output.fields.is_some());
        let is_const = !has_fields
            && stepped.transitions().iter().all(|transition| transition.guard.is_none())
            && signature.parameters.iter().all(Parameter::is_plain_data);

        // Only an output with fields can borrow.
        let output_enum = signature.output.as_ref().map(|output| match has_fields {
            true => output.with_lifetimes(&|name| (name == "_").then_some(OF_SYMBOL)),
            false => output.with_lifetimes(&|_| Some("static")),
        });
        let parameters = signature.parameters.iter().map(|parameter| {
            let Parameter { mutability, name: Name { ident: name, .. }, rust_type } = parameter;
            let mutability = mutability.as_ref().filter(|_| method == Method::Advance);
            let mutability = mutability.map(|word| &word.ident);
            quote!(, #mutability #name: #rust_type)
        });
        let parameters = TokenStream::from_iter(parameters);
        let (of_output, mut named) =
            (lifetimes(quote!(#output_enum)), lifetimes(parameters.clone()));

        let symbol_type = match &signature.symbol {
            SymbolType::Literal(_) => symbol_type(stepped),
            SymbolType::Enum(declared) => {
                let is_used = |name: &Ident| named.contains(name) || of_output.contains(name);
                let declared = declared.with_lifetimes(&|name| (!is_used(name)).then_some("_"));
                named.extend(lifetimes(declared.clone()).iter().cloned());
                // A lifetime that only the output names is that of the reference.
                let borrow = of_output.iter().find(|name| !named.contains(*name)).map(lifetime);
                quote_spanned!(hygienic()=> &#borrow #declared)
            }
        };
        named.extend(of_output.iter().cloned());
        let declared = named.iter().map(lifetime);
        let output = match output_enum {
            Some(output) if signature.has_output_list => {
                let capacity = capacity(stepped);
                quote_spanned!(hygienic()=> #runtime::Outputs<#output, #capacity>)
            }
            Some(output) => quote_spanned!(hygienic()=> ::core::option::Option<#output>),
            None => quote!(()),
        };
        let symbol = match method {
            Method::Step => quote_spanned!(hygienic()=> symbol),
            Method::Advance => quote_spanned!(hygienic()=> __symbol),
        };
        Self {
            constness: is_const.then(|| quote!(const)),
            inputs: quote_spanned!(hygienic()=> <#(#declared),*>(&mut self, #symbol: #symbol_type #parameters)),
            output,
        }
    }
}

/// The type that `step` takes, with no lifetime named.
pub fn symbol_type(stepped: &Stepped) -> TokenStream {
    match &stepped.signature.symbol {
        SymbolType::Literal(Mode::Text) => quote!(::core::primitive::char),
        SymbolType::Literal(Mode::Bytes) => quote!(::core::primitive::u8),
        SymbolType::Enum(declared) => {
            let declared = declared.elided();
            quote_spanned!(hygienic()=> &#declared)
        }
    }
}

/// The most outputs that one step gives.
pub fn capacity(stepped: &Stepped) -> usize {
    stepped.effects.lists.iter().map(Vec::len).max().unwrap_or(0)
}

/// The lifetimes in `tokens` that something must declare: not `'_`, `'static` or those after `for`.
fn lifetimes(tokens: TokenStream) -> Set<Ident> {
    let (mut found, mut declared) = (Set::new(), Set::new());
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let (mut is_lifetime, mut is_in_for) = (false, false);
        for tree in tokens {
            let follows_quote = std::mem::take(&mut is_lifetime);
            match tree {
                TokenTree::Ident(name) if follows_quote && is_in_for => _ = declared.insert(name),
                TokenTree::Ident(name) if follows_quote => _ = found.insert(name),
                TokenTree::Ident(name) => is_in_for = name == "for",
                TokenTree::Punct(punct) => {
                    is_lifetime = punct.as_char() == '\'';
                    is_in_for &= punct.as_char() != '>';
                }
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Literal(_) => {}
            }
        }
    }
    let is_free = |name: &&Ident| *name != "_" && *name != "static" && !declared.contains(*name);
    found.iter().filter(is_free).cloned().collect()
}

fn lifetime(name: &Ident) -> TokenStream {
    let (quote, mut name) = (Punct::new('\'', Spacing::Joint), name.clone());
    name.set_span(name.span().resolved_at(hygienic()));
    quote!(#quote #name)
}
