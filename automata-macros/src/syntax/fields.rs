//! The fields of a struct or a variant, and the lifetime that they may borrow for.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote_spanned;

use super::cursor::Cursor;
use super::{Code, Name};
use crate::error::{Error, Site};

pub struct Fields {
    /// Braces for named fields, parentheses for a tuple, and `None` for no list at all.
    pub delimiter: Option<Delimiter>,
    pub site: Site,
    pub list: Vec<Field>,
    /// False if a syntax error may have cost a field, or one is conditional.
    pub is_whole: bool,
}

pub struct Field {
    /// Its attributes and its visibility.
    pub prefix: TokenStream,
    pub name: Option<Name>,
    pub rust_type: Code,
    /// The function in `#[with(...)]`.
    pub with: Option<Code>,
    pub is_deprecated: bool,
}

impl Fields {
    pub fn none(site: Site) -> Self {
        Self { delimiter: None, site, list: Vec::new(), is_whole: true }
    }

    pub fn are_named(&self) -> bool {
        self.delimiter == Some(Delimiter::Brace)
    }
}

impl Cursor {
    /// `<'a>`, if angle brackets come next. Gives the lifetime.
    pub fn lifetime(&mut self, errors: &mut Vec<Error>) -> Option<Code> {
        let start = self.here();
        self.eat("<").then_some(())?;
        let is_over = |cursor: &Self| [">", ",", ":", ";"].iter().any(|end| cursor.is(end));
        let lifetime = self.is("'").then(|| self.code("a lifetime", is_over));
        self.eat(",");
        if !self.eat(">") {
            while !self.is_done() && !self.is(";") && !self.eat(">") {
                self.advance();
            }
            errors.push(start.to(self.previous()).error(
                "the only parameter can be the lifetime of the input, as in `<'a>`; \
                 give each field a type of its own",
            ));
        }
        lifetime?.ok()
    }

    /// The fields in the braces or parentheses that come next, if any do.
    pub fn fields(&mut self, errors: &mut Vec<Error>) -> Fields {
        let group = self.fields_group();
        let delimiter = group.as_ref().map(Group::delimiter);
        let mut fields = Fields { delimiter, ..Fields::none(self.previous()) };
        let Some(mut inside) = group.as_ref().map(Self::inside) else { return fields };
        while !inside.is_done() {
            let errors_before = errors.len();
            match inside.field(fields.are_named(), errors) {
                Ok(field) => {
                    fields.is_whole &= errors.len() == errors_before;
                    fields.list.push(field);
                    if !inside.is_done() && !inside.eat(",") {
                        errors.push(inside.expected("`,` between fields"));
                        inside.eat(";");
                    }
                }
                Err(error) => {
                    errors.push(error);
                    fields.is_whole = false;
                    while !inside.is_done() && !inside.eat(",") && !inside.eat(";") {
                        inside.advance();
                    }
                }
            }
        }
        fields
    }

    fn field(&mut self, is_named: bool, errors: &mut Vec<Error>) -> Result<Field, Error> {
        let (mut prefix, mut with, mut is_deprecated) = (TokenStream::new(), None, false);
        while self.eat("#") {
            let start = self.previous();
            let brackets =
                self.eat_group(Delimiter::Bracket).ok_or_else(|| self.expected("`[`"))?;
            let (site, inside) = (start.to(self.previous()), Self::inside(&brackets));
            if inside.word() == Some("cfg") {
                errors.push(site.error(
                    "a macro cannot evaluate `cfg`, so a field cannot be conditional; \
                     put `#[cfg]` on the whole item",
                ));
            }
            if inside.word() != Some("with") || inside.is_at(1, "::") {
                is_deprecated |= inside.word() == Some("deprecated");
                prefix.extend(quote_spanned!(start.first=> # #brackets));
            } else if with.replace(inside.with_function(site)?).is_some() {
                return Err(site.error("`with` appears twice; remove one"));
            }
        }
        // In a tuple, the parentheses after `pub` may be the type.
        let is_type_next = !is_named && (self.peek_at(2).is_none() || self.is_at(2, ","));
        if is_type_next && self.word() == Some("pub") {
            prefix.extend(self.eat_name().map(|name| name.ident));
        }
        prefix.extend(self.visibility());
        let mut name = None;
        if is_named {
            if !self.is_colon_at(1) {
                return Err(self.expected("a field, such as `year: u16`"));
            }
            name = Some(self.rust_name()?);
            self.advance();
        }
        Ok(Field { prefix, name, rust_type: self.rust_type()?, with, is_deprecated })
    }

    fn with_function(mut self, attribute: Site) -> Result<Code, Error> {
        self.advance();
        self.only_argument().ok_or_else(|| {
            attribute.error("expected a function or a closure, as in `with(|text| text.len())`")
        })
    }
}
