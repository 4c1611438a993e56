//! The tokens of the rules that have no action.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::automaton::{Captures, Mode, Position, RuleId};
use crate::codegen::statics::number;
use crate::codegen::value::{Builder, Filling};
use crate::codegen::{Runtime, hygienic};
use crate::lower::{LoweredLexer, Outcome};
use crate::syntax::{Fields, Item, Name, Variant};

/// The implementation of `Build`.
pub fn build(
    runtime: &Runtime,
    item: &Item,
    LoweredLexer { outcomes, lexer, .. }: &LoweredLexer,
    errors: &TokenStream,
) -> TokenStream {
    let mut builder = Builder::new(runtime, lexer);
    let (mut plain, mut sliced, mut arms) = (Vec::new(), Vec::new(), TokenStream::new());
    let slice = quote_spanned!(hygienic()=> __slice);
    for (rule, outcome) in outcomes.list.iter().enumerate() {
        match outcome {
            Outcome::Plain(Variant { name: Name { ident, .. }, .. }) => {
                plain.push((rule, quote!(Self::#ident)))
            }
            Outcome::Fill(Variant { name: Name { ident, .. }, fields, .. }, Some(captures))
                if is_slice(item, fields, captures, lexer.mode) =>
            {
                let values = fields.filled([slice.clone()]);
                sliced.push((rule, quote!(Self::#ident #values)));
            }
            Outcome::Fill(Variant { name, fields, .. }, Some(captures)) => {
                let only_field = (fields.list.len() == 1).then_some(&*name.text);
                let name = &name.ident;
                let value = builder.value(&Filling {
                    path: quote!(Self::#name),
                    rule: RuleId::new(rule),
                    fields,
                    captures,
                    only_field,
                });
                let rule = number(rule);
                arms.extend(quote!(#rule => __rt::Some(__rt::Ok(#value)),));
            }
            Outcome::Fill(_, None) | Outcome::Act(..) | Outcome::Choose(_) => {}
        }
    }
    let take_slice = match lexer.mode {
        Mode::Text => quote_spanned!(hygienic()=> let #slice = __found.text()?;),
        Mode::Bytes => quote_spanned!(hygienic()=> let #slice = __found.bytes();),
    };
    let (plain, sliced) = (alike(&plain, &quote!()), alike(&sliced, &take_slice));
    builder.finish(
        item,
        errors,
        &quote_spanned! {hygienic()=>
            #plain
            let __found = __found();
            #sliced
            match __rule { #arms _ => __rt::None }
        },
    )
}

/// Returns the token if the rule is one of these, whose tokens differ in their variant alone.
///
/// By themselves they become arithmetic, where among the others each is a jump that is hard to
/// predict. That takes comparisons: a pattern would be merged with the `match` on the others.
fn alike(tokens: &[(usize, TokenStream)], preparation: &TokenStream) -> TokenStream {
    let mut code = TokenStream::new();
    for run in tokens.chunk_by(|a, b| a.0 + 1 == b.0) {
        let [others @ .., (_, last)] = run else { continue };
        let mut arms = TokenStream::new();
        for (rule, token) in others {
            let rule = number(*rule);
            arms.extend(quote!(#rule => #token,));
        }
        let (first, count) = (number(run[0].0), number(run.len()));
        code.extend(quote_spanned! {hygienic()=>
            if __rule.wrapping_sub(#first) < #count {
                #preparation
                return __rt::Some(__rt::Ok(match __rule { #arms _ => #last }));
            }
        });
    }
    code
}

/// Whether there is one field, which is written as the lexer's slice and takes the whole token.
fn is_slice(item: &Item, fields: &Fields, captures: &Captures, mode: Mode) -> bool {
    let ([field], [ends], Some(lifetime)) =
        (&fields.list[..], &captures.fields[..], &item.lifetime)
    else {
        return false;
    };
    let slice = if mode == Mode::Text { "str" } else { "[u8]" };
    *ends == Position::WHOLE
        && field.with.is_none()
        && field.rust_type.text() == format!("&{} {slice}", lifetime.text())
}
