//! The variants and rules of a lexer.

use proc_macro2::Group;

use super::cursor::Cursor;
use super::{Attributes, Code, Expr, Fields, ForeignKind, Name};
use crate::error::{Error, Site};
use crate::map::Map;

#[derive(Default)]
pub struct Lexer {
    /// In the order of their first mentions.
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
    /// The type after `error:`.
    pub error: Option<Code>,
}

pub struct Variant {
    /// Those for rustc, or all of them if its first mention has no rule.
    pub attributes: Attributes,
    pub name: Name,
    pub fields: Fields,
}

pub struct Rule {
    pub attributes: Attributes,
    pub name: Name,
    /// The place of its variant. A `skip:` rule has none.
    pub variant: Option<usize>,
    pub body: Expr,
    pub look_ahead: Option<LookAhead>,
    pub action: Option<Code>,
}

/// `/ symbols`, or `/ !symbols`.
pub struct LookAhead {
    pub is_negated: bool,
    pub symbols: Expr,
}

impl Lexer {
    /// Whether its tokens are more than their kinds.
    pub fn has_values(&self) -> bool {
        self.error.is_some() || self.has_actions() || self.variants.iter().any(Variant::has_fields)
    }

    /// Whether the rule or its variant has a `#[cfg]`, which is an error.
    pub fn is_conditional(&self, rule: &Rule) -> bool {
        rule.attributes.cfg().is_some()
            || rule.variant.is_some_and(|place| self.variants[place].may_be_absent())
    }

    pub fn has_actions(&self) -> bool {
        self.rules.iter().any(|rule| rule.action.is_some())
    }
}

impl Rule {
    /// Its body, and the symbols that it looks ahead to.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        [&self.body].into_iter().chain(self.look_ahead.as_ref().map(|ahead| &ahead.symbols))
    }
}

impl Variant {
    pub fn has_fields(&self) -> bool {
        self.fields.delimiter.is_some()
    }

    /// `#[cfg]` is an error here. The variant keeps it, so generated code must not name the variant.
    pub fn may_be_absent(&self) -> bool {
        self.attributes.cfg().is_some()
    }
}

struct Parser<'e> {
    cursor: Cursor,
    lexer: Lexer,
    places: Map<String, usize>,
    errors: &'e mut Vec<Error>,
}

pub fn parse(braces: &Group, errors: &mut Vec<Error>) -> Lexer {
    let errors_before = errors.len();
    let mut parser = Parser {
        cursor: Cursor::inside(braces),
        lexer: Lexer::default(),
        places: Map::new(),
        errors,
    };
    while !parser.cursor.is_done() {
        if !parser.cursor.eat(";")
            && let Err(error) = parser.entry()
        {
            parser.errors.push(error);
            parser.cursor.recover();
        }
    }
    let lexer = parser.lexer;
    if lexer.rules.is_empty() && errors.len() == errors_before {
        let site = Site::from(braces.span());
        errors.push(site.error("a lexer needs a rule, such as `Word = ('a'..='z')+;`"));
    }
    lexer
}

impl Parser<'_> {
    fn entry(&mut self) -> Result<(), Error> {
        let mut attributes = self.cursor.outer_attributes(self.errors);
        let name = self.cursor.rust_name()?;
        if name.text == "error" && self.cursor.eat(":") {
            return self.error_type(&name, &attributes);
        } else if name.text == "skip" && self.cursor.eat(":") {
            self.rule(attributes, name, None);
            return Ok(());
        }
        attributes.refuse_with(&name, self.errors);
        let logos = self.cursor.refuse_logos(&mut attributes, &name);
        let fields = match logos {
            Some(_) => Fields::none(name.site()),
            None => self.cursor.fields(self.errors),
        };
        let is_declaration = logos.is_none() && (self.cursor.is_done() || self.cursor.is(";"));
        let variant = Some(self.variant(&name, fields, &mut attributes, is_declaration));
        if logos.is_none() && self.cursor.eat("=") {
            self.rule(attributes, name, variant);
        } else if !is_declaration {
            let expected =
                || self.cursor.expected("`=` or `;`, as in `Name = 'a'+;` or `skip: ' '+;`");
            let is_skipped = logos.is_some();
            self.errors.push(logos.unwrap_or_else(expected));
            if !is_skipped && !self.cursor.eat(",") {
                self.cursor.recover();
            }
            let body = Expr::broken(name.site());
            self.lexer.rules.push(Rule {
                attributes,
                name,
                variant,
                body,
                look_ahead: None,
                action: None,
            });
        }
        Ok(())
    }

    fn error_type(&mut self, keyword: &Name, attributes: &Attributes) -> Result<(), Error> {
        if let Some(other) = attributes.foreign.iter().find(|it| it.kind != ForeignKind::Doc) {
            self.errors.push(other.site.error("`error:` takes no attributes; remove this one"));
        }
        if self.lexer.error.replace(self.cursor.rust_type()?).is_some() {
            return Err(keyword.site().error("`error:` appears twice; remove one"));
        }
        self.cursor.terminator(self.errors);
        Ok(())
    }

    /// The place of the variant `name`. Its first mention declares it, and takes its attributes.
    fn variant(
        &mut self,
        name: &Name,
        fields: Fields,
        attributes: &mut Attributes,
        is_declaration: bool,
    ) -> usize {
        let (text, variants) = (&name.text, &mut self.lexer.variants);
        let place = *self.places.get_or_insert_with(text.clone(), || variants.len());
        if place == variants.len() {
            let attributes = match is_declaration {
                true => std::mem::take(attributes),
                false => Attributes {
                    foreign: std::mem::take(&mut attributes.foreign),
                    ..Attributes::default()
                },
            };
            variants.push(Variant { attributes, name: name.clone(), fields });
        } else if is_declaration {
            self.errors
                .push(name.site().error(format!(
                    "`{text}` is declared already; remove this, or give it a rule"
                )));
        } else if attributes.cfg().is_some() || variants[place].may_be_absent() {
            // Under one condition or another it exists. The rule now has the errors of both.
            let of_first = &mut variants[place].attributes.foreign;
            attributes.foreign.extend(of_first.extract_if(.., |it| it.kind == ForeignKind::Cfg));
        } else {
            let for_variant = attributes.foreign.iter().find(|it| it.kind != ForeignKind::Doc);
            let misplaced = fields.delimiter.map(|_| fields.site).or(for_variant.map(|it| it.site));
            self.errors.extend(misplaced.map(|site| {
                site.error(format!(
                    "the fields and attributes of `{text}` are written at its first mention; \
                     for a further rule, write just `{text} = ...;`"
                ))
            }));
        }
        place
    }

    fn rule(&mut self, attributes: Attributes, name: Name, variant: Option<usize>) {
        let broken = Expr::broken(self.cursor.here());
        let mut rule =
            Rule { attributes, name, variant, body: broken, look_ahead: None, action: None };
        match self.cursor.rule_parts(&mut rule) {
            Ok(body) if self.cursor.body_terminator(self.errors) => rule.body = body,
            Ok(_) => {}
            Err(error) => {
                self.errors.push(error);
                self.cursor.recover();
            }
        }
        self.lexer.rules.push(rule);
    }
}

impl Cursor {
    /// Gives the body, and puts what follows it into `rule`.
    fn rule_parts(&mut self, rule: &mut Rule) -> Result<Expr, Error> {
        let body = self.expr()?;
        if self.eat("/") {
            rule.look_ahead = Some(LookAhead { is_negated: self.eat("!"), symbols: self.expr()? });
        }
        if self.eat("=>") {
            rule.action = Some(self.action()?);
        }
        Ok(body)
    }
}
