//! The variants and rules of a lexer.

pub mod discriminant;
mod logos;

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
    /// The type after `extras:`.
    pub extras: Option<Code>,
}

pub struct Variant {
    /// Those for rustc, or all of them if its first mention has no rule.
    pub attributes: Attributes,
    pub name: Name,
    pub fields: Fields,
    /// The expression in `#[discriminant(...)]`.
    pub discriminant: Option<Code>,
}

pub struct Rule {
    pub attributes: Attributes,
    pub name: Name,
    pub head: Head,
    pub body: Expr,
    pub look_ahead: Option<LookAhead>,
    pub action: Option<Code>,
    /// Its body, if that is all it has, and would be a discriminant in Rust's own enums: `0xFF`.
    pub number: Option<Code>,
}

/// What a rule gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Head {
    /// `Name =`: the variant at this place.
    Variant(usize),
    /// `skip:`: nothing.
    Skip,
    /// `_ =`: the token that its action returns.
    Chosen,
}

/// `/ symbols`, or `/ !symbols`.
pub struct LookAhead {
    pub is_negated: bool,
    pub symbols: Expr,
}

impl Lexer {
    /// Whether its tokens are more than their kinds.
    pub fn has_values(&self) -> bool {
        self.error.is_some()
            || self.extras.is_some()
            || self.has_actions()
            || self.variants.iter().any(Variant::has_fields)
    }

    /// Whether the rule or its variant has a `#[cfg]`, which is an error.
    pub fn is_conditional(&self, rule: &Rule) -> bool {
        rule.attributes.cfg().is_some() || self.variant_of(rule).is_some_and(Variant::may_be_absent)
    }

    pub fn variant_of(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant().map(|place| &self.variants[place])
    }

    pub fn has_discriminants(&self) -> bool {
        self.variants.iter().any(|variant| variant.discriminant.is_some())
    }

    pub fn has_actions(&self) -> bool {
        self.rules.iter().any(|rule| rule.action.is_some())
    }
}

impl Rule {
    /// With no expression yet, or one whose error has been reported.
    fn broken(attributes: Attributes, name: Name, head: Head) -> Self {
        let body = Expr::broken(name.site());
        Self { attributes, name, head, body, look_ahead: None, action: None, number: None }
    }

    /// The place of its variant.
    pub fn variant(&self) -> Option<usize> {
        match self.head {
            Head::Variant(place) => Some(place),
            Head::Skip | Head::Chosen => None,
        }
    }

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
        if self.cursor.is_at(1, "=")
            && self.cursor.word() == Some("_")
            && let Some(name) = self.cursor.eat_name()
        {
            self.cursor.advance();
            self.rule(Rule::broken(attributes, name, Head::Chosen));
            return Ok(());
        }
        let name = self.cursor.rust_name()?;
        match &*name.text {
            "error" | "extras" if self.cursor.eat(":") => return self.own_type(&name, &attributes),
            "skip" if self.cursor.eat(":") => {
                self.rule(Rule::broken(attributes, name, Head::Skip));
                return Ok(());
            }
            _ => {}
        }
        attributes.refuse_with(&name, self.errors);
        let logos = self.cursor.refuse_logos(&mut attributes, &name);
        let fields = match logos {
            Some(_) => Fields::none(name.site()),
            None => self.cursor.fields(self.errors),
        };
        let is_declaration = logos.is_none() && (self.cursor.is_done() || self.cursor.is(";"));
        let head = Head::Variant(self.variant(&name, fields, &mut attributes, is_declaration));
        let rule = Rule::broken(attributes, name, head);
        if logos.is_none() && self.cursor.eat("=") {
            self.rule_or_discriminant(rule);
        } else if !is_declaration {
            let expected =
                || self.cursor.expected("`=` or `;`, as in `Name = 'a'+;` or `skip: ' '+;`");
            let is_skipped = logos.is_some();
            self.errors.push(logos.unwrap_or_else(expected));
            if !is_skipped && !self.cursor.eat(",") {
                self.cursor.recover();
            }
            self.lexer.rules.push(rule);
        }
        Ok(())
    }

    /// The type after `error:` or `extras:`.
    fn own_type(&mut self, keyword: &Name, attributes: &Attributes) -> Result<(), Error> {
        let word = &keyword.text;
        if let Some(other) = attributes.foreign.iter().find(|it| it.kind != ForeignKind::Doc) {
            let message = format!("`{word}:` takes no attributes; remove this one");
            self.errors.push(other.site.error(message));
        }
        let slot = if word == "error" { &mut self.lexer.error } else { &mut self.lexer.extras };
        if slot.replace(self.cursor.rust_type()?).is_some() {
            return Err(keyword.site().error(format!("`{word}:` appears twice; remove one")));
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
            let discriminant = attributes.take_discriminant(self.errors);
            let attributes = match is_declaration {
                true => std::mem::take(attributes),
                false => Attributes {
                    foreign: std::mem::take(&mut attributes.foreign),
                    ..Attributes::default()
                },
            };
            variants.push(Variant { attributes, name: name.clone(), fields, discriminant });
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

    /// What follows `Name =`.
    fn rule_or_discriminant(&mut self, mut rule: Rule) {
        match self.cursor.number_for_rule(&rule.name) {
            Ok(number) => {
                rule.number = number;
                self.rule(rule);
            }
            Err(error) => {
                self.errors.push(error);
                self.lexer.rules.push(rule);
            }
        }
    }

    /// What follows the head of `rule`.
    fn rule(&mut self, mut rule: Rule) {
        match self.cursor.rule_parts(&mut rule) {
            Ok(body) if self.cursor.body_terminator(self.errors) => {
                if rule.head == Head::Chosen && rule.action.is_none() {
                    self.errors.push(rule.name.site().error(
                        "this rule needs an action to choose its token, `_ = ... => action;`; \
                         or else name a variant, or write `skip:` to drop the match",
                    ));
                }
                rule.body = body;
            }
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
