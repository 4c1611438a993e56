//! The calls of a lexer's actions. They are located at the actions, where rustc will show its errors.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::codegen::hygienic;
use crate::codegen::statics::number;
use crate::lower::{Outcome, Outcomes};
use crate::syntax::{Code, Item, Variant};

/// The arms of a `match` on the rule. Each gives a `Result` of the token, or returns `None`.
/// `errors` says what is kept of an action's error.
pub fn arms(item: &Item, outcomes: &Outcomes, errors: &TokenStream) -> TokenStream {
    let mut arms = TokenStream::new();
    for (rule, outcome) in outcomes.list.iter().enumerate() {
        let token = match outcome {
            Outcome::Plain(_) | Outcome::Fill(..) => continue,
            // An action for several fields has its error already.
            Outcome::Act(Some(variant), _) if variant.fields.list.len() > 1 => continue,
            Outcome::Act(Some(variant), action) => of_variant(variant, action, errors),
            Outcome::Act(None, action) => {
                let call = call(action, "skip", &quote!(()), errors);
                quote_spanned!(hygienic()=> __rt::Err(#call.err()?))
            }
            Outcome::Choose(action) => call(action, &item.name.text, &quote!(Self), errors),
        };
        let rule = number(rule);
        arms.extend(quote!(#rule => #token,));
    }
    arms
}

fn of_variant(
    Variant { name, fields, .. }: &Variant,
    action: &Code,
    errors: &TokenStream,
) -> TokenStream {
    let field = fields.list.first();
    let value_type = field.map_or_else(|| quote!(()), |field| field.rust_type.tokens.clone());
    let call = call(action, &name.text, &value_type, errors);
    let (name, value) = (&name.ident, quote_spanned!(hygienic()=> __value));
    let values = fields.filled(field.map(|_| value.clone()));
    quote_spanned!(hygienic()=> #call.map(|#value| Self::#name #values))
}

/// A `Result` of the value. A failure goes by `name`.
fn call(action: &Code, name: &str, value_type: &TokenStream, errors: &TokenStream) -> TokenStream {
    // rustc underlines an expression from its first token to its last.
    let mut returned = quote_spanned!(action.location()=> __returned.);
    returned.extend(quote_spanned!(hygienic().located_at(action.site.last)=> 0));
    quote_spanned! {action.location()=>
        (match (__rt::act(__cursor, #action),) {
            __returned => {
                __rt::Guess::<#value_type, _>::about(&__returned.0).settle();
                __rt::judge::<#value_type, #errors>(__cursor, #name, #returned)?
            }
        })
    }
}
