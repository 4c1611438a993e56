//! Errors and warnings, as the tokens that make rustc report them.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{Runtime, cfgs, hygienic};
use crate::error::{Error, Warning};
use crate::lower::{Lowered, Product, Report};
use crate::map::Set;

/// No one reads more than this about one item, and rustc is slow to print thousands.
const MAX_PER_ITEM: usize = 100;

/// What is still to be reported about a block.
pub struct Diagnostics<'a> {
    errors: Vec<Pending<'a>>,
    warnings: Vec<Pending<'a>>,
    /// The path of the state count that has been made an error.
    poisoned: Option<TokenStream>,
}

struct Pending<'a> {
    /// The item whose `cfg` this is under.
    condition: Option<&'a Lowered<'a>>,
    diagnostic: &'a Error,
}

impl<'a> Diagnostics<'a> {
    pub fn new(items: &'a [Lowered<'a>], block_errors: &'a [Error]) -> Self {
        let errors = distinct(block_errors, items, |lowered| &lowered.report.errors);
        let warnings = distinct(&[], items, |lowered| &lowered.report.warnings);
        Self { errors, warnings, poisoned: None }
    }

    /// The state count of a stub, which stands in for a machine with errors.
    ///
    /// rustc does not evaluate a constant that rests on an error, so a `const` assertion on such a
    /// count raises no second error. The first stub's count holds one of the block's errors, and
    /// the counts of later stubs refer to it.
    pub fn poisoned_count(&mut self, runtime: &Runtime, stub: &'a Lowered) -> Option<TokenStream> {
        let name = &stub.item.name.ident;
        let count = match &stub.product {
            _ if is_conditional(stub) => return None,
            Product::Machine(machine, _) if machine.is_stub => {
                quote!(<#name as #runtime::Automaton>::STATES)
            }
            Product::Stepped(stepped) if stepped.is_stub => quote!(#name::__STATES),
            _ => return None,
        };
        if self.poisoned.is_some() {
            return self.poisoned.clone();
        }
        let certain = self.errors.iter().position(|error| error.condition.is_none())?;
        let error = compile_error(self.errors.remove(certain).diagnostic);
        self.poisoned = Some(count);
        // As a statement: rust-analyzer expands the call to nothing, which is no expression.
        Some(quote!({ #error; 0 }))
    }

    pub fn into_tokens(self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for Pending { condition, diagnostic } in self.errors {
            tokens.extend(condition.map(|lowered| cfgs(&lowered.attributes)));
            tokens.extend(compile_error(diagnostic));
        }
        for Pending { condition, diagnostic } in self.warnings {
            tokens.extend(condition.map(|lowered| cfgs(&lowered.attributes)));
            tokens.extend(compile_warning(diagnostic));
        }
        tokens
    }
}

/// All that there is to say about a `pattern!`, as items.
pub fn of_report(report: &Report) -> TokenStream {
    let errors = report.errors.iter().take(MAX_PER_ITEM).map(compile_error);
    errors.chain(report.warnings.iter().take(MAX_PER_ITEM).map(compile_warning)).collect()
}

/// Each diagnostic once, though a fragment raises its own once for each user.
fn distinct<'a>(
    of_block: &'a [Error],
    items: &'a [Lowered<'a>],
    of_item: fn(&'a Lowered<'a>) -> &'a [Error],
) -> Vec<Pending<'a>> {
    let of_items = items
        .iter()
        .enumerate()
        .map(|(index, lowered)| (is_conditional(lowered).then_some(index), of_item(lowered)));
    let (mut distinct, mut seen) = (Vec::new(), Set::new());
    for (condition, diagnostics) in [(None, of_block)].into_iter().chain(of_items) {
        for diagnostic in diagnostics.iter().take(MAX_PER_ITEM) {
            // Spans can only be compared by how they print.
            if seen.insert(format!("{condition:?} {diagnostic:?}")) {
                let condition = condition.map(|index| &items[index]);
                distinct.push(Pending { condition, diagnostic });
            }
        }
    }
    distinct
}

fn is_conditional(lowered: &Lowered) -> bool {
    !cfgs(&lowered.attributes).is_empty()
}

/// rustc underlines from the first token of the call to the last.
fn compile_error(Error { site, message }: &Error) -> TokenStream {
    let mut call = quote_spanned!(site.first=> ::core::compile_error!);
    call.extend(quote_spanned!(site.last=> { #message }));
    call
}

/// Stable Rust lets a macro warn only through a lint, and deprecation is the one that prints a text
/// of ours. A warning must not break a build, so the level is set here, whatever the crate denies.
/// That is an error for a lint that the crate forbids, as some do `deprecated`. Hence `"TBD"`, which
/// raises the little-known `deprecated_in_future` instead.
fn compile_warning(Warning { site, message }: &Warning) -> TokenStream {
    let level = quote_spanned!(site.first=> #[warn(warnings, deprecated_in_future)]);
    let usage = quote_spanned!(site.first=> suspicious);
    quote_spanned! {hygienic()=>
        #level
        const _: () = {
            #[deprecated(since = "TBD", note = #message)]
            const fn suspicious() {}
            #usage();
        };
    }
}
