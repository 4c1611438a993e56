//! Questions about the user's enums, as `match`es that rustc refuses if the answer is no.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::hygienic;
use crate::error::Error;
use crate::lower::{Inquiry, Question};
use crate::syntax::{Name, Type};

pub fn generate(inquiries: &[Inquiry], cfgs: &TokenStream) -> TokenStream {
    // Every state of a machine may ask whether it is covered, and one error says it all.
    let is_cover = |inquiry: &&Inquiry| matches!(inquiry.question, Question::IsCovered(_));
    let others = inquiries.iter().filter(|inquiry| !is_cover(inquiry));
    let questions = others.chain(inquiries.iter().find(is_cover)).map(question);
    quote!(#(#cfgs #questions)*)
}

/// Matches a variant whatever its fields. A misspelt one is rustc's error on the user's own token.
pub fn variant_pattern(declared: &Type, variant: &Name) -> TokenStream {
    let (path, variant) = (&declared.path, &variant.ident);
    quote_spanned!(hygienic()=> #path::#variant { .. })
}

fn question(Inquiry { about, question }: &Inquiry) -> TokenStream {
    let (mut variants, mut span, mut level) = (&about.variants, hygienic(), None);
    // The last arm is unreachable if the block names every variant. Lints have a `reason`, which is
    // the only way to add words of ours to an error that depends on that.
    let last_arm = match question {
        Question::Has(mentions) => {
            variants = mentions;
            quote_spanned!(hygienic()=> _ => {})
        }
        Question::IsCovered(site) => {
            span = site.first;
            // After an arm of ours, rustc would show where to add another: in the runtime's source.
            quote_spanned!(span=> #[allow(unreachable_patterns)] _ if false => {})
        }
        Question::HasNoOthers(Error { site, message }) => {
            level = Some(quote_spanned!(site.first=> #[deny(unfulfilled_lint_expectations)]));
            quote_spanned!(site.first=> #[expect(unreachable_patterns, reason = #message)] _ => {})
        }
        Question::HasOthers(Error { site, message }) => {
            quote_spanned!(site.first=> #[deny(unreachable_patterns, reason = #message)] _ => {})
        }
    };
    let declared = about.declared.elided();
    let patterns = variants.iter().map(|variant| variant_pattern(&about.declared, variant));
    let symbol = quote_spanned!(span=> __symbol);
    quote_spanned! {hygienic()=>
        #level
        const _: fn(&#declared) = |#symbol| match #symbol {
            #(#patterns => {})*
            #last_arm
        };
    }
}
